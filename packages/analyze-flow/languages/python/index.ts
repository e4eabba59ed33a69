import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';

export const PYTHON: Language = {
  title: 'Python',
  spelling: SPELLING,
};
