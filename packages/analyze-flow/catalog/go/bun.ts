import type { MethodRule, Stack } from '../../model/stack.js';
import { SQL_STATEMENTS } from './database-sql.js';
import { inPackage } from './interfaces.js';

const HOME = 'github.com/uptrace/bun';
const STARTS = /^New(Select|Insert|Update|Delete|Merge|Raw)$/;

const METHODS: MethodRule[] = [
  SQL_STATEMENTS,
  { name: STARTS, gives: 'query' },
  { name: /^(Begin(Tx)?|Conn)$/, gives: 'session' },
];

export const bun: Stack = {
  name: 'Bun',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: [HOME], methods: [{ name: /^NewDB$/, gives: 'pool' }] },
    pool: { types: [`${HOME}.DB`], isClient: true, methods: METHODS },
    session: { types: inPackage(HOME, 'IDB Tx Conn'), methods: METHODS },
    query: {
      types: inPackage(HOME, 'SelectQuery InsertQuery UpdateQuery DeleteQuery RawQuery'),
      methods: [
        { name: /^(Scan|ScanAndCount|Count|Exists|Rows)$/, io: 'read' },
        { name: /^Exec$/, io: 'write' },
        { name: /./, gives: 'query' },
      ],
    },
  },
  batchRead: (names) =>
    `${names.receiver}.NewSelect().Model(&rows).Where("${names.keyName} IN (?)", bun.In(${names.batch})).Scan(ctx)`,
  bulkWrite({ receiver, chain, batch }) {
    const rows = `Model(&${batch})`;
    if (chain.includes('NewUpdate')) return `${receiver}.NewUpdate().${rows}.Bulk().Exec(ctx)`;
    return `${receiver}.${chain.includes('NewDelete') ? `NewDelete().${rows}.WherePK()` : `NewInsert().${rows}`}.Exec(ctx)`;
  },
};
