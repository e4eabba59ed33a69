// Loops that have no list of their elements, and get from each one to the next.
import { stepOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import { dateStride } from './date-steps.js';
import { inputsOf } from './operands.js';

export type Walk = 'ancestors' | 'dates';

/** `while (node != null) node = load(node.parentId)`, or `for (day = from; …; day = day.plusDays(1))`. */
export function walkOf(scope: Scope, { kind, block, source }: Loop): Walk | undefined {
  if (kind === 'each' || kind === 'callback') return undefined;
  const { body, file } = scope;
  const tested = stepOf(source) < 0 ? new Set([source]) : inputsOf(scope, stepOf(source));
  for (const update of body.find(block, ({ op, on }) => op === 'assign' && tested.has(on))) {
    const { on, args } = body.step(update);
    const value = body.producer(args[0]);
    const stride = dateStride(body, value?.name === '+' || value?.name === '-' ? body.producer(value.args[1]) : value);
    if (stride) return stride === 'one' ? 'dates' : undefined;
    if (/parent/i.test(expressionText(file, on) + expressionText(file, args[0]))) return 'ancestors';
  }
  const movedInPlace = body.find(
    block,
    (step, index) =>
      step.op === 'call' && tested.has(step.on) && body.userOf(index) < 0 && dateStride(body, step) === 'one',
  );
  return movedInPlace.length > 0 ? 'dates' : undefined;
}
