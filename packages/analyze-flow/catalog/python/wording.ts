// Pieces of the Python stacks' improved shapes.
import type { FixNames, RowWrite, Stack } from '../../model/stack.js';
import { ELIDED } from '../../model/wording.js';

/** The field to filter by and its values. A call on the row itself goes by the rows' ids. */
export function keysOf({ isOnRow, keyName, batch }: FixNames): { field: string; keys: string } {
  return isOnRow ? { field: 'id', keys: `[row.id for row in ${batch}]` } : { field: keyName, keys: batch };
}

/** As Django and the ORMs after it spell it: `id__in=ids`. */
export function inLookup(names: FixNames): string {
  const { field, keys } = keysOf(names);
  return `${field}__in=${keys}`;
}

/** `save` inserts a row that was just constructed, and `Order.objects` names its model. */
export const activeRecordNames: Required<Stack>['ownNames'] = (
  { method, model, receiver },
  { scope: { body }, step },
) => {
  const made = /^a?save$/.test(method) ? body.producer(body.origin(body.step(step).on, step)) : undefined;
  const isNew = made?.op === 'call' && /^(?!.*(Form|Serializer)$)[A-Z]/.test(made.name);
  return {
    method: isNew ? 'create' : method,
    model: model ?? /^(?:\w+\.)*([A-Z]\w*)\.objects$/.exec(receiver)?.[1],
  };
};

/** The model's constructor takes the same keywords as `create`. Any other receiver sets fields of its own. */
export function constructedRow({ model = ELIDED, receiver }: FixNames, { fields }: RowWrite): string | undefined {
  if (!fields) return undefined;
  const given = fields.map((field) => field.replace(/^defaults=/, '**'));
  return `${model}(${[...given, ...(/(objects|^[A-Z]\w*)$/.test(receiver) ? [] : [ELIDED])].join(', ')})`;
}
