import type { Stack } from '../../model/stack.js';
import { inPackage } from './interfaces.js';

const HOMES = ['github.com/beego/beego/client/orm', 'github.com/beego/beego/orm', 'github.com/astaxie/beego/orm'];

const typesNamed = (names: string): string[] => HOMES.flatMap((home) => inPackage(home, names));

export const beego: Stack = {
  name: 'Beego ORM',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: HOMES, methods: [{ name: /^NewOrm\w*$/, gives: 'session' }] },
    session: {
      types: typesNamed('Ormer TxOrmer QueryExecutor'),
      methods: [
        { name: /^(QueryTable|QueryM2M|Raw)(WithCtx)?$/, gives: 'query' },
        { name: /^Begin/, gives: 'session' },
        { name: /^(Insert|Update|Delete|ReadOrCreate)/, io: 'write' },
        { name: /^(Read|LoadRelated)/, io: 'read' },
      ],
    },
    query: {
      types: typesNamed('QuerySeter RawSeter QueryM2Mer'),
      methods: [
        { name: /^(All|One|Count|Exist|Values(List|Flat)?|RowsTo(Map|Struct)|QueryRows?)(WithCtx)?$/, io: 'read' },
        { name: /^(Update|Delete|Exec|Add|Remove|Clear)(WithCtx)?$/, io: 'write' },
        {
          name: /^(Filter\w*|Exclude|Set\w+|Limit|Offset|GroupBy|Order\w+|RelatedSel|Distinct|ForUpdate)$/,
          gives: 'query',
        },
      ],
    },
  },
  batchRead: (names) => `o.QueryTable(…).Filter("${names.keyName}__in", ${names.batch}).All(&rows)`,
  bulkWrite(names) {
    const { receiver, method, batch } = names;
    if (method.startsWith('Insert')) return `${receiver}.InsertMulti(len(${batch}), ${batch})`;
    const change = method.startsWith('Delete') ? 'Delete()' : 'Update(orm.Params{…})';
    return `o.QueryTable(…).Filter("${names.keyName}__in", ${batch}).${change}`;
  },
};
