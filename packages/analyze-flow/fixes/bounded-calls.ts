// Remote calls that run side by side under a limit already.
import type { Step } from '../../records/steps.js';
import type { Site } from '../model/call.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';

const POOL = /(pool|executor(_?service)?)$/i;
const LIMITS = /^(limit|limiter|(map|each|forEach)Limit|ForEachAsync)$/;

/** Whether a call is handed to a thread pool or a limiter, by name or inside a lambda. */
export function isBounded(scope: Scope, { step, handedTo }: Pick<Site, 'step' | 'handedTo'>, loop: Loop): boolean {
  const { body } = scope;
  const takers = handedTo ? [handedTo.step] : [];
  for (let block = step; block >= loop.block; block = body.step(block).parent)
    if (body.step(block).op === 'function' && body.userOf(block) >= 0) takers.push(body.userOf(block));
  return takers.some((taker) => limits(scope, body.step(taker)));
}

function limits(scope: Scope, { op, name, on, args }: Step): boolean {
  return (
    LIMITS.test(op === 'apply' ? (scope.nameOf(on) ?? '') : name) ||
    [on, ...args].some((operand) => POOL.test(scope.nameOf(operand) ?? '')) ||
    args.some((operand) => scope.body.producer(operand)?.details?.labels?.includes('concurrency'))
  );
}
