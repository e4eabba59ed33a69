import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { activeRecordNames, constructedRow, inLookup } from './wording.js';

const MODEL = ['tortoise.Model', 'tortoise.models.Model'];

/** A query goes on until it is awaited, so `get` may still be followed by `prefetch_related`. */
function isAwaited({ scope: { body }, index }: Use): boolean {
  return body.steps[body.userOf(index)]?.op === 'await';
}

function link(name: RegExp, awaited: string | undefined, pending: string): MethodRule[] {
  return [
    { name, when: isAwaited, io: 'read', gives: awaited },
    { name, gives: pending },
  ];
}

const ONE_ROW = link(/^(get(_or_none)?|first|last|earliest|latest)$/, 'row', 'rowQuery');
const SUMMARIES = link(/^(count|exists|values(_list)?|in_bulk)$/, undefined, 'summary');

export const tortoise: Stack = {
  name: 'Tortoise ORM',
  languages: ['python'],
  backend: 'database',
  roles: {
    model: {
      values: MODEL,
      methods: [
        ...ONE_ROW,
        ...SUMMARIES,
        ...link(/^(all|filter|exclude|annotate|select_for_update|raw)$/, 'rows', 'query'),
        { name: /^create$/, io: 'write', gives: 'row' },
        { name: /^((get|update)_or_create|bulk_(create|update))$/, io: 'write' },
        { name: /^fetch_for_list$/, io: 'read' },
      ],
    },
    record: {
      types: MODEL,
      isModel: true,
      methods: [
        { name: /^(save|delete)$/, io: 'write' },
        { name: /^(fetch_related|refresh_from_db)$/, io: 'read' },
        { name: /^update_from_dict$/, gives: 'row' },
      ],
    },
    query: {
      types: ['tortoise.queryset.QuerySet'],
      runsWhen: 'awaited',
      methods: [
        { name: /^sql$/ },
        { name: /^(update|delete)$/, io: 'write' },
        ...ONE_ROW,
        ...SUMMARIES,
        ...link(/./, 'rows', 'query'),
      ],
    },
    rowQuery: { runsWhen: 'awaited', methods: [...SUMMARIES, ...link(/./, 'row', 'rowQuery')] },
    summary: { runsWhen: 'awaited' },
  },
  ownNames: activeRecordNames,
  insertedRow: constructedRow,
  batchRead(names) {
    const { model = '…', method, args } = names;
    const related = method === 'fetch_related' ? `.prefetch_related(${args.join(', ')})` : '';
    return `${model}.filter(${inLookup(names)})${related}`;
  },
  bulkWrite(names) {
    const { model = '…', method, batch } = names;
    if (method.endsWith('create')) return `${model}.bulk_create(${batch})`;
    return method === 'delete'
      ? `${model}.filter(${inLookup(names)}).delete()`
      : `${model}.bulk_update(${batch}, fields=[…])`;
  },
};
