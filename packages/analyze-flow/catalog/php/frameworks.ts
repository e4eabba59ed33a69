import type { Framework } from '../../model/framework.js';
import { laravelResources } from './laravel-resources.js';

const laravel: Framework = {
  name: 'Laravel',
  languages: ['php'],
  entryPoints: { hasBarePaths: true, controllers: /Controller$/ },
};

const symfony: Framework = {
  name: 'Symfony',
  languages: ['php'],
  entryPoints: { annotations: { listener: /^AsMessageHandler$/ }, controllers: /Controller$/ },
};

export const PHP_FRAMEWORKS: readonly Framework[] = [laravel, laravelResources, symfony];
