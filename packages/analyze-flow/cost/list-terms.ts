// The terms of lists whose length the source shows, and of values that only their type describes.
import { counted } from '../../common/terminal.js';
import type { Operand } from '../../records/flow.js';
import { numberOf, stepOf, variableOf, variableOperand } from '../../records/operands.js';
import { constantOf, initialValue, isAssignedTo, isOwnObject } from '../dataflow/operands.js';
import { countOf, perElement, reasonAt, rowsOf } from '../model/count.js';
import { callText, expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import type { Scope } from '../model/scope.js';
import { elementOf, queryOf, unwrapped, weaker } from '../model/values.js';
import { GROWS } from '../resolve/collection-methods.js';
import { mayGrow } from '../resolve/growing-fields.js';
import { loopsAround } from '../resolve/loops.js';
import { countedTerm, eitherTerm, listTerm, queriedTerm, resizedTerm, UNKNOWN_TERM, type Term } from './terms.js';

/** A cut to more than this is a page, and a query for each of its rows is worth a finding. */
const LONGEST_SHORT_CUT = 3;

function lengthTerm(
  { file, resolver }: Scope,
  step: number,
  most: number,
  claim: string,
  few = resolver.settings.fewElementsThreshold,
): Term {
  return countedTerm({ times: most <= few ? 'few' : 'per-element', most, reasons: [reasonAt(file, step, claim)] });
}

export function literalTerm(scope: Scope, step: number, element = UNKNOWN_TERM): Term {
  const { length } = scope.body.step(step).args;
  return listTerm(lengthTerm(scope, step, length, `the source lists ${counted(length, 'element')}`), element);
}

/** A number as the length of a range. */
export function sizeTerm(scope: Scope, step: number, size: Term): Term {
  const most = size.kind === 'constant' ? numberOf(size.literal) : undefined;
  return most === undefined ? size : lengthTerm(scope, step, most, `the source counts to ${most}`);
}

/** `rows[:2]`, `rows.slice(0, 2)` and `query.take(2)`. A single bound of a slice is where it starts. */
export function cutTerm(scope: Scope, step: number, whole: Term, bounds: readonly Operand[]): Term {
  const { op, name } = scope.body.step(step);
  const isFromStart = bounds.length === 2 && (bounds[0] === null || constantOf(scope.file, bounds[0], step) === 0);
  const isLimit = bounds.length === 1 && op === 'call' && !/slice/i.test(name);
  const most = isFromStart || isLimit ? constantOf(scope.file, bounds.at(-1), step) : undefined;
  if (most === undefined || most < 1) return whole;
  if (most > LONGEST_SHORT_CUT) return whole.kind === 'queried' ? queriedTerm({ ...whole, most }) : whole;
  return resizedTerm(whole, lengthTerm(scope, step, most, `the list is cut to ${counted(most, 'element')}`));
}

/** `append(list, element)` as a function. */
export function appendedTerm(scope: Scope, step: number, list: Term): Term {
  const { args, details } = scope.body.step(step);
  return details?.labels || loopsAround(scope, step).length > 0
    ? UNKNOWN_TERM
    : longer(scope, step, list, args.length - 1);
}

function longer(scope: Scope, step: number, list: Term, added: number): Term {
  if (list.kind === 'either') return eitherTerm(list.options.map((option) => longer(scope, step, option, added)));
  const before = list.kind === 'list' && list.size.kind === 'counted' ? list.size.count.most : undefined;
  if (before === undefined) return UNKNOWN_TERM;
  const most = before + added;
  return listTerm(lengthTerm(scope, step, most, `the list gets at most ${counted(most, 'element')}`), UNKNOWN_TERM);
}

/** What a variable's list is once the code has put more into it, or has handed it to a call that may. */
export function withAdditions(scope: Scope, list: Term, variable: number, atStep: number): Term {
  const { body } = scope;
  const operand = variableOperand(variable);
  const isEmpty = /(^|[<(|])(few0|#null)/.test(list.key);
  const changes = body.usesOf(variable).filter((use) => {
    const { op, name, on } = body.step(use);
    const user = body.steps[body.userOf(use)];
    if (op === 'index') return on === operand && isAssignedTo(body, use);
    if (op === 'operator') return name === '&' && body.step(use).args.length === 1;
    if (op !== 'call' && op !== 'apply' && op !== 'new') return false;
    if (on === operand) return GROWS.test(name);
    const mayFill = !means(name, 'addsOne') && !means(name, 'length') && use < atStep;
    return mayFill && (isEmpty || (!user && list.kind === 'list' && list.size.kind === 'counted'));
  });
  if (changes.length === 0 || /^(handle|instance)$/.test(scope.asCollection(scope.valueOf(operand, atStep)).kind))
    return list;
  const addsOne = (use: number): boolean => {
    const { name, on, args, details } = body.step(use);
    const isSingle = means(name, 'addsOne') && on === operand && args.length === 1 && !details?.labels;
    return isSingle && body.functionOf(use) === body.functionOf(atStep) && loopsAround(scope, use).length === 0;
  };
  const grown = changes.every(addsOne) ? longer(scope, atStep, list, changes.length) : UNKNOWN_TERM;
  // A work list that starts as some rows still holds those rows.
  const holdsRows = list.kind !== 'list' && list.kind !== 'constant' && list.kind !== 'either';
  return grown.kind === 'unknown' && holdsRows ? resizedTerm(list, UNKNOWN_TERM) : grown;
}

/** What a call that goes to a backend gives, where no type says more. */
export function readTerm({ file }: Scope, call: number): Term {
  const place = { file: file.path, line: file.body.step(call).line };
  return countedTerm(perElement(rowsOf(callText(file, call), place), 'code', 'query'));
}

/** The earlier loops that add to a variable's list, and the reads that are handed it to fill. */
export function fillersOf(scope: Scope, variable: number, atStep: number): (Loop | number)[] {
  const { body } = scope;
  return body.usesOf(variable).flatMap((use): (Loop | number)[] => {
    const { op, name, args } = body.step(use);
    if (use > atStep) return [];
    if (op === 'operator' && name === '&' && args.length === 1) return body.userOf(use) < 0 ? [] : [body.userOf(use)];
    if (op === 'call' && args.includes(variableOperand(variable)) && scope.callAt(use).io?.access === 'read')
      return [use];
    const adds = op === 'index' ? isAssignedTo(body, use) : op === 'call' && GROWS.test(name);
    const [loop] = adds ? loopsAround(scope, use) : [];
    return loop && !body.contains(loop.block, atStep) ? [loop] : [];
  });
}

/** A literal at the top of a file or in a field. Other code may register more entries, but not one for each row. */
export function tableAt(scope: Scope, operand: Operand, atStep: number): Term | undefined {
  const { body, file } = scope;
  const variable = variableOf(operand);
  const isShared = file.variables[variable]?.function === 0 && body.functionOf(atStep) !== 0;
  const assignments = isShared ? body.assignmentsOf(variable) : [];
  if (assignments.some((step) => body.functionOf(step) === body.functionOf(atStep))) return undefined;
  const initial = isShared
    ? body.producer(assignments.find((step) => body.functionOf(step) === 0))?.args[0]
    : initialValue(file, operand, atStep);
  const literal = body.producer(initial);
  const isTable = (literal?.op === 'list' || literal?.op === 'object') && literal.args.length > 1;
  if (!isTable || literal.details?.labels?.includes('...')) return undefined;
  const member = body.producer(operand);
  return member && mayGrow(scope.file, member.name) ? undefined : literalTerm(scope, stepOf(initial));
}

/** What the resolver's type for an operand says. */
export function termByType(scope: Scope, operand: Operand, atStep: number): Term {
  const value = unwrapped(scope.valueOf(operand, atStep));
  if (value.kind === 'collection' && value.isChunked)
    return countedTerm(countOf('per-chunk', reasonAt(scope.file, atStep, 'the list is cut into chunks', 'library')));
  const rows = queriedAt(scope, operand, atStep);
  // A variable's size is better known from its definitions, and so is that of what is made from a variable.
  const { body } = scope;
  const isFromVariable = stepOf(operand) >= 0 && variableOf(body.step(body.chainStart(stepOf(operand))).on) >= 0;
  if (rows.kind !== 'unknown' || value.kind !== 'collection' || value.size === undefined) return rows;
  const isConstant =
    body.producer(operand)?.op !== 'call' ||
    (!isFromVariable && scope.callAt(stepOf(operand)).declaration === undefined);
  const claim = `\`${expressionText(scope.file, operand)}\` has ${counted(value.size, 'element')}`;
  return isConstant ? listTerm(lengthTerm(scope, atStep, value.size, claim), UNKNOWN_TERM) : UNKNOWN_TERM;
}

/** The rows that the resolver sees in an operand. */
export function queriedAt(scope: Scope, operand: Operand, step: number, held = scope.valueOf(operand, step)): Term {
  const { body, file, resolver } = scope;
  const value = unwrapped(held);
  if (value.kind === 'plain') return UNKNOWN_TERM;
  const isMany = value.kind !== 'instance';
  const row = isMany ? elementOf(scope.asCollection(value)) : value;
  const model = row.kind === 'instance' && resolver.library.isModel(row.type) ? row.type : undefined;
  const isRead =
    model === undefined && stepOf(operand) >= 0 && scope.callAt(stepOf(operand)).io?.stack.backend === 'database';
  if (model === undefined && !isRead) return UNKNOWN_TERM;
  const [query, origin] = [queryOf(value), body.origin(operand, step)];
  if (!query && !isRead && !comesFromOutside(scope, origin)) return UNKNOWN_TERM;
  const confidence = weaker(
    value.kind === 'handle' ? value.confidence : 'high',
    row.kind === 'instance' ? row.confidence : 'high',
  );
  return queriedTerm({ model, isMany, query, confidence, file: file.id, origin, operand, step });
}

/** With no query behind them, rows that were built right here, or read from a request, are not from the database. */
function comesFromOutside(scope: Scope, origin: Operand): boolean {
  if (stepOf(origin) >= 0) {
    const { declaration, receiver } = scope.callAt(stepOf(origin));
    return (
      declaration !== undefined && receiver !== undefined && !scope.resolver.library.isModel(receiver.instance.type)
    );
  }
  const variable = scope.file.variables[variableOf(origin)];
  if (variable?.annotations?.some(({ name }) => /Body$|^(ModelAttribute|Valid)$/.test(name))) return false;
  return isOwnObject(scope.file, origin) || variable?.kind === 'parameter';
}
