import type { Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { contextOf } from './statements.js';

const HOME = 'go.mongodb.org/mongo-driver/mongo';

export const mongoDriver: Stack = {
  name: 'MongoDB driver',
  languages: ['go'],
  backend: 'database',
  roles: {
    package: { values: [HOME], methods: [{ name: /^(Connect|NewClient)$/, gives: 'client' }] },
    client: { types: [`${HOME}.Client`], isClient: true, methods: [{ name: /^Database$/, gives: 'database' }] },
    database: { types: [`${HOME}.Database`], methods: [{ name: /^Collection$/, gives: 'collection' }] },
    collection: {
      types: [`${HOME}.Collection`],
      methods: [
        { name: /^(Insert|Update|Replace|Delete|FindOneAnd|BulkWrite)/, io: 'write' },
        { name: /^(Find|FindOne|Aggregate|Distinct|CountDocuments|EstimatedDocumentCount)$/, io: 'read' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead(names) {
    const field = /"(\w+)":/.exec(names.args.join())?.[1] ?? '_id';
    return `${names.receiver}.Find(${contextOf(names) ?? 'ctx'}, bson.M{"${field}": bson.M{"$in": ${names.batch}}})`;
  },
  bulkWrite(names) {
    const method = names.method.startsWith('Insert') ? 'InsertMany' : 'BulkWrite';
    return `${names.receiver}.${method}(${contextOf(names) ?? 'ctx'}, ${names.batch})`;
  },
};
