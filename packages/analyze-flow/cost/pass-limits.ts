// On how many of a loop's passes one step runs, where that is not all of them.
import type { Operand } from '../../records/flow.js';
import { isLiteral, numberOf, stepOf, variableOf, variableOperand } from '../../records/operands.js';
import { conditionsAt, testedAt, type Condition } from '../dataflow/conditions.js';
import { resultBehind } from '../dataflow/operands.js';
import { exitAfter, exitsOf } from '../dataflow/paths.js';
import { variationIn } from '../dataflow/variation.js';
import type { Site } from '../model/call.js';
import { becauseAt, type Count } from '../model/count.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import { suggests } from '../model/name-hints.js';
import type { Scope } from '../model/scope.js';
import { elementVariable } from '../resolve/loops.js';

const LONGEST_TRAIL = 5;

/** `isLoad` is for a lazy load, which makes no query for a null key. */
export function limitInPass(scope: Scope, step: number, loop: Loop, isLoad = false): Count | undefined {
  const { body, file } = scope;
  const exit = exitAfter(body, step, loop);
  if (exit >= 0) return becauseAt(file, exit)('once', 'the loop ends after it');
  const success = exitsOf(body, loop).find((leaving) => leaving > step && followsSuccess(scope, leaving, step, isLoad));
  if (success !== undefined) return becauseAt(file, success)('per-round', 'the loop ends on its first success');
  const boundary = conditionsAt(body, step, loop.block).find((condition) => isBatchBoundary(scope, condition, loop));
  return (
    boundary && becauseAt(file, boundary.choice)('per-chunk', 'it runs only on the first pass or when a batch is full')
  );
}

/** Whether all that leads from a call to an exit is that the call went well. Any other test makes it a search. */
function followsSuccess(scope: Scope, exit: number, call: number, isLoad: boolean): boolean {
  const { body, file } = scope;
  const givesSomething = (condition: Condition): boolean =>
    condition.test === 'set' &&
    condition.holds &&
    resultBehind(file, condition.subject, testedAt(body, condition)) === call;
  const saysSuccess = (condition: Condition): boolean => {
    const { subject, holds } = condition;
    const isResult = (operand: Operand): boolean => resultBehind(file, operand, testedAt(body, condition)) === call;
    const asked = body.producer(subject);
    if (asked && means(asked.name, 'succeeded')) return holds && isResult(asked.on);
    if (!isResult(subject)) return false;
    if (variableOf(subject) >= 0 && suggests(scope.nameOf(subject), 'error')) return !holds;
    return holds && (isLoad || suggests(body.step(call).name, 'attempt'));
  };
  const since = conditionsAt(body, exit, 0).filter((condition) => testedAt(body, condition) > call);
  const isAttempt = suggests(body.step(call).name, 'attempt');
  const failureGoesOn = ({ choice }: Condition): boolean =>
    body
      .children(choice)
      .every((arm) => body.contains(arm, exit) || (body.step(arm).details?.exit ?? 'continue') === 'continue');
  return (
    since.some(saysSuccess) &&
    (isAttempt ||
      since.every((condition) => (saysSuccess(condition) || givesSomething(condition)) && failureGoesOn(condition)))
  );
}

/** `count % 100 == 0`, `buffer.size() >= limit`, or the first pass only. */
function isBatchBoundary(scope: Scope, { test, subject, other, holds, choice }: Condition, loop: Loop): boolean {
  const { body, file } = scope;
  const compare = (name: string, left: Operand | undefined, right: Operand | undefined): boolean => {
    const measured = body.producer(left);
    if (measured?.name === '%') return name === '==' && (numberOf(measured.args[1]) ?? Infinity) > 3;
    if (name === '==' && numberOf(right) === 0)
      return loop.kind === 'count' && left === variableOperand(elementVariable(scope, loop));
    const isLength = means(measured?.name, 'length');
    if (isLength && /(batch|chunk|bulk|flush)_?(size|limit|threshold)$/i.test(scope.nameOf(right) ?? '')) return true;
    const buffer = variableOf(isLength || measured?.op === 'assign' ? (measured?.on ?? measured?.args[0]) : left);
    if (buffer < 0 || (body.assignmentsOf(buffer)[0] ?? 0) > loop.block || file.variable(buffer).kind === 'loop')
      return false;
    const isReset = (use: number): boolean =>
      use > choice &&
      use <= body.lastIn(body.contains(choice, use) ? choice : -1) &&
      (body.step(use).op === 'assign' || /^(clear|splice|length)$/i.test(body.step(use).name));
    return [...body.assignmentsOf(buffer), ...body.usesOf(buffer)].some(isReset);
  };
  const isFull = (operand: Operand): boolean => {
    const { op, name = '', args = [] } = body.producer(operand) ?? {};
    if (op !== 'operator') return false;
    if (name === '||') return args.some(isFull);
    return (
      /^(>=?|==)$/.test(name) &&
      compare(name, ...(isLiteral(args[0]) ? ([args[1], args[0]] as const) : ([args[0], args[1]] as const)))
    );
  };
  if (test === 'equals') return holds && compare('==', subject, other);
  return (
    test === 'truthy' &&
    (holds ? isFull(subject) : body.producer(subject)?.name === '%' && compare('==', subject, null))
  );
}

/** Calls that go somewhere else on each pass: to another plug-in, connection or script. No one batch reaches them all. */
export function limitByTarget(scope: Scope, site: Site, loop: Loop): Count | undefined {
  const because = becauseAt(scope.file, site.step);
  if (callsEachPlugIn(scope, site, loop))
    return because('few', "it asks each of the application's handlers or providers", 'name');
  if (usesOwnConnection(scope, site.step, loop)) return because('per-target', 'each pass has a connection of its own');
  return runsFile(scope, site.step, loop) ? because('per-target', 'each pass runs a file as its statement') : undefined;
}

function callsEachPlugIn(scope: Scope, { step, call }: Site, loop: Loop): boolean {
  const { body, file, resolver } = scope;
  const element = elementVariable(scope, loop);
  if (call.io || element < 0) return false;
  const start = body.chainStart(step);
  const on = body.step(start).op === 'index' && loop.kind === 'count' ? start : body.step(start).on;
  const lookup = body.producer(body.origin(on, step));
  // A list of classes is written in the source.
  if (lookup?.op === 'new' && variableOf(lookup.on) === element) return true;
  const isIndexed = lookup?.op === 'index' && loop.kind === 'count' && variableOf(lookup.args[0]) === element;
  if (variableOf(on) !== element && lookup?.on !== loop.block && !isIndexed) return false;
  const value = scope.valueOf(on, step);
  if (value.kind !== 'instance') return value.kind === 'unknown' && suggests(file.variable(element).name, 'plugIn');
  if (resolver.library.isModel(value.type)) return false;
  const { kind, name } = resolver.program.type(value.type).declaration;
  const signs = [call.overrides.length > 1, kind === 'interface', suggests(name, 'plugIn')];
  return signs.filter(Boolean).length > 1;
}

function usesOwnConnection(scope: Scope, call: number, loop: Loop): boolean {
  const { body, resolver } = scope;
  const varies = variationIn(scope, loop);
  const opens = (step: number): boolean => {
    const { op, name, args } = body.step(step);
    if ((op !== 'call' && op !== 'new') || !args.some(varies)) return false;
    if (means(name, 'connects') || scope.callAt(call).io?.stack.picksDatabase === name) return true;
    if (!suggests(name, 'connection')) return false;
    const options = body.producer(args[0])?.op === 'object' ? body.step(stepOf(args[0])) : body.step(step);
    const isAddressed = options.args.some(
      (part, position) => varies(part) && suggests(options.details?.labels?.[position] ?? '', 'address'),
    );
    const managesIt = (id: number): boolean =>
      resolver.program
        .function(id)
        .declaration.annotations?.some((annotation) => annotation.name.endsWith('contextmanager')) === true;
    return isAddressed || scope.callAt(step).targets.some(managesIt);
  };
  const leadsToOpening = (operand: Operand | undefined, atStep: number, depth: number): boolean => {
    const step = stepOf(body.origin(operand, atStep));
    if (step < 0 || depth > LONGEST_TRAIL || !body.contains(loop.block, step)) return false;
    const { on, args, name } = body.step(step);
    // `scoped_session(sessionmaker(…))` wraps the connection, and a `with` hands it on.
    return (
      opens(step) ||
      leadsToOpening(on ?? (name === 'with' || suggests(name, 'connection') ? args[0] : undefined), step, depth + 1)
    );
  };
  const connections = body.step(call).args.filter((operand) => suggests(scope.nameOf(operand), 'connection'));
  return [call, ...connections].some((operand) => leadsToOpening(operand, call, 0));
}

function runsFile(scope: Scope, call: number, loop: Loop): boolean {
  const { body, file } = scope;
  const { args } = body.step(call);
  if (scope.callAt(call).library?.rule.io !== 'sql' || args.some((operand) => isLiteral(body.origin(operand, call))))
    return false;
  let text = resultBehind(file, args.at(-1) ?? null, call);
  if (body.producer(text)?.name === 'string') text = resultBehind(file, body.producer(text)?.args[0] ?? null, call);
  return body.contains(loop.block, stepOf(text)) && means(body.producer(text)?.name, 'readsFile');
}
