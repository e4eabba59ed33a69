import type { Framework } from '../../model/framework.js';
import { PYTHON_ENTRY_POINTS } from './entry-points.js';
import { restFramework } from './serializer-fields.js';

export const PYTHON_FRAMEWORKS: readonly Framework[] = [restFramework, ...PYTHON_ENTRY_POINTS];
