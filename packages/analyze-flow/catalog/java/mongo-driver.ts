import type { Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';

const CLIENT = 'com.mongodb.client';

export const mongoDriver: Stack = {
  name: 'MongoDB driver',
  languages: ['java'],
  backend: 'database',
  roles: {
    clients: { values: [`${CLIENT}.MongoClients`], methods: [{ name: /^create$/, gives: 'client' }] },
    client: {
      types: [`${CLIENT}.MongoClient`, 'com.mongodb.MongoClient'],
      isClient: true,
      methods: [{ name: /^getDatabase$/, gives: 'database' }],
    },
    database: { types: [`${CLIENT}.MongoDatabase`], methods: [{ name: /^getCollection$/, gives: 'collection' }] },
    collection: {
      types: [`${CLIENT}.MongoCollection`],
      methods: [
        { name: /^(insert|update|replace|delete|findOneAnd|bulkWrite)/, io: 'write' },
        { name: /^(find|aggregate|distinct|countDocuments|estimatedDocumentCount)$/, io: 'read' },
        { name: /^with/, gives: 'collection' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead: ({ receiver, keyName, batch }) =>
    `${receiver}.find(Filters.in("${keyName === 'id' ? '_id' : keyName}", ${batch}))`,
  bulkWrite: ({ receiver, method, batch }) =>
    `${receiver}.${method.startsWith('insert') ? 'insertMany' : 'bulkWrite'}(${batch})`,
};
