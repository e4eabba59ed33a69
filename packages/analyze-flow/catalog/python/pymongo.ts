import type { MethodRule, Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';

/** No other object has methods of these names. */
const OWN_METHODS: readonly MethodRule[] = [
  { name: /^(find_one|count_documents|estimated_document_count)$/, io: 'read' },
  { name: /^((insert|update|delete)_(one|many)|replace_one|find_one_and_\w+|bulk_write)$/, io: 'write' },
];

export const pymongo: Stack = {
  name: 'pymongo',
  languages: ['python'],
  backend: 'database',
  roles: {
    client: {
      types: [
        'pymongo.MongoClient',
        'pymongo.AsyncMongoClient',
        'pymongo.mongo_client.MongoClient',
        'motor.motor_asyncio.AsyncIOMotorClient',
      ],
      isClient: true,
      methods: [{ name: /^get_(default_)?database$/, gives: 'database' }],
      members: [{ name: /./, gives: 'database' }],
    },
    database: {
      types: ['pymongo.database.Database', 'motor.motor_asyncio.AsyncIOMotorDatabase'],
      methods: [
        { name: /^get_collection$/, gives: 'collection' },
        { name: /^command$/, io: 'read' },
      ],
      members: [{ name: /./, gives: 'collection' }],
    },
    collection: {
      types: ['pymongo.collection.Collection', 'motor.motor_asyncio.AsyncIOMotorCollection'],
      methods: [...OWN_METHODS, { name: /^find$/, gives: 'cursor' }, { name: /^(aggregate|distinct)$/, io: 'read' }],
    },
    untyped: {
      names: /./,
      methods: [
        ...OWN_METHODS,
        // `str.find` is never given a dictionary.
        {
          name: /^find$/,
          when: ({ scope: { body }, step, index }) => body.producer(body.origin(step.args[0], index))?.op === 'object',
          gives: 'cursor',
        },
      ],
    },
    cursor: {
      runsWhen: 'iterated',
      methods: [
        { name: /^(sort|limit|skip|batch_size|hint|collation|max_time_ms)$/, gives: 'cursor' },
        { name: /^(to_list|distinct|count)$/, io: 'read' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  rowShape: () => 'documents',
  batchRead({ receiver, keyName, batch }) {
    return `${receiver}.find({"${keyName}": {"$in": ${batch}}})`;
  },
  bulkWrite({ receiver, method, keyName, batch }) {
    if (method.startsWith('insert')) return `${receiver}.insert_many(${batch})`;
    if (method.startsWith('delete')) return `${receiver}.delete_many({"${keyName}": {"$in": ${batch}}})`;
    return `${receiver}.bulk_write([UpdateOne(…) for item in ${batch}])`;
  },
};
