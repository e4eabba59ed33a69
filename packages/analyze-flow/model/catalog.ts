// All that the analysis knows of libraries and frameworks. The engine is handed one of these.
import type { LanguageName } from '../../records/languages.js';
import type { Conventions } from './conventions.js';
import type { Framework } from './framework.js';
import type { Orm } from './orm.js';
import type { Stack } from './stack.js';

export interface Catalog {
  /** Where two claim the same name, the earlier one has it. */
  stacks: readonly Stack[];
  conventions: readonly LibraryConventions[];
  settingsFiles: readonly SettingsFiles[];
  orms: readonly Orm[];
  frameworks: readonly Framework[];
}

export interface LibraryConventions extends Conventions {
  /** By default, all. */
  languages?: readonly LanguageName[];
}

/** A framework's own settings files, which may hold a section of ours. */
export interface SettingsFiles {
  /** Their names, without a folder. */
  names: RegExp;
  /** Where to look for one, in order, from the project's root. */
  paths: readonly string[];
}
