import type { Stack } from '../../model/stack.js';
import { builderRoles, link } from './lazy-queries.js';
import { before, chainHas } from './wording.js';

const WRITES = /^(insert|update|upsert|del|delete|increment|decrement|truncate)$/;
const CLAUSES = /^(where\w*|first|pluck|count|insert|update|upsert|del|delete|increment|decrement)$/;
const { query, change } = builderRoles({ writes: WRITES, runs: /^(stream|asCallback)$/ });

export const knex: Stack = {
  name: 'Knex',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    module: { values: ['knex', 'knex.knex', 'knex.Knex'], methods: [{ name: /^(\(\)|knex)$/, gives: 'client' }] },
    client: {
      types: ['knex', 'knex.Knex', 'knex.Knex.Transaction', 'knex.Transaction'],
      names: /^(knex|trx)$/,
      isClient: true,
      methods: [
        { name: /^transaction$/, gives: 'client', callbackGets: 'client' },
        { name: /^batchInsert$/, io: 'write' },
        // Unless it is awaited, it is a fragment of another query.
        ...link(/^raw$/, 'sql'),
        ...link(WRITES, 'write'),
        ...link(/^(\(\)|select|from|table|into|with\w*|count|distinct|first|queryBuilder)$/, 'read'),
      ],
    },
    untypedClient: {
      names: /^(db|database|tx)$/,
      methods: link(/^\(\)$/, 'read', ({ step }) => step.args.length === 1),
    },
    query: { ...query, types: ['knex.Knex.QueryBuilder', 'knex.QueryBuilder'] },
    change,
  },
  batchRead({ receiver, chain, method, keyName, batch, table = '…' }) {
    const start = method === 'raw' ? `${receiver}('${table}')` : before(chain, CLAUSES);
    return `${start}.whereIn('${keyName}', ${batch})`;
  },
  bulkWrite(names) {
    const { receiver, chain, method, keyName, batch, table = '…' } = names;
    const start = method === 'raw' ? `${receiver}('${table}')` : before(chain, CLAUSES);
    if (chainHas(names, 'insert|upsert|batchInsert')) return `${start}.insert(${batch})`;
    return `${start}.whereIn('${keyName}', ${batch}).${chainHas(names, 'del|delete') ? 'del()' : 'update(…)'}`;
  },
};
