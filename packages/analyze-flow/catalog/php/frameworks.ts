import type { Framework } from '../../model/framework.js';
import { PHP_ENTRY_POINTS } from './entry-points.js';
import { laravelResources } from './laravel-resources.js';

export const PHP_FRAMEWORKS: readonly Framework[] = [laravelResources, ...PHP_ENTRY_POINTS];
