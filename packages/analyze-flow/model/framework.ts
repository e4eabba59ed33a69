// What a framework runs of the project's code, with what, and how often.
import type { LanguageName } from '../../records/languages.js';
import type { EntryMarks } from './entry-marks.js';

export interface Framework {
  /** As its users call it. */
  name: string;
  languages: readonly LanguageName[];
  /** How it knows the functions that it calls from outside. */
  entryPoints?: EntryMarks;
}
