// The SQL in the improved shapes of the stacks that take it as text.
import type { FixNames } from '../../model/stack.js';
import { snakeCase } from '../../model/wording.js';

/** A quoted statement that reads the rows for all keys. `condition` follows the key's column. */
export function selectAll({ table, model, keyName }: FixNames, condition: string): string {
  return `"SELECT * FROM ${table ?? (model ? snakeCase(model) : '…')} WHERE ${keyName} ${condition}"`;
}
