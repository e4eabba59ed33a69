import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';

export const PHP: Language = {
  title: 'PHP',
  habits: {},
  spelling: SPELLING,
};
