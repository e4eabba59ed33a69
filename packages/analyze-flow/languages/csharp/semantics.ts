import type { Semantics } from '../../model/semantics.js';

export const CSHARP_SEMANTICS: Semantics = {
  isNominal: true,
  annotationSuffix: 'Attribute',
  hasImplicitThis: true,
  hasExtensionMethods: true,
  capitalizesFunctions: true,
  hasGetters: true,
  declaresAllFields: true,
  // `void IJob.Run()`. No other override lacks a visibility.
  isOnlyForInterface: ({ modifiers = [] }) =>
    modifiers.includes('override') && !/public|protected|internal/.test(modifiers.join()),
};
