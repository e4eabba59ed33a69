import type { Stack } from '../../model/stack.js';
import { selectAll } from './statements.js';

export const dbUtils: Stack = {
  name: 'DbUtils',
  languages: ['java'],
  backend: 'database',
  roles: {
    runner: {
      types: ['org.apache.commons.dbutils.QueryRunner'],
      methods: [
        { name: /^query$/, io: 'read' },
        { name: /^(update|insert(Batch)?|batch)$/, io: 'write' },
        { name: /^execute$/, io: 'sql' },
      ],
    },
  },
  batchRead: (names) => `${names.receiver}.query(${selectAll(names, 'IN (?, …)')}, handler, ${names.batch}.toArray())`,
  bulkWrite: ({ receiver, batch }) => `${receiver}.batch(sql, parametersOf(${batch}))`,
};
