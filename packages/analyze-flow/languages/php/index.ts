import type { Language } from '../../model/language.js';

export const PHP: Language = {
  title: 'PHP',
  habits: {},
};
