// The fix for a query on each Eloquent row's own relation, which the rows can load together.
import { stepOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import { snakeCase } from '../model/wording.js';
import { advice, type Advice, type Subject } from './io-subject.js';
import type { LoopShape } from './loop-shape.js';

export function relationFix({ scope, style, step, route, callee }: Subject, shape: LoopShape): Advice | undefined {
  const { body, file } = scope;
  const { name, on } = body.step(step);
  if (route.next || route.end.io.stack.name !== 'Eloquent' || !/^(count|exists|get)$/.test(name)) return undefined;
  const start = body.chainStart(step);
  const relation = body.step(start);
  const isOwn = relation.op === 'call' && relation.args.length === 0 && shape.textOf(relation.on) === shape.element;
  if (!isOwn || start === step) return undefined;

  const narrowed = expressionText(file, on, (part) => (stepOf(part) === start ? '$query' : undefined));
  // One query for all rows cannot use what differs between them.
  if (shape.needsBody(on) || narrowed.split(/[^$\w]/).includes(shape.element)) return undefined;
  const filter = narrowed.replace('->getQuery()', '');
  const wanted = filter === '$query' ? `'${relation.name}'` : `['${relation.name}' => fn ($query) => ${filter}]`;
  const [load, field] =
    name === 'get'
      ? ['load', relation.name]
      : [name === 'count' ? 'loadCount' : 'loadExists', `${snakeCase(relation.name)}_${name}`];
  return advice('batch-read', `Have all rows load what \`${callee}\` gives with one query, before the loop.`, [
    style.comment(`On an Eloquent collection. On its query, call ${load.replace('load', 'with')}() instead.`),
    style.statement(`${shape.source}->${load}(${wanted})`),
    ...style.forEach(shape, [`… ${shape.element}->${field} …`]),
  ]);
}
