// Pieces of the C# stacks' improved shapes.
import type { FixNames } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';

/** A query before it is filtered or shaped: `db.Orders` of `db.Orders.Where(…).Select(…)`. */
export function rootOf(receiver: string): string {
  return receiver.replace(/\s*\.(Where|Select|OrderBy|GroupBy|Skip|Take|Find)\w*\(.*/s, '');
}

export function keyFilter({ keyName, batch }: FixNames): string {
  return `Where(x => ${batch}.Contains(x.${capitalized(keyName)}))`;
}
