import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';

export const CSHARP: Language = {
  title: 'C#',
  spelling: SPELLING,
};
