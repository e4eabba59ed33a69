import type { Language } from '../../model/language.js';
import { CSHARP_CONVENTIONS } from './conventions.js';
import { CSHARP_HABITS } from './habits.js';
import { CSHARP_MODULES } from './modules.js';
import { CSHARP_SEMANTICS } from './semantics.js';
import { SPELLING } from './spelling.js';
import { CSHARP_BUILTINS } from './builtins.js';
import { upkeep } from './upkeep/index.js';

export const CSHARP: Language = {
  title: 'C#',
  modules: CSHARP_MODULES,
  semantics: CSHARP_SEMANTICS,
  builtins: CSHARP_BUILTINS,
  conventions: CSHARP_CONVENTIONS,
  habits: CSHARP_HABITS,
  spelling: SPELLING,
  upkeep,
};
