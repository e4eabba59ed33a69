import { annotationNamed } from '../../model/declarations.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { isProxyRead } from '../proxies.js';
import { annotatedWith, declaresWrite, inPackage, isDeclaredInProject } from './declarations.js';
import { jpaOrm } from './jpa-relations.js';
import { INSERTING_METHOD, OBJECT_METHODS, propertyOf, WRITING_METHOD } from './method-names.js';

const DATA = 'org.springframework.data';

/** On a repository that is only known by its name, or that declares them itself, these names are ordinary finders. */
const isJpaRepositorysOwn = (use: Use): boolean => use.handle.confidence === 'high' && !isDeclaredInProject(use);

/** Only JPA keeps rows, and only for as long as a transaction lasts. */
function isInPersistenceContext({ scope: { body, file, resolver }, index, handle: { model } }: Use): boolean {
  const around = [file.functions[file.outermostNamed(body.functionOf(index))], file.types[body.typeOf(index)]];
  return (
    model !== undefined &&
    resolver.library.isModel(model) &&
    around.some((declaration) => annotationNamed(declaration?.annotations, /^Transactional$/))
  );
}

const METHODS: MethodRule[] = [
  OBJECT_METHODS,
  { name: /^findById$/, when: isInPersistenceContext, io: 'read', gives: 'optional-row', remembersRows: true },
  {
    name: /^(getReferenceById|getOne|getById)$/,
    when: (use) => isJpaRepositorysOwn(use) && isProxyRead(use),
    io: 'read',
    gives: 'row',
    remembersRows: true,
  },
  // These hand out a proxy without asking the database.
  { name: /^getReferenceById$/, gives: 'row' },
  { name: /^(getOne|getById)$/, when: isJpaRepositorysOwn, gives: 'row' },
  // A flush only sends what other calls have queued, and those are reported.
  { name: /^(flush|clear|detach)$/ },
  { name: /^(save|saveAndFlush)$/, io: 'write', gives: 'row' },
  { name: WRITING_METHOD, io: 'write' },
  { name: /./, when: annotatedWith(/^Modifying$/), io: 'write' },
  { name: /./, when: declaresWrite, io: 'write' },
  { name: /^(findAll|streamAll)/, io: 'read', gives: 'rows', callback: 'stored' },
  { name: /^(findById|findOne)$/, io: 'read', gives: 'optional-row', callback: 'stored' },
  { name: /./, io: 'read' },
];

export const springData: Stack = {
  name: 'Spring Data',
  languages: ['java'],
  backend: 'database',
  identityMap: jpaOrm.identityMap,
  roles: {
    repository: {
      types: [
        ...inPackage(
          `${DATA}.repository`,
          `Repository CrudRepository ListCrudRepository PagingAndSortingRepository ListPagingAndSortingRepository
          reactive.ReactiveCrudRepository reactive.ReactiveSortingRepository history.RevisionRepository
          query.QueryByExampleExecutor`,
        ),
        ...inPackage(
          DATA,
          `jpa.repository.JpaRepository jpa.repository.JpaSpecificationExecutor jpa.repository.support.SimpleJpaRepository
          querydsl.QuerydslPredicateExecutor mongodb.repository.MongoRepository mongodb.repository.ReactiveMongoRepository
          r2dbc.repository.R2dbcRepository elasticsearch.repository.ElasticsearchRepository
          cassandra.repository.CassandraRepository neo4j.repository.Neo4jRepository
          couchbase.repository.CouchbaseRepository`,
        ),
        ...inPackage(
          'com.cosium.spring.data.jpa.entity.graph.repository',
          'EntityGraphJpaRepository EntityGraphCrudRepository',
        ),
        ...inPackage('io.micronaut.data.repository', 'CrudRepository PageableRepository GenericRepository'),
      ],
      annotations: [`${DATA}.repository.RepositoryDefinition`],
      methods: METHODS,
    },
    // A class that is merely called a repository has settings too, and a proxy has none.
    namedRepository: {
      typeNames: /\w(Repository|Repo|Dao|DAO)$/,
      methods: [{ name: /^(set|with|register)[A-Z]/, when: (use) => !isDeclaredInProject(use) }, ...METHODS],
    },
    untypedRepository: {
      names: /^(\w+(Repository|Repo|Dao|DAO)|repository|dao)$/,
      methods: [
        { name: /^(save|insert|update|delete|remove)/, io: 'write' },
        { name: /^(find|load|select|query|search|list|count|exists)|^get\w*By/, io: 'read' },
      ],
    },
  },
  batchRead(names) {
    const { receiver, method, batch } = names;
    if (/^(findById|findOne|getOne|get(Reference)?ById|existsById)$/.test(method))
      return `${receiver}.findAllById(${batch})`;
    return `${receiver}.findAllBy${propertyOf(names)}In(${batch})`;
  },
  bulkWrite(names) {
    const { receiver, method, batch } = names;
    if (INSERTING_METHOD.test(method) || /^(update|merge)$/.test(method)) return `${receiver}.saveAll(${batch})`;
    if (/^(delete|remove)$/.test(method)) return `${receiver}.deleteAllInBatch(${batch})`;
    if (method === 'deleteById') return `${receiver}.deleteAllByIdInBatch(${batch})`;
    if (/All(ById)?(InBatch)?$|In$/.test(method)) return `${receiver}.${method}(${batch})`;
    return `${receiver}.${method.replace(/By[A-Z].*/, '')}By${propertyOf(names)}In(${batch})`;
  },
};
