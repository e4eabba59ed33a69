import type { Role, Stack } from '../../model/stack.js';
import { before, chainHas } from './wording.js';

const WRITES = /^(insertInto|replaceInto|mergeInto|updateTable|deleteFrom)$/;

function builder(io: 'read' | 'write', role: string): Role['methods'] {
  return [
    { name: /^(execute(TakeFirst(OrThrow)?)?|stream)$/, io },
    { name: /^(compile|as)$/ },
    { name: /./, gives: role, callback: 'stored' },
  ];
}

export const kysely: Stack = {
  name: 'Kysely',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    database: {
      types: ['kysely.Kysely', 'kysely.Transaction'],
      isClient: true,
      methods: [
        { name: /^select(No)?From$/, gives: 'query', callback: 'stored' },
        { name: WRITES, gives: 'change' },
        { name: /^with/, gives: 'database', callback: 'stored' },
        { name: /^(transaction|connection)$/, gives: 'transaction' },
        { name: /^executeQuery$/, io: 'sql' },
      ],
    },
    transaction: {
      methods: [
        { name: /^execute$/, callbackGets: 'database' },
        { name: /^set/, gives: 'transaction' },
      ],
    },
    sqlTag: { values: ['kysely.sql'], methods: [{ name: /^(\(\)|raw)$/, gives: 'statement' }] },
    statement: { methods: [{ name: /^execute$/, io: 'sql' }] },
    query: { types: ['kysely.SelectQueryBuilder'], madeBy: /^selectFrom$/, methods: builder('read', 'query') },
    change: { madeBy: WRITES, methods: builder('write', 'change') },
  },
  batchRead: ({ chain, keyName, batch }) =>
    `${before(chain, /^where$/)}.where('${keyName}', 'in', ${batch})${/\.where\(.*\.select/s.test(chain) ? '.selectAll()' : ''}.execute()`,
  bulkWrite(names) {
    const { chain, keyName, batch } = names;
    return chainHas(names, 'values')
      ? `${before(chain, /^values$/)}.values(${batch}).execute()`
      : `${before(chain, /^where$/)}.where('${keyName}', 'in', ${batch}).execute()`;
  },
};
