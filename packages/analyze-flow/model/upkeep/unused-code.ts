// How a function or a variable can be used without the code plainly saying so.
import type { FlowFunction } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { FileFacts } from '../file-facts.js';

export type UnusedCode = Privacy & Mentions & Callers & Variables & { linters?: Linters };

/** By default, only a method with the modifier is private, and only its own file can use it. */
interface Privacy {
  /** The names that make a function private, and how far it is still seen. `classOnly` ones stay in their class. */
  privateByName?: { names: RegExp; reach: 'package' | 'program'; classOnly?: RegExp };
  /** Whether other files cannot see a top-level function. */
  hidesFunction?: (file: FileFacts, definition: FlowFunction) => boolean;
  /** A top-level variable that holds a lambda declares a function. */
  declaresByVariable?: boolean;
  /** A trait and the classes that use it can call each other's private methods. */
  traitsSharePrivates?: boolean;
  /** A private method may exist only to satisfy an interface that does not name its type. */
  satisfiesInterfacesByShape?: boolean;
  /** The files whose partial class has its other part in markup. */
  codeBehind?: RegExp;
}

interface Mentions {
  /** A function is found in any case. */
  ignoresCase?: boolean;
  /** A plain name or member is always a field or a constant, never a function. */
  separatesFunctionNames?: boolean;
  /** A function's name in a text can stand for it, in any file. */
  callsByText?: boolean;
  /** A class body names its methods without a receiver. */
  namesMethodsBare?: boolean;
  /** Whether a step picks a method by a name that is only known at run time. */
  picksByComputedName?: (step: Step) => boolean;
  /** The fixed start of a private name that a step puts together. */
  prefixOfComputedName?: (step: Step) => string | undefined;
}

interface Callers {
  /** The functions that the runtime calls by their name. */
  hooks?: RegExp;
  /** Whether anything else shows that a function is called from outside the code. */
  isCalledFromOutside?: (file: FileFacts, definition: FlowFunction) => boolean;
  /** The annotations that give no framework a reason to call a function. Any other does. */
  inertAnnotations?: ReadonlySet<string>;
  /** The outside bases that neither call nor declare methods. */
  inertBases?: ReadonlySet<string>;
  /** The private methods that an outside base may call, and which bases do. Either is any, if left out. */
  calledByBase?: { methods?: RegExp; bases?: RegExp };
  /** The methods whose signature a framework or a standard interface fixes, with no base type to show it. */
  conventionalMethods?: RegExp;
  /** The types of parameters that are there for the compiler or by convention. */
  conventionalParameters?: RegExp;
  /** `f(g())` passes on all of `g`'s results. */
  spreadsResults?: boolean;
}

interface Variables {
  /** Whether a variable has to stay although nothing reads it. */
  keepsUnread?: (file: FileFacts, variable: number) => boolean;
  /** Whether a call reads the variables around it without naming them. */
  readsScope?: (call: Step) => boolean;
  /** Whether a step takes the function's arguments as a list. */
  readsArgumentList?: (step: Step) => boolean;
  /** Whether a call is known to do nothing but give a value. */
  onlyReads?: (call: Step) => boolean;
  /** The types whose objects may work just by being made. */
  worksByBeingMade?: RegExp;
  /** What takes the place of a pattern's variable that cannot be left out. */
  discard?: (type: string | undefined) => string;
  /** What stands before a parameter that takes the rest of the arguments. By default `...`. */
  restMark?: (name: string) => string;
  /** The statement behind a `throw` step. */
  thrown?: (value: string) => string;
  /** The files whose own control flow is only text to the parser. */
  templates?: RegExp;
}

export type Fault = 'variable' | 'parameter' | 'function' | 'unreachable';

/** The comments and annotations by which the language's linters are told to accept a fault. */
export interface Linters {
  /** Their checks whose names do not say "unused" or "unreachable". */
  checks?: Partial<Record<Fault, RegExp>>;
  /** These name no check, so they cover all. */
  blanket?: RegExp;
  /** These hold for the rest of the file, or until one that `restores`. */
  holdsFromHereOn?: RegExp;
  restores?: RegExp;
  /** Behind a function's first line, these cover all of it. */
  coversFunction?: RegExp;
  /** Behind a long signature, where a formatter has moved them, these cover its parameters. */
  coversSignature?: RegExp;
  /** Unlike a doc comment, these do not cover the function that they stand above. */
  coversOneLine?: RegExp;
}

/** The variable that a function is assigned to where it is written, or -1. */
export function variableHolding({ body }: FileFacts, { step }: FlowFunction): number {
  const user = body.producer(body.userOf(step));
  return user?.op === 'assign' ? variableOf(user.on) : -1;
}
