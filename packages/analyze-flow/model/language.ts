// What the analysis must know of a language. Each part has its own contract, and its own file in the language's folder.
import type { LanguageName } from '../../records/languages.js';
import type { Spelling } from './spelling.js';
import type { Habits } from './habits.js';
import type { Upkeep } from './upkeep/index.js';

export interface Language {
  /** As its users call it. */
  title: string;
  habits: Habits;
  spelling: Spelling;
  upkeep: Upkeep;
  /** The paths of the build files that divide its code into projects, which see only those that they refer to. */
  buildFile?: RegExp;
}

export type Languages = Readonly<Record<LanguageName, Language>>;
