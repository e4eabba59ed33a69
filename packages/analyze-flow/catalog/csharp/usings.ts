import type { MethodRule, Use } from '../../model/stack.js';

/** The same rules, for the files that see a namespace. Extension methods need that, whatever they are called on. */
export function onlyWithUsing(namespace: string, rules: readonly MethodRule[]): MethodRule[] {
  const isInSight = ({ scope: { file, resolver } }: Use): boolean =>
    [file.imports, resolver.program.globalImports.get('csharp') ?? []].some((imports) =>
      imports.some(({ module }) => module === namespace),
    );
  return rules.map((rule) => ({ ...rule, when: (use) => isInSight(use) && (rule.when?.(use) ?? true) }));
}
