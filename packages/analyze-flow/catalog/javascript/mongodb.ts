import type { FixNames, Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { takesNoFunction } from './calls.js';
import { REMOVES } from './wording.js';

function filter({ keyName, batch }: FixNames): string {
  return `{ ${keyName === 'id' ? '_id' : keyName}: { $in: ${batch} } }`;
}

export function mongoBatchRead(names: FixNames): string {
  const { receiver, method, keyName } = names;
  return /^(count|aggregate)/.test(method)
    ? `${receiver}.aggregate([{ $match: ${filter(names)} }, { $group: { _id: '$${keyName}', count: { $sum: 1 } } }])`
    : `${receiver}.find(${filter(names)})`;
}

export function mongoBulkWrite(names: FixNames): string {
  const { receiver, method, batch } = names;
  if (/^(create|insert)/.test(method)) return `${receiver}.insertMany(${batch})`;
  if (REMOVES.test(method)) return `${receiver}.deleteMany(${filter(names)})`;
  return `${receiver}.bulkWrite(${batch}.map((row) => ({ updateOne: { filter: …, update: … } })))`;
}

export const mongoDb: Stack = {
  name: 'MongoDB',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    client: { types: ['mongodb.MongoClient'], isClient: true, methods: [{ name: /^db$/, gives: 'database' }] },
    database: {
      types: ['mongodb.Db'],
      names: /^(db|database)$/,
      methods: [{ name: /^collection$/, gives: 'collection' }],
    },
    collection: {
      types: ['mongodb.Collection'],
      madeBy: /^collection$/,
      methods: [
        { name: /^((insert|update|delete)(One|Many)|replaceOne|findOneAnd\w+|bulkWrite)$/, io: 'write' },
        { name: /^(find(One)?|aggregate|distinct|countDocuments)$/, when: takesNoFunction, io: 'read' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead: (names) => `${mongoBatchRead(names)}.toArray()`,
  bulkWrite: mongoBulkWrite,
};
