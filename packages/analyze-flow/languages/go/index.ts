import type { Language } from '../../model/language.js';
import { GO_CONVENTIONS } from './conventions.js';
import { GO_HABITS } from './habits.js';
import { GO_MODULES } from './modules.js';
import { GO_SEMANTICS } from './semantics.js';
import { SPELLING } from './spelling.js';
import { GO_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const GO: Language = {
  title: 'Go',
  modules: GO_MODULES,
  semantics: GO_SEMANTICS,
  builtins: GO_BUILTINS,
  conventions: GO_CONVENTIONS,
  habits: GO_HABITS,
  spelling: SPELLING,
  upkeep,
};
