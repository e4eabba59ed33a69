// The fixes for I/O that one path runs several times.
import type { Effect } from '../cost/effects.js';
import { expressionText } from '../model/expression-text.js';
import { advice, type Advice } from '../model/finding.js';
import type { Scope } from '../model/scope.js';
import { ELIDED } from '../model/wording.js';
import { fixNames, resultName } from './call-names.js';
import {
  awaited,
  batchMethod,
  isDirect,
  keeping,
  resultsIn,
  stackForm,
  subjectOf,
  type Subject,
} from './io-subject.js';
import { queryInputs } from './query-inputs.js';

const MOST_SHOWN = 5;

/** For several calls of one kind in a row. */
export function repeatedFix(scope: Scope, effects: readonly [Effect, ...Effect[]]): Advice {
  const subject = subjectOf(scope, effects[0]);
  const { style, callee, effect } = subject;
  const { file, body } = scope;
  const { spelling } = style;
  const argumentsAt = (position: number): string[] =>
    effects.map(({ step }) => expressionText(file, body.step(step).args[position]));
  const differing = body
    .step(effect.step)
    .args.flatMap((_, index) => (new Set(argumentsAt(index)).size > 1 ? index : []));
  const [position = -1] = differing;
  const isRead = effect.end.io.access === 'read';
  if (isRead && new Set(effects.map(({ step }) => expressionText(file, step))).size === 1)
    return duplicateFix(scope, effect);

  const { stack } = effect.end.io;
  if (position < 0 && stack.countEach && body.step(effect.step).name === 'count' && !effect.next)
    return advice(
      'batch-read',
      `Replace the ${effects.length} \`${callee}\` calls with one query that counts each case.`,
      stack.countEach(fixNames(scope, effect, undefined, ''), Math.min(effects.length, MOST_SHOWN)),
    );

  const values = effects.map(({ step }) => {
    const parts = differing.map((index) => expressionText(file, body.step(step).args[index]));
    return parts.length > 1 ? spelling.tuple(parts.join(', ')) : (parts[0] ?? ELIDED);
  });
  const keys = isRead ? [...new Set(values)] : values;
  const list = keys.slice(0, MOST_SHOWN).join(', ') + (keys.length > MOST_SHOWN ? ', …' : '');
  const batch = style.variable(isRead ? 'keys' : 'batch');
  const declared = style.declare(batch, spelling.list(list));
  if (stack.backend === 'remote') {
    const element = style.variable('key');
    const varying = body.step(effect.step).args[position];
    const call =
      differing.length === 1
        ? expressionText(file, effect.step, (part) => (part === varying ? element : undefined))
        : `${callee}(${ELIDED})`;
    const summary = `Merge the \`${callee}\` calls into one request if the API can. If not, make those that do not depend on each other concurrently.`;
    const lines = spelling.concurrently({ element, source: batch }, { call, work: call, isAwaited: false });
    return advice('bounded-concurrency', summary, [declared, ...lines]);
  }
  const { call, remark } = batchForm(subject, differing, batch);
  const fillsRows = spelling.outParameters && call.includes(spelling.outParameters.rows);
  const last =
    isRead && !fillsRows ? style.declare(style.withError(style.variable('results')), call) : style.statement(call);
  return advice(isRead ? 'batch-read' : 'bulk-write', `Replace the ${effects.length} \`${callee}\` calls with one.`, [
    ...(call === ELIDED ? [] : [declared]),
    ...remark,
    last,
  ]);
}

/** The stack's own form where the calls differ in one plain value, or else a new method. */
function batchForm(subject: Subject, differing: readonly number[], batch: string): { call: string; remark: string[] } {
  const { scope, style, step, effect, callee } = subject;
  const { access, stack } = effect.end.io;
  const varying = differing.length === 1 ? scope.body.step(step).args[differing[0] ?? -1] : undefined;
  const { keys, rest } = queryInputs(scope, step, stack, (operand) => operand === varying);
  const [key] = keys;
  const form = access === 'read' ? key?.column !== undefined && 'batchRead' : key !== undefined && 'bulkWrite';
  const inStack = form && isDirect(subject) && stackForm(subject, form, key, batch);
  if (inStack) return { call: awaited(subject, inStack), remark: keeping(subject, rest, inStack) };
  if (isDirect(subject) || differing.length === 0)
    return {
      call: ELIDED,
      remark: [style.comment(`One statement that covers each \`${callee}\` call, with its own conditions and values`)],
    };
  const { name, call } = batchMethod(subject, batch, differing);
  return { call, remark: [style.comment(`New: ${name} runs each statement of ${callee} once, for all of them`)] };
}

export function duplicateFix(scope: Scope, effect: Effect): Advice {
  const subject = subjectOf(scope, effect);
  const { style, step, callee } = subject;
  const variable = style.variable(resultName(scope, step) ?? 'result');
  return advice('reuse-result', `Call \`${callee}\` once, and keep its result.`, [
    style.declare(resultsIn(subject, variable), awaited(subject, expressionText(scope.file, step))),
    style.comment(`Use ${variable} wherever the call was repeated.`),
  ]);
}
