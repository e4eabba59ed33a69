import type { Upkeep } from '../../../model/upkeep/index.js';
import { clients, conditionals } from './design.js';
import { searches, standardLibrary } from './performance.js';
import { testing } from './testing.js';
import { unusedCode } from './unused-code.js';

export const upkeep: Upkeep = {
  unusedCode,
  standardLibrary,
  searches,
  conditionals,
  clients,
  testing,
  putsTypesFirst: true,
  // FluentValidation
  validationRules: /^RuleFor(Each)?$/,
};
