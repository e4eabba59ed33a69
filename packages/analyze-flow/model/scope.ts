// The questions that can be asked of one file.
import type { Operand } from '../../records/flow.js';
import type { Body } from './body.js';
import type { Call } from './call.js';
import type { MergedConventions } from './conventions.js';
import type { Resolver } from './resolver.js';
import type { SourceFile } from './source-file.js';
import type { Instance, Value } from './values.js';

/** Answers questions about one file's expressions, and remembers the answers for as long as the file is loaded. */
export interface Scope {
  readonly resolver: Resolver;
  readonly file: SourceFile;
  readonly body: Body;
  readonly conventions: MergedConventions;
  /** The last step: where to ask about the file's top level as its importers see it. */
  readonly end: number;
  /** The value that an operand has at a step. */
  valueOf(operand: Operand | undefined, atStep: number): Value;
  /** The value that a method is looked up on: for a type parameter, its bound. */
  receiverOf(operand: Operand, atStep: number): Value;
  /** Where a call, construction, reference or property read goes. */
  callAt(step: number): Call;
  /** What a call does with its argument at a position, if that is a function. */
  callbackUse(callStep: number, position: number): CallbackUse;
  /** What becomes of a lambda or a method reference where it stands. */
  useOfFunction(step: number): CallbackUse;
  /** What the function among a call's arguments returns. Undefined if there is none. */
  callbackResult(callStep: number): Value | undefined;
  /** The first collection or query among a call's first arguments. */
  collectionArgument(callStep: number): Value;
  /** A value as the collection that it inherits from, or the query that it is. Anything else stays as it is. */
  asCollection(value: Value): Value;
  /** An instance of a type that is written at a step. */
  typeAt(text: string | undefined, step: number): Value;
  /** The class that a `new` step constructs. */
  constructedClass(step: number): Value;
  /** `this` at a step, then the instances of the types around its type. */
  enclosingInstances(step: number): Instance[];
  /** The name that an expression goes by: a variable's, a member's, or what a getter gets. Without `$` and `_`. */
  nameOf(operand: Operand | undefined): string | undefined;
  /** The functions of a name that one of this file's types declares. */
  methodsOf(type: number, name: string): readonly number[];
  remember(question: Question, key: string | number, find: () => Value): Value;
  rememberUse(parameter: number, find: () => CallbackUse): CallbackUse;
}

/** It runs the function once per element, runs it once, or only keeps it for later. */
export type CallbackUse = 'each' | 'once' | 'stored';

export type Question = 'name' | 'module' | 'export' | 'type' | 'parameters' | 'returned' | 'field' | 'assigned';
