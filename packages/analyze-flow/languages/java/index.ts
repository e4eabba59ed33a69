import type { Language } from '../../model/language.js';
import { JAVA_CONVENTIONS } from './conventions.js';
import { JAVA_MODULES } from './modules.js';
import { JAVA_SEMANTICS } from './semantics.js';
import { SPELLING } from './spelling.js';
import { JAVA_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const JAVA: Language = {
  title: 'Java',
  modules: JAVA_MODULES,
  semantics: JAVA_SEMANTICS,
  builtins: JAVA_BUILTINS,
  conventions: JAVA_CONVENTIONS,
  habits: {},
  spelling: SPELLING,
  upkeep,
};
