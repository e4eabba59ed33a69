// The pieces that Go's improved shapes share.
import type { FixNames } from '../../model/stack.js';

/** A quoted statement that reads the rows for all keys. `condition` follows the key's column. */
export function selectAll({ table = '…', keyName }: FixNames, condition: string): string {
  return `"SELECT * FROM ${table} WHERE ${keyName} ${condition}"`;
}

/** The condition and the arguments for all keys. Only PostgreSQL, which numbers its parameters, takes an array. */
export function anyOf({ statement = '', batch }: FixNames): { condition: string; keys: string } {
  return /\$\d/.test(statement)
    ? { condition: '= ANY($1)', keys: `pq.Array(${batch})` }
    : { condition: 'IN (?, …)', keys: `${batch}...` };
}

/** The context that the call was given, as a first argument to pass on. */
export function contextOf({ args: [first = ''] }: FixNames): string | undefined {
  return /ctx|context/i.test(first) && !/^["`]/.test(first) ? first : undefined;
}
