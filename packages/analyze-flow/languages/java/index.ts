import type { Language } from '../../model/language.js';
import { JAVA_HABITS } from './habits.js';
import { SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const JAVA: Language = {
  title: 'Java',
  habits: JAVA_HABITS,
  spelling: SPELLING,
  upkeep,
};
