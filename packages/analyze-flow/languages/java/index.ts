import type { Language } from '../../model/language.js';

export const JAVA: Language = {
  title: 'Java',
};
