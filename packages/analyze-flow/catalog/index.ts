import type { Framework } from '../model/framework.js';
import type { Orm } from '../model/orm.js';
import type { Stack } from '../model/stack.js';
import { CSHARP_STACKS } from './csharp/index.js';
import { GO_STACKS } from './go/index.js';
import { JAVA_STACKS } from './java/index.js';
import { jpaOrm } from './java/jpa-relations.js';
import { JAVASCRIPT_STACKS } from './javascript/index.js';
import { doctrineOrm } from './php/doctrine-relations.js';
import { eloquentOrm } from './php/eloquent-relations.js';
import { PHP_STACKS } from './php/index.js';
import { laravelResources } from './php/laravel-resources.js';
import { djangoOrm } from './python/django-relations.js';
import { PYTHON_STACKS } from './python/index.js';
import { restFramework } from './python/serializer-fields.js';
import { sqlAlchemyOrm } from './python/sqlalchemy-relations.js';

/** Where two stacks claim the same name, the earlier one has it. */
export const STACKS: readonly Stack[] = [
  ...JAVA_STACKS,
  ...JAVASCRIPT_STACKS,
  ...PYTHON_STACKS,
  ...CSHARP_STACKS,
  ...PHP_STACKS,
  ...GO_STACKS,
];

export const ORMS: readonly Orm[] = [jpaOrm, djangoOrm, sqlAlchemyOrm, eloquentOrm, doctrineOrm];

export const FRAMEWORKS: readonly Framework[] = [restFramework, laravelResources];
