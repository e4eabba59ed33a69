import type { Stack } from '../../model/stack.js';
import { builderRoles } from './lazy-queries.js';
import { before, chainHas } from './wording.js';

const WRITES = /^(insert|upsert|update|delete)$/;

export const supabase: Stack = {
  name: 'Supabase',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    factory: {
      values: [
        '@supabase/supabase-js.createClient',
        '@supabase/ssr.createServerClient',
        '@supabase/ssr.createBrowserClient',
      ],
      methods: [{ name: /^\(\)$/, gives: 'client' }],
    },
    client: {
      types: ['@supabase/supabase-js.SupabaseClient'],
      names: /^supabase(Admin|Client)?$/,
      methods: [
        { name: /^from$/, gives: 'query' },
        { name: /^schema$/, gives: 'client' },
        { name: /^rpc$/, io: 'read' },
      ],
    },
    ...builderRoles({ writes: WRITES, runs: /^finally$/ }),
  },
  batchRead: ({ chain, keyName, batch }) => `${before(chain, /^(eq|match)$/)}.in('${keyName}', ${batch})`,
  bulkWrite(names) {
    const { chain, keyName, batch } = names;
    const table = before(chain, WRITES);
    if (chainHas(names, 'insert|upsert'))
      return `${table}.${chainHas(names, 'insert') ? 'insert' : 'upsert'}(${batch})`;
    return `${table}.${chainHas(names, 'delete') ? 'delete()' : 'update(…)'}.in('${keyName}', ${batch})`;
  },
};
