import type { FixNames, MethodRule, Stack } from '../../model/stack.js';
import { inPackage, mirrors } from './interfaces.js';
import { anyOf, contextOf, selectAll } from './statements.js';

/** The query runs here. `Next` and `Scan` only read its result. */
export const SQL_STATEMENTS: MethodRule = { name: /^(Query|QueryRow|Exec)(Context)?$/, io: 'sql' };

const HANDLE_METHODS: MethodRule[] = [
  SQL_STATEMENTS,
  { name: /^(Prepare|Stmt)(Context)?$|^(Begin(Tx)?|Conn)$/, gives: 'session' },
];

export const databaseSql: Stack = {
  name: 'database/sql',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: ['database/sql'], methods: [{ name: /^Open(DB)?$/, gives: 'pool' }] },
    pool: { types: ['database/sql.DB'], isClient: true, methods: HANDLE_METHODS },
    // A prepared statement saves the parsing, and is still one round trip each time that it runs.
    session: {
      types: inPackage('database/sql', 'Tx Conn Stmt'),
      recognizes: mirrors(/^database\/sql$/, SQL_STATEMENTS.name, /\bsql\.(Rows?|Result)\b/),
      names: /^(db|DB|tx|stmt)$/,
      methods: HANDLE_METHODS,
    },
  },
  batchRead(names) {
    const { condition, keys } = anyOf(names);
    const context = contextOf(names);
    const call = context ? `QueryContext(${context}, ` : 'Query(';
    return `${poolOf(names)}.${call}${selectAll(names, condition)}, ${keys})`;
  },
  bulkWrite: oneStatementForAll,
};

export function oneStatementForAll(names: FixNames): string {
  const { args, table = '…', batch } = names;
  const context = contextOf(names);
  const call = `${poolOf(names)}.${context ? `ExecContext(${context}, ` : 'Exec('}`;
  const text = names.statement ?? args.join();
  const [, verb = 'INSERT'] = /\b(update|delete)\b/i.exec(text.replace(/on (conflict|duplicate).*/is, '')) ?? [];
  if (verb === 'INSERT') return `${call}"INSERT INTO ${table} (…) VALUES (…), (…)", ${batch}...)`;
  const { condition, keys } = anyOf(names);
  const statement = /update/i.test(verb) ? `UPDATE ${table} SET …` : `DELETE FROM ${table}`;
  return `${call}"${statement} WHERE ${names.keyName} ${condition}", ${keys})`;
}

/** A call with no statement among its arguments is on a prepared one, which cannot run another text. */
function poolOf({ receiver, args, statement }: FixNames): string {
  if (statement !== undefined) return receiver;
  return args.some((argument) => /^"|query|sql|stmt|statement|^q$/i.test(argument)) ? receiver : 'db';
}
