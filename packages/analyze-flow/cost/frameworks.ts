// What the frameworks run by themselves in this project.
import type { Framework, Invocation, Part } from '../model/framework.js';
import type { Rendering } from '../model/rendering.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';

/** What runs a function for each row of some list. */
export interface Listing {
  framework: Framework;
  lister: string;
}

export interface Invoked extends Invocation {
  step: number;
  framework: Framework;
}

export class Frameworks {
  private readonly listings = new Map<number, Listing>();

  constructor(readonly all: readonly Framework[]) {}

  of({ language }: SourceFile): Framework[] {
    return this.all.filter(({ languages }) => languages.includes(language));
  }

  /** In the second pass. Of several listers, the first by name is kept, so that the order of files changes nothing. */
  noteRowMethods(scope: Scope): void {
    if (!scope.file.head.isReported) return;
    for (const framework of this.of(scope.file))
      for (const { id, lister } of framework.rowMethodsIn?.(scope) ?? [])
        if (lister <= (this.listings.get(id)?.lister ?? lister)) this.listings.set(id, { framework, lister });
  }

  listingOf(functionId: number): Listing | undefined {
    return this.listings.get(functionId);
  }

  renderingsIn(scope: Scope): Rendering[] {
    return this.of(scope.file).flatMap((framework) => framework.renderingsIn?.(scope) ?? []);
  }

  /** What renders a file, if that is a template. */
  rendererOf(file: SourceFile): Framework | undefined {
    return file.head.template && this.of(file).find((framework) => 'renderingsIn' in framework);
  }

  invocationsIn(scope: Scope): Invoked[] {
    const invoking = this.of(scope.file).filter((framework) => 'invocationAt' in framework);
    const calls = invoking.length === 0 ? [] : scope.body.find(0, ({ op }) => op === 'call' || op === 'new');
    return calls.flatMap((step) =>
      invoking.flatMap((framework) => {
        const invocation = framework.invocationAt?.(scope, step);
        return invocation ? [{ ...invocation, step, framework }] : [];
      }),
    );
  }
}

/** The functions among some parts, at any depth. */
export function methodsIn(parts: readonly Part[]): number[] {
  return parts.flatMap((part) => (part.kind === 'method' ? part.id : methodsIn(part.parts)));
}
