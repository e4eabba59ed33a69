import type { Stack } from '../../model/stack.js';
import { QUERY_RESULTS } from './queries.js';
import { keyFilter } from './wording.js';

export const linqToDb: Stack = {
  name: 'LINQ to DB',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    connection: {
      types: ['LinqToDB.Data.DataConnection', 'LinqToDB.DataContext', 'LinqToDB.IDataContext'],
      methods: [
        { name: /^(GetTable|GetCte|FromSql(Scalar)?|SelectQuery|Into)$/, gives: 'query', callback: 'stored' },
        { name: /^(Query(Proc)?(Multiple)?|QueryTo(List|Array)|Execute(Reader)?(Proc)?)(Async)?$/, io: 'sql' },
        { name: /^(Insert(OrReplace|With\w*Identity)?|Update|Delete|BulkCopy)(Async)?$/, io: 'write' },
      ],
    },
    query: {
      types: ['LinqToDB.ITable', 'LinqToDB.Linq.IUpdatable', 'LinqToDB.Linq.IValueInsertable'],
      runsWhen: 'iterated',
      methods: [
        ...QUERY_RESULTS,
        // `Merge()` starts a statement, its `InsertWhenNotMatched` and the like add to it, and a last `Merge` runs it.
        { name: /^Merge(Into)?$/, gives: 'merge', callback: 'stored' },
        {
          name: /^((Insert(OrUpdate)?|Update|Delete)(With\w+)?|BulkCopy|Truncate)(Async)?$/,
          io: 'write',
          callback: 'stored',
        },
        { name: /^As(Async)?Enumerable$/, io: 'read', gives: 'rows' },
        { name: /^ForEach(Until)?Async$/, io: 'read', callback: 'each', callbackGets: 'row' },
        { name: /^To(SqlQuery|String)$/ },
        { name: /./, gives: 'query', callback: 'stored' },
      ],
    },
    merge: {
      methods: [
        { name: /^Merge/, io: 'write', callback: 'stored' },
        { name: /./, gives: 'merge', callback: 'stored' },
      ],
    },
  },
  batchRead: (names) => `db.GetTable<${names.model ?? '…'}>().${keyFilter(names)}.ToList()`,
  bulkWrite(names) {
    const { method, model = '…', batch } = names;
    if (/^(Insert(?!Or)|BulkCopy)/.test(method)) return `db.BulkCopy(${batch})`;
    const table = `db.GetTable<${model}>()`;
    return method.startsWith('Delete')
      ? `${table}.${keyFilter(names)}.Delete()`
      : `${table}.Merge().Using(${batch}).OnTargetKey().UpdateWhenMatched()${method.startsWith('Update') ? '' : '.InsertWhenNotMatched()'}.Merge()`;
  },
};
