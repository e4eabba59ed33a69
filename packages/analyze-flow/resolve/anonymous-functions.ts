// An older way to write a lambda: an anonymous class with one method.
import type { Operand } from '../../records/flow.js';
import { stepOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';

/** The step of the method that a `new` expression stands for, or -1. */
export function methodWrittenAs(body: Body, operand: Operand): number {
  const creation = body.producer(operand);
  return creation?.op === 'new' ? onlyMethodOf(body, stepOf(creation.on)) : -1;
}

/** The `new` expression that stands for a method, or -1. */
export function expressionFor(body: Body, functionStep: number): number {
  const type = body.step(functionStep).parent;
  const creation = onlyMethodOf(body, type) === functionStep ? body.userOf(type) : -1;
  return body.steps[creation]?.op === 'new' ? creation : -1;
}

function onlyMethodOf(body: Body, type: number): number {
  if (body.steps[type]?.op !== 'type') return -1;
  const [method = -1, ...others] = body.children(type).filter((step) => body.step(step).op === 'function');
  return others.length === 0 ? method : -1;
}
