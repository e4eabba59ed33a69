import type { Stack } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';

/** NPoco is a fork with the same methods. */
export const petaPoco: Stack = {
  name: 'PetaPoco',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    database: {
      types: ['PetaPoco', 'NPoco'].flatMap((home) => [`${home}.IDatabase`, `${home}.Database`]),
      methods: [
        // NPoco's `Query<T>()` without a statement starts a LINQ query.
        {
          name: /^(Fetch|Query|SkipTake)(Async)?$/,
          when: ({ name, step }) => name !== 'Query' || step.args.length > 0,
          io: 'read',
          gives: 'rows',
        },
        { name: /^(Single|First)(OrDefault)?(ById)?(Async)?$/, io: 'read', gives: 'row' },
        { name: /^(Page|Exists|ExecuteScalar)(Async)?$/, io: 'read' },
        { name: /^(Execute|Insert(Bulk|Batch)?|Update|Delete|Save)(Async)?$/, io: 'write' },
      ],
    },
  },
  batchRead: ({ receiver, model = '…', keyName, batch }) =>
    `${receiver}.Fetch<${model}>("WHERE ${capitalized(keyName)} IN (@0)", ${batch})`,
};
