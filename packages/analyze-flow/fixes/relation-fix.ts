// The fix for a query on each row's own relation, which the rows can load together.
import { stepOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import { advice, type Advice } from '../model/finding.js';
import type { Subject } from './io-subject.js';
import type { LoopShape } from './loop-shape.js';

export function relationFix({ scope, style, step, effect, callee }: Subject, shape: LoopShape): Advice | undefined {
  const { body, file } = scope;
  const { name, on } = body.step(step);
  const { stack } = effect.end.io;
  const onAll = effect.next ? undefined : stack.loadOnAll?.(expressionText(file, step), shape.element, shape.source);
  if (
    onAll &&
    !body
      .step(step)
      .args.slice(Number(on === null))
      .some((operand) => shape.needsBody(operand))
  )
    return advice('batch-read', `Call \`${name}\` once for all rows, before the loop.`, [
      style.comment('On the very list of rows that the loop then goes through'),
      style.statement(onAll),
    ]);
  if (effect.next || !stack.loadRelation) return undefined;
  const start = body.chainStart(step);
  const relation = body.step(start);
  const isOwn = relation.op === 'call' && relation.args.length === 0 && shape.textOf(relation.on) === shape.element;
  if (!isOwn || start === step) return undefined;

  const query = style.variable('query');
  const narrowed = expressionText(file, on, (part) => (stepOf(part) === start ? query : undefined));
  // One query for all rows cannot use what differs between them.
  if (shape.needsBody(on) || narrowed.split(/[^$\w]/).includes(shape.element)) return undefined;
  const loading = stack.loadRelation({ rows: shape.source, relation: relation.name, method: name, query, narrowed });
  if (!loading) return undefined;
  return advice('batch-read', `Have all rows load what \`${callee}\` gives with one query, before the loop.`, [
    style.comment(loading.remark),
    style.statement(loading.call),
    ...style.forEach(shape, [`… ${style.member(shape.element, loading.field)} …`]),
  ]);
}
