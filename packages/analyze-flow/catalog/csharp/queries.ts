import type { MethodRule } from '../../model/stack.js';

/** The LINQ operators that run a query. Their functions become SQL. */
export const QUERY_RESULTS: readonly MethodRule[] = [
  { name: /^To(List|Array)(Async)?$/, io: 'read', gives: 'rows', callback: 'stored' },
  { name: /^(First|Single)(OrDefault)?(Async)?$/, io: 'read', gives: 'row', callback: 'stored' },
  {
    name: /^(Any|All|Contains|(Long)?Count|Sum|Min|Max|Average|To(Dictionary|HashSet|Lookup))(Async)?$/,
    io: 'read',
    callback: 'stored',
  },
];
