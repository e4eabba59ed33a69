// What must hold for a step to run, in one form however the test is spelled.
import { append } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { isLiteral, NULL_LITERAL, numberOf, textOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import { means } from '../model/meanings.js';

export interface Condition {
  /** `set` is a test against null or emptiness. `contains` and `equals` compare the subject with `other`. */
  test: 'truthy' | 'set' | 'contains' | 'equals';
  subject: Operand;
  other: Operand;
  holds: boolean;
  /** The choice or the operator that made the test. */
  choice: number;
}

/** Conditions are shared between steps, so they form a list, the nearest test first. */
type Conditions = { first: readonly Condition[]; rest: Conditions } | undefined;

const DEEPEST_TEST = 6;
/** A long `else if` chain or a row of early returns would make each of its steps pay for all tests before it. */
const NEAREST_TESTS = 16;

const conditionsByBody = new WeakMap<Body, Conditions[]>();

/** From the arms around a step, the earlier arms that left, and the short circuits in its own expression. */
export function conditionsAt(body: Body, step: number, since: number): Condition[] {
  let table = conditionsByBody.get(body);
  if (!table) conditionsByBody.set(body, (table = allConditions(body)));
  const found: Condition[] = [];
  for (let inner = step; inner > since; inner = body.step(inner).parent)
    if (inner === step || body.step(inner).op === 'function') found.push(...shortCircuits(body, inner));
  for (let list = table[step], count = 0; list && count < NEAREST_TESTS; list = list.rest, count++)
    found.push(...list.first.filter(({ choice }) => choice > since));
  return found;
}

function allConditions(body: Body): Conditions[] {
  const atStep = new Array<Conditions>(body.steps.length).fill(undefined);
  /** Per block, what holds for its next step. */
  const inBlock = atStep.slice();
  /** Per choice, what holds in those of its arms so far after which the code goes on. */
  const open = new Map<number, Conditions[]>();
  body.steps.forEach(({ op, name, on, args, parent, details }, index) => {
    const known = (atStep[index] = inBlock[index] = inBlock[parent]);
    if (op !== 'arm') return;
    const { parent: around, on: subject } = body.step(parent);
    if (name === 'when') {
      inBlock[index] = { first: implied(body, on, true, parent), rest: known };
      inBlock[parent] = { first: implied(body, on, false, parent), rest: known };
    } else if (name === 'case' && args.length > 0) {
      const other = args.find((value) => !isLiteral(value)) ?? args[0] ?? null;
      inBlock[index] = { first: [{ test: 'equals', subject, other, holds: true, choice: parent }], rest: known };
    }
    if (!details?.exit) append(open, parent, inBlock[index]);
    const goingOn = open.get(parent) ?? [];
    if (goingOn.length === 0) inBlock[around] = inBlock[parent];
    else if (goingOn.length === 1 && name === 'else') inBlock[around] = goingOn[0];
  });
  return atStep;
}

/** `ready && load()`, `cached ?? load()`, `cached ??= load()` and `ofNullable(cached).orElseGet(load)`. */
function shortCircuits(body: Body, step: number): Condition[] {
  const found: Condition[] = [];
  for (let part = step, choice = body.userOf(part); choice > part; part = choice, choice = body.userOf(part)) {
    const { op, name, on, args } = body.step(choice);
    const position = args.indexOf(part);
    const unset = (subject: Operand): Condition => ({ test: 'set', subject, other: null, holds: false, choice });
    if (position < 0) continue;
    if (op === 'assign') return name === '??=' || name === '||=' ? [...found, unset(on)] : found;
    if (name === 'orElseGet') found.push(unset(body.producer(on)?.args[0] ?? null));
    const earlier = op === 'operator' ? args.slice(Math.max(0, position - NEAREST_TESTS), position) : [];
    if (name === '??') found.push(...earlier.map(unset));
    if (name === '&&' || name === '||')
      found.push(...earlier.flatMap((test) => implied(body, test, name === '&&', choice)));
  }
  return found;
}

function implied(body: Body, test: Operand | undefined, holds: boolean, choice: number, depth = 0): Condition[] {
  if (test === undefined || test === null || isLiteral(test) || depth > DEEPEST_TEST) return [];
  const one = (kind: Condition['test'], subject?: Operand, isTrue = holds, other?: Operand): Condition[] => {
    const assigned = body.producer(subject);
    const tested = assigned?.op === 'assign' ? assigned.on : (subject ?? null);
    return [{ test: kind, subject: tested, other: other ?? null, holds: isTrue, choice }];
  };
  const inner = (part: Operand | undefined, isTrue: boolean): Condition[] =>
    implied(body, part, isTrue, choice, depth + 1);

  const { op, name = '', on = null, args = [] } = body.producer(test) ?? {};
  const [first, second] = args;
  if (op === 'await') return inner(on, holds);
  if (op === 'call') {
    if (means(name, 'contains') && args.length > 0) return one('contains', on, holds, first);
    if (name === 'array_key_exists') return one('contains', second, holds, first);
    if (name === 'hasattr' || name === 'getattr') return one('contains', first, holds, second);
    if (means(name, 'equals')) return one('equals', second === undefined ? on : second, holds, first);
    // What has a type is there. What fails such a test may be there all the same.
    if (means(name, 'hasType')) return holds ? one('set', first) : [];
    if (means(name, 'isPresent')) return one('set', first ?? on);
    if (means(name, 'isAbsent')) return one('set', first ?? on, !holds);
  }
  if (op !== 'operator') return one('truthy', test);
  if (name === '!') return inner(first, !holds);
  if (name === '??' && second === false) return inner(first, holds);
  // A field of a nullable type is often tested by that type. A variable that fails the test may hold an id.
  if (name === 'instanceof' && body.producer(first)?.on === 'this') return one('set', first);
  if (name === 'in' || name === 'not in') return one('contains', second, (name === 'in') === holds, first);
  if (name === '&&' || name === '||') {
    if ((name === '&&') === holds) return args.slice(0, DEEPEST_TEST).flatMap((part) => inner(part, holds));
    // "Missing or stale" guards a cache just as "missing" does.
    const missing = inner(first, holds).filter(
      (part) => !part.holds && part.test !== 'equals' && (part.test !== 'truthy' || isMember(body, part.subject)),
    );
    return [...missing, ...one('truthy', test)];
  }
  if (name !== '==' && name !== '!=') return one('truthy', test);
  const [subject, other] = isLiteral(first) ? [second, first] : [first, second];
  const isEqual = (name === '==') === holds;
  if (typeof other === 'boolean') return inner(subject, other === isEqual);
  if (other === NULL_LITERAL) return one('set', subject, !isEqual);
  const isEmpty = textOf(other) === '' || numberOf(other) === 0;
  return [...(isEmpty ? one('set', subject, !isEqual) : []), ...one('equals', subject, isEqual, other)];
}

function isMember(body: Body, operand: Operand): boolean {
  return body.producer(operand)?.op === 'member';
}

/** Where the subject of a condition was read. A choice may set it first: `if value, ok := cache[key]; ok`. */
export function testedAt(body: Body, { choice }: Condition): number {
  return body.children(choice).find((step) => body.step(step).op === 'arm') ?? choice;
}
