// The places in a per-element loop where I/O is still no problem.
import type { Operand } from '../../records/flow.js';
import {
  isLiteral,
  NULL_LITERAL,
  numberOf,
  stepOf,
  textOf,
  variableOf,
  variableOperand,
} from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { Scope } from '../model/scope.js';
import { snakeCase } from '../model/wording.js';
import { elementVariable, type Loop } from '../resolve/loops.js';
import type { Site } from '../resolve/sites.js';

const PLUG_IN = /(provider|handler|listener|strategy|plugin|provider_service|migration)$/;
/** A list of these holds the application's sources of data, even while only one is written. */
const REPOSITORY = /Repository(Interface)?$/;
/** Calls that take something if it is free. A `TryGet` or `TryFind` is a search, which one query could do. */
const ATTEMPTS = /^(try_(?!get|find|load|read|fetch)|(attempt|acquire|claim|reserve|lock)(_|$))/;
const IDENTIFIES = /^(get)?(id|pk|uuid|slug|alias)$/i;
const BATCH_SIZE = /(batch|chunk|bulk|flush)_?(size|limit|threshold)$/i;

/** Whether a step runs at most once, or once per batch, although its loop runs per element. */
export function skipsMostPasses(scope: Scope, step: number, loop: Loop): boolean {
  const { body } = scope;
  // A `return` in a callback ends only that pass, and one in a lambda further in only that lambda.
  let returnLeaves = loop.kind !== 'callback' && body.functionOf(step) === body.functionOf(loop.block);
  for (let block = body.step(step).parent; block >= loop.block; block = body.step(block).parent) {
    const { op, name, on, details } = body.step(block);
    const exit = details?.exit ?? (block === loop.block ? lastStatementOf(scope, block) : undefined);
    const leaves =
      exit === 'throw' || (exit === 'return' && returnLeaves) || (exit === 'break' && breaksOut(scope, block, loop));
    if (leaves && !continuesBetween(scope, step, block, loop)) return true;
    if (op === 'arm' && name === 'when' && isBatchBoundary(scope, on, loop, block)) return true;
    if (op === 'function')
      returnLeaves =
        loop.kind !== 'callback' && body.functionOf(body.step(block).parent) === body.functionOf(loop.block);
  }
  return false;
}

/** A body that an earlier test can `continue` has no one exit, although its last statement leaves the loop. */
function lastStatementOf({ body }: Scope, block: number): Step['op'] | undefined {
  return body.producer(body.children(block).at(-1))?.op;
}

/** `if (tryLock(item)) return item`: the loop goes on only while the attempts fail. */
export function leavesOnSuccess(scope: Scope, step: number, loop: Loop): boolean {
  const { body } = scope;
  if (loop.kind === 'callback' || !ATTEMPTS.test(snakeCase(body.step(step).name))) return false;
  const succeeded = (test: Operand | undefined, arm: number): boolean =>
    body.producer(test)?.name === '&&'
      ? (body.producer(test)?.args.some((part) => succeeded(part, arm)) ?? false)
      : body.origin(test, arm) === step;
  const leaves = ({ op, on, details }: Step, arm: number): boolean =>
    op === 'arm' &&
    succeeded(on, arm) &&
    (details?.exit === 'return' || (details?.exit === 'break' && breaksOut(scope, arm, loop)));
  return body.functionOf(step) === body.functionOf(loop.block) && body.find(loop.block, leaves).length > 0;
}

/** Go's way to try candidates in turn: an error goes on to the next one, and a result is returned. */
export function returnsUnlessError({ body, file }: Scope, call: number, loop: Loop): boolean {
  if (file.language !== 'go') return false;
  const returns = (arm: number): boolean => body.step(arm).details?.exit === 'return';
  return body
    .find(loop.block, ({ op }, arm) => op === 'arm' && arm > call)
    .some((arm) => {
      const { on, parent } = body.step(arm);
      const { name, args: [tested, other] = [] } = body.producer(on) ?? {};
      const isError = /^err/.test(file.variables[variableOf(tested)]?.name ?? '') && other === NULL_LITERAL;
      if (!isError || body.producer(body.origin(tested, arm))?.on !== call) return false;
      return name === '==' ? returns(arm) : !body.step(arm).details?.exit && body.children(parent).some(returns);
    });
}

function breaksOut({ body }: Scope, block: number, loop: Loop): boolean {
  return body.find(block, ({ op, on }) => op === 'break' && stepOf(on) <= loop.block).length > 0;
}

function continuesBetween({ body }: Scope, step: number, block: number, loop: Loop): boolean {
  return body.find(block, ({ op, on }, index) => op === 'continue' && index > step && on === loop.block).length > 0;
}

/** `count % 100 == 0`, `buffer.size() >= limit`, or the first pass only. */
function isBatchBoundary(scope: Scope, test: Operand | undefined, loop: Loop, arm: number): boolean {
  const { body, file } = scope;
  const comparison = body.producer(test);
  if (comparison?.op !== 'operator') return false;
  if (comparison.name === '||' || comparison.name === '&&')
    return comparison.args.some((part) => isBatchBoundary(scope, part, loop, arm));
  const [left, right] = isLiteral(comparison.args[0]) ? comparison.args.toReversed() : comparison.args;
  const measured = body.producer(left);
  if (measured?.name === '%') return /^(==|!)$/.test(comparison.name) && (numberOf(measured.args[1]) ?? Infinity) > 3;
  if (!/^(>=?|==)$/.test(comparison.name)) return false;
  if (comparison.name === '==' && numberOf(right) === 0)
    return loop.kind === 'count' && left === variableOperand(elementVariable(scope, loop));
  const isLength = /^(size|length|Count|Length|len|count)$/.test(measured?.name ?? '');
  if (isLength && BATCH_SIZE.test(scope.nameOf(right) ?? '')) return true;
  const counter = measured?.op === 'assign' ? measured.on : left;
  const buffer = variableOf(isLength ? (measured?.on ?? measured?.args[0]) : counter);
  if (buffer < 0 || (body.assignmentsOf(buffer)[0] ?? 0) > loop.block || file.variable(buffer).kind === 'loop')
    return false;
  const isReset = (use: number): boolean =>
    body.contains(arm, use) &&
    (body.step(use).op === 'assign' || /^(clear|Clear|splice|length)$/.test(body.step(use).name));
  return [...body.assignmentsOf(buffer), ...body.usesOf(buffer)].some(isReset);
}

/** Whether a loop asks each of the application's handlers or providers. They are few, and each runs code of its own. */
export function callsEachPlugIn(scope: Scope, { step, call }: Site, loop: Loop): boolean {
  const { body, file, resolver } = scope;
  const element = elementVariable(scope, loop);
  if (call.io || element < 0) return false;
  const start = body.chainStart(step);
  const on = body.step(start).op === 'index' && loop.kind === 'count' ? start : body.step(start).on;
  const receiver = body.origin(on, step);
  const lookup = body.producer(receiver);
  // A list of classes is written in the source.
  if (lookup?.op === 'new' && variableOf(lookup.on) === element) return true;
  const isOnElement =
    variableOf(on) === element ||
    lookup?.on === loop.block ||
    (lookup?.op === 'index' && loop.kind === 'count' && variableOf(lookup.args[0]) === element);
  if (!isOnElement) return false;
  const value = scope.valueOf(on, step);
  if (value.kind !== 'instance')
    return PLUG_IN.test(snakeCase(file.variable(element).name)) && value.kind === 'unknown';
  const { kind, name } = resolver.program.type(value.type).declaration;
  if (resolver.library.isModel(value.type)) return false;
  if (REPOSITORY.test(name) && kind === 'interface') return true;
  return call.overrides.length > 1 && (kind === 'interface' || PLUG_IN.test(snakeCase(name)));
}

/** Whether a step stands under `if (item.id == wanted)`, or under one case of a map's key, which one pass meets at most. */
export function picksOneElement(
  scope: Scope,
  step: number,
  loop: Loop,
  varies: (operand: Operand | undefined) => boolean,
): boolean {
  const { body } = scope;
  const element = variableOperand(elementVariable(scope, loop));
  const isOwnId = (operand: Operand | undefined): boolean => {
    const { name = '', on } = body.producer(operand) ?? {};
    return /^(int|long)Value$/.test(name) ? isOwnId(on) : on === element && IDENTIFIES.test(name);
  };
  // A list of names, such as an update's field mask, holds each one once.
  const namesElement = (operand: Operand | undefined, values: readonly Operand[]): boolean =>
    operand === element && loop.kind !== 'count' && values.length > 0 && values.every((value) => textOf(value));
  const isOwnKey = (operand: Operand | undefined, atStep: number): boolean => {
    const part = body.producer(body.origin(operand, atStep));
    return part?.op === 'element' && part.name === 'key' && part.on === loop.block;
  };
  const isWanted = (side: Operand): boolean => !isLiteral(side) && !varies(side);
  // `if (item.id != wanted) continue`, at the top of the pass.
  const skipsOthers = ({ op, name, on, parent, details }: Step): boolean => {
    if (op !== 'arm' || name !== 'when' || details?.exit !== 'continue') return false;
    const { name: comparison, args = [] } = body.producer(on) ?? {};
    const isBefore = body.step(parent).parent === loop.block && body.lastIn(parent) < step;
    return isBefore && comparison === '!=' && args.some(isOwnId) && args.some(isWanted);
  };
  if (body.find(loop.block, skipsOthers).length > 0) return true;
  for (let block = body.step(step).parent; block > loop.block; block = body.step(block).parent) {
    const { op, name, on, args, parent } = body.step(block);
    if (op === 'arm' && name === 'case' && isOwnKey(body.step(parent).on, block) && !args.some(varies)) return true;
    if (op === 'arm' && name === 'case' && namesElement(body.step(parent).on, args)) return true;
    const test = op === 'arm' && name === 'when' ? body.producer(on) : undefined;
    if (!test || !/^(==|equals|Equals)$/.test(test.name)) continue;
    const sides = test.args.length === 1 ? [test.on, ...test.args] : test.args;
    if (sides.some((side) => isOwnKey(side, block)) && !sides.every(varies)) return true;
    if (namesElement(sides[0], sides.slice(1))) return true;
    if (sides.some(isOwnId) && sides.some(isWanted)) return true;
  }
  return false;
}
