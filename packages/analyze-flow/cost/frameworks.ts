// What the frameworks run by themselves in this project.
import type { Framework, Invocation, Part } from '../model/framework.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';

export class Frameworks {
  private readonly listers = new Map<number, string>();

  constructor(readonly all: readonly Framework[]) {}

  of({ language }: SourceFile): Framework[] {
    return this.all.filter(({ languages }) => languages.includes(language));
  }

  /** In the second pass. Of several listers, the first by name is kept, so that the order of files changes nothing. */
  noteRowMethods(scope: Scope): void {
    if (!scope.file.head.isReported) return;
    for (const { id, lister } of this.of(scope.file).flatMap((framework) => framework.rowMethodsIn?.(scope) ?? []))
      if (!this.listers.has(id)) this.listers.set(id, lister);
  }

  /** The name of what runs a function for each row of some list. */
  listerOf(functionId: number): string | undefined {
    return this.listers.get(functionId);
  }

  invocationsIn(scope: Scope): [step: number, Invocation][] {
    const invoking = this.of(scope.file).filter((framework) => 'invocationAt' in framework);
    if (invoking.length === 0) return [];
    return scope.body
      .find(0, ({ op }) => op === 'call' || op === 'new')
      .flatMap((step) =>
        invoking
          .flatMap((framework) => framework.invocationAt?.(scope, step) ?? [])
          .map((found): [number, Invocation] => [step, found]),
      );
  }
}

/** The functions among some parts, at any depth. */
export function methodsIn(parts: readonly Part[]): number[] {
  return parts.flatMap((part) => (part.kind === 'method' ? part.id : methodsIn(part.parts)));
}
