// Rendering is a call. A template is a function, and the context gives its arguments by name.
import type { Operand } from '../../records/flow.js';
import type { Value } from './values.js';

export interface Rendering {
  file: number;
  /** A call, a `return`, or the declaration of a view's class. */
  step: number;
  /** The template's name, as it is written. */
  name: string;
  /** The functions that the name may stand for. */
  targets: readonly number[];
  /** The first that has a name gives it. */
  contexts: readonly Context[];
  /** The names that no context has mean what they do in the template that renders. */
  sharesNames?: boolean;
  /** The project's functions that the framework runs each time, to make the context. */
  processors?: readonly number[];
  /** Present where the framework renders it for each request: to a view's class, or to the route on a line of the file. */
  serves?: { view: number } | { line: number };
  /** Why a template that it renders is not among the targets. */
  unfollowed?: 'computed' | 'not found';
}

/** Per name, what it may be. */
export type Context = ReadonlyMap<string, readonly Given[]>;

/** An expression, in any function. */
export interface Given {
  file: number;
  step: number;
  operand: Operand;
  /** What the framework makes of the expression, where it does not pass it on as it is. */
  value?: Value;
  /** Where the function that renders calls the one that has the expression. */
  calledAt?: number;
}

export function givenAs(name: string, { contexts }: Rendering): readonly Given[] | undefined {
  return contexts.find((context) => context.has(name))?.get(name);
}
