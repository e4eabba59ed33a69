import type { Language } from '../../model/language.js';
import { PYTHON_CONVENTIONS } from './conventions.js';
import { PYTHON_HABITS } from './habits.js';
import { PYTHON_MODULES } from './modules.js';
import { PYTHON_SEMANTICS } from './semantics.js';
import { SPELLING } from './spelling.js';
import { PYTHON_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const PYTHON: Language = {
  title: 'Python',
  modules: PYTHON_MODULES,
  semantics: PYTHON_SEMANTICS,
  builtins: PYTHON_BUILTINS,
  conventions: PYTHON_CONVENTIONS,
  habits: PYTHON_HABITS,
  spelling: SPELLING,
  upkeep,
};
