// The questions that can be asked of the whole program.
import type { Annotation, FlowField } from '../../records/flow.js';
import type { Catalog } from './catalog.js';
import type { MergedConventions } from './conventions.js';
import type { Program, TypeEntry } from './program.js';
import type { Scope } from './scope.js';
import type { Settings } from './settings.js';
import type { SourceFile } from './source-file.js';
import type { Stack } from './stack.js';
import type { External, Handle, Instance, Value } from './values.js';

/** Works out types and call targets across the program, on demand. Start at `in(file)`. */
export interface Resolver {
  readonly names: Names;
  readonly types: Types;
  readonly members: Members;
  readonly dispatch: Dispatch;
  readonly library: Library;
  readonly configured: readonly { stack: Stack; pattern: RegExp }[];
  readonly program: Program;
  readonly catalog: Catalog;
  readonly settings: Settings;
  in(file: SourceFile): Scope;
  conventionsOf(file: SourceFile): MergedConventions;
  /** The declared types of a function's parameters. */
  parameterTypes(functionId: number): readonly Value[];
  /** What a function returns: its declared type, and what its `return` statements add to that. */
  returnedBy(functionId: number): Value;
  /** Whether a body can tell more than this declared type: which query its rows come from, or which library object it is. */
  mayComeFromQuery(declared: Value): boolean;
  /** A declared result with what its body returns. An `async` function returns what its promise holds. */
  refine(declared: Value, returned: Value): Value;
  /** Tells the user that a limit may have hidden calls. Of each limit, only the first warning is kept. */
  warn(limit: string, warning: string): void;
}

export interface Names {
  /** The name may have dots. */
  lookUp(file: SourceFile, name: string): Value;
  /** An instance of the outside type that a name is imported as, whatever the file itself declares. */
  importedType(file: SourceFile, name: string): Value;
  /** A function that is called by its bare name, in a language whose functions and types have separate names. */
  globalFunction(file: SourceFile, name: string): Value;
  /** What a module gives its importers under a name. */
  exportOf(files: readonly number[], name: string): Value;
  /** A module, as far as the project has it. */
  module(file: SourceFile, specifier: string): Value;
}

export interface Types {
  /** An instance of a type as it is written. */
  read(text: string | undefined, scope: TypeScope): Value;
  /** A type's own instance, as `this` is inside it. */
  self(type: number): Instance;
  /** A type's declarations: several for a partial class. */
  parts(type: number): TypeEntry[];
  /** The type itself and all that it inherits from, nearest first, in terms of its own type parameters. */
  lineage(type: number): readonly Value[];
  isSubtype(type: number, base: number): boolean;
  /** All that inherit from a type. */
  subtypes(type: number): readonly number[];
  /** What an instance's type parameters stand for. */
  bindingsOf({ type, args }: Instance): Map<string, Value> | undefined;
  /** A value that is declared in one of an instance's ancestors, as that instance sees it. */
  seenFrom(instance: Instance, ancestor: Instance, declared: Value): Value;
}

/** The declaration in which a type is written. */
export interface TypeScope {
  file: SourceFile;
  /** -1 outside any. */
  type: number;
  function: number;
}

export interface Members {
  /** A type's methods of a name, its own first, then the inherited ones. */
  methods(type: number, name: string): readonly Method[];
  /** A type's own constructors, or those that it inherits in a language where it can. */
  constructors(type: number): readonly Method[];
  /** A declared field, the type's own or an inherited one. */
  field(type: number, name: string): Field | undefined;
  /** The member of a value, as far as the project and the standard containers explain it. */
  valueOf(value: Value, name: string, from: SourceFile): Value;
}

/** A method, and the ancestor that declares it. */
export interface Method {
  id: number;
  owner: Instance;
  isAbstract: boolean;
  isGetter: boolean;
}

export interface Field {
  entry: TypeEntry;
  owner: Instance;
  declaration: FlowField;
}

/** The name under which constructors are filed, whatever the language calls them. */
export const CONSTRUCTOR = '<constructor>';

export interface Dispatch {
  /** The bodies other than the method's own that a call of it in a file, on this receiver, can run. */
  overrides(receiver: Instance, method: Method, from: SourceFile): readonly number[];
}

export interface Library {
  /** The role that a value has by its type, by where it was imported from, or by what it inherits. */
  handleFor(value: Value, file: SourceFile): Handle | undefined;
  /** Whether one of the project's types is an entity or an active record. */
  isModel(type: number): boolean;
  /** Whether some library of a file's language has queries that run when they are used. */
  hasDeferredQueries(file: SourceFile): boolean;

  /** The roles that go by a name, for something whose type is unknown. */
  byConvention(convention: 'names' | 'madeBy', name: string, file: SourceFile): Handle[];
  /** Whether an outside name is one of some qualified names, as far as the file's imports show. */
  isOneOf(value: External, qualifiedNames: readonly string[], file: SourceFile): boolean;
  /** Whether an annotation is one of some qualified ones. */
  isAnnotation({ name }: Annotation, qualifiedNames: readonly string[], file: SourceFile): boolean;
}
