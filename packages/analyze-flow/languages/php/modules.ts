import type { Namespaces } from '../../model/modules.js';

export const PHP_MODULES: Namespaces = { unit: 'namespace', hasGlobalFunctions: true };
