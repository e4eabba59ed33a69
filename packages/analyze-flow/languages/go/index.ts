import type { Language } from '../../model/language.js';
import { GO_HABITS } from './habits.js';
import { SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const GO: Language = {
  title: 'Go',
  habits: GO_HABITS,
  spelling: SPELLING,
  upkeep,
  buildFile: /(^|\/)go\.(mod|work)$/,
};
