import type { Framework } from '../../model/framework.js';
import { CSHARP_ENTRY_POINTS } from './entry-points.js';

export const CSHARP_FRAMEWORKS: readonly Framework[] = [...CSHARP_ENTRY_POINTS];
