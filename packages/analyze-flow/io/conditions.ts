// What the tests on the way to a step say about values being there or not.
import type { Operand } from '../../records/flow.js';
import { isLiteral, NULL_LITERAL, numberOf, textOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';

/** One thing that is known to hold. Facts form a list, the nearest test first. */
export interface Fact {
  /** What was tested. For a test of membership, the container. */
  subject: Operand;
  /** Present for a test of membership. */
  key: Operand | undefined;
  isPresent: boolean;
  /** The test was against null or emptiness, not a flag's truth. */
  isNullTest: boolean;
  /** The choice that made the test. */
  choice: number;
  earlier: Fact | undefined;
}

const SAYS_ABSENT = /^(isNull|is_null|isEmpty|empty|isBlank|isNil|isUndefined|IsNullOr\w+|IsZero)$/;
const SAYS_PRESENT = /^(nonNull|isNotNull|isPresent|isset|isNotEmpty|isNotBlank|hasText)$/;
/** What has a type is there. What fails such a test may be there all the same. */
const SAYS_TYPE = /^(is_(numeric|int|string|array|object|callable)|isArray|isinstance)$/;
const SAYS_MEMBER = /^(containsKey|contains|has|hasKey|hasOwnProperty|ContainsKey|Contains|TryGetValue)$/;
const DEEPEST_TEST = 6;

const factsByBody = new WeakMap<Body, (Fact | undefined)[]>();

/** The facts at a step: from the arms around it, and from the earlier tests that left. */
export function factsAt(body: Body, step: number): Fact | undefined {
  let facts = factsByBody.get(body);
  if (!facts) factsByBody.set(body, (facts = allFacts(body)));
  return facts[step];
}

function allFacts(body: Body): (Fact | undefined)[] {
  const atStep = new Array<Fact | undefined>(body.steps.length).fill(undefined);
  /** Per block, what holds for its next step. */
  const inBlock = atStep.slice();
  /** The choices with an arm, so far, after which the code goes on. */
  const open = new Set<number>();
  body.steps.forEach(({ op, name, on, parent, details }, index) => {
    const facts = (atStep[index] = parent < 0 ? undefined : inBlock[parent]);
    inBlock[index] = op === 'function' || op === 'type' ? undefined : facts;
    if (op !== 'arm' || name !== 'when') return;
    inBlock[index] = withTest(body, on, true, parent, facts);
    inBlock[parent] = withTest(body, on, false, parent, facts);
    const around = body.step(parent).parent;
    if (!details?.exit) open.add(parent);
    if (!open.has(parent)) inBlock[around] = withTest(body, on, false, parent, inBlock[around]);
  });
  return atStep;
}

function withTest(
  body: Body,
  test: Operand | undefined,
  holds: boolean,
  choice: number,
  earlier: Fact | undefined,
  depth = 0,
): Fact | undefined {
  if (test === undefined || test === null || isLiteral(test) || depth > DEEPEST_TEST) return earlier;
  const fact = (
    subject: Operand | undefined,
    isPresent: boolean,
    isNullTest: boolean,
    key?: Operand,
  ): Fact | undefined => (subject === undefined ? earlier : { subject, key, isPresent, isNullTest, choice, earlier });
  const inner = (operand: Operand | undefined, innerHolds: boolean, facts = earlier): Fact | undefined =>
    withTest(body, operand, innerHolds, choice, facts, depth + 1);

  const step = body.producer(test);
  if (!step || step.op === 'member' || step.op === 'index' || step.op === 'assign')
    return fact(step?.op === 'assign' ? step.on : test, holds, false);
  const { op, name, on, args } = step;
  const [first, second] = args;
  if (op === 'await') return inner(on, holds);
  if (op === 'call') {
    if (SAYS_MEMBER.test(name) && args.length > 0) return fact(on, holds, true, first);
    if (SAYS_TYPE.test(name)) return holds ? fact(first, true, true) : earlier;
    if (name === 'array_key_exists') return fact(second, holds, true, first);
    if (name === 'hasattr' || name === 'getattr') return fact(first, holds, true, second);
    return SAYS_ABSENT.test(name) || SAYS_PRESENT.test(name)
      ? fact(first ?? on, SAYS_PRESENT.test(name) === holds, true)
      : earlier;
  }
  if (op !== 'operator') return earlier;
  if (name === '!') return inner(first, !holds);
  // A field of a nullable type is often tested by that type. A variable that fails the test may hold an id.
  if (name === 'instanceof' && body.producer(first)?.on === 'this' && body.producer(first)?.op === 'member')
    return fact(first, holds, true);
  if (name === 'in' || name === 'not in') return fact(second, (name === 'in') === holds, true, first);
  if (name === '&&' || name === '||') {
    if ((name === '&&') === holds)
      return args.slice(0, DEEPEST_TEST).reduce<Fact | undefined>((facts, part) => inner(part, holds, facts), earlier);
    // "Missing or stale" guards a cache just as "missing" does.
    const leading = inner(first, holds);
    if (leading === earlier || leading?.isPresent !== false) return earlier;
    return leading.isNullTest || body.producer(leading.subject)?.op === 'member' ? leading : earlier;
  }
  if (name !== '==' && name !== '!=') return earlier;
  const [subject, literal] = isLiteral(first) ? [second, first] : [first, second];
  const isEqual = (name === '==') === holds;
  if (typeof literal === 'boolean') return inner(subject, literal === isEqual);
  const tested = body.producer(subject)?.op === 'assign' ? body.producer(subject)?.on : subject;
  return literal === NULL_LITERAL || textOf(literal) === '' || numberOf(literal) === 0
    ? fact(tested, !isEqual, true)
    : earlier;
}

/** The tests that must hold for a step to run: those of these blocks around it, and the earlier parts of its own `&&`. */
export function testsBefore(body: Body, step: number, blocks: readonly number[]): Operand[] {
  const tests = blocks
    .map((block) => body.step(block))
    .flatMap(({ op, name, on }) => (op === 'arm' && name === 'when' ? [on] : []));
  for (let part = step, user = body.userOf(part); user > part; part = user, user = body.userOf(part)) {
    const { op, name, args } = body.step(user);
    if (op === 'operator' && name === '&&') tests.push(...args.slice(0, Math.max(0, args.indexOf(part))));
  }
  return tests;
}
