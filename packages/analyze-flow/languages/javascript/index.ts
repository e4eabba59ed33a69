import type { Language } from '../../model/language.js';
import { SPELLING, TYPED_SPELLING } from './spelling.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
  spelling: SPELLING,
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, title: 'TypeScript', spelling: TYPED_SPELLING };
