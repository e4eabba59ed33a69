// Which steps one run of a function can pass.
import { isLiteral, stepOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import type { SourceFile } from '../model/source-file.js';
import { conditionsAt, type Condition } from './conditions.js';

const MOST_COMPARED = 200;

/** The steps at which a pass ends its whole loop. A `return` in a callback ends only that pass. */
export function exitsOf(body: Body, { kind, block }: Loop): number[] {
  return body.find(
    block,
    ({ op, on }, step) =>
      (op === 'break' && stepOf(on) <= block) ||
      (op === 'return' && kind !== 'callback' && body.functionOf(step) === body.functionOf(block)),
  );
}

/** The `return`, `break` or `throw` that ends the loop after every pass that runs a step. -1 if the step can run again. */
export function exitAfter(body: Body, step: number, loop: Loop): number {
  const exits = exitsOf(body, loop);
  for (let block = body.step(step).parent; block >= loop.block; block = body.step(block).parent) {
    // A body that an earlier test can `continue` has no one exit, although its last statement leaves the loop.
    const last = body.children(block).at(-1) ?? block;
    const exit = body.step(block).details?.exit ?? (block === loop.block ? body.step(last).op : undefined);
    const leaving = exit === 'throw' ? last : exits.findLast((other) => body.contains(block, other));
    if (leaving === undefined || (exit !== 'throw' && body.step(leaving).op !== exit)) continue;
    const goesOn = body.find(block, ({ op, on }, index) => op === 'continue' && index > step && on === loop.block);
    if (goesOn.length === 0) return leaving;
  }
  return -1;
}

/** Whether a run that passes the earlier step can also pass the later one. */
export function canBothRun(file: SourceFile, earlier: number, later: number): boolean {
  const { body } = file;
  let outermost = earlier;
  for (let block = body.step(earlier).parent; block >= 0 && !body.contains(block, later);) {
    if (body.step(block).details?.exit) return false;
    outermost = block;
    block = body.step(block).parent;
  }
  if (body.step(outermost).op === 'arm') return false;
  const since = body.step(outermost).parent;
  const [first, second] = [conditionsAt(body, earlier, since), conditionsAt(body, later, since)];
  return !first.some((one) => second.some((other) => excludeEachOther(file, one, other)));
}

/** Separate `if`s that test one subject for different values, or a condition and its negation. */
function excludeEachOther(file: SourceFile, first: Condition, second: Condition): boolean {
  const sidesOf = ({ subject, other }: Condition): string[] => {
    const sides = [expressionText(file, subject), expressionText(file, other)];
    const startsWithConstant = isLiteral(subject) || (stepOf(subject) >= 0 && /^[A-Z]/.test(sides[0] ?? ''));
    return first.test === 'equals' && startsWithConstant ? sides.reverse() : sides;
  };
  if (first.test !== second.test) return false;
  const [[subject, value], [otherSubject, otherValue]] = [sidesOf(first), sidesOf(second)];
  if (subject !== otherSubject) return false;
  return value === otherValue ? first.holds !== second.holds : first.test === 'equals' && first.holds && second.holds;
}

/** The most items, in order, that one path runs. */
export function longestRun<T>(file: SourceFile, items: readonly T[], stepFor: (item: T) => number): T[] {
  const runs: T[][] = [];
  for (const item of items.slice(0, MOST_COMPARED)) {
    const before = runs.filter((run) => canBothRun(file, stepFor(run.at(-1) ?? item), stepFor(item)));
    runs.push([...before.reduce((best, run) => (run.length > best.length ? run : best), []), item]);
  }
  return runs.reduce((best, run) => (run.length > best.length ? run : best), []);
}
