// What the analysis must know of a language. Each part has its own contract, and its own file in the language's folder.
import type { LanguageName } from '../../records/languages.js';
import type { TemplateLanguage } from '../../records/templates.js';
import type { Conventions } from './conventions.js';
import type { Modules } from './modules.js';
import type { Semantics } from './semantics.js';
import type { Builtins } from './builtins.js';
import type { Spelling } from './spelling.js';
import type { Habits } from './habits.js';
import type { Upkeep } from './upkeep/index.js';

export interface Language {
  /** As its users call it. */
  title: string;
  modules: Modules;
  semantics: Semantics;
  builtins: Builtins;
  conventions: Conventions;
  habits: Habits;
  spelling: Spelling;
  upkeep: Upkeep;
}

export type Languages = Readonly<Record<LanguageName | TemplateLanguage, Language>>;
