import type { FixNames, MethodRule, Stack } from '../../model/stack.js';
import { inPackage, mirrors } from './interfaces.js';

const HOMES = ['xorm.io/xorm', 'github.com/go-xorm/xorm', 'github.com/xormplus/xorm'];

const BUILDERS =
  /^(Table|Alias|Where|And|Or|I[Dd]|In|NotIn|S(QL|ql)|Select|Cols|AllCols|MustCols|Omit|Distinct|Join|GroupBy|Having|OrderBy|Asc|Desc|Limit|Incr|Decr|SetExpr|UseBool|Nullable|Unscoped|ForUpdate|No[A-Z]\w+|BufferSize)$/;

const METHODS: MethodRule[] = [
  { name: BUILDERS, gives: 'session' },
  { name: /^(NewSession|Context|Prepare|Master|Slave|Before|After|MustLogSQL)$/, gives: 'session' },
  { name: /^(Get|Exist|Find|FindAndCount|Count|Sums?(Int)?|Rows)$/, io: 'read' },
  { name: /^Iterate$/, io: 'read', callback: 'each' },
  { name: /^(Insert(One|Multi)?|Update|Delete|Truncate)$/, io: 'write' },
  { name: /^(Exec|Query(String|Interface|SliceString)?)$/, io: 'sql' },
  { name: /^Transaction$/, callbackGets: 'session' },
];

/** The query for all keys, without the filter for one. */
function queryForAll(names: FixNames): string {
  const column = /\.I[Dd]\(/.test(names.chain) ? 'id' : names.keyName;
  return `${names.receiver.replace(/\.(I[Dd]|Where|S(QL|ql))\(.*/s, '')}.In("${column}", ${names.batch})`;
}

export const xorm: Stack = {
  name: 'xorm',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: HOMES, methods: [{ name: /^NewEngine\w*$/, gives: 'engine' }] },
    engine: { types: HOMES.flatMap((home) => inPackage(home, 'Engine EngineGroup')), isClient: true, methods: METHODS },
    session: {
      types: HOMES.flatMap((home) => inPackage(home, 'Session Interface EngineInterface')),
      recognizes: mirrors(/\/xorm$/, /^(Where|Table|ID)$/, /\bSession$/),
      methods: METHODS,
    },
  },
  batchRead: (names) => `${queryForAll(names)}.Find(&rows)`,
  bulkWrite(names) {
    const { receiver, chain, method, args, batch } = names;
    if (method.startsWith('Insert')) return `${receiver}.Insert(&${batch})`;
    if (method === 'Exec') return `${receiver}.Exec(builder.Update(…).Where(builder.In("${names.keyName}", ${batch})))`;
    const [columns = ''] = /\.Cols\([^()]*\)/.exec(chain) ?? [];
    return `${queryForAll(names)}${columns}.${method}(${args.join(', ')})`;
  },
};
