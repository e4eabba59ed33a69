// Loops that try one server or address after another, and stop at the first that answers.
import type { Operand } from '../../records/flow.js';
import type { Scope } from '../model/scope.js';
import type { Loop } from '../resolve/loops.js';

const TELLS_SUCCESS = /^(IsSuccessStatusCode|[iI]sSuccessful|successful|is_success|ok)$/;

/** Whether a loop goes on only while the responses to this call are failures. */
export function failsOver({ body }: Scope, call: number, loop: Loop): boolean {
  if (loop.kind === 'callback' || body.functionOf(call) !== body.functionOf(loop.block)) return false;
  const isSuccess = (test: Operand | undefined, arm: number): boolean => {
    const asked = body.producer(test);
    if (!asked || !TELLS_SUCCESS.test(asked.name)) return false;
    const response = body.origin(asked.on, arm);
    return response === call || (body.producer(response)?.op === 'await' && body.producer(response)?.on === call);
  };
  const endsInReturn = (block: number): boolean => body.producer(body.children(block).at(-1))?.op === 'return';
  return body
    .find(loop.block, ({ op }, arm) => op === 'arm' && arm > call)
    .some((arm) => {
      const { on, parent, details } = body.step(arm);
      if (isSuccess(on, arm)) return details?.exit === 'return';
      const test = body.producer(on);
      const skipsFailure = test?.name === '!' && isSuccess(test.args[0], arm) && details?.exit === 'continue';
      return skipsFailure && endsInReturn(body.step(parent).parent);
    });
}
