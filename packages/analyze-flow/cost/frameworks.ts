// What the frameworks run by themselves in this project.
import type { Entry } from '../model/entry.js';
import type { Count } from '../model/count.js';
import type { Action, Framework, Invocation, Part } from '../model/framework.js';
import type { Rendering } from '../model/rendering.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';

/** What runs a function for each row of some list. */
export interface Listing {
  framework: Framework;
  lister: string;
  /** Present for a field's resolver: how many parents it has, and the slot that takes each. */
  count?: Count;
  parentSlot?: number;
}

export interface Invoked extends Invocation {
  step: number;
  framework: Framework;
}

/** It stands at the declaration of its view's class. */
export interface ViewAction extends Action {
  view: number;
  step: number;
  framework: Framework;
}

const MAY_INVOKE = new Set(['call', 'new', 'return']);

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

  list(functionId: number, listing: Listing): void {
    this.listings.set(functionId, listing);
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
    const calls = invoking.length === 0 ? [] : scope.body.find(0, ({ op }) => MAY_INVOKE.has(op));
    return calls.flatMap((step) =>
      invoking.flatMap((framework) => {
        const invocation = framework.invocationAt?.(scope, step);
        return invocation ? [{ ...invocation, step, framework }] : [];
      }),
    );
  }

  actionsIn(scope: Scope): ViewAction[] {
    const { file } = scope;
    return this.of(file).flatMap((framework) =>
      ('actionsOf' in framework ? file.types : []).flatMap(({ step, bases }, index) => {
        const view = file.head.firstType + index;
        const actions = bases ? (framework.actionsOf?.(scope, view) ?? []) : [];
        return actions.map((action) => ({ ...action, view, step, framework }));
      }),
    );
  }
}

/** What an action may be called to be meant for an entry. */
export function actionNames({ view, method = '' }: Entry): string[] {
  return view ? [view.action, `${method} ${view.action}`] : [];
}

/** The functions that some parts run for each row of a list. */
export function rowMethodsAmong(parts: readonly Part[]): number[] {
  return parts.flatMap((part) =>
    part.kind === 'method' ? [] : (part.isMany ? methodsIn : rowMethodsAmong)(part.parts),
  );
}

/** The functions among some parts, at any depth. */
export function methodsIn(parts: readonly Part[]): number[] {
  return parts.flatMap((part) => (part.kind === 'method' ? part.id : methodsIn(part.parts)));
}
