// Pieces of the Python stacks' improved shapes.
import type { FixNames } from '../../model/stack.js';

/** The field to filter by and its values. A call on the row itself goes by the rows' ids. */
export function keysOf({ isOnRow, keyName, batch }: FixNames): { field: string; keys: string } {
  return isOnRow ? { field: 'id', keys: `[row.id for row in ${batch}]` } : { field: keyName, keys: batch };
}

/** As Django and the ORMs after it spell it: `id__in=ids`. */
export function inLookup(names: FixNames): string {
  const { field, keys } = keysOf(names);
  return `${field}__in=${keys}`;
}
