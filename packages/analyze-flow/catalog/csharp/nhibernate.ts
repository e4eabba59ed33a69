import type { Stack } from '../../model/stack.js';
import { QUERY_RESULTS } from './queries.js';
import { keyFilter } from './wording.js';

export const nHibernate: Stack = {
  name: 'NHibernate',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    factory: {
      types: ['NHibernate.ISessionFactory'],
      methods: [{ name: /^(Open(Stateless)?|GetCurrent)Session$/, gives: 'session' }],
    },
    session: {
      types: ['NHibernate.ISession', 'NHibernate.IStatelessSession'],
      methods: [
        { name: /^(Query(Over)?|Create(SQL)?Query|Create(Criteria|Filter)|GetNamedQuery)$/, gives: 'query' },
        // `Load` hands out a proxy without asking the database.
        { name: /^(Get|Refresh)(Async)?$/, io: 'read', gives: 'row' },
        { name: /^(Save|SaveOrUpdate|Persist|Merge|Replicate|Insert|Update|Delete)(Async)?$/, io: 'write' },
      ],
    },
    query: {
      types: ['IQuery', 'ISQLQuery', 'ICriteria', 'IQueryOver'].map((name) => `NHibernate.${name}`),
      runsWhen: 'iterated',
      methods: [
        ...QUERY_RESULTS,
        { name: /^(List|(As)?Enumerable)(Async)?$/, io: 'read', gives: 'rows' },
        { name: /^(UniqueResult|RowCount(Int64)?)(Async)?$/, io: 'read' },
        { name: /^(ExecuteUpdate|Update(Versioned)?|Delete|Insert(Into)?)(Async)?$/, io: 'write', callback: 'stored' },
        // A future waits for the others, and they all go in one round trip.
        { name: /Future/, callback: 'stored' },
        { name: /./, gives: 'query', callback: 'stored' },
      ],
      // QueryOver's steps that are properties: `OrderBy(…).Asc`, `Left.JoinAlias(…)`.
      members: [{ name: /^(Asc|Desc|Eager|Lazy|Inner|Left|Right|Full|WithSubquery)$/, gives: 'query' }],
    },
  },
  batchRead: (names) => `session.Query<${names.model ?? '…'}>().${keyFilter(names)}.ToList()`,
  bulkWrite(names) {
    const { receiver, method, args, model = '…', batch } = names;
    if (/^(Delete|ExecuteUpdate)/.test(method) || names.chain.includes('.Query'))
      return `session.Query<${model}>().${keyFilter(names)}.${method.startsWith('Delete') ? 'Delete()' : `Update(${args[0] ?? '…'})`}`;
    return `${receiver}.SetBatchSize(50);\nforeach (var row in ${batch}) ${receiver}.${method}(row);\n${receiver}.Flush()`;
  },
};
