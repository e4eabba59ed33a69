import type { Language } from '../../model/language.js';
import { JAVASCRIPT_CONVENTIONS } from './conventions.js';
import { JAVASCRIPT_HABITS } from './habits.js';
import { JAVASCRIPT_MODULES, TYPESCRIPT_MODULES } from './modules.js';
import { JAVASCRIPT_SEMANTICS, TYPESCRIPT_SEMANTICS } from './semantics.js';
import { SPELLING, TYPED_SPELLING } from './spelling.js';
import { JAVASCRIPT_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
  modules: JAVASCRIPT_MODULES,
  semantics: JAVASCRIPT_SEMANTICS,
  builtins: JAVASCRIPT_BUILTINS,
  conventions: JAVASCRIPT_CONVENTIONS,
  habits: JAVASCRIPT_HABITS,
  spelling: SPELLING,
  upkeep,
};

export const TYPESCRIPT: Language = {
  ...JAVASCRIPT,
  title: 'TypeScript',
  modules: TYPESCRIPT_MODULES,
  semantics: TYPESCRIPT_SEMANTICS,
  spelling: TYPED_SPELLING,
};
