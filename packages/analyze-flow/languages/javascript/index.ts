import type { Language } from '../../model/language.js';
import { JAVASCRIPT_HABITS } from './habits.js';
import { SPELLING, TYPED_SPELLING } from './spelling.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
  habits: JAVASCRIPT_HABITS,
  spelling: SPELLING,
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, title: 'TypeScript', spelling: TYPED_SPELLING };
