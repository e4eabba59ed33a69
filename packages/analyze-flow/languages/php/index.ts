import type { Language } from '../../model/language.js';
import { PHP_CONVENTIONS } from './conventions.js';
import { PHP_MODULES } from './modules.js';
import { PHP_SEMANTICS } from './semantics.js';
import { SPELLING } from './spelling.js';
import { PHP_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const PHP: Language = {
  title: 'PHP',
  modules: PHP_MODULES,
  semantics: PHP_SEMANTICS,
  builtins: PHP_BUILTINS,
  conventions: PHP_CONVENTIONS,
  habits: {},
  spelling: SPELLING,
  upkeep,
};
