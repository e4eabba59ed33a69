// The long conditionals that are best left as they are.
import { at } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import { expressionText } from '../../model/expression-text.js';
import type { SourceFile } from '../../model/source-file.js';
import { changedBy } from '../changed-variables.js';
import { assignedIn, holdsForMost, onlyCallOf, statementsIn, type Arm } from './arms.js';
import type { Dispatch } from './dispatch.js';
import { nounOf } from './lookup-sketch.js';

/** A conversion by the type of a value has no place to put a strategy. */
const BUILT_IN_TYPE = /^(u?int\d*|float\d*|str|string|bool|dict|list|String|Integer|Long|Boolean)$/;
/** The same types, as the enum of a serialiser or of reflection names them. */
const DATA_TYPE = /^(u?int\d*|integer|long|float\d*|double|decimal|number|string|bool(ean)?|null|array|object)$/i;
const LEAST_DATA_TYPES = 3;
const OPERATOR = /^(Op|\w*Operator(Kind|Type)?|Comparator|Comparison)$/;
const HTTP_VERB = /^("|.*\.(Method)?)(get|head|post|put|patch|delete|options)"?$/i;
/** This many statements are worth moving out, however short the other arms are. */
const LONG_ARM = 10;

export function needsNoLookup(file: SourceFile, dispatch: Dispatch, arms: Arm[]): boolean {
  return arms.some(({ label }) => BUILT_IN_TYPE.test(label)) || isScanner(file, dispatch) || isIdiom(file, dispatch);
}

export function needsNoStrategy(file: SourceFile, dispatch: Dispatch, arms: Arm[], threshold: number): boolean {
  return (
    arms.filter(({ label }) => DATA_TYPE.test(nounOf(label))).length >= LEAST_DATA_TYPES ||
    mapsOperators(dispatch, arms) ||
    isTableAlready(file, dispatch, arms, threshold) ||
    isBarelyLong(file, arms, threshold) ||
    sharesLocalState(file, arms) ||
    passesStateOn(file, dispatch, arms) ||
    replacesSubject(file, dispatch, arms) ||
    walksTree(file, dispatch, arms)
  );
}

/** A scanner's arms share its position and state, and a new character is no new kind of thing. */
function isScanner(file: SourceFile, dispatch: Dispatch): boolean {
  return dispatch.cases.every(({ label }) => /^"(\\*.)"$/.test(label)) && loopAround(file, dispatch) >= 0;
}

/** The innermost one in the same function, or -1. */
function loopAround({ body }: SourceFile, { choices }: Dispatch): number {
  for (let block = at(choices, 0); body.step(block).op !== 'function'; block = body.step(block).parent)
    if (body.step(block).op === 'loop') return block;
  return -1;
}

function isIdiom(file: SourceFile, { subject, choices }: Dispatch): boolean {
  const { name = '' } = file.function(file.body.functionOf(at(choices, 0)));
  return file.dialect.upkeep.conditionals.isIdiom?.(file, subject, name) ?? false;
}

/** Equal, less and greater are a closed set, and each has its one expression. */
function mapsOperators({ subject }: Dispatch, arms: Arm[]): boolean {
  return OPERATOR.test(nounOf(subject)) && holdsForMost(arms, ({ hasLogic }) => !hasLogic);
}

/**
 * A short switch with one expression per case reads like the table that would replace it. So does one that only hands
 * over to functions whose arguments differ, which no common interface would fit, or by HTTP verb, of which no new ones come.
 */
function isTableAlready(file: SourceFile, { form, choices }: Dispatch, arms: Arm[], threshold: number): boolean {
  const { body } = file;
  if (arms.length >= 2 * threshold || arms.some(({ hasLogic }) => hasLogic)) return false;
  if (body.steps[body.lastIn(at(choices, 0)) + 1]?.op === 'either') return true;
  if (form !== 'switch' || arms.some(({ arm }) => onlyCallOf(file, arm) === undefined)) return false;
  return arms.every(({ label }) => HTTP_VERB.test(label)) || !shareSignature(file, arms);
}

/** A few arms that hand over have no code to move out. Only calls that fit one interface would gain from a table. */
function isBarelyLong(file: SourceFile, arms: Arm[], threshold: number): boolean {
  const sizes = arms.map(({ arm }) => statementsIn(file, arm));
  const handOver = holdsForMost(sizes, (size) => size <= 1) && sizes.every((size) => size < LONG_ARM);
  if (arms.length > threshold || !handOver) return false;
  return arms.length < threshold || !shareSignature(file, arms);
}

/** Each arm is one call, and all are given the same. */
function shareSignature(file: SourceFile, arms: Arm[]): boolean {
  const argumentLists = arms.map(({ arm }) =>
    file.body
      .producer(onlyCallOf(file, arm))
      ?.args.map((argument) => expressionText(file, argument))
      .join(),
  );
  return !argumentLists.includes(undefined) && new Set(argumentLists).size === 1;
}

/** One variable is a result, which a strategy could return. Several are state that keeps the arms together. */
function sharesLocalState(file: SourceFile, arms: Arm[]): boolean {
  const { line } = file.body.step(at(arms, 0).arm);
  const changes = arms.map(({ arm }) => changedBy(file, arm).filter((variable) => file.variable(variable).line < line));
  return new Set(changes.flat()).size > 1 && holdsForMost(changes, ({ length }) => length > 0);
}

/** A state machine: one arm sets a local variable that outlives the pass, and another reads it in a later one. */
function passesStateOn(file: SourceFile, dispatch: Dispatch, arms: Arm[]): boolean {
  const { body } = file;
  const loop = body.steps[loopAround(file, dispatch)];
  const outlivesPass = (variable: number): boolean => {
    const { function: owner, line } = file.variable(variable);
    return owner > 0 && (owner !== body.functionOf(at(arms, 0).arm) || line < (loop?.line ?? 0));
  };
  const isOnlyReadBy = (variable: number, { arm }: Arm): boolean =>
    body.usesOf(variable).some((use) => body.contains(arm, use)) && !assignedIn(file, arm).includes(variable);
  return arms
    .flatMap(({ arm }) => assignedIn(file, arm))
    .some((variable) => outlivesPass(variable) && arms.some((arm) => isOnlyReadBy(variable, arm)));
}

/** Arms that give the subject its next value translate it, however they work that value out. */
function replacesSubject(file: SourceFile, { subject }: Dispatch, arms: Arm[]): boolean {
  return holdsForMost(arms, ({ arm }) =>
    assignedIn(file, arm).some((variable) => file.variable(variable).name === subject),
  );
}

/** A walk over a syntax tree is meant to be read in one place, and its grammar fixes its cases. */
function walksTree(file: SourceFile, { choices }: Dispatch, arms: Arm[]): boolean {
  const { body } = file;
  const { name: walker } = file.function(body.functionOf(at(choices, 0)));
  if (walker === undefined) return false;
  const isOwn = (on: Operand): boolean =>
    on === null || on === 'this' || file.variables[variableOf(on)]?.kind === 'receiver';
  const recurses = ({ arm }: Arm): boolean =>
    body.find(arm, ({ op, name, on }) =>
      op === 'apply' ? file.variables[variableOf(on)]?.name === walker : op === 'call' && name === walker && isOwn(on),
    ).length > 0;
  return /^_?visit/i.test(walker) || arms.filter(recurses).length > 1;
}
