// Which calls of a function can all run in one pass through it.
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import type { SourceFile } from '../model/source-file.js';
import { testsBefore } from './conditions.js';

const MOST_COMPARED = 200;

/** Whether a run that passes the earlier step can also pass the later one. */
export function canBothRun(file: SourceFile, earlier: number, later: number): boolean {
  const { body } = file;
  const armsAround = (step: number, other: number): number[] => {
    const blocks: number[] = [];
    for (
      let block = body.step(step).parent;
      block >= 0 && !body.contains(block, other);
      block = body.step(block).parent
    )
      blocks.push(block);
    return blocks;
  };
  const [first, second] = [armsAround(earlier, later), armsAround(later, earlier)];
  if (first.some((block) => body.step(block).details?.exit)) return false;
  const outermost = body.producer(first.at(-1));
  if (outermost?.op === 'arm') return false;
  const laterTests = holdingAt(file, later, second);
  return (
    laterTests.length === 0 ||
    !holdingAt(file, earlier, first).some((one) => laterTests.some((other) => excludeEachOther(one, other)))
  );
}

interface Test {
  subject: string;
  value: string;
  holds: boolean;
}

/** Separate `if`s that test one subject for different values, or a condition and its negation. */
function excludeEachOther(first: Test, second: Test): boolean {
  if (first.subject !== second.subject) return false;
  return first.value === second.value ? first.holds !== second.holds : first.holds && second.holds;
}

/** What holds where a step runs: the conditions of these blocks, and what stands before it in an `&&`. */
function holdingAt(file: SourceFile, step: number, blocks: readonly number[]): Test[] {
  const { body } = file;
  return testsBefore(body, step, blocks)
    .flatMap((condition) => [
      condition,
      ...(body.producer(condition)?.name === '&&' ? (body.producer(condition)?.args ?? []) : []),
    ])
    .map((condition) => testOf(file, condition));
}

function testOf(file: SourceFile, on: Operand): Test {
  const test = file.body.producer(on);
  if (test?.name === '!') return { subject: expressionText(file, test.args[0]), value: '', holds: false };
  if (!test || !/^(==|!=|equals|equalsIgnoreCase|Equals)$/.test(test.name))
    return { subject: expressionText(file, on), value: '', holds: true };
  const sides = test.args.length === 1 ? [test.on, ...test.args] : test.args;
  const isConstant = (position: number): boolean =>
    isLiteral(sides[position]) ||
    (stepOf(sides[position]) >= 0 && /^[A-Z]/.test(expressionText(file, sides[position])));
  const [subject, value] = isConstant(0) ? [sides[1], sides[0]] : sides;
  return { subject: expressionText(file, subject), value: expressionText(file, value), holds: test.name !== '!=' };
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
