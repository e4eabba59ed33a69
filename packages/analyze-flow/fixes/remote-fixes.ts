// The fixes for a remote call that runs once per element.
import type { IoLoop } from '../cost/repeats.js';
import { advice, type Advice } from '../model/finding.js';
import { ELIDED } from '../model/wording.js';
import { isAwaited } from './call-names.js';
import { awaited, isOnlyNamed, type Subject } from './io-subject.js';
import type { LoopShape } from './loop-shape.js';

export function askOnce(subject: Subject, { source }: LoopShape): Advice {
  const { style, callee } = subject;
  const method = style.batchName(callee.replace(/.*\W/, ''));
  return advice(
    'batch-read',
    `The \`${callee}\` calls run concurrently already. Send one request for all elements if the API can.`,
    [
      style.comment(`New: ${method} makes one request for all of them`),
      style.spelling.errorResult
        ? style.declare(style.withError('results'), `${method}(${source})`)
        : style.statement(awaited(subject, `${method}(${source})`)),
    ],
  );
}

export function askConcurrently(subject: Subject, shape: LoopShape, { loop, calls }: IoLoop): Advice {
  const { scope, style, step, callee } = subject;
  const { body } = scope;
  const call = isOnlyNamed(subject) ? `${callee}(${shape.element})` : shape.textOf(step);
  // A condition or a cache around the call, and what uses its result, have to go into the task with it.
  const user = body.producer(body.userOf(isAwaited(scope, step) ? body.userOf(step) : step));
  const isAlone =
    step === loop.block ||
    (body.step(step).parent === loop.block &&
      (user === undefined || /^(return|operator)$/.test(user.op)) &&
      !shape.needsBody(step) &&
      body.find(loop.block, ({ op }, index) => op === 'choice' && index < step).length === 0);
  const usesDatabase = calls.some(({ effects }) => effects.some(({ end }) => end.io.stack.backend === 'database'));
  const iteration = shape.element === ELIDED ? { ...shape, element: style.variable('item') } : shape;
  return advice(
    'bounded-concurrency',
    `Ask for all elements in one request if the API can. If not, and their order does not matter, make the \`${callee}\` calls concurrently, with a limit.`,
    [
      ...(isAlone
        ? []
        : [
            style.comment(
              `Each task runs the loop's body, with any condition, cache or error handling around ${callee}`,
            ),
          ]),
      ...style.spelling.concurrently(iteration, {
        call,
        work: isAlone ? call : ELIDED,
        isAwaited: isAwaited(scope, step),
      }),
      ...(usesDatabase
        ? [
            style.comment(
              'Tasks must not share a database session or transaction: do that work after them, or give each its own',
            ),
          ]
        : []),
    ],
  );
}
