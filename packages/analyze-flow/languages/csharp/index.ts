import type { Language } from '../../model/language.js';
import { CSHARP_HABITS } from './habits.js';
import { SPELLING } from './spelling.js';
import { upkeep } from './upkeep/index.js';

export const CSHARP: Language = {
  title: 'C#',
  habits: CSHARP_HABITS,
  spelling: SPELLING,
  upkeep,
  buildFile: /\.csproj$/,
};
