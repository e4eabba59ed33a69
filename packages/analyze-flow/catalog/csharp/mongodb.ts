import type { Stack } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { rootOf } from './wording.js';

export const mongoDb: Stack = {
  name: 'MongoDB',
  languages: ['csharp'],
  backend: 'database',
  roles: {
    client: {
      types: ['MongoDB.Driver.MongoClient', 'MongoDB.Driver.IMongoClient'],
      isClient: true,
      methods: [{ name: /^GetDatabase$/, gives: 'database' }],
    },
    database: { types: ['MongoDB.Driver.IMongoDatabase'], methods: [{ name: /^GetCollection$/, gives: 'collection' }] },
    collection: {
      types: ['MongoDB.Driver.IMongoCollection'],
      methods: [
        { name: /^(Find|Aggregate|AsQueryable)$/, gives: 'query', callback: 'stored' },
        { name: /^((Insert|Update|Delete|Replace)(One|Many)|FindOneAnd|BulkWrite)/, io: 'write', callback: 'stored' },
        { name: /^(Find(Async|Sync)|AggregateAsync|Count|Distinct)/, io: 'read', gives: 'cursor', callback: 'stored' },
      ],
    },
    query: {
      methods: [
        { name: /^ToList(Async)?$/, io: 'read', gives: 'rows' },
        { name: /^(First|Single|Any|Count|ToCursor|ToEnumerable)/, io: 'read', callback: 'stored' },
        { name: /./, gives: 'query', callback: 'stored' },
      ],
    },
    cursor: { methods: [{ name: /^ToList(Async)?$/, gives: 'rows' }] },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead: ({ receiver, keyName, batch }) =>
    `${rootOf(receiver)}.Find(x => ${batch}.Contains(x.${capitalized(keyName)})).ToListAsync()`,
  bulkWrite({ receiver, method, keyName, batch }) {
    if (method.startsWith('Insert')) return `${receiver}.InsertManyAsync(${batch})`;
    if (method.includes('Delete'))
      return `${receiver}.DeleteManyAsync(x => ${batch}.Contains(x.${capitalized(keyName)}))`;
    return `${receiver}.BulkWriteAsync(${batch}.Select(ToWriteModel))`;
  },
};
