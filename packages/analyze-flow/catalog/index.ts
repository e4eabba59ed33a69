import type { Framework } from '../model/framework.js';
import type { Orm } from '../model/orm.js';
import type { Stack } from '../model/stack.js';
import { conventions } from './conventions.js';
import { CSHARP_FRAMEWORKS } from './csharp/frameworks.js';
import { CSHARP_STACKS } from './csharp/index.js';
import { GO_FRAMEWORKS } from './go/frameworks.js';
import { GO_STACKS } from './go/index.js';
import { JAVA_FRAMEWORKS } from './java/frameworks.js';
import { JAVA_STACKS } from './java/index.js';
import { jpaOrm } from './java/jpa-relations.js';
import { JAVASCRIPT_FRAMEWORKS } from './javascript/frameworks.js';
import { JAVASCRIPT_STACKS } from './javascript/index.js';
import { doctrineOrm } from './php/doctrine-relations.js';
import { eloquentOrm } from './php/eloquent-relations.js';
import { PHP_FRAMEWORKS } from './php/frameworks.js';
import { PHP_STACKS } from './php/index.js';
import { djangoOrm } from './python/django-relations.js';
import { PYTHON_FRAMEWORKS } from './python/frameworks.js';
import { PYTHON_STACKS } from './python/index.js';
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

export const FRAMEWORKS: readonly Framework[] = [
  conventions,
  ...JAVA_FRAMEWORKS,
  ...JAVASCRIPT_FRAMEWORKS,
  ...PYTHON_FRAMEWORKS,
  ...CSHARP_FRAMEWORKS,
  ...PHP_FRAMEWORKS,
  ...GO_FRAMEWORKS,
];
