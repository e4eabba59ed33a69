// Pieces of the JavaScript stacks' improved shapes.
import type { FixNames } from '../../model/stack.js';

/** A chain up to its first call of one of a library's methods: `this.db` of `this.db.select().from(users)`. */
export function before(chain: string, methods: RegExp): string {
  const cut = [...chain.matchAll(/\s*\.(\w+)[(<]/g)].find(([, name = '']) => methods.test(name));
  return chain.slice(0, cut?.index);
}

/** The first argument of a method in the reported chain. */
export function argumentOf({ chain, method, args }: FixNames, methods: string): string | undefined {
  return new RegExp(`\\.(?:${methods})\\(([^(),]+)[,)]`).exec(`${chain}.${method}(${args.join(', ')})`)?.[1];
}

/** Whether the reported chain has a call of one of some methods. */
export function chainHas({ chain, method }: FixNames, methods: string): boolean {
  return new RegExp(`\\.(?:${methods})\\(`).test(`${chain}.${method}(`);
}

export const REMOVES = /^(delete|remove|destroy|softDelete|softRemove|nativeDelete|find\w+And(Delete|Remove))/;

/** A `whereIn` clause for the batch. A call on the row itself goes by the rows' ids. */
export function whereIn({ isOnRow, owner, keyName, batch }: FixNames): string {
  return isOnRow || owner !== undefined
    ? `whereIn('id', ${batch}.map((row) => row.id))`
    : `whereIn('${keyName}', ${batch})`;
}
