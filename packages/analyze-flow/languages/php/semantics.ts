import type { Semantics } from '../../model/semantics.js';

export const PHP_SEMANTICS: Semantics = {
  callMethod: '__invoke',
  hasCallablePairs: true,
  separatesFieldsFromMethods: true,
  variablePrefix: '$',
};
