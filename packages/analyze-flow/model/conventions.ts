// What code means by the habits of a language or a framework, beyond what its declarations say.
import type { Flow, Operand } from '../../records/flow.js';
import type { Call, Request } from './call.js';
import type { CallbackUse, Scope } from './scope.js';
import type { FileRole } from './source-file.js';
import type { Role } from './stack.js';
import type { Handle, Instance, Value } from './values.js';

/** The catalog's come before the language's own. Of several hooks, the first that answers counts. */
export interface Conventions extends Partial<Hooks>, Partial<NamePatterns> {
  fileRoles?: FileRoles;
}

/** All that hold for one language, as one. */
export type MergedConventions = Hooks & Record<keyof NamePatterns, Pick<RegExp, 'test'>>;

/** Each returns undefined where it has nothing to say. */
export interface Hooks {
  /** Where a call goes, whatever it is called on. */
  call: (request: Request) => Call | undefined;
  /** The project's method that a call on a receiver is passed on to. */
  forwarding: (request: Request, receiver: Value) => Forwarding | undefined;
  /** The library object that a call is made on, if nothing else explains that call. */
  unknownReceiver: (request: Request) => Handle | undefined;
  /** What a call that goes neither to the project nor to a stack does with a function that it is given. */
  callbackUse: (scope: Scope, call: number) => CallbackUse | undefined;

  /** What a step that reads a member or an index gives. */
  access: (scope: Scope, step: number) => Value | undefined;
  /** What a call gives in place of what its declaration says. */
  result: (scope: Scope, call: number, declared: Value) => Value | undefined;
  /** What a call gives where no declaration or stack says. A plain function has no receiver. */
  undeclaredResult: (scope: Scope, call: number, receiver: Value | undefined) => Value | undefined;
  /** What a parameter without a declared type is given. */
  parameter: (scope: Scope, variable: number) => Value | undefined;
  /** What a method's receiver is, where a framework passes something other than an instance of its class. */
  receiver: (scope: Scope, variable: number) => Value | undefined;
  /** What code stores under a name on the object that a variable holds or a step makes. */
  addedMember: (scope: Scope, holder: Operand, name: string) => Value | undefined;
  /** Whether a member, named after a collection's method, passes what follows it to each element. */
  standsForEachElement: (scope: Scope, operand: Operand) => boolean | undefined;

  /** How a step runs a query that it is given unrun, where the flow's own operations do not show it. */
  runsQuery: (scope: Scope, query: Operand, user: number) => QueryRun;
  /** Whether what looks like I/O at a step is done on a list in memory. */
  staysInMemory: (scope: Scope, step: number) => boolean | undefined;
}

export interface NamePatterns {
  /** Functions that give one that does what their first argument does. */
  wrapsFunction: RegExp;
  /** Functions that keep their callback for later, or have it run elsewhere. */
  defersCallback: RegExp;
  /** Functions that run each function in a list. */
  runsTasks: RegExp;
  /** Functions that give an instance of the class that they are asked for. */
  locators: RegExp;
  /** Methods that libraries have, so that the project's only namesake need not be meant. */
  libraryMethods: RegExp;
  /** Names that hold a library's client, whatever they are imported from. */
  clientNames: RegExp;
  /** Outside types that may be a query under construction. */
  queryTypes: RegExp;
  /** Outside types that stand for a row of any model. */
  anyRowTypes: RegExp;
  /** Outside types that are not the application's, even where they are named like its repositories and clients. */
  frameworkTypes: RegExp;
}

export type QueryRun = Role['runsWhen'] | 'not-at-all';

export interface Forwarding {
  receiver: Instance;
  name: string;
  /** A subclass's method may run in its place. */
  isVirtual: boolean;
}

/** How a test, a migration or generated code shows. These are tried on the files of every language. */
export type FileRoles = Partial<Record<Exclude<FileRole, 'source'>, RoleSigns>>;

/** Any one is enough. */
export interface RoleSigns {
  paths?: RegExp;
  /** The modules that only such files import. */
  imports?: RegExp;
  /** The simple names of the bases of their types. */
  bases?: RegExp;
  shownBy?(declared: Declared, path: string): boolean;
}

export type Declared = Partial<Pick<Flow, 'directives' | 'types' | 'imports' | 'functions' | 'variables'>>;
