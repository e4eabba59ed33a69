import type { Language } from '../../model/language.js';
import { JAVASCRIPT_HABITS } from './habits.js';

export const JAVASCRIPT: Language = {
  title: 'JavaScript',
  habits: JAVASCRIPT_HABITS,
};

export const TYPESCRIPT: Language = { ...JAVASCRIPT, title: 'TypeScript' };
