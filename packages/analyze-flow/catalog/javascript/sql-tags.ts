// Postgres.js and the clients like it, whose tagged templates run when they are awaited.
import { statementGivenTo } from '../../model/sql-text.js';
import type { Stack, Use } from '../../model/stack.js';
import { isAwaited } from './calls.js';

/** The same tag makes the fragments of other queries. */
function isStatement({ scope, index }: Use): boolean {
  return statementGivenTo(scope, index) !== undefined;
}

/** Query builders have a tag of the same name, which nobody awaits. */
function isPlainlyAwaited({ scope: { body }, index }: Use): boolean {
  return body.steps[body.userOf(index)]?.op === 'await';
}

export const sqlTags: Stack = {
  name: 'Postgres.js',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    factory: { values: ['postgres', '@neondatabase/serverless.neon'], methods: [{ name: /^\(\)$/, gives: 'tag' }] },
    tag: {
      values: ['@vercel/postgres.sql', 'bun.sql'],
      types: ['postgres.Sql', 'postgres.TransactionSql', 'bun.SQL'],
      methods: [
        { name: /^\(\)$/, when: (use) => isPlainlyAwaited(use) || (isAwaited(use) && isStatement(use)), io: 'sql' },
        { name: /^(unsafe|query)$/, when: isAwaited, io: 'sql' },
        { name: /^(begin|savepoint)$/, callbackGets: 'tag' },
      ],
    },
    untypedTag: {
      names: /^sql$/,
      methods: [{ name: /^\(\)$/, when: (use) => isPlainlyAwaited(use) && isStatement(use), io: 'sql' }],
    },
  },
  batchRead: ({ table = '…', keyName, batch }) => `sql\`SELECT * FROM ${table} WHERE ${keyName} = ANY(\${${batch}})\``,
  bulkWrite({ table = '…', statement = '', keyName, batch }) {
    if (/^\W*insert/i.test(statement)) return `sql\`INSERT INTO ${table} \${sql(${batch})}\``;
    const change = /^\W*delete/i.test(statement) ? `DELETE FROM ${table}` : `UPDATE ${table} SET …`;
    return `sql\`${change} WHERE ${keyName} = ANY(\${${batch}})\``;
  },
};
