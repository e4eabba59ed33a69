// Whether what a test found missing is filled in after it, which makes that test a cache's.
import type { Operand } from '../../records/flow.js';
import { isLiteral, nameOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';

const STEPS_SEARCHED = 300;

export function isAssignedAfter(scope: Scope, target: Operand, test: number): boolean {
  const { body, file } = scope;
  const member = body.producer(target);
  if (target === null || isLiteral(target) || (member && member.op !== 'member')) return false;
  if (variableOf(target) >= 0)
    return body
      .assignmentsOf(variableOf(target))
      .some((step) => step > test && body.functionOf(step) === body.functionOf(test));
  const name = member?.name ?? target;
  const isSameObject = (other: Step): boolean =>
    !member || expressionText(file, other.on) === expressionText(file, member.on);
  const setter = member && `set${member.name.replaceAll('_', '')}`.toLowerCase();
  return stepsAfter(scope, test).some((step) => {
    const { op, on } = step;
    if (op === 'call') return step.name.replaceAll('_', '').toLowerCase() === setter && isSameObject(step);
    const assigned = op === 'assign' ? body.producer(on) : undefined;
    return op === 'assign' && (on === name || (assigned?.name === name && isSameObject(assigned)));
  });
}

/** The next steps of the same function. A cache is filled soon after it is tested. */
export function stepsAfter({ body, file }: Scope, step: number): readonly Step[] {
  const last = body.lastIn(file.function(body.functionOf(step)).step);
  return body.steps.slice(step + 1, Math.min(last, step + STEPS_SEARCHED) + 1);
}

/** `if (rates == null) loadRates();`, where that method of the same object sets the field. */
export function isSetByHelper(scope: Scope, target: Operand, test: number): boolean {
  const { body, file, resolver } = scope;
  const field = ownField(file, target);
  if (field === undefined) return false;
  const isOwnCall = ({ op, on }: Step): boolean => op === 'call' && (on === null || isOwnObject(file, on));
  return body
    .find(test, isOwnCall)
    .flatMap((call) => scope.callAt(call).targets)
    .some((id) => {
      const helper = resolver.program.function(id);
      const setsField = ({ op, on }: Step): boolean => op === 'assign' && ownField(helper.file, on) === field;
      return helper.file.body.find(helper.declaration.step, setsField).length > 0;
    });
}

/** `user = current.get()` on a holder of one value, such as a `ThreadLocal`, and after the test `current.set(…)`. */
export function readsCell(scope: Scope, read: Step, test: number): boolean {
  if (read.op !== 'call' || read.name !== 'get' || read.args.length > 0 || read.on === null) return false;
  const cell = expressionText(scope.file, read.on);
  return stepsAfter(scope, test).some(
    ({ op, name, on }) =>
      op === 'call' && /^(set|compareAndSet)$/.test(name) && expressionText(scope.file, on) === cell,
  );
}

/** The name of the field of its own object or class that an operand is. */
export function ownField(file: SourceFile, operand: Operand): string | undefined {
  const member = file.body.producer(operand);
  if (!member) return nameOf(operand);
  return member.op === 'member' && isOwnObject(file, member.on) ? member.name : undefined;
}

function isOwnObject(file: SourceFile, operand: Operand): boolean {
  return operand === 'this' || operand === 'self' || file.variables[variableOf(operand)]?.kind === 'receiver';
}
