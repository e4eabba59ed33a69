// What comes from a loop's current element. Unlike variation, it ignores what the loop changes on the way.
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import type { Loop } from '../../model/loop.js';
import type { Scope } from '../../model/scope.js';
import { elementVariable } from '../../resolve/loops.js';

const MOST_OPERANDS = 200;

/** Whether an operand is worked out from the element, the key or the counter of a loop. */
export function comesFrom(scope: Scope, loop: Loop, start: Operand | undefined): boolean {
  const { body, file } = scope;
  const parameters = loop.kind === 'callback' ? (file.function(body.functionOf(loop.block)).parameters ?? []) : [];
  const counter = elementVariable(scope, loop);
  const pending = new Set([start]);
  for (const operand of pending) {
    if (typeof operand !== 'number') continue;
    if (pending.size > MOST_OPERANDS) return true;
    if (operand < 0) {
      const variable = variableOf(operand);
      if (variable === counter || parameters.includes(variable)) return true;
      for (const step of body.assignmentsOf(variable)) if (body.contains(loop.block, step)) pending.add(step);
    } else if (body.contains(loop.block, operand)) {
      const { op, name, on, args } = body.step(operand);
      if (op === 'element' && on === loop.block) return true;
      // An iterator's next element, as in `while (rows.hasNext())`.
      if (op === 'call' && loop.kind !== 'each' && /^(next|shift|pop|poll)$/.test(name)) return true;
      for (const input of [op === 'assign' ? null : on, ...args]) pending.add(input);
      if (body.isBlock(operand)) for (const inner of body.children(operand)) pending.add(inner);
    }
  }
  return false;
}

const ONLY_PASSES_ON = /^(stream|parallelStream|filter|Where|enumerate|AsEnumerable|sorted|reversed|collect)$/;

/** The collection behind `users.stream().filter(…)` or `enumerate(users)`. */
export function underlying(scope: Scope, source: Operand): Operand {
  const step = scope.body.producer(source);
  if (step?.op === 'cast') return underlying(scope, step.on);
  if (step?.op !== 'call' || !ONLY_PASSES_ON.test(step.name)) return source;
  const isHelper = step.on === null || step.on === 'Arrays';
  return underlying(scope, isHelper ? (step.args[0] ?? null) : step.on);
}

/** The part of a key that stands for the element: `user` in `user.id`, or `users[i]` in `users[i].id`. */
export function elementIn(scope: Scope, loop: Loop, key: Operand): Operand | undefined {
  const { body } = scope;
  const step = body.producer(key);
  if (!step) {
    if (variableOf(key) < 0 || !comesFrom(scope, loop, key)) return undefined;
    // Comparing a position is no search for a value.
    const isPosition = loop.kind === 'count' && variableOf(key) === elementVariable(scope, loop);
    return isPosition ? undefined : key;
  }
  if (!/^(member|index|call|cast)$/.test(step.op)) return undefined;
  const [first = null] = step.args;
  const isPick = step.op === 'index' || step.name === 'get';
  if (isPick && variableOf(first) >= 0 && variableOf(first) === elementVariable(scope, loop))
    return comesFrom(scope, loop, step.on) ? undefined : key;
  return elementIn(scope, loop, step.on) ?? (step.args.length === 1 ? elementIn(scope, loop, first) : undefined);
}
