// What a framework runs of the project's code, with what, and how often.
import type { Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { Io } from './call.js';
import type { EntryMarks } from './entry-marks.js';
import type { Advice } from './finding.js';
import type { Routing } from './routers.js';
import type { Rendering } from './rendering.js';
import type { Scope } from './scope.js';

export interface Framework {
  /** As its users call it. */
  name: string;
  languages: readonly LanguageName[];
  /** How it knows the functions that it calls from outside. */
  entryPoints?: EntryMarks;
  /** How code registers routes with it. */
  routing?: Routing;
  /** What it runs for the rows that a call hands to it. */
  invocationAt?(scope: Scope, step: number): Invocation | undefined;
  /** The functions, anywhere in the project, that a file has it run for each row of some list. */
  rowMethodsIn?(scope: Scope): RowMethod[];
  /** The templates that a file has it render. Their loops count as its own. */
  renderingsIn?(scope: Scope): readonly Rendering[];
  /** The fix for a call in code that it runs for each row. The loop is its own, so the usual fixes do not fit. */
  rowFix?(call: RowCall): Advice;
  /** What a member of a wrapper that stands for a row is: that row, the wrapper's own, or the row's member. */
  wrapperMember?(scope: Scope, memberStep: number): WrapperMember | undefined;
}

export interface Invocation {
  rows: Operand;
  /** `rows` is a list, and the parts run for each element. */
  isMany: boolean;
  parts: readonly Part[];
}

export type Part =
  | {
      kind: 'method';
      id: number;
      takesRowAs: 'receiver' | 'argument';
      /** Its explicit calls are a guess here, or are reported in the method itself. */
      isOnlyForLoads?: boolean;
    }
  /** A field, declared at a step, that reads a path of relations from the row and runs `parts` on what it finds. */
  | { kind: 'field'; file: number; step: number; path: readonly string[]; parts: readonly Part[] };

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
