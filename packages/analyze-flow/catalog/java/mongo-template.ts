import type { Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { inPackage } from './declarations.js';

const CORE = 'org.springframework.data.mongodb.core';

export const mongoTemplate: Stack = {
  name: 'MongoTemplate',
  languages: ['java'],
  backend: 'database',
  roles: {
    template: {
      types: inPackage(CORE, 'MongoTemplate MongoOperations ReactiveMongoTemplate ReactiveMongoOperations'),
      names: /^mongo(Template|Operations)$/,
      methods: [
        { name: /^(query|update|aggregateAndReturn)$/, gives: 'fluent' },
        { name: /^bulkOps$/, gives: 'bulk' },
        { name: /^(save|insert|update|upsert|remove|replace|findAnd|findAllAnd)/, io: 'write' },
        { name: /^find(One|ById)$/, io: 'read', gives: 'row' },
        { name: /^(find|findAll|stream)$/, io: 'read', gives: 'rows' },
        { name: /^(findDistinct|exists|count|\w+Count|aggregate\w*|geoNear|scroll|executeCommand)$/, io: 'read' },
      ],
    },
    fluent: {
      methods: [
        { name: /^(all|first|one|firstValue|oneValue|stream|count|exists)$/, io: 'read' },
        { name: /^(upsert|findAnd\w+)$/, io: 'write' },
        { name: /./, gives: 'fluent' },
      ],
    },
    bulk: {
      types: [`${CORE}.BulkOperations`],
      methods: [
        { name: /^execute$/, io: 'write' },
        { name: /./, gives: 'bulk' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead: ({ receiver, model = '…', keyName, batch }) =>
    `${receiver.replace(/\.query\(.*/s, '')}.find(Query.query(Criteria.where("${keyName}").in(${batch})), ${model}.class)`,
  bulkWrite({ receiver, method, model = '…', keyName, batch }) {
    if (method.startsWith('insert')) return `${receiver}.insertAll(${batch})`;
    if (method === 'remove')
      return `${receiver}.remove(Query.query(Criteria.where("${keyName}").in(${batch})), ${model}.class)`;
    const operation = /^(save|upsert)$/.test(method) ? 'upsert' : 'updateOne';
    return `${receiver}.bulkOps(BulkMode.UNORDERED, ${model}.class).${operation}(${batch}).execute()`;
  },
};
