import { AnalyzeFlowError } from '../../common/errors.js';

export type Scalar = string | number | boolean | null;

/** One value of a config file, whatever its format. A list is one entry per item. */
export interface Entry {
  /** The keys that lead to it, joined by dots, as in `analyzeFlow.excludes[0]`. */
  key: string;
  /** Null where there is none, as in an empty list. */
  value: Scalar;
  line: number;
  /** It comes from a properties file and has a backslash that was probably meant to be doubled. */
  hasStrayBackslash?: boolean;
}

/** A config file's text, under the name that messages give it. */
export interface ConfigText {
  name: string;
  text: string;
  /** It is one of a framework's files, in which only our own section counts. */
  isShared: boolean;
}

export const SECTION_NAME = /analyze[-_]?flow/i;
/** Matches the start of a key that stands in our section. */
export const SECTION = new RegExp(`^${SECTION_NAME.source}(?:\\.|$)`, 'i');

export function configError({ name }: ConfigText, line: number, problem: string): AnalyzeFlowError {
  return new AnalyzeFlowError('config', `${name}:${line}: ${problem}`);
}

export function childKey(parent: string, name: string): string {
  return parent ? `${parent}.${name}` : name;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
