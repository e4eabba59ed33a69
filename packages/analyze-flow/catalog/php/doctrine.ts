import { textOf, variableOf } from '../../../records/operands.js';
import { annotationNamed, annotationValue, classGiven, typeNamed } from '../../model/declarations.js';
import { given, queryAt } from '../../model/library-uses.js';
import type { TypeEntry } from '../../model/program.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { instanceOf, type Value } from '../../model/values.js';
import { capitalized, uncapitalized } from '../../model/wording.js';
import { isProxyRead } from '../proxies.js';
import { handleOn, hasNoArguments } from '../uses.js';
import { doctrineOrm } from './doctrine-relations.js';

const PERSISTENCE = ['Doctrine.Persistence', 'Doctrine.Common.Persistence'];
const inPersistence = (name: string): string[] => PERSISTENCE.map((namespace) => `${namespace}.${name}`);

const row = (use: Use): Value => given('row', withEntity(use));
const rows = (use: Use): Value => given('rows', withEntity(use));
const GET_REPOSITORY: MethodRule = {
  name: /^getRepository$/,
  when: (use) => !hasNoArguments(use),
  gives: repositoryOf,
};
const FINDERS: readonly MethodRule[] = [
  { name: /^find$/, io: 'read', gives: row, remembersRows: true },
  { name: /^findOneBy\w*$/, io: 'read', gives: row },
  { name: /^(findAll|findBy\w*|matching)$/, io: 'read', gives: rows },
];

export const doctrine: Stack = {
  name: 'Doctrine',
  languages: ['php'],
  backend: 'database',
  identityMap: doctrineOrm.identityMap,
  roles: {
    entity: { recognizes: isEntity, isModel: true },
    manager: {
      types: [
        'Doctrine.ORM.EntityManager',
        'Doctrine.ORM.EntityManagerInterface',
        'Doctrine.ODM.MongoDB.DocumentManager',
        ...inPersistence('ObjectManager'),
      ],
      names: /^(em|dm|entityManager|objectManager|documentManager)$/,
      madeBy: /^getEntityManager$/,
      methods: [
        GET_REPOSITORY,
        { name: /^flush$/, io: 'write' },
        { name: /^find$/, io: 'read', gives: 'row', remembersRows: true },
        { name: /^getReference$/, when: isProxyRead, io: 'read', gives: 'row', remembersRows: true },
        { name: /^refresh$/, io: 'read' },
        { name: /^createQueryBuilder$/, gives: 'builder' },
        { name: /^create(Native|Named)?Query$/, gives: (use) => handleOn(use, 'query', selectedIn(use)) },
        { name: /^getConnection$/, gives: 'connection' },
        { name: /^(transactional|wrapInTransaction)$/, callbackGets: 'manager' },
        // The unit of work keeps these until the next flush.
        { name: /^(persist|remove|detach|clear|getReference|contains)$/ },
      ],
    },
    registry: {
      types: [
        ...inPersistence('ManagerRegistry'),
        'Symfony.Bridge.Doctrine.RegistryInterface',
        'Doctrine.Bundle.DoctrineBundle.Registry',
      ],
      names: /^(doctrine|managerRegistry)$/,
      madeBy: /^getDoctrine$/,
      methods: [
        GET_REPOSITORY,
        { name: /^get(Entity)?Manager(ForClass)?$/, gives: 'manager' },
        { name: /^getConnection$/, gives: 'connection' },
      ],
    },
    container: {
      types: [
        'Psr.Container.ContainerInterface',
        'Symfony.Component.DependencyInjection.ContainerInterface',
        'Symfony.Bundle.FrameworkBundle.Controller.Controller',
        'Symfony.Bundle.FrameworkBundle.Controller.AbstractController',
      ],
      recognizes: ({ declaration }) => declaration.name.endsWith('Controller') && declaration.bases !== undefined,
      names: /^container$/,
      methods: [{ name: /^get$/, when: (use) => serviceOf(use) !== undefined, gives: serviceOf }],
    },
    repository: {
      types: [
        'Doctrine.ORM.EntityRepository',
        'Doctrine.Bundle.DoctrineBundle.Repository.ServiceEntityRepository',
        'Doctrine.ODM.MongoDB.Repository.DocumentRepository',
        ...inPersistence('ObjectRepository'),
      ],
      madeBy: /^getRepository$/,
      methods: [
        ...FINDERS,
        { name: /^count(By\w+)?$/, io: 'read', gives: 'plain' },
        { name: /^createQueryBuilder$/, gives: (use) => given('builder', withEntity(use)) },
        { name: /^getEntityManager$/, gives: (use) => handleOn(use, 'manager', undefined) },
        // The class with the project's own finders is out of sight.
        { name: /^(find|count|fetch|search|exists)/, io: 'read' },
      ],
      members: [{ name: /^_em$/, gives: (use) => handleOn(use, 'manager', undefined) }],
    },
    untypedRepository: {
      names: /^(\w+Repo(sitory)?|repo(sitory)?)$/,
      typeNames: /\wRepository(Interface)?$/,
      methods: FINDERS,
    },
    builder: {
      types: ['Doctrine.ORM.QueryBuilder', 'Doctrine.DBAL.Query.QueryBuilder'],
      isQuery: true,
      names: /^(qb|queryBuilder)$/,
      madeBy: /^createQueryBuilder$/,
      methods: [
        { name: /^getQuery$/, gives: (use) => handleOn(use, 'query', use.handle.model ?? rootSetEarlier(use)) },
        {
          name: /^from$/,
          gives: (use) =>
            handleOn(use, 'builder', use.handle.model ?? classGiven(use.scope, use.step.args[0], use.index)),
        },
        { name: /^select$/, when: selectsColumns, gives: (use) => handleOn(use, 'builder', undefined) },
        { name: /^(execute(Query|Statement)?|fetch[A-Z]\w*)$/, io: 'sql' },
        { name: /^(expr|get[A-Z]\w*|create\w+Parameter)$/ },
        { name: /./, gives: 'builder' },
      ],
    },
    query: {
      types: ['Doctrine.ORM.Query', 'Doctrine.ORM.AbstractQuery', 'Doctrine.ORM.NativeQuery'],
      isQuery: true,
      methods: [
        {
          name: /^(getResult|toIterable)$/,
          io: 'read',
          gives: (use) => (hasNoArguments(use) ? given('rows', use) : undefined),
        },
        { name: /^get(Single|OneOrNull)Result$/, io: 'read', gives: 'row' },
        { name: /^(get\w+Result|iterate)$/, io: 'read' },
        { name: /^execute$/, when: runsSelection, io: 'read', gives: 'rows' },
        { name: /^execute$/, io: 'sql', gives: 'rows' },
        { name: /^(set|use|enable|disable)/, gives: 'query' },
      ],
    },
    untypedQuery: {
      names: /^(\w*[qQ]uery)$/,
      methods: [{ name: /^get(Single|SingleScalar|OneOrNull|Array|Scalar)?Result$/, io: 'read' }],
    },
    connection: {
      types: ['Doctrine.DBAL.Connection'],
      names: /^(conn|connection)$/,
      methods: [
        { name: /^(executeQuery|fetch(All\w*|Assoc\w*|One|Numeric|FirstColumn)|iterate[A-Z]\w+)$/, io: 'sql' },
        { name: /^(executeStatement|executeUpdate|insert|update|delete)$/, io: 'write' },
        { name: /^(query|exec|fetchColumn)$/, when: ({ handle }) => handle.confidence === 'high', io: 'sql' },
        { name: /^prepare$/, when: ({ handle }) => handle.confidence === 'high', gives: 'statement' },
        { name: /^createQueryBuilder$/, gives: 'builder' },
        { name: /^transactional$/, callbackGets: 'connection' },
      ],
    },
    statement: { types: ['Doctrine.DBAL.Statement'], methods: [{ name: /^execute(Query|Statement)?$/, io: 'sql' }] },
  },
  rowShape: (query) => (query.includes('->findBy(') ? 'entities' : undefined),
  batchRead({ receiver, method, model, table, keyName, batch }) {
    if (table && !model)
      return `${receiver}->fetchAllAssociative('SELECT * FROM ${table} WHERE ${keyName} IN (?)', [${batch}], [ArrayParameterType::INTEGER])`;
    const property = uncapitalized(/^find(?:One)?By(\w+)/.exec(method)?.[1] ?? keyName);
    const isOnRepository = /^(find|count)/.test(method) && !/(\bem|[mM]anager(\(\))?)$/.test(receiver);
    const repository = isOnRepository ? receiver : `$entityManager->getRepository(${model ?? '…'}::class)`;
    return `${repository}->findBy(['${property}' => ${batch}])`;
  },
  bulkWrite({ receiver, method, table, keyName, batch }) {
    if (method === 'flush') return `${receiver}->flush()`;
    if (method === 'insert')
      return `${receiver}->executeStatement('INSERT INTO ${table ?? '…'} (…) VALUES (…), (…)', ${batch})`;
    if (method === 'execute')
      return `$queryBuilder->where('e.${keyName} IN (:keys)')->setParameter('keys', ${batch})->getQuery()->execute()`;
    return `${receiver}->executeStatement('… WHERE ${keyName} IN (?)', [${batch}], [ArrayParameterType::INTEGER])`;
  },
};

function isEntity({ declaration: { annotations, fields = [] } }: TypeEntry): boolean {
  return (
    annotationNamed(annotations, /^(Entity|MappedSuperclass)$/) !== undefined ||
    fields.some((field) => annotationNamed(field.annotations, /^(One|Many)To(One|Many)$/))
  );
}

/** The entity's own repository class, or else the general one. */
function repositoryOf(use: Use): Value {
  const { scope, step, index } = use;
  const entity = classGiven(scope, step.args[0], index);
  if (entity === undefined) {
    const name = /\w+$/.exec(textOf(step.args[0]) ?? scope.nameOf(scope.body.producer(step.args[0])?.on) ?? '')?.[0];
    const own = name === undefined ? undefined : typeNamed(`${name}Repository`, scope.file, scope.resolver);
    return own === undefined ? handleOn(use, 'repository', undefined) : instanceOf(own);
  }
  const { file, declaration } = scope.resolver.program.type(entity);
  const named = annotationValue(annotationNamed(declaration.annotations, /^Entity$/), 'repositoryClass');
  const own = typeNamed(named ?? `${declaration.name}Repository`, file, scope.resolver);
  return own === undefined
    ? handleOn(use, 'repository', entity)
    : { ...instanceOf(own, queryAt(use)), args: [instanceOf(entity)] };
}

/** The rows of `OrderRepository` are orders. */
function withEntity(use: Use): Use {
  const { handle, scope, step, index } = use;
  const receiver = scope.valueOf(step.on, index);
  if (handle.model !== undefined || receiver.kind !== 'instance') return use;
  const { file, declaration } = scope.resolver.program.type(receiver.type);
  const model = typeNamed(declaration.name.replace(/Repository(Interface)?$/, ''), file, scope.resolver);
  return model === undefined || model === receiver.type ? use : { ...use, handle: { ...handle, model } };
}

/** The service behind an id: Doctrine's own, or the class that `shop.order_repository` is named after. */
function serviceOf(use: Use): Value | undefined {
  const { scope, step } = use;
  const id = textOf(step.args[0]) ?? '';
  if (id === 'doctrine') return handleOn(use, 'registry', undefined);
  if (/^doctrine\.orm\.\w*entity_manager$/.test(id)) return handleOn(use, 'manager', undefined);
  if (/^(database_connection|doctrine\.dbal\.\w+_connection)$/.test(id)) return handleOn(use, 'connection', undefined);
  const [last, kind] = id
    .split('.')
    .reverse()
    .map((part) => part.split('_').map(capitalized).join(''));
  if (kind === undefined) return undefined;
  const type = [`${last}${kind}`, last ?? '']
    .map((name) => typeNamed(name, scope.file, scope.resolver))
    .find((found) => found !== undefined);
  return type === undefined ? undefined : { ...instanceOf(type), confidence: 'medium' };
}

/** The entity of `SELECT o FROM Order o`. */
function selectedIn({ scope, step, index }: Use): number | undefined {
  const text = textOf(scope.body.origin(step.args[0], index)) ?? '';
  const [, entity] = /^\s*select\s+[\w\s,]+?\s+from\s+([\w\\:]+)/i.exec(text) ?? [];
  return entity === undefined ? undefined : typeNamed(entity, scope.file, scope.resolver);
}

/** The entity that a statement of its own gave the builder: `$qb->select('o')->from(Order::class, 'o');`. */
function rootSetEarlier({ scope, index }: Use): number | undefined {
  const { body } = scope;
  const builder = body.step(body.chainStart(index)).on;
  if (variableOf(builder) < 0) return undefined;
  const definition = body.definitionOf(variableOf(builder), index);
  const calls = body
    .usesOf(variableOf(builder))
    .filter((use) => use > definition && use < index)
    .flatMap((start) => {
      const chain: number[] = [];
      for (let call = start, on = builder; body.steps[call]?.on === on; on = call, call = body.userOf(call))
        chain.push(call);
      return chain.map((call) => body.step(call));
    });
  if (calls.some((step) => step.name === 'select' && selectsColumns({ step }))) return undefined;
  return classGiven(scope, calls.find(({ name }) => name === 'from')?.args[0], index);
}

/** A builder selects unless it is told to update or delete, which may be a statement of its own. */
function runsSelection({ scope: { body, file }, index }: Use): boolean {
  const calls = (pattern: RegExp): boolean =>
    body.find(file.function(body.functionOf(index)).step, ({ op, name }) => op === 'call' && pattern.test(name))
      .length > 0;
  return calls(/^createQueryBuilder$/) && !calls(/^(update|delete|create(Native|Named)?Query)$/);
}

function selectsColumns({ step }: Pick<Use, 'step'>): boolean {
  return step.args.some((operand) => /[.(]/.test(textOf(operand) ?? ''));
}
