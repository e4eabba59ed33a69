// The score compares shapes, and guards, error handling and logging give unrelated bodies one shape. This compares
// what two bodies do apart from those.
import { stepOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import { calleeText, expressionText } from '../../model/expression-text.js';
import type { FunctionEntry } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import { simpleTypeName } from '../../model/type-text.js';

const LOG_LEVEL = /^(log|trace|debug|info|warn|error|fatal|exception|print)/i;
const LOGGER = /log|trace|console|System\.(out|err)/i;
const PRECONDITION =
  /^(not(Null|Empty|Blank)|requireNonNull|check(NotNull|Argument|State)|ThrowIf\w*|throw_(if|unless)|assert\w*)$/;
const CALCULATION = /^([-*/%<>]|[<>]=)$/;
const MOST_GUARD_STATEMENTS = 2;
/** A text such as a query is a program of its own, and weighs one action for each so many words. */
const WORDS_PER_ACTION = 4;
const WORDS_OF_LONG_TEXT = 10;

/** A loop or branch that is written twice counts as this many actions, whatever it calls. */
const DECISION_WEIGHT = 2;
/** Bodies without one must have this share of their actions in common. */
const LEAST_SHARE = 0.7;
/** An exact copy is worth merging from this share of the work that other bodies must repeat. */
const EXACT_COPY_SHARE = 0.5;
/** Each copy after the first lowers the work that must be repeated by one action, up to this many. */
const MOST_DISCOUNT = 2;

interface Substance {
  /** What it calls, constructs, calculates and stores, by name, and how often. */
  actions: Map<string, number>;
  /** Loops, and branches that are no guards. */
  decisions: number;
}

/** Of the bodies that have the shape of the first, those that repeat enough of its work to be worth merging. */
export function repeatingWork<Copy>(
  first: FunctionEntry,
  copies: readonly Copy[],
  entryOf: (copy: Copy) => FunctionEntry,
  leastWork: number,
): Copy[] {
  const [substance, parts] = [substanceOf(first), [...partsOf(first)].join()];
  const works = copies.map((copy) => {
    const entry = entryOf(copy);
    const work = sharedWork(substance, substanceOf(entry));
    const isExactEnough =
      work < leastWork && work >= EXACT_COPY_SHARE * leastWork && [...partsOf(entry)].join() === parts;
    return isExactEnough ? leastWork : work;
  });
  for (let discount = MOST_DISCOUNT; discount >= 0; discount--) {
    const kept = copies.filter((_, position) => (works[position] ?? 0) >= leastWork - discount);
    if (kept.length > discount) return kept;
  }
  return [];
}

function sharedWork(first: Substance, second: Substance): number {
  const total = ({ actions }: Substance): number => [...actions.values()].reduce((sum, count) => sum + count, 0);
  let shared = 0;
  for (const [action, count] of first.actions) shared += Math.min(count, second.actions.get(action) ?? 0);
  const decisions = Math.min(first.decisions, second.decisions);
  if (decisions === 0 && shared < LEAST_SHARE * Math.max(total(first), total(second))) return 0;
  return shared + DECISION_WEIGHT * decisions;
}

function substanceOf({ file, declaration }: FunctionEntry): Substance {
  const { body } = file;
  const actions = new Map<string, number>();
  const add = (action: string, weight: number): void => {
    actions.set(action, (actions.get(action) ?? 0) + weight);
  };
  const ceremony = ceremonyIn(file, declaration.step);
  const steps = body.find(declaration.step, (_, index) => !ceremony.has(index));
  for (const step of steps.map((index) => body.step(index))) {
    const action = actionOf(body, step);
    if (action !== undefined) add(action, 1);
    for (const operand of step.args) {
      const words = textOf(operand)?.match(/\S+/g) ?? [];
      if (words.length >= WORDS_OF_LONG_TEXT) add(words.join(' '), words.length / WORDS_PER_ACTION);
    }
  }
  return { actions, decisions: steps.filter((index) => decides(body, index)).length };
}

/** The literals, types, fields and members that a body names. */
export function partsOf({ file, declaration }: FunctionEntry): Set<string> {
  const parts = new Set<string>();
  for (const index of file.body.find(declaration.step, () => true)) {
    const { op, name, on, args } = file.body.step(index);
    if (name && (op === 'call' || op === 'new' || op === 'member' || op === 'reference'))
      parts.add(op === 'new' ? simpleTypeName(name) : name);
    for (const operand of [on, ...args])
      if (typeof operand !== 'number' && operand !== null && operand !== 'this')
        parts.add(expressionText(file, operand));
  }
  return parts;
}

function decides(body: Body, index: number): boolean {
  const { op, name, parent } = body.step(index);
  if (op !== 'arm') return op === 'loop';
  return name !== 'else' && body.step(parent).name !== 'ternary' && !isGuard(body, index);
}

function actionOf(body: Body, { op, name, on }: Step): string | undefined {
  if (op === 'call' || op === 'new' || op === 'apply') return name;
  if (op === 'operator') return CALCULATION.test(name) ? name : undefined;
  const target = op === 'assign' ? body.producer(on) : undefined;
  return target && `${target.name}=`;
}

/** The steps that handle an error, reject an input or log. */
function ceremonyIn(file: SourceFile, block: number): Set<number> {
  const { body } = file;
  const ceremony = new Set<number>();
  // Backwards, so that a call comes before its arguments.
  for (let index = body.lastIn(block); index > block; index--) {
    const { op, name, on } = body.step(index);
    if (op === 'catch' || (op === 'arm' && isGuard(body, index))) {
      for (let inner = Math.max(index, stepOf(on)) + 1; inner <= body.lastIn(index); inner++) ceremony.add(inner);
    }
    const isAside =
      op === 'call' &&
      body.userOf(index) < 0 &&
      (PRECONDITION.test(name) || (LOG_LEVEL.test(name) && LOGGER.test(calleeText(file, index))));
    if (isAside || op === 'throw' || ceremony.has(body.userOf(index))) ceremony.add(index);
  }
  return ceremony;
}

/** An arm that does little but leave the function. */
function isGuard(body: Body, arm: number): boolean {
  const { on, details } = body.step(arm);
  if (details?.exit !== 'return' && details?.exit !== 'throw') return false;
  const steps = body.children(arm).filter((step) => step > stepOf(on));
  return (
    !steps.some((step) => body.isBlock(step)) &&
    steps.filter((step) => body.userOf(step) < 0).length <= MOST_GUARD_STATEMENTS
  );
}
