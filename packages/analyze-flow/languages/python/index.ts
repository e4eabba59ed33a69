import type { Language } from '../../model/language.js';

export const PYTHON: Language = {
  title: 'Python',
};
