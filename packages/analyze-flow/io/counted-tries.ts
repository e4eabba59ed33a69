// `for (const _ of Array(5))` and `for _ in range(5)` with a way out: a retry or a poll under no name.
import type { Operand } from '../../records/flow.js';
import { numberOf, variableOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import { elementVariable, type Loop } from '../resolve/loops.js';

export function countsTries(scope: Scope, loop: Loop): boolean {
  const { body, file } = scope;
  if (loop.kind !== 'each' || (file.variables[elementVariable(scope, loop)]?.reads ?? 0) > 0) return false;
  if (!isFixedCount(scope, loop.source, loop.step)) return false;
  const leaves = body.find(
    loop.block,
    ({ op, on }, step) =>
      (op === 'break' && on === loop.step) || (op === 'return' && body.functionOf(step) === body.functionOf(loop.step)),
  );
  return leaves.length > 0;
}

function isFixedCount(scope: Scope, source: Operand, atStep: number): boolean {
  const { body } = scope;
  if (variableOf(source) >= 0 && body.assignmentsOf(variableOf(source)).length > 1) return false;
  let made = body.producer(body.origin(source, atStep));
  if (made?.op === 'call' && /^(keys|fill)$/.test(made.name)) made = body.producer(made.on);
  if (!made || !/^(Array|from|range)$/.test(made.name)) return false;
  const shape = body.producer(made.args[0]);
  const count = shape?.op === 'object' ? body.argument(shape, -1, 'length') : made.args.at(-1);
  return numberOf(body.origin(count, atStep)) !== undefined;
}
