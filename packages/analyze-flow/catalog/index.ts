import type { Catalog } from '../model/catalog.js';
import { commonNames } from './common-names.js';
import { conventions } from './conventions.js';
import { csharpLibraries } from './csharp/conventions.js';
import { efRelations } from './csharp/ef-relations.js';
import { CSHARP_FRAMEWORKS } from './csharp/frameworks.js';
import { CSHARP_STACKS } from './csharp/index.js';
import { goLibraries } from './go/conventions.js';
import { GO_FRAMEWORKS } from './go/frameworks.js';
import { GO_STACKS } from './go/index.js';
import { GRAPHQL_FRAMEWORKS, pythonResolvers } from './graphql/index.js';
import { javaLibraries } from './java/conventions.js';
import { JAVA_FRAMEWORKS } from './java/frameworks.js';
import { JAVA_STACKS } from './java/index.js';
import { jpaOrm } from './java/jpa-relations.js';
import { springFiles } from './java/spring-files.js';
import { javascriptLibraries } from './javascript/conventions.js';
import { JAVASCRIPT_FRAMEWORKS } from './javascript/frameworks.js';
import { JAVASCRIPT_STACKS } from './javascript/index.js';
import { typeOrmRelations } from './javascript/typeorm-relations.js';
import { mediators } from './mediators.js';
import { phpLibraries } from './php/conventions.js';
import { doctrineOrm } from './php/doctrine-relations.js';
import { eloquentOrm } from './php/eloquent-relations.js';
import { PHP_FRAMEWORKS } from './php/frameworks.js';
import { PHP_STACKS } from './php/index.js';
import { sqlStatements } from './plain-sql.js';
import { pythonLibraries } from './python/conventions.js';
import { djangoOrm } from './python/django-orm.js';
import { PYTHON_FRAMEWORKS } from './python/frameworks.js';
import { PYTHON_STACKS } from './python/index.js';
import { sqlAlchemyOrm } from './python/sqlalchemy-orm.js';
import { ROUTERS } from './routers.js';
import { templateConventions, templates } from './templates/index.js';

export const CATALOG: Catalog = {
  stacks: [...JAVA_STACKS, ...JAVASCRIPT_STACKS, ...PYTHON_STACKS, ...CSHARP_STACKS, ...PHP_STACKS, ...GO_STACKS],
  conventions: [
    templateConventions,
    javaLibraries,
    javascriptLibraries,
    pythonLibraries,
    pythonResolvers,
    csharpLibraries,
    phpLibraries,
    goLibraries,
    mediators,
    sqlStatements,
    commonNames,
  ],
  settingsFiles: [springFiles],
  orms: [jpaOrm, djangoOrm, sqlAlchemyOrm, eloquentOrm, doctrineOrm, typeOrmRelations, efRelations],
  frameworks: [
    ...JAVA_FRAMEWORKS,
    ...JAVASCRIPT_FRAMEWORKS,
    ...PYTHON_FRAMEWORKS,
    ...CSHARP_FRAMEWORKS,
    ...PHP_FRAMEWORKS,
    ...GO_FRAMEWORKS,
    ...GRAPHQL_FRAMEWORKS,
    ...ROUTERS,
    templates,
    conventions,
  ],
};
