import type { Language } from '../../model/language.js';

export const GO: Language = {
  title: 'Go',
};
