import type { Language } from '../../model/language.js';
import { JAVA_HABITS } from './habits.js';

export const JAVA: Language = {
  title: 'Java',
  habits: JAVA_HABITS,
};
