// How a language writes the code that findings quote and propose. A language starts from `COMMON_SPELLING`.
import type { Operand } from '../../records/flow.js';
import type { Step } from '../../records/steps.js';
import type { Body } from './body.js';

export type Spelling = Expressions & Statements & Definitions & Idioms & CallConventions;

/** For writing flow back as code. */
interface Expressions {
  /** The flow's literals, keywords and operators that have another spelling. */
  words?: ReadonlyMap<string, string>;
  memberOperator: string;
  /** The access, if the receiver is a class and that is written otherwise. `step` is the access, where the source has it. */
  staticMember?(receiver: string, name: string, step: Step | undefined): string | undefined;
  /** An argument with its name. */
  labelled(label: string, value: string): string;
  /** What stands before an argument that is spread. */
  spread: string;
  /** A map with quoted keys. Without it, an object literal is labelled values in braces. */
  dictionary?: { open: string; separator: string; close: string };
  interpolation: { open: string; beforeHole: string; close: string };
  construction(type: string, args: string): string;
  /** A constructed class, from its name in the flow. */
  className?(name: string): string;
  /** Between a receiver and a method that is only named. */
  referenceOperator?: string;
  /** What joins texts, if `+` does not. */
  textOperator?: string;
  /** A constructor call can be followed by `{ Name = name }`, which the flow states as assignments. */
  hasObjectInitializers?: boolean;
  /** A call such as `GetService<IClock>()` does not compile without them. */
  needsTypeArguments?: boolean;
}

interface Statements {
  variableCase: 'camel' | 'snake';
  functionCase: 'camel' | 'snake' | 'pascal';
  variablePrefix: string;
  commentMark: string;
  terminator: string;
  /** What follows a block's head, ends its body, and stands between the arms of an `if`. Each may hold line breaks. */
  block: { open: string; close?: string; otherwise: string };
  /** Of a loop's body. */
  indent: string;
  /** The head of a branch, or of a loop with a condition or a counter. */
  controlHead(keyword: 'if' | 'while' | 'for', clause: string): string;
  eachHead(element: string, source: string): string;
  /** A loop as it is written, where its head can bind more than the element. */
  iteration?(plain: Iteration, bindings: LoopBindings): Iteration;
  /** Variables that a loop's head binds to the parts of each element, by name or by position. */
  pattern?(names: string, access: 'member' | 'index'): string;
  declare(variable: string, value: string): string;
}

/** For sketches of new functions and classes. */
interface Definitions {
  parameter(name: string, type: string | undefined): string;
  functionHead(name: string, parameters: readonly string[], returns: string | undefined, isMethod: boolean): string;
  asyncKeyword: string;
  /** What a method of a new class adds to its head. */
  methodHead?(head: string, className: string): string;
  /** A function without parameters that returns an expression. */
  thunk(expression: string, returns: string): string;
  /** `receiver` is for a language whose authors name it themselves. */
  ownField(name: string, receiver: string): string;
  classHead(name: string): string;
  /** The members by which a class is given a collaborator and keeps it. */
  injection(names: { className: string; type: string; variable: string; field: string }): string[];
  methodsFollowClass?: boolean;
  /** The flow drops parts of its types, such as pointer marks, so a sketch leaves them out. */
  hasLossyTypes?: boolean;
}

/** What the fixes for I/O are made of. */
interface Idioms {
  /** Several values as one. */
  tuple(values: string): string;
  list(values: string): string;
  declareList(variable: string): string;
  append(list: string, value: string): string;
  /** Declares a list with one value per element. Without it, a loop appends them. */
  collect?(variable: string, loop: Iteration, value: string): string[];
  /** A stream or an iterator as a list, which can be walked twice. */
  materialized?(source: string): string;
  /** Declares a map of rows by one of their fields. */
  index(variable: string, rows: KeyedRows): string[];
  /** The same where a key has several rows. */
  group(variable: string, rows: KeyedRows): string[];
  lookUp(map: string, key: string): string;
  /** Runs a task for each element, a few at a time. */
  concurrently(loop: Iteration, task: Task): string[];
  /** Keeps a read's result for one request. */
  memoized(call: string, key: string): string[];
  /** In words, what keeps it for longer. */
  sharedCache: string;
  /** Several values as one key of a map. */
  compoundKey(values: string): string;
  /** A list as a key. Without it, every list and object goes through `compoundKey`. */
  listKey?(list: string): string;
}

/** How calls are made, whichever library they go to. */
interface CallConventions {
  /** All I/O gives a promise. */
  awaitsAllIo?: boolean;
  /** The usual name of the error that a call returns after its result. */
  errorResult?: string;
  /** The first argument is a context, so a new one goes last. */
  passesContextFirst?: boolean;
  /** No argument without a name may follow one with a name. */
  namedArgumentsGoLast?: boolean;
  /** A spread argument, where lists and maps are spread by different marks. */
  unpacked?(value: string, followsNamed: boolean): string;
  /** What to write for the receiver of a call that has none. */
  implicitReceiver?: string;
  /** The parameter that gives a class method the subclass that it was called on. */
  classParameter?: string;
  /** Generated constants name columns in capitals: `ORDERS.CODE`. */
  hasColumnConstants?: boolean;
  outParameters?: OutParameters;
  /** The row or the values that an insert is given, where all libraries take them alike. */
  insertedValues?(body: Body, call: number): readonly Operand[];
}

/** For a language whose reads fill a value that they are handed: `Find(&rows)`. */
interface OutParameters {
  /** `isWholeQuery`: no other call builds the query. */
  isDestination(call: Step, position: number, isWholeQuery: boolean): boolean;
  /** The reads that fill their first argument with one row or many, as its type says. */
  fillsByType: RegExp;
  /** The functions that make an empty value. */
  allocators: RegExp;
  /** What a stack's batch read is given to fill. */
  rows: string;
}

/** A loop by its names. */
export interface Iteration {
  element: string;
  source: string;
  /** The loop's head, where it is no plain loop over `source`. */
  header?: string;
  /** The source is no list of the elements, as a map or a number is not. */
  needsList?: boolean;
}

export interface LoopBindings {
  key: string | undefined;
  value: string | undefined;
  isOverMap: boolean;
  /** The body reads the source at the loop's variable. */
  indexesSource: boolean;
}

/** The rows that a query gives, and the field to find them by. */
export interface KeyedRows {
  query: string;
  field: string;
  /** Where they are no objects with plain fields. */
  shape: RowShape | undefined;
}

/** Documents are read by key, tuples by position, and entities through getters. */
export type RowShape = 'documents' | 'tuples' | 'entities';

export interface Task {
  call: string;
  /** The call, or a gap if more has to run around it. */
  work: string;
  isAwaited: boolean;
}
