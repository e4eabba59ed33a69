import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';

export const GO: Language = {
  title: 'Go',
  spelling: SPELLING,
};
