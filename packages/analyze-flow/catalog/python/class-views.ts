// Views that are classes: which of the project's methods a framework runs for an action.
import { variableOf } from '../../../records/operands.js';
import type { Resolver } from '../../model/resolver.js';
import { VERBS, type RouterParts } from '../../model/routers.js';
import { lastSegment } from '../../model/type-text.js';

/** Per method of the library's own, the methods that it calls on the view. */
export type Hooks = Readonly<Record<string, string>>;

/** The key in `Hooks` of what runs around every action. */
export const AROUND = '*';

export function libraryBases(type: number, { types }: Resolver): string[] {
  return types.lineage(type).flatMap((base) => (base.kind === 'external' ? lastSegment(base.name) : []));
}

export function hasMethod(type: number, name: string, { members }: Resolver): boolean {
  return members.methods(type, name).length > 0;
}

/** `OPTIONS` and `HEAD` count only where the project writes them. */
export function ownVerbs(type: number, resolver: Resolver): string[] {
  return VERBS.filter((verb) => hasMethod(type, verb.toLowerCase(), resolver));
}

/**
 * What the project's own methods call on the view is left out, since their code shows it. Where they call the
 * library's, what that calls in turn is in.
 */
export function viewOf(type: number, action: string, hooks: Hooks, resolver: Resolver): RouterParts['view'] {
  const { members, program } = resolver;
  const runs = new Set<string>();
  const expanded = new Set<string>();
  const searched = new Set<number>();
  const run = (name: string): void => {
    if (hasMethod(type, name, resolver)) runs.add(name);
    reach(name);
  };
  const inLibrary = (name: string): void => {
    if (expanded.has(name) || !Object.hasOwn(hooks, name)) return;
    expanded.add(name);
    hooks[name]?.split(' ').forEach(run);
  };
  const reach = (name: string, skipped = 0): void => {
    const method = members.methods(type, name)[skipped];
    if (!method) inLibrary(name);
    if (!method || searched.has(method.id)) return;
    searched.add(method.id);
    const { file, declaration } = program.function(method.id);
    for (const step of file.body.find(declaration.step, ({ op }) => op === 'call' || op === 'member')) {
      const { on, name: called } = file.body.step(step);
      if (on === 'super') reach(called, called === name ? skipped + 1 : 0);
      else if (file.variables[variableOf(on)]?.kind === 'receiver') reach(called);
    }
  };
  run(action);
  inLibrary(AROUND);
  return { type, action, runs: [...runs] };
}
