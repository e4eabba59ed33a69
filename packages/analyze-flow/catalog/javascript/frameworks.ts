import type { Framework } from '../../model/framework.js';
import { JAVASCRIPT_ENTRY_POINTS } from './entry-points.js';

export const JAVASCRIPT_FRAMEWORKS: readonly Framework[] = [...JAVASCRIPT_ENTRY_POINTS];
