import type { Semantics } from '../../model/semantics.js';

export const GO_SEMANTICS: Semantics = {
  implementsByShape: true,
  callsClasses: true,
  capitalizesFunctions: true,
  returnsErrors: true,
  declaresAllFields: true,
};
