// What an arm does: builds an object, acts, or only picks a value.
import type { Operation } from '../../../records/flow.js';
import { isLiteral, nameOf, stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import type { Case } from './dispatch.js';

/** The share of the arms that speaks for all. */
export const MOST = 0.6;

/** Types that stand for a value or a failure, and so need no factory. */
const VALUE_TYPE =
  /(Exception|Error|\[\])$|^(Date\w*|Big(Decimal|Integer)?|Decimal|String\w*|(Array|Linked)?List|(Hash|Tree)?(Map|Set)|Dictionary|TimeSpan|Uri|URL|RegExp|map|Q)\b/;
/** Calls that read, convert or store a value. */
const VALUE_CALL =
  /^(([gs]et|is|to|as|parse|from|with)([A-Z_\d]\w*)?|(Get|Set|Is|To|As|Parse|From|With)([A-Z_\d]\w*)?|\w*[vV]alue(Of)?|of|name|[sS]printf|[fF]ormat|Errorf|[aA]ppend|[aA]dd|put|push|[tT]rim\w*|strip|lower|upper|str|string|int\d*|uint\d*|float\d*|bool|len|String|Number|Boolean|_+|t|trans|gettext)$/;
/** Calls that say which rows a query is to give, or in which order. */
const REFINES_QUERY = /^((add|then)?_?(order|group|sort)_?by|thenBy|(and|or)?where)/i;
const STATIC_FACTORY = /^(make|create|newInstance|Create)$/;
const ARITHMETIC = /^[-+*/%]$/;
const EFFECTS = new Set(['call', 'apply', 'new', 'assign', 'throw', 'loop']);
const LOGGING = /^(log|trace|debug|info|warn|error|print)/i;

export interface Work {
  /** The step that builds the arm's result. */
  construction: number | undefined;
  /** Its calls, other than those that handle a value, log, or only feed another. */
  actions: number[];
  /** It has a loop, a decision or a calculation in several steps. */
  hasLogic: boolean;
}

export type Arm = Case & Work;

export function holdsForMost<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length >= MOST * items.length;
}

/** An arm's steps of one kind, without those of its callbacks. */
export function stepsOf({ body }: SourceFile, arm: number, operation: Operation): Step[] {
  return body
    .find(arm, ({ op }, index) => op === operation && body.functionOf(index) === body.functionOf(arm))
    .map((index) => body.step(index));
}

/** The variables from before an arm that it gives a new value. */
export function assignedIn(file: SourceFile, arm: number): number[] {
  const { line } = file.body.step(arm);
  return stepsOf(file, arm, 'assign')
    .map(({ on }) => variableOf(on))
    .filter((variable) => variable >= 0 && file.variable(variable).line < line);
}

function isJump({ op, on }: Step): boolean {
  return op === 'break' || op === 'continue' || (op === 'return' && on === null);
}

/** Nothing follows its test but a way out. The arm of a switch expression has a value even then. */
export function isIdle({ body }: SourceFile, arm: number): boolean {
  const { on, args, parent } = body.step(arm);
  const test = Math.max(arm, ...[on, ...args].map(stepOf));
  const doesSomething = (step: Step, index: number): boolean => index > test && !isJump(step);
  return body.steps[body.lastIn(parent) + 1]?.op !== 'either' && body.find(arm, doesSomething).length === 0;
}

/** At any depth, without the jumps and the bindings of a pattern. */
export function statementsIn({ body, variables }: SourceFile, arm: number): number {
  return body.find(arm, ({ op, on }, index) => {
    if (op === 'assign') return variables[variableOf(on)]?.kind !== 'pattern';
    if (op === 'return') return on !== null;
    return op === 'loop' || ((EFFECTS.has(op) || op === 'await') && body.userOf(index) < 0);
  }).length;
}

export function workOf(file: SourceFile, arm: number): Work {
  const { body } = file;
  const steps = body.step(arm).details?.exit === 'throw' ? [] : body.find(arm, () => true);
  const isResult = (index: number): boolean =>
    ['return', 'assign', 'either'].includes(body.steps[body.userOf(index)]?.op ?? '');
  const count = (test: (step: Step) => boolean): number => steps.filter((index) => test(body.step(index))).length;
  const feedsAction = (index: number): boolean => {
    const user = body.steps[body.userOf(index)];
    if (user === undefined) return false;
    if (acts(file, user) || (user.op === 'call' && LOGGING.test(user.name))) return true;
    return (user.op === 'list' || user.op === 'call') && feedsAction(body.userOf(index));
  };
  const picksLiteral = count(({ op, on }) => EFFECTS.has(op) || (op === 'return' && !isLiteral(on))) === 0;
  const calculates =
    count(({ op, name }) => op === 'operator' && ARITHMETIC.test(name)) > 1 &&
    count(({ op }) => op === 'assign' || op === 'return') > 1;
  return {
    construction: steps.findLast((index) => constructs(file, body.step(index)) && isResult(index)),
    actions: steps.filter((index) => acts(file, body.step(index)) && !feedsAction(index)),
    hasLogic: calculates || (!picksLiteral && count(({ op, name }) => op === 'loop' || name === 'if') > 0),
  };
}

function constructs({ dialect }: SourceFile, { op, name, on }: Step): boolean {
  if (VALUE_TYPE.test(lastSegment(name))) return false;
  if (op !== 'call') return op === 'new' && name !== '';
  if (STATIC_FACTORY.test(name)) return /^[A-Z]/.test(lastSegment(nameOf(on) ?? ''));
  return dialect.upkeep.conditionals.constructorCalls?.test(name) ?? false;
}

function acts(file: SourceFile, { op, name, on }: Step): boolean {
  const called = op === 'apply' ? (file.variables[variableOf(on)]?.name ?? '') : name;
  return (op === 'call' || op === 'apply') && ![VALUE_CALL, REFINES_QUERY, LOGGING].some((kind) => kind.test(called));
}

/** The call or construction that is all that an arm does, if it has only one statement. */
export function onlyCallOf({ body }: SourceFile, arm: number): number | undefined {
  const test = stepOf(body.step(arm).on);
  const statements = body
    .children(arm)
    .filter((index) => index > test && !isJump(body.step(index)))
    .filter((index) => body.userOf(index) < 0 || body.userOf(index) > body.lastIn(arm));
  const [only, ...others] = statements;
  if (only === undefined || others.length > 0) return undefined;
  const { op, on, args } = body.step(only);
  const result = op === 'return' ? stepOf(on) : op === 'assign' ? stepOf(args[0]) : only;
  const value = body.producer(result)?.op === 'await' ? stepOf(body.step(result).on) : result;
  return /^(call|apply|new)$/.test(body.producer(value)?.op ?? '') ? value : undefined;
}
