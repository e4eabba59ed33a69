import type { Semantics } from '../../model/semantics.js';
import { DERIVED_TYPES } from './derived-types.js';

export const JAVASCRIPT_SEMANTICS: Semantics = {
  hasGetters: true,
  hasObjectLiterals: true,
  hasStaticThis: true,
};

export const TYPESCRIPT_SEMANTICS: Semantics = { ...JAVASCRIPT_SEMANTICS, derivedTypes: DERIVED_TYPES };
