import type { Language } from '../../model/language.js';

export const CSHARP: Language = {
  title: 'C#',
};
