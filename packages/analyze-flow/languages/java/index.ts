import type { Language } from '../../model/language.js';
import { SPELLING } from './spelling.js';

export const JAVA: Language = {
  title: 'Java',
  spelling: SPELLING,
};
