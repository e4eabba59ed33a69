import type { Namespaces } from '../../model/modules.js';

export const CSHARP_MODULES: Namespaces = {
  unit: 'namespace',
  seesOuterNamespaces: true,
  hasHiddenImports: true,
  buildFile: /\.csproj$/,
};
