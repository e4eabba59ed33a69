// What the JavaScript stacks ask about the code around a call.
import { stepOf } from '../../../records/operands.js';
import type { Body } from '../../model/body.js';
import type { Use } from '../../model/stack.js';
import { isFieldResolver } from './field-resolvers.js';

const SETTLES = /^(then|catch|finally)$/;

/** The call that is made directly on a step's result, or -1. A promise's own methods end a chain. */
export function nextInChain(body: Body, index: number): number {
  const user = body.userOf(index);
  const step = user < 0 ? undefined : body.step(user);
  return step?.op === 'call' && step.on === index && !SETTLES.test(step.name) ? user : -1;
}

export function chainEnd(body: Body, index: number): number {
  let end = index;
  for (let next = nextInChain(body, end); next >= 0; next = nextInChain(body, end)) end = next;
  return end;
}

/** Whether a step's result is used as a promise, which is what runs a lazy query. */
export function isUsedAsPromise({ scope }: Use, index: number): boolean {
  const { body, file } = scope;
  for (let used = index, user = body.userOf(used); user >= 0; used = user, user = body.userOf(used)) {
    const { op, name, on } = body.step(user);
    if (op === 'cast' || op === 'either' || op === 'list') continue;
    if (op === 'call') return on === used ? SETTLES.test(name) : on === 'Promise' || name === 'push';
    if (op !== 'return') return op === 'await';
    const { modifiers, returns, kind, step } = file.function(body.functionOf(user));
    if (modifiers?.includes('async') || returns?.startsWith('Promise')) return true;
    return (kind === 'lambda' && scope.useOfFunction(step) === 'each') || isFieldResolver(scope, body.functionOf(user));
  }
  return false;
}

export function isAwaited(use: Use): boolean {
  return isUsedAsPromise(use, use.index);
}

/** Whether the call's result is awaited or handed back, as that of an in-memory look-alike seldom is. */
export function isAwaitedOrReturned(use: Use): boolean {
  const { body } = use.scope;
  return isAwaited(use) || (body.userOf(use.index) >= 0 && body.step(body.userOf(use.index)).op === 'return');
}

/** Whether one of the call's arguments is an object literal with such a key. */
export function hasOption({ scope: { body }, step, index }: Use, key: RegExp): boolean {
  return step.args.some((operand) => {
    const literal = body.producer(body.origin(operand, index));
    return literal?.op === 'object' && literal.details?.labels?.some((label) => key.test(label ?? ''));
  });
}

export function takesNoFunction({ scope, step }: Use): boolean {
  return scope.body.producer(step.args[0])?.op !== 'function';
}

/** The name of what holds the receiver: `db` in `db.user.create()`. */
export function holderName({ scope, step }: Use): string | undefined {
  const receiver = scope.body.producer(stepOf(step.on));
  return receiver?.op === 'member' ? scope.nameOf(receiver.on) : undefined;
}

/** Whether a call can run more than once in a block: a loop or a per-element callback lies between them. */
export function repeatsIn({ scope, index }: Use, outer: number): boolean {
  const { body } = scope;
  for (let block = body.step(index).parent; block > outer; block = body.step(block).parent) {
    const { op } = body.step(block);
    if (op === 'loop' || (op === 'function' && scope.useOfFunction(block) !== 'once')) return true;
  }
  return false;
}
