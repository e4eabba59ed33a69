import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { holderName, nextInChain } from './calls.js';
import { builderRoles, link } from './lazy-queries.js';
import { argumentOf, before, chainHas } from './wording.js';

const DRIVERS =
  'node-postgres postgres-js neon-http neon-serverless vercel-postgres pglite mysql2 planetscale-serverless libsql d1 better-sqlite3 bun-sql bun-sqlite';
const STARTS = /^(select\w*|insert|update|delete)$/;
const FINDER: MethodRule = { name: /^find(First|Many)$/, io: 'read' };

/** `db.delete(key)` may be any store's. Followed by `where` it is a query. */
function continuesAsQuery({ scope: { body }, index }: Use): boolean {
  const next = nextInChain(body, index);
  return next >= 0 && /^(from|values|set|where)$/.test(body.step(next).name);
}

export const drizzle: Stack = {
  name: 'Drizzle',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    factory: {
      values: DRIVERS.split(' ').map((driver) => `drizzle-orm/${driver}.drizzle`),
      methods: [{ name: /^\(\)$/, gives: 'database' }],
    },
    database: {
      typeNames: /^(NodePg|PostgresJs|Neon(Http)?|Pg|MySql2?|LibSQL|DrizzleD1|B\w+SQLite3?)(Database|Transaction)$/,
      isClient: true,
      methods: [
        { name: /^transaction$/, callbackGets: 'database' },
        { name: /^(execute|run|all|get)$/, io: 'sql' },
        { name: /^batch$/, io: 'write' },
        { name: /^with$/, gives: 'database' },
        ...link(/^(insert|update|delete)$/, 'write'),
        ...link(/^(select\w*|\$count)$/, 'read'),
      ],
      members: [{ name: /^query$/, gives: 'tables' }],
    },
    untypedDatabase: {
      names: /^(db|database|tx|drizzle)$/,
      methods: [
        ...link(/^(insert|update|delete)$/, 'write', continuesAsQuery),
        ...link(/^select(Distinct(On)?)?$/, 'read', continuesAsQuery),
      ],
    },
    tables: { members: [{ name: /./, gives: 'table' }] },
    table: { methods: [FINDER] },
    untypedTable: { names: /./, methods: [{ ...FINDER, when: (use) => holderName(use) === 'query' }] },
    ...builderRoles({ writes: /^(values|set)$/, runs: /^(execute|run|all|get|iterator)$/ }),
  },
  batchRead(names) {
    const { receiver, method, keyName, batch } = names;
    const table = argumentOf(names, 'from') ?? names.table ?? /\w*$/.exec(receiver)?.[0];
    const condition = `inArray(${table}.${keyName}, ${batch})`;
    if (method.startsWith('find')) return `${receiver}.findMany({ where: ${condition} })`;
    return `${before(receiver, STARTS)}.select().from(${table}).where(${condition})`;
  },
  bulkWrite(names) {
    const { receiver, keyName, batch } = names;
    const database = before(receiver, STARTS);
    const table = argumentOf(names, 'insert|update|delete') ?? names.table ?? '…';
    if (chainHas(names, 'insert')) return `${database}.insert(${table}).values(${batch})`;
    const change = chainHas(names, 'delete') ? `delete(${table})` : `update(${table}).set(…)`;
    return `${database}.${change}.where(inArray(${table}.${keyName}, ${batch}))`;
  },
};
