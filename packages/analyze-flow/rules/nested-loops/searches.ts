// The places where a collection is walked from its start to find one value.
import type { Operand } from '../../../records/flow.js';
import { isLiteral, stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { runsPerElement } from '../../cost/loop-counts.js';
import type { Loop } from '../../model/loop.js';
import type { Scope } from '../../model/scope.js';
import type { Searches, SearchResult } from '../../model/upkeep/performance.js';
import { unwrapped } from '../../model/values.js';
import { plainMethodName } from '../../resolve/collection-methods.js';
import { loopsAround } from '../../resolve/loops.js';
import { isList } from './collections.js';
import { comesFrom, elementIn, underlying } from './elements.js';

export interface Search {
  /** The inner loop, or the call that hides one. */
  step: number;
  collection: Operand;
  wanted: Operand;
  result: SearchResult;
  /** What is compared with `wanted`, and the loop that it comes from. Absent where the elements themselves are. */
  key?: { value: Operand; loop: Loop };
  /** The option by which it ignores case. */
  comparison?: string;
  /** How many tests an element must pass, the comparison with `wanted` among them. */
  tests: number;
  /** The loops around it, innermost first. */
  around: Loop[];
}

const EQUALS = /^(equals|equalsIgnoreCase|Equals|isEqual|EqualFold)$/;
const MEMBERSHIP = /^([cC]ontains|includes|[iI]ndex(Of)?)$/;
const RESULTS: readonly [RegExp, SearchResult][] = [
  [/^(some|any|anymatch|nonematch|exists|contains|containsfunc)$/, 'presence'],
  [/^(find(last)?(index)?|(first|single|last)(ordefault)?|indexfunc)$/, 'first'],
  [/^(filter|where|findall|count)$/, 'all'],
];

/** A cheap test of whether a step could be the heart of a search. */
export function mayCompare({ functions }: Searches, { op, name }: Step): boolean {
  if (op === 'operator') return /^(==|!=|in|not in)$/.test(name);
  return op === 'call' && (EQUALS.test(name) || MEMBERSHIP.test(name) || functions?.names.test(name) === true);
}

export function searchAt(scope: Scope, index: number): Search | undefined {
  const { name, on, args } = scope.body.step(index);
  const hasOptions = args.length === 2 && lastOption(scope, index) !== undefined;
  const [first = null, second = null] = args.length === 1 || hasOptions ? [on, ...args] : args;
  if (isLiteral(first) || isLiteral(second)) return undefined;
  const around = loopsAround(scope, index);
  if (around.length === 0) return undefined;
  if (name === '==' || name === '!=' || EQUALS.test(name)) {
    return join(scope, index, around, first, second) ?? join(scope, index, around, second, first);
  }
  return membership(scope, index, around);
}

function membership(scope: Scope, index: number, around: Loop[]): Search | undefined {
  const { op, name, on, args } = scope.body.step(index);
  const [first = null, second = null] = args;
  const found = (collection: Operand, wanted: Operand): Search => ({
    step: index,
    collection,
    wanted,
    result: 'presence',
    tests: 1,
    around,
  });
  if (/^[iI]ndex|search/.test(name) && !isComparedWithConstant(scope, index)) return undefined;
  const { functions, hasInOperator } = scope.file.dialect.upkeep.searches;
  if (functions?.names.test(name)) {
    if (functions.module !== undefined && on !== functions.module) return undefined;
    return functions.listAt === 0 ? found(first, second) : found(second, first);
  }
  if (op === 'operator') return hasInOperator && isList(scope, second, index) ? found(second, first) : undefined;
  return args.length === 1 && on !== null && isList(scope, on, index) ? found(on, first) : undefined;
}

/** `indexOf(x) >= 0` asks only whether it is there. */
function isComparedWithConstant({ body }: Scope, index: number): boolean {
  const user = body.producer(body.userOf(index));
  return user?.op === 'operator' && /^([<>]=?|[=!]=)$/.test(user.name) && user.args.some(isLiteral);
}

function join(scope: Scope, index: number, loops: Loop[], value: Operand, wanted: Operand): Search | undefined {
  const [inner, ...around] = loops;
  if (!inner || around.length === 0 || inner.kind === 'while') return undefined;
  const element = elementIn(scope, inner, value);
  if (element === undefined || comesFrom(scope, inner, wanted) || picksByOuter(scope, value, element, around))
    return undefined;
  const result = resultOf(scope, index, inner);
  if (!result || !runsPerElement(scope, inner) || !isInMemory(scope, inner)) return undefined;

  const pick = scope.body.producer(scope.body.origin(element, index));
  const collection = inner.kind === 'count' ? pick?.on : underlying(scope, inner.source);
  if (collection === undefined || (inner.kind === 'count' && pick?.op !== 'index' && pick?.name !== 'get'))
    return undefined;
  if (unwrapped(scope.valueOf(collection, index)).kind === 'plain') return undefined;
  const option = lastOption(scope, index);
  return {
    step: inner.step,
    collection,
    wanted,
    result,
    key: { value, loop: inner },
    comparison: option?.endsWith('IgnoreCase') ? option : undefined,
    tests: testsWith(scope, index),
    around,
  };
}

/** The name of a comparison's last argument, if that says how to compare. */
function lastOption({ body, file }: Scope, comparison: number): string | undefined {
  const option = body.producer(body.step(comparison).args.at(-1));
  return option && option.on === file.dialect.upkeep.searches.comparisonOptions ? option.name : undefined;
}

/** The number of parts in the `&&` that a comparison stands in. */
function testsWith({ body }: Scope, comparison: number): number {
  let tests = 1;
  for (let user = body.userOf(comparison); body.producer(user)?.name === '&&'; user = body.userOf(user))
    tests += body.step(user).args.length - 1;
  return tests;
}

/** As in `row[column] == x`: each pass of the outer loop would need an index of its own. */
function picksByOuter(scope: Scope, value: Operand, element: Operand, around: readonly Loop[]): boolean {
  const parts = value === element ? [] : (scope.body.producer(value)?.args ?? []);
  return parts.some((part) => part !== element && around.some((outer) => comesFrom(scope, outer, part)));
}

export function isInMemory(scope: Scope, { kind, source, step }: Loop): boolean {
  if (kind !== 'callback' || !scope.file.dialect.upkeep.searches.translatesLambdas) return true;
  return scope.asCollection(unwrapped(scope.valueOf(source, step))).kind === 'collection';
}

/** What the inner loop is after. Undefined unless the elements that do not match are of no use to it. */
function resultOf(scope: Scope, comparison: number, inner: Loop): SearchResult | undefined {
  const { body } = scope;
  let isMatch = body.step(comparison).name !== '!=';
  let test = comparison;
  let user = body.producer(body.userOf(test));
  while (user?.op === 'operator' && (user.name === '!' || user.name === (isMatch ? '&&' : '||'))) {
    if (user.name === '!') isMatch = !isMatch;
    test = body.userOf(test);
    user = body.producer(body.userOf(test));
  }
  if (user?.op === 'return' && inner.kind === 'callback')
    return isMatch && user.parent === inner.block ? resultOfCall(scope, inner.step) : undefined;
  if (user?.name === 'collect')
    return isMatch && body.producer(body.userOf(body.userOf(test)))?.name === 'any' ? 'presence' : undefined;
  if (user?.op !== 'arm' || body.step(user.parent).parent !== inner.block) return undefined;

  const arm = body.userOf(test);
  const isOnlyArm = body.children(user.parent).every((step) => step === arm || body.step(step).op !== 'arm');
  if (!isOnlyArm) return undefined;
  const hasEffect = (step: number): boolean =>
    step !== user.parent && (isMatch || step < arm) && isEffect(scope, step, inner);
  if (body.children(inner.block).some(hasEffect)) return undefined;
  if (!isMatch) return user.details?.exit === 'continue' ? 'all' : undefined;
  const takesFirst = body.producer(body.userOf(body.userOf(inner.step)))?.name === 'next';
  return takesFirst || user.details?.exit === 'break' || user.details?.exit === 'return' ? 'first' : 'all';
}

function resultOfCall({ body }: Scope, call: number): SearchResult | undefined {
  const next = body.producer(body.userOf(call))?.name ?? '';
  const result = RESULTS.find(([pattern]) => pattern.test(plainMethodName(body.step(call).name)))?.[1];
  return result === 'all' && /^(find(First|Any)|[fF]irst(OrDefault)?)$/.test(next) ? 'first' : result;
}

/** A statement of the loop's body that does more than name a value or skip an element. */
function isEffect({ body, file }: Scope, index: number, loop: Loop): boolean {
  const { op, on, name } = body.step(index);
  if (op === 'assign') {
    if (stepOf(on) >= 0 || variableOf(on) < 0) return true;
    return name !== '' && loop.kind !== 'count' && file.variable(variableOf(on)).kind !== 'loop';
  }
  if (op === 'choice')
    return body
      .children(index)
      .some((arm) => body.step(arm).op === 'arm' && body.step(arm).details?.exit !== 'continue');
  return (
    op === 'loop' || op === 'try' || op === 'yield' || ((op === 'call' || op === 'await') && body.userOf(index) < 0)
  );
}
