import type { FixNames, Stack, Use } from '../../model/stack.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { activeRecordNames, constructedRow, keysOf } from './wording.js';

const DOCUMENT = ['beanie.Document', 'beanie.DocumentWithSoftDelete'];

/** A bulk writer collects the changes and sends them together. */
function isSentAtOnce({ step }: Use): boolean {
  return !step.details?.labels?.includes('bulk_writer');
}

const CHANGES = /^((update|delete|replace)(_one|_many|_all)?|upsert|set|inc|current_date)$/;

export const beanie: Stack = {
  name: 'Beanie',
  languages: ['python'],
  backend: 'database',
  roles: {
    model: {
      values: DOCUMENT,
      methods: [
        { name: /^get$/, io: 'read', gives: 'row' },
        { name: /^(count|distinct)$/, io: 'read' },
        { name: /^(find(_one|_many|_all)?|all|aggregate)$/, gives: 'query' },
        { name: /^(insert_(one|many)|replace_many|(update|delete)_all)$/, when: isSentAtOnce, io: 'write' },
      ],
    },
    document: {
      types: DOCUMENT,
      isModel: true,
      methods: [
        { name: /^(insert|create|save(_changes)?|hard_delete)$/, when: isSentAtOnce, io: 'write' },
        { name: CHANGES, when: isSentAtOnce, io: 'write' },
        { name: /^(sync|fetch_link|fetch_all_links)$/, io: 'read' },
      ],
    },
    query: {
      runsWhen: 'awaited',
      methods: [
        { name: /^to_list$/, io: 'read', gives: 'rows' },
        { name: /^first_or_none$/, io: 'read', gives: 'row' },
        { name: /^(count|exists|distinct|sum|avg|min|max)$/, io: 'read' },
        { name: CHANGES, when: isSentAtOnce, io: 'write' },
        { name: /^(find(_one|_many)?|sort|skip|limit|project|aggregate)$/, gives: 'query' },
      ],
    },
  },
  recursiveRead: GRAPH_LOOKUP,
  ownNames: activeRecordNames,
  insertedRow: constructedRow,
  batchRead: (names) => `${findAll(names)}.to_list()`,
  bulkWrite(names) {
    const { model = '…', method, batch } = names;
    if (/^(insert|create)/.test(method)) return `${model}.insert_many(${batch})`;
    return `${findAll(names)}.${method.includes('delete') ? 'delete()' : 'update(…)'}`;
  },
};

function findAll(names: FixNames): string {
  const { model = '…' } = names;
  const { field, keys } = keysOf(names);
  return `${model}.find(In(${model}.${field}, ${keys}))`;
}
