// One reading of a function, or of a file's top level.
import type { Arguments, Callable, Struct, Thing } from '../../model/set-up.js';
import type { Operand } from '../../../records/flow.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';

export interface Frame {
  file: number;
  /** The function's index in its file. */
  index: number;
  /** The function from which the reading set out. Its findings go if another reading turns out to call that function. */
  start: number;
  variables: Map<number, Thing>;
  results: Map<number, Thing>;
  /** The frame of the function around this one. */
  outer?: Frame;
  caller?: Frame;
  /** What tells this call from a recursive one. */
  signature?: string;
  self?: Thing;
  returned?: Thing;
}

/** A step, in one reading of its function. */
export interface Spot {
  frame: Frame;
  step: number;
}

/** What the parts of the reader ask of each other. */
export interface Reader {
  readonly resolver: Resolver;
  scopeOf(frame: Frame): Scope;
  /** A file's top level, read once. */
  topLevel(file: number): Frame;
  operand(spot: Spot, operand: Operand | undefined): Thing;
  /** Reads a function with some arguments, and gives what it returns. */
  enter(callable: Callable, args: Arguments, caller: Frame): Thing;
  /** Reads a file's top level once more, as a part of the caller. */
  include(path: string, caller: Frame): void;
  /** Calls anything that can be called. */
  apply(callee: Thing, args: Arguments, spot: Spot): Thing;
  /** The instance that the set-up code has built of a type, or else one of which nothing is known. */
  instanceOf(type: number): Struct;
  /** The frame in which a function was written. */
  homeOf(callable: Callable): Frame;
}
