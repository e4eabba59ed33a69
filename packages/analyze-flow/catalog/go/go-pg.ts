import type { MethodRule, Stack } from '../../model/stack.js';
import { inPackage } from './interfaces.js';

const HOME = 'github.com/go-pg/pg';

const STATEMENTS: MethodRule = { name: /^(Query|Exec)(One)?(Context)?$/, io: 'sql' };

export const goPg: Stack = {
  name: 'go-pg',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: [HOME],
      methods: [
        { name: /^Connect$/, gives: 'session' },
        { name: /^Model(Context)?$/, gives: 'query' },
      ],
    },
    session: {
      types: [...inPackage(HOME, 'DB DBI Tx Conn Stmt'), `${HOME}/orm.DB`],
      methods: [
        { name: /^Model(Context)?$/, gives: 'query' },
        STATEMENTS,
        // Before version 10, a connection takes a model itself.
        { name: /^Select$/, io: 'read' },
        { name: /^(Insert|Update|(Force)?Delete)$/, io: 'write' },
        { name: /^(Begin(Context)?|Conn|Prepare|Stmt|With\w+)$/, gives: 'session' },
        { name: /^RunInTransaction$/, callbackGets: 'session' },
      ],
    },
    query: {
      types: [`${HOME}.Query`, `${HOME}/orm.Query`],
      methods: [
        { name: /^(Select(AndCount\w*)?|Count(Estimate)?|Exists|First|Last)$/, io: 'read' },
        STATEMENTS,
        { name: /^ForEach$/, io: 'read', callback: 'each' },
        { name: /^(Insert|SelectOrInsert|Update(NotZero)?|(Force)?Delete)$/, io: 'write' },
        { name: /./, gives: 'query' },
      ],
    },
  },
  batchRead: (names) =>
    `${names.receiver}.Model(&rows).Where("${names.keyName} IN (?)", pg.In(${names.batch})).Select()`,
  bulkWrite: ({ receiver, method, batch }) =>
    method.startsWith('Exec') || method.startsWith('Query')
      ? `db.Exec("… IN (?)", pg.In(${batch}))`
      : `${receiver}.Model(&${batch}).${method.replace('SelectOr', '')}()`,
};
