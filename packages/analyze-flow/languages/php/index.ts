import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const PHP: Language = {
  title: 'PHP',
  habits: {},
  spelling: SPELLING,
  upkeep,
};
