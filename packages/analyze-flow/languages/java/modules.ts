import type { Namespaces } from '../../model/modules.js';

export const JAVA_MODULES: Namespaces = { unit: 'namespace', startsWithDomain: true };
