import type { Stack } from '../../model/stack.js';
import { SQL_STATEMENTS } from './database-sql.js';
import { inPackage } from './interfaces.js';

const HOME = 'github.com/Masterminds/squirrel';

/** A builder runs its statement only if it was given a connection with `RunWith`, and has no other use for `Exec`. */
export const squirrel: Stack = {
  name: 'Squirrel',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: [HOME, `${HOME}.StatementBuilder`],
      methods: [
        { name: /^(Select|Insert|Replace|Update|Delete|PlaceholderFormat|RunWith)$/, gives: 'builder' },
        { name: /^(Exec|Query(Row)?)(Context)?With$/, io: 'sql' },
      ],
    },
    runner: {
      types: inPackage(
        HOME,
        'BaseRunner Runner RunnerContext StdSql StdSqlCtx DBProxy DBProxyContext DBProxyBeginner StmtCache',
      ),
      methods: [SQL_STATEMENTS],
    },
    builder: {
      types: inPackage(HOME, 'StatementBuilderType SelectBuilder InsertBuilder UpdateBuilder DeleteBuilder'),
      methods: [
        { name: /^(Query(Row)?|Scan|Exec)(Context)?$/, io: 'sql' },
        { name: /^(To|Must)Sql$/ },
        { name: /./, gives: 'builder' },
      ],
    },
  },
  batchRead: (names) => `sq.Select(…).From(…).Where(sq.Eq{"${names.keyName}": ${names.batch}}).RunWith(db).Query()`,
  bulkWrite(names) {
    const [, verb] = /\b(Update|Delete)\(/.exec([names.chain, ...names.args].join()) ?? [];
    if (!verb) return `sq.Insert(…).Columns(…).Values(…) /* once for each of ${names.batch} */.RunWith(db).Exec()`;
    const change = verb === 'Update' ? 'Update(…).Set(…)' : 'Delete(…)';
    return `sq.${change}.Where(sq.Eq{"${names.keyName}": ${names.batch}}).RunWith(db).Exec()`;
  },
};
