import type { Stack } from '../../model/stack.js';
import { builderRoles, link } from './lazy-queries.js';
import { chainHas, whereIn } from './wording.js';

const MODEL = ['objection.Model'];
const ROW_QUERIES = link(/^\$(query|relatedQuery|fetchGraph)$/, 'read');
const WRITES = /^(insert|upsert|update|patch|delete|del$|(un)?relate|increment|decrement)/;

export const objection: Stack = {
  name: 'Objection.js',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    model: {
      values: MODEL,
      types: ['objection.ModelClass'],
      methods: link(/^(query|relatedQuery|fetchGraph)$/, 'read'),
    },
    row: { types: MODEL, isModel: true, methods: ROW_QUERIES },
    untypedRow: { names: /./, methods: link(/^\$(relatedQuery|fetchGraph)$/, 'read') },
    ...builderRoles({ writes: WRITES, runs: /^(execute|resultSize)$/ }),
  },
  batchRead(names) {
    const { model = '…', chain, method, args, batch } = names;
    const relation = /\$(?:relatedQuery|fetchGraph)\(([^,)]+)/.exec(`${chain}.${method}(${args.join()})`)?.[1];
    return relation ? `${model}.fetchGraph(${batch}, ${relation})` : `${model}.query().${whereIn(names)}`;
  },
  bulkWrite(names) {
    const { model = '…', batch } = names;
    if (chainHas(names, 'insert\\w*')) return `${model}.query().insert(${batch})`;
    const change = chainHas(names, 'del|delete\\w*') ? 'delete()' : 'patch(…)';
    return `${model}.query().${whereIn(names)}.${change}`;
  },
};
