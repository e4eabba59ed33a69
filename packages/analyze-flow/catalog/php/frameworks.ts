import type { Framework } from '../../model/framework.js';
import { PHP_ENTRY_POINTS } from './entry-points.js';
import { laravelResources } from './laravel-resources.js';

const laravel: Framework = {
  name: 'Laravel',
  languages: ['php'],
  entryPoints: { hasBarePaths: true },
};

export const PHP_FRAMEWORKS: readonly Framework[] = [laravel, laravelResources, ...PHP_ENTRY_POINTS];
