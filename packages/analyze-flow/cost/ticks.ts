// Which loops start a call for all their elements before any is answered, so that a library can merge them.
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';

/** `loops` are all those around the step. */
export function startsTogether({ body, file }: Scope, step: number, loop: Loop, loops: readonly Loop[]): boolean {
  // Any other function on the way, such as a limiter's or a transaction's, decides for itself when it runs.
  for (let block = body.step(step).parent; block > loop.block; block = body.step(block).parent)
    if (body.step(block).op === 'function' && !loops.some((inner) => inner.block === block)) return false;
  const { op, name, args } = body.step(loop.step);
  if (op === 'loop') {
    const waits = body.find(loop.block, (inner) => inner.op === 'await' || inner.op === 'yield');
    return !waits.some((wait) => body.functionOf(wait) === body.functionOf(loop.step));
  }
  // A framework's loop has no call. Options after a callback set its pace.
  const isPaced = args.length > 2 && body.producer(args.at(-1))?.op === 'object';
  return op === 'function' || (file.dialect.habits.startsAll?.test(name) === true && !isPaced);
}
