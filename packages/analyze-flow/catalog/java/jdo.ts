import type { Stack } from '../../model/stack.js';

export const jdo: Stack = {
  name: 'JDO',
  languages: ['java'],
  backend: 'database',
  roles: {
    manager: {
      types: ['javax.jdo.PersistenceManager'],
      names: /^(pm|persistenceManager)$/,
      madeBy: /^getPersistenceManager$/,
      methods: [
        { name: /^new(Named|JDOQLTyped)?Query$/, gives: 'query' },
        { name: /^getObjectById$/, io: 'read', gives: 'row' },
        { name: /^(getObjectsById|refreshAll)$/, io: 'read' },
        { name: /^(make|delete)Persistent(All)?$/, io: 'write' },
      ],
    },
    query: {
      types: ['javax.jdo.Query', 'javax.jdo.JDOQLTypedQuery'],
      methods: [
        { name: /^executeList$/, io: 'read', gives: 'rows' },
        { name: /^executeUnique$/, io: 'read', gives: 'row' },
        { name: /^execute/, io: 'read' },
        { name: /^deletePersistentAll$/, io: 'write' },
        { name: /^(set\w*Parameters?|filter|orderBy|groupBy|range|result|parameters|variables)$/, gives: 'query' },
      ],
    },
  },
  batchRead: ({ model = '…', keyName, batch }) =>
    `pm.newQuery(${model}.class, ":keys.contains(${keyName})").setParameters(${batch}).executeList()`,
  bulkWrite: ({ method, batch }) => `pm.${method.startsWith('delete') ? 'delete' : 'make'}PersistentAll(${batch})`,
};
