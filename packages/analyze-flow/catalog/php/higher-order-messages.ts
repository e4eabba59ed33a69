// Laravel's `$rows->each->save()`: a property named after a collection's method passes what follows it to each element.
import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import type { Scope } from '../../model/scope.js';

const PROXIES =
  words(`average avg contains doesntContain each every filter first flatMap groupBy keyBy last map max min partition
  percentage reject skipUntil skipWhile some sortBy sortByDesc sum takeUntil takeWhile unique`);

/** Whether an operand is such a property, which stands for each element in turn. */
export function standsForEachElement(scope: Scope, operand: Operand): boolean {
  const { body } = scope;
  const step = body.producer(operand);
  if (typeof operand !== 'number' || step?.op !== 'member' || !PROXIES.has(step.name)) return false;
  const message = body.steps[body.userOf(operand)];
  if (message?.on !== operand || (message.op !== 'call' && message.op !== 'member')) return false;
  const { kind } = scope.asCollection(scope.valueOf(step.on, operand));
  // Any object may have a `map` or a `filter`, but hardly an `each`.
  return kind === 'collection' || (step.name === 'each' && (kind === 'unknown' || kind === 'external'));
}
