import type { Semantics } from '../../model/semantics.js';

export const PYTHON_SEMANTICS: Semantics = {
  callMethod: '__call__',
  callsClasses: true,
  hasGetters: true,
  getterMakers: /^(cached_|hybrid_)?property$/,
  aliasesAreVariables: true,
};
