import type { Stack } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { activeRecordNames, constructedRow, inLookup } from './wording.js';

const DOCUMENT = ['mongoengine', 'mongoengine.document', 'flask_mongoengine'].flatMap((module) => [
  `${module}.Document`,
  `${module}.DynamicDocument`,
]);

export const mongoEngine: Stack = {
  name: 'MongoEngine',
  languages: ['python'],
  backend: 'database',
  roles: {
    model: {
      values: DOCUMENT,
      methods: [{ name: /^objects$/, gives: 'query' }],
      members: [{ name: /^objects$/, gives: 'query' }],
    },
    document: {
      types: DOCUMENT,
      isModel: true,
      methods: [
        { name: /^(save|update|modify|delete)$/, io: 'write' },
        { name: /^reload$/, io: 'read' },
      ],
    },
    query: {
      types: ['mongoengine.QuerySet', 'mongoengine.queryset.QuerySet'],
      runsWhen: 'iterated',
      methods: [
        { name: /^(get|first|with_id|(get|first)_or_404)$/, io: 'read', gives: 'row' },
        { name: /^(count|in_bulk|distinct|aggregate|sum|average|item_frequencies|to_json)$/, io: 'read' },
        { name: /^(create|insert|delete|update(_one)?|upsert_one|modify)$/, io: 'write' },
        { name: /^none$/, gives: 'rows' },
        { name: /./, gives: 'query' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  ownNames: activeRecordNames,
  insertedRow: constructedRow,
  batchRead: (names) => `${names.model ?? '…'}.objects(${inLookup(names)})`,
  bulkWrite(names) {
    const { model = '…', method, batch } = names;
    if (/^(create|insert)$/.test(method)) return `${model}.objects.insert(${batch})`;
    return method === 'delete'
      ? `${model}.objects(${inLookup(names)}).delete()`
      : `${model}._get_collection().bulk_write([UpdateOne(…) for item in ${batch}])`;
  },
};
