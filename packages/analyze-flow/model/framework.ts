// What a framework runs of the project's code, with what, and how often.
import type { Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { Io } from './call.js';
import type { EntryMarks } from './entry-marks.js';
import type { Advice } from './finding.js';
import type { RelationPath } from './orm.js';
import type { Routing } from './routers.js';
import type { Given, Rendering } from './rendering.js';
import type { SchemaFact } from './schema.js';
import type { Scope } from './scope.js';

export interface Framework {
  /** As its users call it. */
  name: string;
  languages: readonly LanguageName[];
  /** How it knows the functions that it calls from outside. */
  entryPoints?: EntryMarks;
  /** How code registers routes with it. */
  routing?: Routing;
  /** What it runs for the rows that a call hands to it, or that a handler's `return` does. */
  invocationAt?(scope: Scope, step: number): Invocation | undefined;
  /** What it runs by itself for a request to one of the file's classes. */
  actionsOf?(scope: Scope, view: number): readonly Action[];
  /** The functions, anywhere in the project, that a file has it run for each row of some list. */
  rowMethodsIn?(scope: Scope): RowMethod[];
  /** What a file says of the types and fields that clients select from. */
  schemaIn?(scope: Scope): SchemaFact[];
  /** The templates that a file has it render. Their loops count as its own. */
  renderingsIn?(scope: Scope): readonly Rendering[];
  /** The fix for a call in code that it runs for each row. The loop is its own, so the usual fixes do not fit. */
  rowFix?(call: RowCall): Advice;
  /** The same for a relation that such code reads, where no one query gives its rows. */
  loadFix?: QueryPart['loadFix'];
  /** What a member of a wrapper that stands for a row is: that row, the wrapper's own, or the row's member. */
  wrapperMember?(scope: Scope, memberStep: number): WrapperMember | undefined;
}

export interface Invocation {
  rows: Operand;
  /** `rows` is a list, and the parts run for each element. */
  isMany: boolean;
  parts: readonly Part[];
  /** What to call it, where the step's own text would mislead. */
  name?: string;
}

export interface Action {
  /** The values of an entry's `view.action` for which the parts run, once. A verb and a space may stand before one. */
  names: readonly string[];
  parts: readonly Part[];
}

export type Part =
  | {
      kind: 'method';
      id: number;
      /** A template takes it by a name. */
      takesRowAs: 'receiver' | 'argument' | { name: string };
      /** Its explicit calls are a guess here, or are reported in the method itself. */
      isOnlyForLoads?: boolean;
    }
  | FieldPart
  | QueryPart;

/** The declaration that a framework goes by. */
export interface Declared {
  name: string;
  file: number;
  step: number;
  /** Present where it has no step of its own, and `step` is the type around it. */
  line?: number;
}

/** It reads a path of relations from the row, and runs `parts` on what it finds. With no path, on the row itself. */
export interface FieldPart extends Declared {
  kind: 'field';
  path: readonly string[];
  /** What it finds is a list, and `parts` run for each element. */
  isMany?: boolean;
  parts: readonly Part[];
}

/** A query of the framework's own. `parts` run on each of its rows, or on the one that it picks. */
export interface QueryPart extends Declared {
  kind: 'query';
  /** Absent where the project's code makes the round trip. */
  io: Io | undefined;
  rows: readonly Given[];
  isMany: boolean;
  pageSize?: number;
  /** The paths that the framework loads with the rows, and the functions that may load more on their way. */
  loaded?: readonly string[];
  preparedBy?: readonly number[];
  /** Where and how to load more with the rows. It outlasts the file, so it must hold none. */
  loadFix?: (paths: readonly RelationPath[]) => LoadFix;
  parts: readonly Part[];
}

export interface LoadFix {
  /** Such as "in the view's query". */
  where: string;
  /** By default, the ORM's own. */
  code?: string;
}

export interface RowMethod {
  id: number;
  /** The name of what lists the rows, such as a serializer. */
  lister: string;
}

export type WrapperMember = 'row' | 'own' | 'passed-on';

export interface RowCall {
  scope: Scope;
  /** The reported step, and the function that runs for each row. */
  step: number;
  method: number;
  /** What the code calls the rows, and one of them. */
  rows: string;
  row: string;
  isInvariant: boolean;
  /** The I/O call, and how many calls lead there. */
  end: { function: number; step: number; io: Io };
  length: number;
}
