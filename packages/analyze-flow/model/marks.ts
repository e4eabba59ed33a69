// Declarations as a framework sees them: by their annotations, with the arguments read.
import type { FlowVariable } from '../../records/flow.js';

/** An annotation, or a call that configures a framework. */
export interface Mark {
  /** Without its qualifier, and as its library calls it, whatever alias the file imports it under. */
  name: string;
  /** As written, with its receiver or qualifier: `app.task`. */
  written: string;
  readonly args: readonly Argument[];
  /** The project's type that it is an instance of. */
  type?: number;
  /** The project's type that bears it. */
  bearer?: number;
}

export interface Argument {
  label?: string;
  /** With `COMPUTED` for what the source leaves open. */
  text: string;
  /** The last name of a constant, or of a class that is named, constructed or called. */
  name?: string;
  /** The project's class of that name. */
  type?: number;
  /** Those of a list or an object. */
  items?: readonly Argument[];
}

export interface MarkedType {
  id: number;
  name: string;
  path: string;
  /** All that it and its ancestors inherit from, as written but without type arguments. */
  bases: readonly string[];
  /** The simple names of those that the project does not declare. */
  outsideBases: readonly string[];
  /** Its own, then each ancestor's. */
  marks: readonly (readonly Mark[])[];
  /** The text that a field starts with. */
  field(name: string): string | undefined;
  /** The texts in a method's body. */
  textsIn(method: string): readonly string[];
}

export interface MarkedFunction {
  name: string;
  path: string;
  isMethod: boolean;
  modifiers: readonly string[];
  parameters: readonly FlowVariable[];
  /** Its own, then those of each declaration that it overrides. */
  marks: readonly (readonly Mark[])[];
  owner?: MarkedType;
}

/** A position among the arguments without a label, or a label. */
export type Key = number | string;

/** What stands under the first of the keys that is given, as a list. An object of options counts as labelled arguments. */
export function given(args: readonly Argument[] | undefined, ...keys: readonly Key[]): readonly Argument[] {
  const all = (args ?? []).flatMap((argument) => (isOptions(argument) ? (argument.items ?? []) : argument));
  const unlabelled = all.filter(({ label }) => label === undefined);
  const found = keys
    .map((key) => (typeof key === 'number' ? unlabelled[key] : all.find(({ label }) => label === key)))
    .find(Boolean);
  return found ? (found.items ?? [found]) : [];
}

export function textsGiven(mark: Mark | undefined, ...keys: readonly Key[]): string[] {
  return given(mark?.args, ...keys).map(({ text }) => text);
}

/** Those of the nearest declaration that has such marks. */
export function nearestMarks(marks: readonly (readonly Mark[])[], name: RegExp): Mark[] {
  return marks.map((own) => own.filter((mark) => name.test(mark.name))).find(({ length }) => length > 0) ?? [];
}

export function hasMark({ marks }: MarkedType | MarkedFunction, name: RegExp): boolean {
  return nearestMarks(marks, name).length > 0;
}

function isOptions({ label, items }: Argument): boolean {
  return label === undefined && items?.some((item) => item.label !== undefined) === true;
}
