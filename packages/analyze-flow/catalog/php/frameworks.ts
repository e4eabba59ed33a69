import type { Framework } from '../../model/framework.js';
import { eloquentArrays } from './eloquent-arrays.js';
import { PHP_ENTRY_POINTS } from './entry-points.js';
import { laravelResources } from './laravel-resources.js';
import { symfonySerializer } from './symfony-serializer.js';

export const PHP_FRAMEWORKS: readonly Framework[] = [
  laravelResources,
  eloquentArrays,
  symfonySerializer,
  ...PHP_ENTRY_POINTS,
];
