import type { Stack } from '../../model/stack.js';
import { SQL_FIXES } from './pdo.js';

export const mysqli: Stack = {
  name: 'mysqli',
  languages: ['php'],
  backend: 'database',
  roles: {
    connection: {
      types: ['mysqli'],
      names: /^mysqli$/,
      isClient: true,
      methods: [
        { name: /^(query|real_query|multi_query|execute_query)$/, io: 'sql' },
        { name: /^prepare$/, gives: 'statement' },
      ],
    },
    statement: { types: ['mysqli_stmt'], methods: [{ name: /^execute$/, io: 'sql' }, { name: /./ }] },
    connect: { values: ['mysqli_connect'], methods: [{ name: /^\(\)$/, gives: 'connection' }] },
    query: {
      values: ['query', 'real_query', 'multi_query', 'execute_query', 'stmt_execute'].map((name) => `mysqli_${name}`),
      methods: [{ name: /^\(\)$/, io: 'sql' }],
    },
  },
  ...SQL_FIXES,
};
