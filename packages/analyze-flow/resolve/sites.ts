// The places at which a file runs other code, or does I/O.
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf, textOf, variableOf } from '../../records/operands.js';
import { UNRESOLVED, type Call, type Site } from '../model/call.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { Value } from '../model/values.js';
import { methodWrittenAs } from './anonymous-functions.js';
import { resolveCallablePair, resolveFunctionValue } from './call-targets.js';
import { runsCallbackPerElement } from './collection-methods.js';
import { deferredQueryRun } from './deferred-queries.js';
import { isFunctionType } from './standard-types.js';

const ROW_CALLBACKS = /(RowMapper|RowCallbackHandler|RecordMapper)$/;
const FUNCTION_METHODS = ['mapRow', 'processRow', 'apply', 'accept', 'test', 'map'];

const sitesByFile = new WeakMap<Scope, readonly Site[]>();

/** In the order of their steps. Calls that lead nowhere known are left out. */
export function sitesIn(scope: Scope): readonly Site[] {
  let sites = sitesByFile.get(scope);
  if (!sites) sitesByFile.set(scope, (sites = findSites(scope)));
  return sites;
}

function findSites(scope: Scope): Site[] {
  const sites: Site[] = [];
  scope.body.steps.forEach(({ op, args }, step) => {
    if (op !== 'call' && op !== 'apply' && op !== 'new' && op !== 'member') return;
    args.forEach((operand, position) => {
      const handed = handedFunction(scope, operand, step);
      if (handed && leadsSomewhere(handed.call) && scope.callbackUse(step, position) !== 'stored') {
        sites.push({ ...handed, handedTo: { step, position } });
      }
    });
    const call = scope.callAt(step);
    const deferred = call.io ? undefined : deferredQueryRun(scope, step);
    if ((deferred ?? call.io) && scope.conventions.staysInMemory(scope, step)) return;
    if (deferred) sites.push({ step, call: { ...call, io: deferred } });
    else if (leadsSomewhere(call)) sites.push({ step, call });
  });
  return sites.sort((a, b) => a.step - b.step);
}

function leadsSomewhere({ io, targets, overrides }: Call): boolean {
  return io !== undefined || targets.length > 0 || overrides.length > 0;
}

/** The function that an argument is, if it is one. */
export function handedFunction(scope: Scope, operand: Operand, callStep: number): Site | undefined {
  if (operand === null || isLiteral(operand)) return undefined;
  const { file, body, resolver } = scope;
  const { hasFunctionObjects, hasCallablePairs } = file.dialect.semantics;
  const step = stepOf(operand);
  const producer = body.producer(operand);
  const inline = producer?.op === 'function' ? step : hasFunctionObjects ? methodWrittenAs(body, operand) : -1;
  if (inline >= 0) {
    return {
      step,
      call: { ...UNRESOLVED, targets: [file.head.firstFunction + body.functionOf(inline)] },
      isInline: true,
    };
  }
  if (producer?.op === 'reference') return { step, call: scope.callAt(step) };
  if (producer?.op === 'list') {
    const method = hasCallablePairs && producer.args.length === 2 ? textOf(producer.args[1]) : undefined;
    return method === undefined
      ? undefined
      : { step: callStep, call: resolveCallablePair(scope, producer.args[0] ?? null, method, callStep) };
  }
  if (producer?.op === 'call' && producer.name === 'bind') return handedFunction(scope, producer.on, callStep);
  if (producer?.op === 'call' && producer.name === 'partial')
    return handedFunction(scope, producer.args[0] ?? null, callStep);
  if (hasFunctionObjects && variableOf(operand) < 0) return functionObject(scope, operand, callStep);
  if (producer && producer.op !== 'member') return undefined;

  // Most arguments are data. Only what is named like some function, or was given one, is worth resolving.
  const name = producer?.name ?? (typeof operand === 'string' ? operand : undefined);
  if (name === undefined) {
    const origin = body.producer(body.origin(operand, callStep));
    if (origin?.op !== 'function' && origin?.op !== 'reference') return undefined;
  } else {
    const { program } = resolver;
    const mayBeFunction =
      program.methodsNamed(file.language, name, 1).length + program.functionsNamed(file.language, name).length > 0;
    if (hasCallablePairs || !mayBeFunction || (producer && scope.callAt(step).targets.length > 0)) return undefined;
  }
  const call = resolveFunctionValue(scope, operand, callStep);
  return call.confidence === 'low' || call.declaration === undefined
    ? undefined
    : { step: producer ? step : callStep, call };
}

/** A function that a field holds or a call makes: `map(TO_VIEW)`, `query(sql, new OrderRowMapper())`. */
function functionObject(scope: Scope, operand: Operand, callStep: number): Site | undefined {
  const isPerElement =
    runsCallbackPerElement(scope.body.step(callStep).name, scope.file.dialect) ||
    scope.callAt(callStep).library?.rule.callback === 'each';
  const targets = isPerElement ? bodiesOf(scope.resolver, scope.valueOf(operand, callStep)) : [];
  if (targets.length === 0) return undefined;
  return { step: stepOf(operand) < 0 ? callStep : stepOf(operand), call: { ...UNRESOLVED, targets } };
}

function bodiesOf({ types, members }: Resolver, value: Value): readonly number[] {
  if (value.kind !== 'instance') return value.kind === 'function' ? value.targets : [];
  const isFunction = types
    .lineage(value.type)
    .some((base) => isFunctionType(base) || (base.kind === 'external' && ROW_CALLBACKS.test(base.name)));
  const methods = isFunction ? FUNCTION_METHODS.flatMap((name) => members.methods(value.type, name)) : [];
  return methods.flatMap(({ id, isAbstract }) => (isAbstract ? [] : id)).slice(0, 1);
}
