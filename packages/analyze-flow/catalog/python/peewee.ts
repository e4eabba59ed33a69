import type { FixNames, MethodRule, Stack } from '../../model/stack.js';
import { activeRecordNames, constructedRow, keysOf } from './wording.js';

const MODEL = ['peewee.Model', 'playhouse.signals.Model'];
const DESCRIBES: MethodRule = { name: /^(sql|alias|cte)$/ };

export const peewee: Stack = {
  name: 'peewee',
  languages: ['python'],
  backend: 'database',
  roles: {
    model: {
      values: MODEL,
      methods: [
        { name: /^get(_or_none|_by_id)?$/, io: 'read', gives: 'row' },
        { name: /^create$/, io: 'write', gives: 'row' },
        { name: /^(get_or_create|(set|delete)_by_id|bulk_(create|update))$/, io: 'write' },
        { name: /^(select|filter|raw)$/, gives: 'query' },
        { name: /^(update|delete|(insert|replace)(_many|_from)?)$/, gives: 'change' },
      ],
    },
    record: { types: MODEL, isModel: true, methods: [{ name: /^(save|delete_instance)$/, io: 'write' }] },
    query: {
      types: ['peewee.ModelSelect'],
      runsWhen: 'iterated',
      methods: [
        DESCRIBES,
        { name: /^(get(_or_none)?|first|peek)$/, io: 'read', gives: 'row' },
        { name: /^(execute|iterator|prefetch)$/, io: 'read', gives: 'rows' },
        { name: /^(count|exists|scalars?)$/, io: 'read' },
        { name: /./, gives: 'query' },
      ],
    },
    change: { methods: [DESCRIBES, { name: /^execute$/, io: 'write' }, { name: /./, gives: 'change' }] },
  },
  ownNames: activeRecordNames,
  insertedRow: constructedRow,
  batchRead: (names) => `${names.model ?? '…'}.select().where(${condition(names)})`,
  bulkWrite(names) {
    const { model = '…', chain, method, batch } = names;
    const call = `${chain}.${method}(`;
    if (/\.(create|insert|get_or_create)\(/.test(call)) return `${model}.insert_many(${batch}).execute()`;
    return /\.delete\w*\(/.test(call)
      ? `${model}.delete().where(${condition(names)}).execute()`
      : `${model}.bulk_update(${batch}, fields=[…])`;
  },
};

function condition(names: FixNames): string {
  const { field, keys } = keysOf(names);
  return `${names.model ?? '…'}.${field}.in_(${keys})`;
}
