import type { Language } from '../../model/language.js';
import { CSHARP_HABITS } from './habits.js';

export const CSHARP: Language = {
  title: 'C#',
  habits: CSHARP_HABITS,
};
