// The project's functions that an expression hands to a framework.
import type { Operand } from '../../../records/flow.js';
import { stepOf } from '../../../records/operands.js';
import type { Scope } from '../../model/scope.js';
import { handedFunction } from '../../resolve/sites.js';

const DEEPEST_WRAPPER = 8;

/** The function that it is, or the one inside wrappers such as `withLogging(handler)`, or the one that a factory makes. */
export function functionsHanded(scope: Scope, operand: Operand, step: number, depth = 0): readonly number[] {
  const origin = scope.body.origin(operand, step);
  const handed = handedFunction(scope, origin, step)?.call;
  const direct = [...(handed?.targets ?? []), ...(handed?.overrides ?? [])];
  if (direct.length > 0) return direct;
  const wrapper = scope.body.producer(origin);
  const isWrapped = (wrapper?.op === 'call' || wrapper?.op === 'apply') && depth < DEEPEST_WRAPPER;
  for (const inner of isWrapped ? wrapper.args.toReversed() : []) {
    const wrapped = functionsHanded(scope, inner, stepOf(origin), depth + 1);
    if (wrapped.length > 0) return wrapped;
  }
  const value = scope.valueOf(operand, step);
  return value.kind === 'function' ? value.targets : [];
}

/** The functions that the project's own wrappers put around a handler, the outermost first. */
export function wrappersAround(scope: Scope, operand: Operand, step: number, depth = 0): number[] {
  const { resolver, body } = scope;
  const call = stepOf(body.origin(operand, step));
  if (body.steps[call]?.op !== 'call' || depth > DEEPEST_WRAPPER) return [];
  const inner = body.step(call).args.findLast((argument) => functionsHanded(scope, argument, call).length > 0);
  if (inner === undefined) return [];
  const made = scope.callAt(call).targets.map((wrapper) => resolver.returnedBy(wrapper));
  const own = made.flatMap((value) => (value.kind === 'function' ? value.targets : []));
  return [...own, ...wrappersAround(scope, inner, call, depth + 1)];
}

/** A call's arguments, with the members of an object of options in its place. */
export function labelledOperands({ body }: Scope, step: number): { label: string | undefined; operand: Operand }[] {
  const own = (at: number): { label: string | undefined; operand: Operand }[] => {
    const { args, details } = body.step(at);
    return args.map((operand, position) => ({ operand, label: details?.labels?.[position] ?? undefined }));
  };
  return own(step).flatMap((argument) => {
    const origin = body.origin(argument.operand, step);
    return argument.label === undefined && body.producer(origin)?.op === 'object' ? own(stepOf(origin)) : argument;
  });
}
