import type { Language } from '../../model/language.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, title: 'TypeScript' };
