import type { MethodRule, Stack } from '../../model/stack.js';
import { external, type Value } from '../../model/values.js';

const HOMES = ['gorm.io/gorm', 'github.com/jinzhu/gorm'];

const BUILDERS =
  /^(Model|Table|Where|Not|Or|Select|Omit|Distinct|Joins|InnerJoins|Preload|Group|Having|Order|Limit|Offset|Scopes|Clauses|Attrs|Assign|Unscoped|Raw)$/;

const sqlPool = (): Value => ({ ...external('database/sql.DB', true), isInstance: true });

const METHODS: MethodRule[] = [
  { name: BUILDERS, gives: 'query' },
  { name: /^(WithContext|Session|Debug|Begin|Set|InstanceSet|New)$/, gives: 'query' },
  { name: /^(First|Last|Take|Find|FirstOrInit|FirstOrCreate|Count|Pluck|Scan|Row|Rows|Related)$/, io: 'read' },
  { name: /^FindInBatches$/, io: 'read', callbackGets: 'query' },
  { name: /^(Create|CreateInBatches|Save|Updates?|UpdateColumns?|Delete)$/, io: 'write' },
  { name: /^Exec$/, io: 'sql' },
  { name: /^(Transaction|Connection)$/, callbackGets: 'query' },
  { name: /^Association$/, gives: 'association' },
];

export const gorm: Stack = {
  name: 'GORM',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: HOMES,
      methods: [
        { name: /^Open$/, gives: 'connection' },
        { name: /^G$/, gives: 'query' },
      ],
    },
    // One type is the connection, the transaction and the query under construction. Only `Open` makes a connection.
    connection: { isClient: true, methods: METHODS },
    query: { types: HOMES.map((home) => `${home}.DB`), methods: [...METHODS, { name: /^DB$/, gives: sqlPool }] },
    untyped: {
      names: /^(db|DB|Db|tx|orm|gormDB)$/,
      methods: [
        { name: /^(Model|Table|Where|Preload|Joins|Scopes|Clauses|Unscoped|Raw|WithContext)$/, gives: 'query' },
        { name: /^(First|Take|FirstOrCreate)$/, io: 'read' },
      ],
    },
    association: {
      types: HOMES.map((home) => `${home}.Association`),
      methods: [
        { name: /^(Find|Count)$/, io: 'read' },
        { name: /^(Append|Replace|Delete|Clear)$/, io: 'write' },
        { name: /^Unscoped$/, gives: 'association' },
      ],
    },
  },
  batchRead: (names) => `${names.receiver}.Where("${names.keyName} IN ?", ${names.batch}).Find(&rows)`,
  bulkWrite(names) {
    const { receiver, chain, method, args, batch } = names;
    if (method.startsWith('Create')) return `${receiver}.CreateInBatches(${batch}, 500)`;
    if (method === 'Save') return `${receiver}.Save(&${batch})`;
    if (chain.includes('.Association(')) return `${chain}.${method}(${batch})`;
    // With no condition, GORM goes by the primary key of the row that it is given, and takes a slice of rows too.
    const isRow = (text = ''): boolean => /^[\w.[\]]+$/.test(text);
    const isByRow = !/\.Where\(|"[^"]*\?/.test([chain, ...args].join());
    if (isByRow && args.length === 1 && isRow(args[0]))
      return `${receiver}.${method === 'Delete' ? method : 'Save'}(&${batch})`;
    if (isByRow && method.startsWith('Update') && isRow(/\.Model\(([^()]*)\)/.exec(chain)?.[1]))
      return `${receiver}.Model(&${batch}).${method}(${args.join(', ')})`;
    const condition = `${names.keyName} IN ?", ${batch}`;
    if (method === 'Exec') return `${receiver}.Exec("… WHERE ${condition})`;
    const [target = ''] = /\.(Model|Table)\([^()]*(\([^()]*\))?\)/.exec(chain.slice(receiver.length)) ?? [];
    const values = method === 'Delete' ? args.slice(0, 1) : args;
    return `${receiver}${target}.Where("${condition}).${method}(${values.join(', ')})`;
  },
};
