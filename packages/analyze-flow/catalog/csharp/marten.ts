import type { Stack } from '../../model/stack.js';
import { hasNoArguments } from '../uses.js';
import { QUERY_RESULTS } from './queries.js';
import { onlyWithUsing } from './usings.js';
import { keyFilter } from './wording.js';

/** `Store`, `Delete` and `Append` are missing on purpose: they only queue work for the next `SaveChanges`. */
export const marten: Stack = {
  name: 'Marten',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    store: {
      types: ['Marten.IDocumentStore'],
      methods: [
        { name: /Session(Async)?$/, gives: 'session' },
        { name: /^BulkInsert/, io: 'write' },
      ],
    },
    session: {
      types: ['IQuerySession', 'IDocumentSession', 'IDocumentOperations'].map((name) => `Marten.${name}`),
      // RavenDB has an `IDocumentSession` too.
      methods: onlyWithUsing('Marten', [
        { name: /^Query$/, when: hasNoArguments, gives: 'query' },
        { name: /^Load(Async)?$/, io: 'read', gives: 'row' },
        { name: /^(LoadMany|Query(ByPlan)?|CheckExists|\w*Search)(Async)?$/, io: 'read' },
        { name: /^SaveChanges(Async)?$/, io: 'write' },
      ]),
      members: [{ name: /^Events$/, gives: 'events' }],
    },
    events: { methods: [{ name: /^(AggregateStream|Fetch(Stream|Latest|ForWriting))/, io: 'read' }] },
    query: {
      runsWhen: 'iterated',
      methods: [...QUERY_RESULTS, { name: /^(ToCommand|Explain)/ }, { name: /./, gives: 'query', callback: 'stored' }],
    },
  },
  batchRead(names) {
    const { receiver, method, model = '…', batch } = names;
    return method.startsWith('Load')
      ? `${receiver}.LoadManyAsync<${model}>(${batch})`
      : `session.Query<${model}>().${keyFilter(names)}.ToListAsync()`;
  },
  bulkWrite: ({ receiver, method, batch }) => `${receiver}.${method}(${method.startsWith('Bulk') ? batch : ''})`,
};
