import type { Semantics } from '../../model/semantics.js';

export const JAVA_SEMANTICS: Semantics = {
  isNominal: true,
  hasImplicitThis: true,
  hasFunctionObjects: true,
  lacksImplicitConversions: true,
  declaresAllFields: true,
};
