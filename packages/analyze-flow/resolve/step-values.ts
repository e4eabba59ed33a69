// What each kind of step, and each variable, gives.
import type { Operand } from '../../records/flow.js';
import { isLiteral, numberOf, stepOf, textOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { ON_ENTRY } from '../model/definitions.js';
import { libraryMember } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import {
  BOOLEAN,
  collectionOf,
  elementOf,
  firstKnown,
  NUMBER,
  refined,
  TEXT,
  UNKNOWN,
  unwrapped,
  weaker,
  type Value,
} from '../model/values.js';
import { resultOfCall, resultOfConstruction } from './call-results.js';
import { callbackParameter } from './callback-parameters.js';
import { collectionResult, GROWS } from './collection-methods.js';

const MOST_DEFINITIONS_TRIED = 4;

export function valueOfStep(scope: Scope, index: number): Value {
  const { on } = scope.body.step(index);
  const { standsForEachElement } = scope.conventions;
  if (standsForEachElement(scope, index)) return elementOf(scope.asCollection(scope.valueOf(on, index)));
  if (!standsForEachElement(scope, on)) return valueOfOperation(scope, index);
  const { name, on: source } = scope.body.step(stepOf(on));
  return collectionResult(
    {
      name,
      source: scope.asCollection(scope.valueOf(source, index)),
      isFunction: false,
      argumentCount: 1,
      argument: () => UNKNOWN,
      callbackResult: () => valueOfOperation(scope, index),
    },
    scope.file.dialect,
  );
}

function valueOfOperation(scope: Scope, index: number): Value {
  const { file, body } = scope;
  const step = body.step(index);
  const value = (operand: Operand | undefined): Value => scope.valueOf(operand, index);
  switch (step.op) {
    case 'call':
    case 'apply':
      return resultOfCall(scope, index);
    case 'new':
      return resultOfConstruction(scope, index);
    case 'member':
      return (
        scope.conventions.access(scope, index) ?? resultOfReading(scope, index) ?? valueOfMember(scope, step, index)
      );
    case 'function':
      return { kind: 'function', targets: [file.head.firstFunction + body.functionOf(index)] };
    case 'reference':
      return { kind: 'function', targets: scope.callAt(index).targets };
    case 'type':
      return { kind: 'class', type: file.head.firstType + body.typeOf(index) };
    case 'index':
      return scope.conventions.access(scope, index) ?? valueAtIndex(scope, value(step.on), step.args[0]);
    case 'element':
      return valueOfElement(scope, step, index);
    case 'assign':
      return value(step.args[0]);
    case 'either':
      return oneOf(scope, step.args, value);
    case 'operator':
      return valueOfOperator(scope, step, value);
    case 'template':
      return TEXT;
    case 'list':
      return collectionOf(value(step.details?.labels?.[0] ? null : step.args[0]), sizeOf(step));
    case 'object':
      return file.dialect.semantics.hasObjectLiterals
        ? { kind: 'object', file: file.id, step: index }
        : { kind: 'collection', key: TEXT, element: value(step.args[0]), size: sizeOf(step) };
    case 'cast':
      return refined(scope.typeAt(step.name, index), value(step.on));
    case 'await':
      return unwrapped(value(step.on));
    default:
      return UNKNOWN;
  }
}

/** An empty literal is there to be filled, and a spread hides how much it holds. */
function sizeOf({ args, details }: Step): number | undefined {
  return args.length === 0 || details?.labels?.includes('...') ? undefined : args.length;
}

/** What a method gives that is called without parentheses, unless it is a list of which a field may say more. */
function resultOfReading(scope: Scope, index: number): Value | undefined {
  if (!scope.file.dialect.semantics.methodsCalledByReading) return undefined;
  const { declaration, library } = scope.callAt(index);
  const result = declaration !== undefined || library ? resultOfCall(scope, index) : UNKNOWN;
  return (result.kind === 'collection' ? result.element : result).kind === 'unknown' ? undefined : result;
}

function valueOfMember(scope: Scope, { on, name }: Step, index: number): Value {
  const { resolver, file } = scope;
  const receiver = scope.receiverOf(on, index);
  const handle = resolver.library.handleFor(receiver, file);
  const own = resolver.members.valueOf(receiver, name, file);
  // The catalog comes before a field's initial value: on an instance, `author = ForeignKey(…)` is an author.
  const isDeclared =
    (own.kind === 'function' && !file.dialect.semantics.separatesFieldsFromMethods) ||
    (own.kind !== 'unknown' && own.kind !== 'external' && !handle?.role.isModel);
  const fromLibrary = handle && !isDeclared ? libraryMember(scope, handle, name, index) : undefined;
  if (fromLibrary && fromLibrary.kind !== 'unknown') return fromLibrary;
  if (receiver.kind !== 'unknown' && (receiver.kind !== 'external' || receiver.isInstance)) return own;

  const receiverName = scope.nameOf(on);
  const named = receiverName === undefined ? [] : resolver.library.byConvention('names', receiverName, file);
  return named.map((candidate) => libraryMember(scope, candidate, name, index)).find(Boolean) ?? own;
}

function valueAtIndex(scope: Scope, container: Value, key: Operand | undefined): Value {
  if (container.kind === 'tuple') return container.items[numberOf(key) ?? -1] ?? UNKNOWN;
  const name = textOf(key);
  if (container.kind === 'object' && name !== undefined)
    return scope.resolver.members.valueOf(container, name, scope.file);
  if (container.kind === 'object') return libraryObjectIn(scope, container);
  // A library's `(value, error)` is known only by its value.
  if (scope.file.dialect.semantics.returnsErrors && container.kind !== 'collection')
    return numberOf(key) === 0 ? container : UNKNOWN;
  return elementOf(scope.asCollection(container));
}

/** `MODELS[kind]`: the entries of a table of a library's objects are used alike, so the first stands for all. */
function libraryObjectIn({ resolver }: Scope, { file: id, step }: Extract<Value, { kind: 'object' }>): Value {
  const file = resolver.program.file(id);
  const first = resolver.in(file).valueOf(file.body.step(step).args[0], step);
  const entry = first.kind === 'module' ? resolver.names.exportOf(first.files, 'default') : first;
  const handle = resolver.library.handleFor(entry, file);
  return handle ? { ...handle, model: undefined, confidence: weaker(handle.confidence, 'medium') } : UNKNOWN;
}

function valueOfElement(scope: Scope, { name, on }: Step, index: number): Value {
  const source = scope.asCollection(unwrapped(scope.valueOf(scope.body.producer(on)?.on, index)));
  const key = source.kind === 'collection' ? source.key : undefined;
  if (name === 'key') return key ?? (source.kind === 'collection' ? NUMBER : UNKNOWN);
  const { mapYields } = scope.file.dialect.builtins;
  if (key && mapYields === 'keys') return key;
  return key && mapYields === 'pairs' ? { kind: 'tuple', items: [key, elementOf(source)] } : elementOf(source);
}

/** In `Array.isArray(ids) ? ids : [ids]`, one short alternative does not make the result short. */
function oneOf(
  { body }: Scope,
  alternatives: readonly Operand[],
  value: (operand: Operand | undefined) => Value,
): Value {
  const isEmpty = (operand: Operand): boolean =>
    body.producer(operand)?.op === 'list' && body.producer(operand)?.args.length === 0;
  // An empty list says nothing of the elements, so it comes last.
  const first = firstKnown(
    alternatives.toSorted((a, b) => Number(isEmpty(a)) - Number(isEmpty(b))),
    value,
  );
  if (first.kind !== 'collection' || first.size === undefined) return first;
  const sizes = alternatives
    .filter((operand) => !isLiteral(operand))
    .map((operand) => {
      const other = value(operand);
      return other.kind === 'collection' && other.size !== undefined ? other.size : isEmpty(operand) ? 0 : Infinity;
    });
  const size = Math.max(...sizes);
  return { ...first, size: size === Infinity ? undefined : size };
}

function valueOfOperator(scope: Scope, { name, args }: Step, value: (operand: Operand | undefined) => Value): Value {
  if (name === '??' || name === '||') return oneOf(scope, args, value);
  if (name === '&&') return value(args.at(-1));
  if (name === 'collect') return collectionOf(value(args[0]));
  if (name === 'slice') return value(args[0]);
  if (/^(==|!=|<=?|>=?|!|in|not in|instanceof|ok)$/.test(name)) return BOOLEAN;
  if (args.some((operand) => textOf(operand) !== undefined)) return TEXT;
  const first = /^[+|&]$/.test(name) ? value(args[0]) : NUMBER;
  if (first.kind !== 'collection') return first;
  // No one query describes a list that joins the rows of several models.
  const models = args
    .map((operand) => elementOf(value(operand)))
    .flatMap((row) => (row.kind === 'instance' ? row.type : []));
  return collectionOf(new Set(models).size > 1 ? UNKNOWN : first.element);
}

export function valueOfVariable(scope: Scope, variable: number, atStep: number): Value {
  const { file, body, resolver } = scope;
  const { kind, type, function: owner } = file.variable(variable);
  const definition = file.function(owner);
  if (kind === 'receiver' && definition.owner !== undefined) {
    const passed = scope.conventions.receiver(scope, variable);
    if (passed) return passed;
    const own = file.head.firstType + definition.owner;
    return definition.modifiers?.includes('classmethod') ? { kind: 'class', type: own } : resolver.types.self(own);
  }
  const declared = scope.typeAt(type, definition.step);
  if (declared.kind === 'plain') return declared;

  const latest = body.definitionOf(variable, atStep);
  const isIncoming = kind === 'parameter' && (latest < 0 || latest >= atStep || body.step(latest).name === 'default');
  if (isIncoming) {
    const byConvention = declared.kind === 'unknown' ? scope.conventions.parameter(scope, variable) : undefined;
    if (byConvention) return byConvention;
    const position = definition.parameters?.indexOf(variable) ?? -1;
    return definition.kind === 'lambda'
      ? refined(declared, callbackParameter(scope, definition.step, position))
      : declared;
  }
  const assignments = body.assignmentsOf(variable);
  // What a loop's variable holds outside that loop says nothing of the elements.
  const isElement = latest >= 0 && body.producer(body.step(latest).args[0])?.op === 'element';
  const reaching =
    assignments.length < 2 ? assignments : body.definitionsAt(variable, atStep).filter((step) => step !== ON_ENTRY);
  const earlier = assignments.slice(0, isElement ? 0 : MOST_DEFINITIONS_TRIED);
  const given = mostTelling(
    reaching
      .slice(-MOST_DEFINITIONS_TRIED)
      .filter((step) => step < atStep)
      .reverse()
      .map((step) => scope.valueOf(step, atStep)),
  );
  const value = refined(
    declared,
    given ?? firstKnown(latest < 0 ? [] : [latest, ...earlier], (step) => scope.valueOf(step, atStep)),
  );
  if (value.kind !== 'collection') return value;
  // After `if (!Array.isArray(ids)) ids = [ids]`, a parameter may still be what the caller gave.
  if (kind === 'parameter' && !body.contains(body.step(latest).parent, atStep)) return { ...value, size: undefined };
  const additions = additionsTo(scope, variable);
  if (additions.length === 0 && assignments.length < 2) return value;
  const sizes = assignments
    .map((step) => body.producer(body.origin(body.step(step).args[0], step)))
    .map((given) => (given?.op === 'list' ? sizeOf(given) : undefined));
  if (additions.length === 0 && sizes.every((size) => size !== undefined))
    return { ...value, size: Math.max(...sizes) };
  const element =
    value.element.kind === 'unknown'
      ? firstKnown(additions.slice(0, 2), (step) => scope.valueOf(body.step(step).args.at(-1), step))
      : value.element;
  return { ...value, element, size: undefined };
}

/** Of the values that several branches leave, one that can lead to I/O counts, whichever branch it stands in. */
function mostTelling(values: readonly Value[]): Value | undefined {
  return (
    values.find(({ kind }) => kind === 'handle') ??
    values.find(({ kind }) => kind === 'instance') ??
    values.find(({ kind }) => kind !== 'unknown')
  );
}

/** The steps that put something into a collection: `xs.add(x)`, `xs[key] = x`. */
function additionsTo({ body }: Scope, variable: number): number[] {
  return body.usesOf(variable).flatMap((index) => {
    const { op, name, on } = body.step(index);
    if (op === 'call' && on === variableOperand(variable) && GROWS.test(name)) return [index];
    const user = op === 'index' ? body.userOf(index) : -1;
    return user >= 0 && body.step(user).op === 'assign' && body.step(user).on === index ? [user] : [];
  });
}
