import { given } from '../../model/library-uses.js';
import type { FixNames, MethodRule, Stack, Use } from '../../model/stack.js';
import type { Value } from '../../model/values.js';
import { capitalized, plural } from '../../model/wording.js';
import { efRelations, hasNavigation } from './ef-relations.js';
import { keyFilter, rootOf } from './wording.js';

const EF = 'Microsoft.EntityFrameworkCore';
const ONE = '(First|Single|Last|ElementAt)(OrDefault)?';
const MANY = 'To(List|Array|HashSet)';
const SUMMARY = 'Any|All|Contains|Count|LongCount|Sum|Min|Max|Average|ToDictionary';

/** The rows of a projection are no longer the model's. */
function projected(use: Use): Value {
  const query = given('query', use);
  return query.kind === 'handle' ? { ...query, model: undefined } : query;
}

/** A lambda in a query is an expression tree: it becomes SQL and is never run. */
function terminals(suffix: string): MethodRule[] {
  const rules: MethodRule[] = [
    { name: new RegExp(`^${ONE}${suffix}$`), io: 'read', gives: 'row' },
    { name: new RegExp(`^${MANY}${suffix}$`), io: 'read', gives: 'rows' },
    { name: new RegExp(`^(${SUMMARY})${suffix}$`), io: 'read' },
    { name: /^Execute(Update|Delete)(Async)?$/, io: 'write' },
  ];
  return rules.map((rule) => ({ ...rule, callback: 'stored' }));
}

/** Whether a call stands in the lambda of another query's operator. */
function isSubquery({ scope, index }: Use): boolean {
  const { body, file } = scope;
  const { kind, step } = file.function(body.functionOf(index));
  const user = kind === 'lambda' ? body.userOf(step) : -1;
  const outer = user >= 0 && body.step(user).op === 'call' ? scope.callAt(user).library : undefined;
  return outer?.handle.stack === efCore && outer.rule.callback === 'stored';
}

const SAVES: MethodRule = { name: /^SaveChanges(Async)?$/, io: 'write' };
const RUNS_SQL: MethodRule = { name: /^ExecuteSql(Raw|Interpolated|Command)?(Async)?$/, io: 'write' };

const QUERY_METHODS: readonly MethodRule[] = [
  { name: new RegExp(`^(${ONE}|${MANY}|${SUMMARY})$`), when: isSubquery, callback: 'stored' },
  ...terminals('(Async)?'),
  // These only mark entities for the next `SaveChanges`. Given an id, the call is to an extension of the same name.
  { name: /^(Add|Attach|Update|Remove)(Range)?(Async)?$/, when: takesEntities },
  { name: /^Find(Async)?$/, io: 'read', gives: 'row', remembersRows: true },
  { name: /^(As(Async)?Enumerable|ToImmutable(List|Array))$/, io: 'read', gives: 'rows' },
  { name: /^(Load(Async)?|ToLookup)$/, io: 'read' },
  { name: /^ForEachAsync$/, io: 'read', callback: 'each', callbackGets: 'row' },
  {
    name: /^(Select(Many)?|GroupBy|(Group|Left|Right)?Join|ProjectTo(Type)?|Cast)$/,
    gives: projected,
    callback: 'stored',
  },
  {
    name: /^(Where|(Order|Then)By(Descending)?|(Then)?Include|Skip|Take|Distinct|Reverse|Union|Concat|Except|Intersect|OfType|DefaultIfEmpty|As(No)?Tracking\w*|As(Split|Single)Query|AsQueryable|Ignore(QueryFilters|AutoIncludes)|TagWith\w*|FromSql\w*)$/,
    gives: 'query',
    callback: 'stored',
  },
];

/** A declared `DbSet<Order>` says more than the catalog can. */
function isUndeclared({ scope, step, index, name }: Use): boolean {
  return scope.resolver.members.valueOf(scope.receiverOf(step.on, index), name, scope.file).kind === 'unknown';
}

export const efCore: Stack = {
  name: 'EF Core',
  // A second look-up by key is answered from the request's own context.
  unsharedReads: /^Find(ById)?(Async)?$/,
  languages: ['csharp'],
  backend: 'database',
  identityMap: efRelations.identityMap,
  roles: {
    entity: { recognizes: ({ declaration }) => hasNavigation(declaration), isModel: true },
    context: {
      types: [
        `${EF}.DbContext`,
        'Microsoft.AspNetCore.Identity.EntityFrameworkCore.IdentityDbContext',
        'Microsoft.AspNetCore.Identity.EntityFrameworkCore.IdentityUserContext',
        'System.Data.Entity.DbContext',
      ],
      typeNames: /DbContext$/,
      names: /^(\w*[a-z]D|d)bContext$/,
      madeBy: /^CreateDbContext(Async)?$/,
      isClient: true,
      methods: [
        SAVES,
        { name: /^Set$/, gives: (use) => given('query', { ...use, handle: { ...use.handle, model: undefined } }) },
        { name: /^Find(Async)?$/, io: 'read', remembersRows: true },
        { name: /^Entry$/, gives: 'entry' },
        { name: /^Bulk(Insert|Update|Delete|Merge|SaveChanges)/, io: 'write' },
      ],
      members: [
        { name: /^Database$/, gives: 'database' },
        { name: /^(?!ChangeTracker|Model|ContextId)[A-Z]/, when: isUndeclared, gives: projected },
      ],
    },
    contextFactory: {
      types: [`${EF}.IDbContextFactory`],
      methods: [{ name: /^CreateDbContext(Async)?$/, gives: createdContext }],
    },
    database: { methods: [RUNS_SQL, { name: /^SqlQuery(Raw)?$/, gives: projected }] },
    entry: {
      methods: [
        { name: /^(Reference|Collection|Navigation)$/, gives: 'entry', callback: 'stored' },
        { name: /^(Load|Reload|GetDatabaseValues)(Async)?$/, io: 'read' },
        { name: /^Query$/, gives: projected },
      ],
    },
    query: {
      // `System.Linq` is an implicit using, so these two also go by their bare names.
      types: [
        `${EF}.DbSet`,
        `${EF}.Query.IIncludableQueryable`,
        'IQueryable',
        'IOrderedQueryable',
        'System.Linq.IQueryable',
      ],
      madeBy: /^(AsNoTracking|ThenInclude|FromSql(Raw|Interpolated)?)$/,
      runsWhen: 'iterated',
      methods: QUERY_METHODS,
    },
    // Lists have no asynchronous terminals.
    untyped: {
      names: /./,
      methods: [
        SAVES,
        RUNS_SQL,
        ...terminals('Async').slice(0, 2),
        {
          name: /^(Any|Count|Sum|ToDictionary|Execute(Update|Delete))Async$/,
          when: takesLambda,
          io: 'read',
          callback: 'stored',
        },
      ],
    },
  },
  batchRead(names) {
    const { receiver, method, keyName } = names;
    const [, navigation] = /\.(?:Reference|Collection)\((.*)\)$/.exec(receiver) ?? [];
    if (navigation) return `query.Include(${navigation})`;
    const filtered = `${setOf(names)}.${keyFilter(names)}`;
    const toList = method.endsWith('Async') ? 'ToListAsync()' : 'ToList()';
    return /^(Long)?Count/.test(method)
      ? `${filtered}.GroupBy(x => x.${capitalized(keyName)}).Select(g => new { g.Key, Count = g.Count() }).${toList}`
      : `${filtered}.${toList}`;
  },
  bulkWrite(names) {
    const { receiver, method, batch, table, keyName } = names;
    if (method.startsWith('SaveChanges')) return `${receiver}.${method}()`;
    if (method.startsWith('Bulk')) return `${receiver}.${method}(${batch})`;
    if (method.startsWith('ExecuteSql'))
      return `${receiver}.ExecuteSqlAsync($"… ${table ?? ''} WHERE ${keyName} IN (…)") /* one parameter for each of ${batch} */`;
    return `${setOf(names)}.${keyFilter(names)}.${method}(${names.args.join(', ')})`;
  },
};

function takesEntities({ scope, step, index }: Use): boolean {
  const argument = scope.valueOf(step.args[0], index);
  return (argument.kind === 'collection' ? argument.element : argument).kind !== 'plain';
}

function takesLambda({ scope, step }: Use): boolean {
  return step.args.length === 0 || scope.body.producer(step.args[0])?.op === 'function';
}

function createdContext({ scope, step, index }: Use): Value | undefined {
  const factory = scope.receiverOf(step.on, index);
  return factory.kind === 'external' ? factory.args[0] : undefined;
}

function setOf({ receiver, method, model }: FixNames): string {
  const isOnContext = /^Find/.test(method) && /(context|db|ctx)$/i.test(receiver) && model !== undefined;
  return isOnContext ? `${receiver}.${plural(model)}` : rootOf(receiver);
}
