import type { FixNames, MethodRule, Stack, Use } from '../../model/stack.js';
import { isProxyRead } from '../proxies.js';
import { inJakarta, inPackage } from './declarations.js';
import { jpaOrm } from './jpa-relations.js';

const WRITES = /^(persist|merge|remove|save|saveOrUpdate|update|delete|insert|upsert)$/;

/** Flushing and clearing now and then is how JPA writes in batches. */
function flushesAndClears({ scope: { body, file }, index }: Use): boolean {
  const start = file.function(body.functionOf(index)).step;
  return ['flush', 'clear'].every((wanted) => body.find(start, ({ name }) => name === wanted).length > 0);
}

const QUERY_METHODS: MethodRule[] = [
  { name: /^(getResultList|getResultStream|list|stream|scroll|iterate|multiLoad)$/, io: 'read', gives: 'rows' },
  { name: /^(getSingleResult(OrNull)?|uniqueResult|load)$/, io: 'read', gives: 'row' },
  { name: /^(uniqueResultOptional|loadOptional)$/, io: 'read', gives: 'optional-row' },
  { name: /^(getResultCount|execute)$/, io: 'read' },
  { name: /^executeUpdate$/, io: 'write' },
  { name: /^(set|add|register|with|enable|create)[A-Z]|^(add|unwrap|using)$/, gives: 'query', callback: 'stored' },
];

export const jpa: Stack = {
  name: 'JPA',
  languages: ['java'],
  backend: 'database',
  identityMap: jpaOrm.identityMap,
  roles: {
    entity: { annotations: inJakarta('persistence', 'Entity MappedSuperclass Embeddable'), isModel: true },
    factory: {
      types: [...inJakarta('persistence', 'EntityManagerFactory'), 'org.hibernate.SessionFactory'],
      names: /^(sessionFactory|entityManagerFactory)$/,
      methods: [
        { name: /^(createEntityManager|getCurrentSession|open(Stateless)?Session)$/, gives: 'session' },
        { name: /^(in|from|runIn|callIn)(Stateless)?(Session|Transaction)$/, callbackGets: 'session' },
      ],
    },
    session: {
      types: [...inJakarta('persistence', 'EntityManager'), ...inPackage('org.hibernate', 'Session StatelessSession')],
      names: /^(entityManager|em|currentSession)$/,
      madeBy: /^(getEntityManager|getCurrentSession|currentSession)$/,
      methods: [
        {
          name: /^(create\w*Query|getNamed\w*Query|createCriteria|by(Multiple|Simple)?(Natural)?Ids?)$/,
          gives: 'query',
        },
        { name: /^(find|get)$/, io: 'read', gives: 'row', remembersRows: true },
        { name: /^(getReference|load)$/, when: isProxyRead, io: 'read', gives: 'row', remembersRows: true },
        { name: /^findMultiple$/, io: 'read', gives: 'rows' },
        { name: /^refresh$/, io: 'read' },
        // These hand out a proxy without asking the database.
        { name: /^(getReference|load)$/, gives: 'row' },
        { name: /^unwrap$/, gives: 'session' },
        {
          name: WRITES,
          when: flushesAndClears,
          io: 'write',
          batched: 'Hibernate sends the writes between two flushes in batches if hibernate.jdbc.batch_size is set',
        },
        // An insert may need its generated key at once, and a merge reads first. A delete only waits.
        { name: /^(remove|delete)$/, io: 'write', isQueued: true },
        // A write is queued until the flush, and is still one statement per entity.
        { name: WRITES, io: 'write', gives: 'row' },
      ],
    },
    query: {
      types: [
        ...inJakarta('persistence', 'Query TypedQuery StoredProcedureQuery'),
        ...inPackage('org.hibernate', 'Query SQLQuery Criteria'),
        ...inPackage('org.hibernate.query', 'Query NativeQuery SelectionQuery MutationQuery'),
      ],
      isQuery: true,
      methods: QUERY_METHODS,
    },
    template: {
      types: inPackage('org.springframework.orm', 'hibernate5.HibernateTemplate hibernate4.HibernateTemplate'),
      madeBy: /^getHibernateTemplate$/,
      methods: [
        { name: /^(get|loadAll|find\w*|refresh)$/, io: 'read' },
        { name: WRITES, io: 'write' },
        { name: /^execute/, callbackGets: 'session' },
      ],
    },
  },
  batchRead(names) {
    const { model = '…', keyName, batch } = names;
    const alias = aliasOf(model);
    const query = `"select ${alias} from ${model} ${alias} where ${alias}.${keyName} in :keys"`;
    return `${sessionOf(names)}.createQuery(${query}, ${model}.class).setParameter("keys", ${batch}).getResultList()`;
  },
  bulkWrite(names) {
    const { method, model = '…', keyName, batch } = names;
    const session = sessionOf(names);
    if (!/^(remove|delete|executeUpdate)$/.test(method))
      return `${session}.unwrap(Session.class).setJdbcBatchSize(50);\n${batch}.forEach(${session}::${method})`;
    const alias = aliasOf(model);
    const statement =
      method === 'executeUpdate' ? `… where ${alias}.${keyName}` : `delete from ${model} ${alias} where ${alias}`;
    return `${session}.createQuery("${statement} in :batch").setParameter("batch", ${batch}).executeUpdate()`;
  },
};

/** The improved shape starts from the session, also where the call is on a query that a variable holds. */
function sessionOf({ receiver, chain, method }: FixNames): string {
  const isOnQuery = receiver === chain && QUERY_METHODS.some(({ name }) => name.test(method));
  return isOnQuery ? 'entityManager' : receiver;
}

function aliasOf(model: string): string {
  return /^\w/.exec(model)?.[0].toLowerCase() ?? 'e';
}
