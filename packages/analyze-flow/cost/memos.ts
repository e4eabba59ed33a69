// Steps that run only because something was found missing: they fill a cache, or stand in for a prefetched value.
import type { FlowFunction, Operand } from '../../records/flow.js';
import { isLiteral, stepOf, textOf, variableOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { conditionsAt, testedAt, type Condition } from '../dataflow/conditions.js';
import { isAssignedTo, isOwnObject, ownField, partsOf, resultBehind } from '../dataflow/operands.js';
import { reasonAt } from '../model/count.js';
import { ON_ENTRY } from '../model/definitions.js';
import { expressionText } from '../model/expression-text.js';
import { means, plainName } from '../model/meanings.js';
import { suggests } from '../model/name-hints.js';
import type { Reason } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { lastSegment } from '../model/type-text.js';
import type { Guard } from './guard.js';

/** A cache is filled soon after it is tested. */
const STEPS_SEARCHED = 300;
const STORES = /^(put|set|add$|tryadd$|store$|save$|forever$)/i;

/** `holder` is the object that keeps the value. Null stands for one that the whole program shares. */
function memo(scope: Scope, since: number, holder: Operand, key?: Operand, basis?: Reason['basis']): Guard {
  const { body, file } = scope;
  const parts = [key ?? null, ...partsOf(body, body.origin(key, since))];
  const isByIdentity = parts.some((part) => suggests(scope.nameOf(part), 'identity'));
  const claim = key === undefined ? 'its result is kept' : `its result is kept under \`${expressionText(file, key)}\``;
  return { kind: 'memo', since, holder, key, isByIdentity, reason: reasonAt(file, since, claim, basis) };
}

export function isCachedByAnnotation({ annotations }: FlowFunction): boolean {
  return annotations?.some(({ name }) => means(lastSegment(name), 'remembersResult')) ?? false;
}

/** The caches that need no test in the source, or whose test is too far away to be among a step's conditions. */
export function memosAround(scope: Scope, step: number, unit: number): Guard[] {
  const { body, file, resolver } = scope;
  const found = [cacheAskedBefore(scope, step), storedAfterLookUp(scope, step)];
  const { parameters: [first] = [], step: start, kind } = file.function(unit);
  if (isCachedByAnnotation(file.function(unit)))
    found.push(
      memo(
        scope,
        start,
        kind === 'getter' ? 'this' : null,
        first === undefined ? undefined : variableOperand(first),
        'library',
      ),
    );

  const { op, name, on } = body.step(step);
  const { targets, overrides } = scope.callAt(step);
  // Asking a cache is the cure, even where one of its stores is a table, from which it deletes what has expired.
  if (targets.length + overrides.length > 0 && plainName(name) === 'get' && isCache(scope, on))
    found.push(memo(scope, step, null, undefined, 'name'));
  // A cached property gives the same query each time, and a query keeps its rows once it has run.
  if (op === 'member' && targets.some((id) => isCachedByAnnotation(resolver.program.function(id).declaration)))
    found.push(memo(scope, step, on, undefined, 'library'));
  for (let inner = step; inner > start; inner = body.step(inner).parent)
    if (/^(function|reference)$/.test(body.step(inner).op)) found.push(cacheTaking(scope, inner));
  return found.filter((guard) => guard !== undefined);
}

function isCache(scope: Scope, operand: Operand): boolean {
  return suggests(scope.nameOf(operand), 'cache');
}

/** `cache.computeIfAbsent(key, load)`, `cache.get(key, load)` and `once.Do(load)`. */
function cacheTaking(scope: Scope, callback: number): Guard | undefined {
  const user = scope.body.userOf(callback);
  const { op, name = '', on = null, args = [] } = scope.body.steps[user] ?? {};
  if (op !== 'call') return undefined;
  if (name === 'Do')
    return /once/i.test(scope.nameOf(on) ?? '') ? memo(scope, user, null, undefined, 'library') : undefined;
  const asks = plainName(name) === 'get' && (args.length === 2 || isCache(scope, on));
  if (!asks && !means(name, 'remembers')) return undefined;
  return memo(
    scope,
    user,
    on,
    args[0] === callback ? undefined : args[asks ? args.indexOf(callback) - 1 : 0],
    'library',
  );
}

/** The function has asked a cache and returned its hit, however that is unpacked and wherever the cache is filled. */
function cacheAskedBefore(scope: Scope, step: number): Guard | undefined {
  const { body, file } = scope;
  const start = file.function(body.functionOf(step)).step;
  for (let ask = start + 1; ask < Math.min(step, start + STEPS_SEARCHED); ask++) {
    const { op, name, on, args, parent } = body.step(ask);
    const isAlwaysAsked = parent === start || (body.step(parent).op === 'choice' && body.step(parent).parent === start);
    if (op !== 'call' || !isAlwaysAsked || !means(name, 'looksUp') || !isCache(scope, on)) continue;
    const key = args.find((operand) => !/^(ctx|context)$/.test(scope.nameOf(operand) ?? ''));
    const isHit = (condition: Condition): boolean =>
      condition.holds &&
      !suggests(scope.nameOf(condition.subject), 'error') &&
      resultBehind(file, condition.subject, testedAt(body, condition)) === ask;
    const returnsHit = ({ op: kind, on: value }: Step, at: number): boolean =>
      kind === 'return' &&
      at < step &&
      value !== null &&
      !isLiteral(value) &&
      conditionsAt(body, at, start).some(isHit);
    if (key !== undefined && body.find(start, returnsHit).length > 0) return memo(scope, ask, on, key, 'name');
  }
  return undefined;
}

/** `entries[key] = load()` on a branch, after a look-up of that entry: with a `catch`, say, or an output parameter. */
function storedAfterLookUp(scope: Scope, step: number): Guard | undefined {
  const { body, file } = scope;
  const { parent } = body.step(step);
  if (!/^(arm|catch)$/.test(body.steps[parent]?.op ?? '')) return undefined;
  for (const store of body.children(parent)) {
    const { op, on, args } = body.step(store);
    const entry = op === 'assign' && store > step ? body.producer(on) : undefined;
    if (
      entry?.op !== 'index' ||
      (body.step(parent).op === 'arm' && resultBehind(file, args[0] ?? null, store) !== step)
    )
      continue;
    const looksItUp = (other: Step, at: number): boolean =>
      at < parent &&
      (other.op === 'index' || means(other.name, 'contains')) &&
      !isAssignedTo(body, at) &&
      isSame(file, other.on, entry.on) &&
      isSame(file, other.args[0], entry.args[0]);
    const ask = body.find(file.function(body.functionOf(step)).step, looksItUp).at(-1);
    if (ask !== undefined) return memo(scope, ask, entry.on, entry.args[0]);
  }
  return undefined;
}

/** What it means for a step that a condition found its subject missing. */
export function guardOfMissing(scope: Scope, condition: Condition, step: number): Guard | undefined {
  const { body, file } = scope;
  const { test, subject, other, choice } = condition;
  if (test === 'contains') return ofMissingKey(scope, subject, other, choice, step);
  const origin = resultBehind(file, subject, testedAt(body, condition));
  const lookup = body.producer(origin);
  if (lookup?.op === 'index' || (lookup?.op === 'call' && looksInMemory(scope, stepOf(origin)))) {
    const [container = null, key = null] = lookup.on === null ? lookup.args : [lookup.on, lookup.args[0]];
    return ofMissingKey(scope, container, key, choice, step, subject);
  }
  const later = stepsAfter(scope, Math.min(choice, step));
  // `let prices = preloaded.prices`, where a caller may leave `preloaded` out.
  const context = lookup?.op === 'member' && origin !== subject ? file.variables[variableOf(lookup.on)] : undefined;
  if (lookup && context?.traits?.includes('optional') && later.some((set) => fills(scope, set, subject)))
    return {
      kind: 'needs',
      subject: lookup.on,
      needs: 'absent',
      since: choice,
      reason: reasonAt(file, choice, `it runs only if \`${context.name}\` is not given`),
    };
  // `current.get()` on a holder of one value, and later `current.set(…)`.
  if (
    lookup?.name === 'get' &&
    lookup.args.length === 0 &&
    later.some(({ name, on }) => /^(set|compareAndSet)$/.test(name) && isSame(file, on, lookup.on))
  )
    return memo(scope, choice, lookup.on);
  // A variable that was just given a call's result is no cache, whatever is put into it when that is missing.
  const isKept = (candidate: Operand): boolean =>
    variableOf(candidate) < 0 ||
    body
      .definitionsAt(variableOf(candidate), testedAt(body, condition))
      .some((set) => set > choice || set === ON_ENTRY || body.functionOf(set) !== body.functionOf(choice));
  const cell = [subject, origin].find(
    (candidate) =>
      isKept(candidate) &&
      (later.some((set) => fills(scope, set, candidate)) || isSetByHelper(scope, candidate, choice)),
  );
  if (cell === undefined)
    return body.producer(subject)?.op === 'member'
      ? {
          kind: 'missing',
          subject,
          since: choice,
          reason: reasonAt(file, choice, `it runs only while \`${expressionText(file, subject)}\` is missing`),
        }
      : undefined;
  const field = body.producer(cell);
  if (field?.op !== 'member') return memo(scope, choice, cell);
  // A variable that is given another object on each pass keeps nothing from the last one.
  const isReused = body.assignmentsOf(variableOf(field.on)).length > 1;
  return memo(scope, choice, isReused ? body.origin(field.on, choice) : field.on);
}

/** `byId.get(id)`, or `rows.find((row) => row.id === id)` on rows that are loaded already. */
function looksInMemory(scope: Scope, call: number): boolean {
  const { name, args } = scope.body.step(call);
  if (means(name, 'looksUp') || /^get\w*Cache/.test(name)) return args.length > 0 && !scope.callAt(call).io;
  if (!means(name, 'searches') || scope.body.producer(args[0])?.op !== 'function') return false;
  const { io, targets, overrides } = scope.callAt(call);
  return !io && targets.length + overrides.length === 0;
}

/** `result` holds what the look-up gave, unless it only asked whether the key is there. */
function ofMissingKey(
  scope: Scope,
  container: Operand,
  key: Operand,
  test: number,
  step: number,
  result?: Operand,
): Guard | undefined {
  const { body, file } = scope;
  const isOnContainer = (other: Step | undefined): boolean => other !== undefined && isSame(file, other.on, container);
  const stores = (other: Step): boolean => {
    if (other.op === 'call')
      return STORES.test(other.name) && (other.on === null ? other.args[0] === container : isOnContainer(other));
    const target = other.op === 'assign' ? body.producer(other.on) : undefined;
    return (target?.op === 'index' || (target?.op === 'member' && isLiteral(key))) && isOnContainer(target);
  };
  if (stepsAfter(scope, Math.min(test, step)).some(stores)) return memo(scope, test, container, key);

  // Without that, the container was filled beforehand. The call is a fallback only if it gives what was looked for.
  const isAlternative = body.step(test).op !== 'choice' || body.step(test).name === 'ternary';
  const replacesResult = body.assignmentsOf(variableOf(result)).some((set) => set > step && body.contains(test, set));
  const readsContainer = (other: Step): boolean =>
    (other.op === 'index' || means(other.name, 'looksUp') || (other.op === 'member' && other.name === textOf(key))) &&
    isOnContainer(other);
  const otherPathReads =
    result === undefined
      ? body.find(test, readsContainer).length > 0
      : !body.contains(test, step) && body.producer(test + 1)?.details?.exit === 'return';
  if (!isAlternative && !replacesResult && !otherPathReads) return undefined;
  return {
    kind: 'fallback',
    since: test,
    reason: reasonAt(file, test, `it runs only for what \`${expressionText(file, container)}\` lacks`),
  };
}

function stepsAfter({ body, file }: Scope, step: number): readonly Step[] {
  const last = body.lastIn(file.function(body.functionOf(step)).step);
  return body.steps.slice(step + 1, Math.min(last, step + STEPS_SEARCHED) + 1);
}

function isSame(file: SourceFile, first: Operand | undefined, second: Operand | undefined): boolean {
  if (stepOf(first) < 0 || stepOf(second) < 0) return first === second;
  return (
    file.body.producer(first)?.name === file.body.producer(second)?.name &&
    expressionText(file, first) === expressionText(file, second)
  );
}

/** Whether a step assigns to a variable or a field, or calls the field's setter. */
function fills({ body, file }: Scope, { op, name, on }: Step, cell: Operand): boolean {
  const field = body.producer(cell);
  if (cell === null || isLiteral(cell) || (field && field.op !== 'member')) return false;
  if (op === 'assign')
    return (
      isSame(file, on, cell) || (ownField(file, cell) !== undefined && ownField(file, on) === ownField(file, cell))
    );
  return (
    op === 'call' &&
    field !== undefined &&
    plainName(name) === `set${plainName(field.name)}` &&
    isSame(file, on, field.on)
  );
}

/** `if (rates == null) loadRates();`, where that method of the same object sets the field. */
function isSetByHelper(scope: Scope, cell: Operand, test: number): boolean {
  const { body, file, resolver } = scope;
  const field = ownField(file, cell);
  if (field === undefined) return false;
  return body
    .find(test, ({ op, on }) => op === 'call' && (on === null || isOwnObject(file, on)))
    .flatMap((call) => scope.callAt(call).targets)
    .some((id) => {
      const helper = resolver.program.function(id);
      const setsField = ({ op, on }: Step): boolean => op === 'assign' && ownField(helper.file, on) === field;
      return helper.file.body.find(helper.declaration.step, setsField).length > 0;
    });
}
