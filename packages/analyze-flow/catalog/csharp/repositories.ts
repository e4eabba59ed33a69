// Repositories whose code is out of sight, such as those of ABP and Ardalis.Specification.
import type { Stack } from '../../model/stack.js';
import { keyFilter } from './wording.js';

export const repositories: Stack = {
  name: 'Repository',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    repository: {
      typeNames: /Repository(Base)?$/,
      methods: [
        { name: /^(GetQueryable|WithDetails|GetDbSet|GetDbContext|Query$)/ },
        // These give a statement's text and do not run it.
        { name: /^Get\w*(Insert|Update|Delete|Create|Exists)(Script|Sql)$/ },
        { name: /^(Get|Find|List|First|Single|Count|Any|Exists|Load|Search)/, io: 'read', callback: 'stored' },
        // Without `Async`, these often only mark an entity in a unit of work.
        { name: /^(Insert|Add|Create|Update|Upsert|Delete|Remove|Save)\w*Async$/, io: 'write', callback: 'stored' },
      ],
    },
  },
  batchRead: (names) => `${names.receiver}.${keyFilter(names).replace('Where', 'GetListAsync')}`,
  bulkWrite: ({ receiver, method, batch }) => `${receiver}.${method.replace(/Async$/, 'ManyAsync')}(${batch})`,
};
