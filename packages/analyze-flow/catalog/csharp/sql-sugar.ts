import type { Stack } from '../../model/stack.js';
import { QUERY_RESULTS } from './queries.js';
import { keyFilter } from './wording.js';

const inSqlSugar = (names: string): string[] => names.split(' ').map((name) => `SqlSugar.${name}`);

export const sqlSugar: Stack = {
  name: 'SqlSugar',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    client: {
      types: inSqlSugar('ISqlSugarClient SqlSugarClient SqlSugarScope SqlSugarProvider SqlSugarScopeProvider ITenant'),
      methods: [
        { name: /^(CopyNew|AsTenant|GetConnection\w*)$/, gives: 'client' },
        { name: /^GetSimpleClient$/, gives: 'repository' },
        {
          name: /^((Sql|Master|Slave)?Query|Insert|Update|Delete|Storage|Save)able|^((Insert|Update|Delete)Nav|Union(All)?|Fastest)$/,
          gives: 'query',
          callback: 'stored',
        },
        { name: /^SaveQueues(Async)?$/, io: 'write' },
      ],
      members: [{ name: /^Ado$/, gives: 'ado' }],
    },
    ado: {
      types: inSqlSugar('IAdo'),
      methods: [
        { name: /^UseStoredProcedure$/, gives: 'ado' },
        { name: /^ExecuteCommand/, io: 'write' },
        {
          name: /^(SqlQuery(Single)?|Get(Data(Table|Reader|SetAll)|Scalar|String|Int|Long|Double|Decimal|DateTime))(Async)?$/,
          io: 'sql',
        },
      ],
    },
    repository: {
      types: inSqlSugar('SimpleClient ISimpleClient'),
      methods: [
        { name: /^As(Query|Insert|Update|Delete)able$/, gives: 'query' },
        { name: /^As(SugarClient|Tenant)$/, gives: 'client' },
        { name: /^Get(ById|First|Single)(Async)?$/, io: 'read', gives: 'row', callback: 'stored' },
        { name: /^Get(Page)?List(Async)?$/, io: 'read', gives: 'rows', callback: 'stored' },
        { name: /^(Count|IsAny)(Async)?$/, io: 'read', callback: 'stored' },
        { name: /^(Insert|Update|Delete)/, io: 'write', callback: 'stored' },
      ],
      members: [{ name: /^Context$/, gives: 'client' }],
    },
    query: {
      types: inSqlSugar('ISugarQueryable IInsertable IUpdateable IDeleteable'),
      methods: [
        ...QUERY_RESULTS,
        { name: /^InSingle(Async)?$/, io: 'read', gives: 'row' },
        {
          name: /^To(PageList|OffsetPage|Tree|ChildList|ParentList)(Async)?$/,
          io: 'read',
          gives: 'rows',
          callback: 'stored',
        },
        { name: /^(To(Sql\w*|(Class)?String)|AddQueue)$/ },
        { name: /^(To[A-Z]|Avg)/, io: 'read', callback: 'stored' },
        { name: /^ForEach/, io: 'read', callback: 'each', callbackGets: 'row' },
        { name: /^(Execute|Bulk|IntoTable)/, io: 'write' },
        { name: /./, gives: 'query', callback: 'stored' },
      ],
    },
  },
  batchRead: (names) => `db.Queryable<${names.model ?? '…'}>().${keyFilter(names)}.ToList()`,
  bulkWrite({ chain, method, batch }) {
    const [, verb = 'Insert'] = /\.(Update|Delete|Storage)/.exec(`${chain}.${method}`) ?? [];
    return `db.${verb}able(${batch}).ExecuteCommand()`;
  },
};
