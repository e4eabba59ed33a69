import type { Upkeep } from '../../../model/upkeep/index.js';
import { clients, conditionals, controllers } from './design.js';
import { searches, standardLibrary } from './performance.js';
import { testing } from './testing.js';
import { unusedCode } from './unused-code.js';

export const upkeep: Upkeep = { unusedCode, standardLibrary, searches, conditionals, controllers, clients, testing };
