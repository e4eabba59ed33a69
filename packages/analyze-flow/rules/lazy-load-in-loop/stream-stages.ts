// What a Java stream does next with the values that one of its stages gives.
import { stepOf } from '../../../records/operands.js';
import type { Body } from '../../model/body.js';

const PASSES_ON = /^(distinct|limit|skip)$/;

/** For `map(Order::getLines).flatMap(List::stream)`, the second reference's step. -1 where there is none. */
export function nextReference(body: Body, stage: number): number {
  if (body.step(stage).name !== 'map') return -1;
  for (let link = stage, next = body.userOf(link); next >= 0; link = next, next = body.userOf(link)) {
    const { op, name, on, args } = body.step(next);
    if (op !== 'call' || on !== link) break;
    const handed = body.producer(args[0]);
    if (PASSES_ON.test(name) || (name === 'filter' && handed?.name === 'nonNull')) continue;
    return handed?.op === 'reference' ? stepOf(args[0]) : -1;
  }
  return -1;
}
