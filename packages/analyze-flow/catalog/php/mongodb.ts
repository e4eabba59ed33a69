import type { Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';

export const mongodb: Stack = {
  name: 'MongoDB library',
  languages: ['php'],
  backend: 'database',
  roles: {
    client: {
      types: ['MongoDB.Client'],
      isClient: true,
      methods: [
        { name: /^(select|get)Database$/, gives: 'database' },
        { name: /^(select|get)Collection$/, gives: 'collection' },
      ],
      members: [{ name: /./, gives: 'database' }],
    },
    database: {
      types: ['MongoDB.Database'],
      methods: [{ name: /^(select|get)Collection$/, gives: 'collection' }],
      members: [{ name: /./, gives: 'collection' }],
    },
    collection: {
      types: ['MongoDB.Collection'],
      methods: [
        { name: /^((insert|update|replace|delete)(One|Many)|findOneAnd\w+|bulkWrite)$/, io: 'write' },
        { name: /^(find(One)?|aggregate|distinct|count(Documents)?|estimatedDocumentCount)$/, io: 'read' },
        { name: /^withOptions$/, gives: 'collection' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead({ receiver, args, batch }) {
    const field = /(\w+)["']? ?(=>|:)/.exec(args.join())?.[1] ?? '_id';
    return `${receiver}->find(['${field}' => ['$in' => ${batch}]])`;
  },
  bulkWrite: ({ receiver, method, batch }) =>
    `${receiver}->${method.startsWith('insert') ? 'insertMany' : 'bulkWrite'}(${batch})`,
};
