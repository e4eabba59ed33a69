// The call whose fix is being written, and what all fixes for I/O share.
import type { Step } from '../../records/steps.js';
import type { Effect } from '../cost/effects.js';
import { calledText } from '../cost/evidence.js';
import { calleeText, expressionText, memberText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { ELIDED } from '../model/wording.js';
import { argumentTexts, fixNames, isAwaited } from './call-names.js';
import { FixWriter } from './fix-writer.js';
import { carriesCall, type Differs, type Key } from './query-inputs.js';

/** A call whose fix is being written. */
export interface Subject {
  scope: Scope;
  style: FixWriter;
  step: number;
  effect: Effect;
  callee: string;
  /** Its receiver differs from call to call, so the batch form cannot be a method of that. */
  isOnElement: boolean;
}

/** A call path of up to this many calls only passes its key on. A longer one does other work too. */
export const SHORT_PATH = 3;

const LONGEST_QUERY = 60;
const MOST_LISTED = 6;

/** These send whatever a unit of work has gathered. */
export const SENDS_CHANGES = /^(commit|flush|SaveChanges(Async)?)$/;

export function subjectOf(scope: Scope, effect: Effect, differs?: Differs): Subject {
  return {
    scope,
    style: new FixWriter(scope.file.dialect),
    step: effect.step,
    effect,
    callee: calledText(scope.file, effect),
    isOnElement: differs?.(scope.body.step(effect.step).on) ?? false,
  };
}

/** The expression, with `await` where the call that it replaces had one or the library needs one. */
export function awaited({ scope, style, step }: Subject, expression: string): string {
  const isPromise = isAwaited(scope, step) || style.spelling.awaitsAllIo === true || /Async\(.*\)$/s.test(expression);
  return isPromise && !/^\(?await/.test(expression) ? `await ${expression}` : expression;
}

/** The names that take the call's results: the variable, and an error where the source takes one too. */
export function resultsIn({ scope: { body }, style, step }: Subject, variable: string): string {
  return body.producer(body.userOf(step))?.op === 'index' ? style.withError(variable) : variable;
}

/** The call as the library's own: not a query that one of the project's functions builds out of sight. */
export function isDirect({ scope, step, effect }: Subject): boolean {
  const { targets, library } = scope.callAt(step);
  return !effect.next && (targets.length === 0 || library !== undefined || effect.argument >= 0);
}

/** A mapper's or a repository's method that the project declares and a library runs. Its statement is out of sight. */
export function isDeclared({ scope, step, effect, isOnElement }: Subject): boolean {
  return (
    !effect.next && !isOnElement && scope.body.step(step).op === 'call' && scope.callAt(step).declaration !== undefined
  );
}

/** The callee is handed to `map` or the like, so no call of it is written out. */
export function isOnlyNamed({ scope, step, effect }: Subject): boolean {
  return effect.argument >= 0 || scope.body.step(step).op === 'reference';
}

/** The stack's batch form, unless it needs a column that the source does not name. */
export function stackForm(
  { scope, effect }: Subject,
  form: 'batchRead' | 'bulkWrite',
  key: Key | undefined,
  batch: string,
): string | undefined {
  const { stack } = effect.end.io;
  const names = fixNames(scope, effect, key, batch);
  const code = stack[form]?.(names);
  return key?.column !== undefined || code === stack[form]?.({ ...names, keyName: 'other' }) ? code : undefined;
}

/** The I/O call at the end of a call path. */
export function lastCall({ resolver }: Scope, { end }: Effect): Step {
  return resolver.program.function(end.function).file.body.step(end.step);
}

/** The same, by its name. */
export function queryText({ resolver }: Scope, { end }: Effect): string {
  const text = calleeText(resolver.program.function(end.function).file, end.step);
  return text.length > LONGEST_QUERY ? text.replace(/\(…\).*\(…\)/, '(…)…') : text;
}

/** A remark on what a batch form must not lose. */
export function keeping({ style }: Subject, rest: readonly string[], code = ''): string[] {
  const words = new Set(code.split(/\W+/));
  const missing = rest
    .filter((word) => !words.has(word))
    .map((word) => (/^(limit|take)$/i.test(word) ? `${word} (for each key)` : word));
  const listed = [...missing.slice(0, MOST_LISTED), ...(missing.length > MOST_LISTED ? [ELIDED] : [])].join(', ');
  return listed ? [style.comment(`Keep the rest of the present statement: ${listed}`)] : [];
}

/** The positions of the arguments that differ between calls. */
export function differingArguments({ scope, step, effect }: Subject, differs: Differs): number[] {
  const { args } = scope.body.step(step);
  return effect.argument >= 0
    ? []
    : args.flatMap((operand, position) => (differs(operand) && !carriesCall(scope, operand) ? position : []));
}

/** A call of a new method beside the one that is called now. The batch stands in for the arguments that differ. */
export function batchMethod(
  subject: Subject,
  batch: string,
  differing: readonly number[],
): { name: string; call: string } {
  const { scope, style, step, effect, callee } = subject;
  if (effect.argument >= 0) {
    const name = style.batchName(callee);
    return { name, call: awaited(subject, `${name}(${batch})`) };
  }
  const { on, op, args, details, name: method } = scope.body.step(step);
  const sent = scope.callAt(step).isMediated ? scope.valueOf(args[0], step) : undefined;
  if (sent?.kind === 'instance') {
    const name = `${scope.resolver.program.type(sent.type).declaration.name}Batch`;
    return { name, call: awaited(subject, `${callee}(new ${name}(${batch}))`) };
  }
  const isOnValue = op === 'apply' || op === 'new';
  const name = style.batchName(isOnValue ? (scope.nameOf(on) ?? 'load') : method);
  const kept = argumentTexts(scope, step).filter((_, position) => !differing.includes(position));
  const firstLabel = details?.labels?.findIndex(Boolean) ?? -1;
  const place = differing[0] ?? (subject.isOnElement && !style.spelling.passesContextFirst ? 0 : kept.length);
  kept.splice(firstLabel < 0 ? place : Math.min(place, firstLabel), 0, batch);
  const receiver = isOnValue || subject.isOnElement ? '' : expressionText(scope.file, on);
  return {
    name,
    call: awaited(subject, `${receiver ? memberText(scope.file, receiver, name) : name}(${kept.join(', ')})`),
  };
}
