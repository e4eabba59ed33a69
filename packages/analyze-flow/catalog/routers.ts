// The frameworks with which code registers its routes.
import type { Framework } from '../model/framework.js';
import { minimalApis } from './csharp/minimal-apis.js';
import { GO_ROUTERS } from './go/routers.js';
import { JAVASCRIPT_ROUTERS } from './javascript/routers.js';
import { laravelRoutes } from './php/laravel-routes.js';
import { DJANGO_ROUTERS } from './python/django-urls.js';
import { fastApi } from './python/fastapi.js';
import { flask } from './python/flask.js';

export const ROUTERS: readonly Framework[] = [
  ...JAVASCRIPT_ROUTERS,
  ...DJANGO_ROUTERS,
  flask,
  fastApi,
  minimalApis,
  laravelRoutes,
  ...GO_ROUTERS,
];
