// node-postgres and mysql2, which differ in little but their placeholders.
import { expressionText } from '../../model/expression-text.js';
import type { FixNames, MethodRule, Stack, Use } from '../../model/stack.js';
import { onlyHoldsText } from '../plain-sql.js';

const SQL = /^\W*(select\s|with\s|insert\s+(ignore\s+)?into\s|update\s.+\sset\s|delete\s+from\s)/is;

function firstArgument({ scope: { file, body }, step, index }: Use): string {
  return expressionText(file, body.origin(step.args[0], index));
}

const RUNS_STATEMENT: readonly MethodRule[] = [
  { name: /^query$/, when: (use) => /^\W*(begin|commit|rollback)\b/i.test(firstArgument(use)) },
  { name: /^(query|execute)$/, io: 'sql' },
];

/** On a receiver of unknown type, only the statement itself shows a database. */
function withStatement(placeholder: RegExp): MethodRule {
  const when = (use: Use): boolean =>
    SQL.test(firstArgument(use)) && placeholder.test(firstArgument(use)) && !onlyHoldsText(use);
  return { name: /^(query|execute)$/, when, io: 'sql' };
}

function bulkStatement({ args: [statement = ''], table = '…', keyName }: FixNames, rows: string, keys: string): string {
  if (/insert\s/i.test(statement)) return `INSERT INTO ${table} (…) ${rows}`;
  return `${/delete\s/i.test(statement) ? `DELETE FROM ${table}` : `UPDATE ${table} SET …`} WHERE ${keyName} ${keys}`;
}

export const nodePostgres: Stack = {
  name: 'node-postgres',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    client: {
      types: ['pg.Pool', 'pg.Client', 'pg.PoolClient', 'pg.ClientBase', 'pg-pool', '@neondatabase/serverless.Pool'],
      isClient: true,
      methods: [...RUNS_STATEMENT, { name: /^connect$/, gives: 'client' }],
    },
    // pg-promise wraps it, and names its methods after the number of rows that they expect.
    pgPromise: { values: ['pg-promise'], methods: [{ name: /^\(\)$/, gives: 'pgPromiseFactory' }] },
    pgPromiseFactory: { methods: [{ name: /^\(\)$/, gives: 'pgPromiseDatabase' }] },
    pgPromiseDatabase: {
      types: ['IDatabase', 'ITask', 'IBaseProtocol'].map((type) => `pg-promise.${type}`),
      methods: [
        { name: /^(none|proc)$/, io: 'write' },
        { name: /^(query|(one|many)(OrNone)?|any|result|multi(Result)?|func)$/, io: 'sql' },
        { name: /^(task|tx)(If)?$/, callbackGets: 'pgPromiseDatabase' },
      ],
    },
    untypedClient: { names: /./, methods: [withStatement(/^[^?]*$/)] },
  },
  batchRead: ({ receiver, table = '…', keyName, batch }) =>
    `(await ${receiver}.query('SELECT * FROM ${table} WHERE ${keyName} = ANY($1)', [${batch}])).rows`,
  bulkWrite: (names) =>
    `${names.receiver}.query('${bulkStatement(names, 'SELECT * FROM unnest($1)', '= ANY($1)')}', [${names.batch}])`,
};

const MYSQL_MODULES = ['mysql', 'mysql2', 'mysql2/promise', 'mariadb'];

export const mysql: Stack = {
  name: 'mysql2',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    module: { values: MYSQL_MODULES, methods: [{ name: /^create(Pool|Connection)$/, gives: 'client' }] },
    client: {
      types: MYSQL_MODULES.flatMap((module) =>
        ['Pool', 'Connection', 'PoolConnection'].map((type) => `${module}.${type}`),
      ),
      isClient: true,
      methods: [...RUNS_STATEMENT, { name: /^(getConnection|promise)$/, gives: 'client' }],
    },
    untypedClient: { names: /./, methods: [withStatement(/\?/)] },
  },
  batchRead: ({ receiver, table = '…', keyName, batch }) =>
    `${receiver}.query('SELECT * FROM ${table} WHERE ${keyName} IN (?)', [${batch}])`,
  bulkWrite: (names) => `${names.receiver}.query('${bulkStatement(names, 'VALUES ?', 'IN (?)')}', [${names.batch}])`,
};
