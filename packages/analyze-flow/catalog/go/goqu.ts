import type { MethodRule, Stack } from '../../model/stack.js';
import { SQL_STATEMENTS } from './database-sql.js';
import { inPackage } from './interfaces.js';

const HOME = 'github.com/doug-martin/goqu';

const STARTS: MethodRule = { name: /^(From|Select|Insert|Update|Delete|Truncate)$/, gives: 'dataset' };
const SCANS: MethodRule = { name: /^Scan(Struct|Val)s?(Context)?$/, io: 'sql' };

export const goqu: Stack = {
  name: 'goqu',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: [HOME],
      types: [`${HOME}.DialectWrapper`],
      methods: [{ name: /^(New(Tx)?|DB)$/, gives: 'session' }, { name: /^Dialect$/, gives: 'package' }, STARTS],
    },
    session: {
      types: inPackage(HOME, 'Database TxDatabase'),
      methods: [
        STARTS,
        SCANS,
        SQL_STATEMENTS,
        { name: /^Begin(Tx)?$/, gives: 'session' },
        { name: /^WithTx$/, callbackGets: 'session' },
      ],
    },
    dataset: {
      types: inPackage(HOME, 'SelectDataset InsertDataset UpdateDataset DeleteDataset TruncateDataset'),
      methods: [
        SCANS,
        { name: /^(Count|Pluck)(Context)?$/, io: 'read' },
        { name: /^Executor$/, gives: 'executor' },
        { name: /^(ToSQL|AppendSQL|Error|Expression|Dialect|Get\w+|IsPrepared|ReturnsColumns)$/ },
        { name: /./, gives: 'dataset' },
      ],
    },
    executor: { methods: [SCANS, SQL_STATEMENTS, { name: /^Scanner(Context)?$/, io: 'sql' }] },
  },
  batchRead: (names) =>
    `${names.receiver}.From(…).Where(goqu.C("${names.keyName}").In(${names.batch})).ScanStructs(&rows)`,
  bulkWrite(names) {
    const { receiver, chain, batch } = names;
    const rows = `Where(goqu.C("${names.keyName}").In(${batch}))`;
    if (chain.includes('.Update(')) return `${receiver}.Update(…).Set(…).${rows}.Executor().Exec()`;
    return `${receiver}.${chain.includes('.Delete(') ? `Delete(…).${rows}` : `Insert(…).Rows(${batch})`}.Executor().Exec()`;
  },
};
