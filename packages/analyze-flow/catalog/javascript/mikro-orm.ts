import type { MethodRule, Stack } from '../../model/stack.js';

const PACKAGES = ['core', 'postgresql', 'mysql', 'mariadb', 'sqlite', 'mongodb', 'knex'].map(
  (name) => `@mikro-orm/${name}`,
);

/** `persist` and `remove` only mark an entity for the next flush. */
const METHODS: readonly MethodRule[] = [
  { name: /^findOne(OrFail)?$/, io: 'read', gives: 'row' },
  { name: /^find(All)?$/, io: 'read', gives: 'rows' },
  { name: /^(findAndCount|findByCursor|count|populate|refresh)$/, io: 'read' },
  { name: /^(flush|\w+AndFlush|native\w+|(insert|upsert)(Many)?)$/, io: 'write' },
  { name: /^execute$/, io: 'sql' },
  { name: /^getRepository$/, gives: 'repository' },
  { name: /^(fork|persist|remove|getEntityManager)$/, gives: 'manager' },
  { name: /^transactional$/, callbackGets: 'manager' },
];

export const mikroOrm: Stack = {
  name: 'MikroORM',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    manager: { types: PACKAGES.map((name) => `${name}.EntityManager`), methods: METHODS },
    repository: { types: PACKAGES.map((name) => `${name}.EntityRepository`), methods: METHODS },
  },
  batchRead: ({ receiver, args, keyName, batch }) =>
    `${receiver}.find(${/^[A-Z]\w*$/.test(args[0] ?? '') ? `${args[0]}, ` : ''}{ ${keyName}: { $in: ${batch} } })`,
  bulkWrite({ receiver, method, args, keyName, batch }) {
    const entity = /^[A-Z]\w*$/.test(args[0] ?? '') ? `${args[0]}, ` : '';
    if (/^(insert|upsert)$/.test(method)) return `${receiver}.${method}Many(${entity}${batch})`;
    if (method.startsWith('native'))
      return `${receiver}.${method}(${entity}{ ${keyName}: { $in: ${batch} } }${method === 'nativeUpdate' ? ', …' : ''})`;
    return method === 'flush' ? `${receiver}.flush()` : `${receiver}.${method}(${batch})`;
  },
};
