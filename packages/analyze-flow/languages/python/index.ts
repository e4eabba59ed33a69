import type { Language } from '../../model/language.js';
import { PYTHON_HABITS } from './habits.js';
import { SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const PYTHON: Language = {
  title: 'Python',
  habits: PYTHON_HABITS,
  spelling: SPELLING,
  upkeep,
};
