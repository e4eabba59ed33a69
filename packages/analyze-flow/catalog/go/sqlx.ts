import type { MethodRule, Stack } from '../../model/stack.js';
import { oneStatementForAll, SQL_STATEMENTS } from './database-sql.js';
import { inPackage, mirrors } from './interfaces.js';
import { anyOf, contextOf, selectAll } from './statements.js';

const HOME = 'github.com/jmoiron/sqlx';

const METHODS: MethodRule[] = [
  SQL_STATEMENTS,
  { name: /^(Get|Select|Queryx|QueryRowx|MustExec|NamedExec|NamedQuery)(Context)?$/, io: 'sql' },
  { name: /^(Prepare(x|Named)?|Stmtx|NamedStmt)(Context)?$|^((Must)?Begin(Tx)?x?|Connx|Unsafe)$/, gives: 'session' },
];

export const sqlx: Stack = {
  name: 'sqlx',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: [HOME],
      methods: [{ name: /^((Must)?(Open|Connect)(Context)?|NewDb)$/, gives: 'pool' }, ...METHODS],
    },
    pool: { types: [`${HOME}.DB`], isClient: true, methods: METHODS },
    session: {
      types: inPackage(HOME, 'Tx Conn Stmt NamedStmt Ext ExtContext Queryer QueryerContext Execer ExecerContext'),
      recognizes: mirrors(/\/sqlx$|^database\/sql$/, /^(NamedExec|Queryx|QueryRowx)(Context)?$/, /\bsqlx?\./),
      methods: METHODS,
    },
  },
  batchRead(names) {
    const { condition, keys } = anyOf(names);
    const context = contextOf(names);
    const call = context ? `SelectContext(${context}, ` : 'Select(';
    return `${names.receiver}.${call}&rows, ${selectAll(names, condition)}, ${keys})`;
  },
  bulkWrite(names) {
    const { receiver, args, table = '…', batch } = names;
    if (/\b(update \w+ set|delete from)\b/i.test(args.join())) return oneStatementForAll(names);
    const context = contextOf(names);
    const call = context ? `NamedExecContext(${context}, ` : 'NamedExec(';
    return `${receiver}.${call}"INSERT INTO ${table} (…) VALUES (:…)", ${batch})`;
  },
};
