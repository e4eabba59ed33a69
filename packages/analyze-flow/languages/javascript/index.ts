import type { Language } from '../../model/language.js';
import { JAVASCRIPT_HABITS } from './habits.js';
import { SPELLING, TYPED_SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
  habits: JAVASCRIPT_HABITS,
  spelling: SPELLING,
  upkeep,
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, title: 'TypeScript', spelling: TYPED_SPELLING };
