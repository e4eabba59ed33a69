import type { Stack } from '../../model/stack.js';
import { QUERY_RESULTS } from './queries.js';
import { keyFilter } from './wording.js';

export const freeSql: Stack = {
  name: 'FreeSql',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    client: {
      // It is declared outside any namespace.
      types: ['IFreeSql'],
      methods: [
        { name: /^(Select|Queryable|Insert(OrUpdate)?|Update|Delete)$/, gives: 'query' },
        { name: /^GetRepository$/, gives: 'repository' },
      ],
      members: [{ name: /^Ado$/, gives: 'ado' }],
    },
    ado: {
      methods: [
        { name: /^(Query(Single)?|Execute(NonQuery|Scalar|Reader|Array|Data(Set|Table)))(Async)?$/, io: 'sql' },
      ],
    },
    repository: {
      types: ['FreeSql.IBaseRepository', 'FreeSql.BaseRepository'],
      methods: [
        { name: /^Where(If)?$/, gives: 'query', callback: 'stored' },
        { name: /^(Get|Find)(Async)?$/, io: 'read', gives: 'row' },
        { name: /^(Insert(OrUpdate)?|Update|Delete|SaveMany)(Async)?$/, io: 'write', callback: 'stored' },
      ],
      members: [
        { name: /^(Select|UpdateDiy)$/, gives: 'query' },
        { name: /^Orm$/, gives: 'client' },
      ],
    },
    query: {
      types: ['ISelect', 'IInsert', 'IUpdate', 'IDelete'].map((name) => `FreeSql.${name}`),
      methods: [
        ...QUERY_RESULTS,
        { name: /^ToOne(Async)?$/, io: 'read', gives: 'row', callback: 'stored' },
        { name: /^(Avg|To(Aggregate|DataTable))(Async)?$/, io: 'read', callback: 'stored' },
        { name: /^(Execute|InsertInto)/, io: 'write', callback: 'stored' },
        { name: /^ToSql$/, callback: 'stored' },
        { name: /./, gives: 'query', callback: 'stored' },
      ],
    },
  },
  batchRead: (names) => `fsql.Select<${names.model ?? '…'}>().${keyFilter(names)}.ToList()`,
  bulkWrite({ chain, method, model = '…', batch }) {
    const [, verb] = /\.(InsertOrUpdate|Update|Delete)/.exec(`${chain}.${method}`) ?? [];
    if (verb === undefined) return `fsql.Insert(${batch}).ExecuteAffrows()`;
    const rows = verb === 'Delete' ? `(${batch})` : `().SetSource(${batch})`;
    return `fsql.${verb}<${model}>${rows}.ExecuteAffrows()`;
  },
};
