import type { MethodRule, Stack } from '../../model/stack.js';

const HOMES = ['github.com/gobuffalo/pop', 'github.com/ory/pop'];

const QUERIES: MethodRule[] = [
  { name: /^(All|Find|First|Last|Count(ByField)?|Exists)$/, io: 'read' },
  {
    name: /^(Q|Where|Select|Order|Limit|Scope|RawQuery|GroupBy|Having|\w*Join|Paginate\w*|Eager\w*|BelongsTo\w*)$/,
    gives: 'query',
  },
];

/** Given a slice, `Create` and `Update` still send one statement for each row, so the improved shape is plain SQL. */
export const pop: Stack = {
  name: 'Pop',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: {
      values: HOMES,
      methods: [
        { name: /^(Connect|NewConnection)$/, gives: 'connection' },
        { name: /^Q$/, gives: 'query' },
      ],
    },
    connection: {
      types: HOMES.map((home) => `${home}.Connection`),
      methods: [
        { name: /^(Eager(Preload)?|WithContext|NewTransaction\w*)$/, gives: 'connection' },
        { name: /^(Load|Reload)$/, io: 'read' },
        { name: /^((ValidateAnd)?(Create|Save|Update)|UpdateColumns|Destroy)$/, io: 'write' },
        { name: /^Transaction$/, callbackGets: 'connection' },
        ...QUERIES,
      ],
    },
    query: {
      types: HOMES.map((home) => `${home}.Query`),
      methods: [{ name: /^(Exec(WithCount)?|Delete|UpdateQuery)$/, io: 'write' }, ...QUERIES],
    },
  },
  batchRead: (names) => `${names.receiver}.Where("${names.keyName} IN (?)", ${names.batch}).All(&rows)`,
  bulkWrite(names) {
    const { receiver, method, table = '…', batch } = names;
    if (/(Create|Save)$/.test(method))
      return `${receiver}.RawQuery("INSERT INTO ${table} (…) VALUES (…), (…)", ${batch}...).Exec()`;
    const rows = `${receiver}.Where("${names.keyName} IN (?)", ${batch})`;
    if (/^De/.test(method)) return `${rows}.Delete(…)`;
    return method.includes('Update') ? `${rows}.UpdateQuery(…)` : `${receiver}.RawQuery("… IN (?)", ${batch}).Exec()`;
  },
};
