import type { Framework } from '../../model/framework.js';
import { GO_ENTRY_POINTS } from './entry-points.js';
import { gormHooks } from './gorm-hooks.js';

export const GO_FRAMEWORKS: readonly Framework[] = [...GO_ENTRY_POINTS, gormHooks];
