// Long conditionals, controllers and clients: how to know them, and how their replacements are written.
import type { FlowFunction, FlowType } from '../../../records/flow.js';
import type { FileFacts } from '../file-facts.js';

export interface Conditionals {
  /** What a finding calls a switch. */
  switchName?: string;
  /** The plain calls that construct an object. */
  constructorCalls?: RegExp;
  /** Whether a framework prescribes this conditional, in a function of this name. */
  isIdiom?(file: FileFacts, subject: string, functionName: string): boolean;
  table: LookupTable;
}

/** The table that takes the place of a long conditional. */
export interface LookupTable {
  /** `entries` are whole lines. */
  declare(name: string, entries: string[], types: { key: string; value: string }): string[];
  entry(key: string, value: string): string;
  /** The condition that the subject has an entry, which is then in `found`, and any statement before it. */
  find(table: string, subject: string, found: string): { test: string; before?: string };
  typeKeys: KeyForm;
  /** Where an enum's cases cannot be keys themselves. */
  enumKeys?: KeyForm;
  /** Where keys are objects: the types of texts and of numbers, and the types that no key can have. */
  boxedKeys?: { text: string; number: string; primitives: RegExp };
  /** The type of a function that builds a product, and what calls it if `()` does not. */
  factory?: { type(product: string): string; call?: string };
  /** What stands in a block that has only a comment. */
  emptyBlock?: string;
}

/** With `%` for what the conditional has in that place. */
export interface KeyForm {
  key: string;
  subject: string;
  type?: string;
}

/** A class that is named or annotated as a controller, or inherits from one, counts in every language. */
export interface Controllers {
  /** Whether a framework makes another class one. */
  isController?(type: FlowType): boolean;
  /** Whether a function outside any controller class answers requests. */
  isHandler?(file: FileFacts, definition: FlowFunction): boolean;
  /** Methods stand outside their types, so only `isHandler` finds them. */
  hasOnlyHandlers?: boolean;
  /** Whether a file's framework expects controllers to read for themselves. */
  readsAreIdiom?(file: FileFacts): boolean;
  /** The names of what gives access to the database, even if it is called a service. */
  databaseNames?: RegExp;
  /** A local variable of such a concrete type holds a record, though it sounds like a repository. */
  recordTypes?: RegExp;
  /** The files that show something, and so are no service, whatever they are called. */
  views?: RegExp;
  /** What a new service's method calls its own object, if not `this`. */
  self?: string;
  /** The flow has types by their full names, which code does not spell out. */
  qualifiesTypes?: boolean;
}

/** Beyond the catalog's clients, and the types that are named `…Client` or `…Gateway`. */
export interface Clients {
  /** The classes and the functions by which other SDKs give a client. */
  sdkTypes?: RegExp;
  sdkFunctions?: RegExp;
  /** A call of a capitalized name constructs that class. */
  callsClasses?: boolean;
  /** An object of the project's own type only wraps the handle that it is given. */
  ownTypesOnlyWrap?: boolean;
  /** The clients that share a pool, so that an adapter may build one per call. */
  pooled?: RegExp;
  /** Opening a connection borrows one that the runtime keeps. */
  reusesConnections?: boolean;
  /** Whether something with a client's name is a single connection. */
  isConnection?(file: FileFacts, name: string): boolean;
  /** Whether a client that is built in a function cannot outlive its call. */
  isBoundToCall?(file: FileFacts, definition: FlowFunction): boolean;
  /** What a class body assigns is shared by all instances. */
  sharesClassFields?: boolean;
  /** Where clients belong. */
  wiring?: Wiring;
  /** The methods that a framework calls once, to finish an object: by name, and by annotation. */
  initializers?: { names: RegExp; annotations?: RegExp };
  /** Where a constructed client is held by a pointer. */
  pointer?: { type(name: string): string; to(value: string): string };
}

/** The signs of factories, composition roots and code that runs once. */
export interface Wiring {
  paths?: RegExp;
  annotations?: RegExp;
  types?: RegExp;
  functions?: RegExp;
  /** Of a function's parameters. */
  parameterTypes?: RegExp;
  /** The calls that run a lambda once, and keep what it builds. */
  registrations?: RegExp;
  /** Those calls take a finished object too. */
  registersInstances?: boolean;
}
