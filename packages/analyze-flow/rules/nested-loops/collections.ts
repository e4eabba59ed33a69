// Which collections are slow to search, and which are too small to matter.
import type { FlowField, Operand } from '../../../records/flow.js';
import { isLiteral, nameOf, stepOf, variableOf } from '../../../records/operands.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment, simpleTypeName } from '../../model/type-text.js';
import { unwrapped } from '../../model/values.js';
import { GROWS } from '../../resolve/collection-methods.js';
import { isPrivate } from '../unused-code/functions.js';

const LIST_TYPE = /^(List|ArrayList|LinkedList|Vector|IList|IReadOnlyList|list|Array|ReadonlyArray)$|\[\]$/;
const MAKES_LIST = /^(toList|ToList(Async)?|ToArray(Async)?|asList|list|sorted|split)$/;
const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;
/** Kinds of things that a program has a handful of, however much data it holds. */
const HANDFUL =
  /(languages?|langs|locales?|descriptions|roles|authorities|scopes|schemes|extensions|headers|columns|fields|types|filters|processors|handlers|providers|interfaces|plugins|encodings|data_?sources)$/i;
/** What a programmer lists to switch parts of the program on or off. Ids and users come from data. */
const POLICY =
  /^\$?(except$|(allowed|supported|ignored|excluded)_?(tags|functions|methods|properties|keys|operations|tables)$)/i;
/** A text that has a handful of parts. */
const HEADER = /header|accept|cookie/i;
const KEEPS_SIZE =
  /^(map|filter|flatMap|keys|values|entries|items|stream|Select|Where|array_keys|array_values|of|asList)$/;
const DEEPEST = 6;

/** Whether the program, not its data, bounds a collection's size: a constant, an enum's values, a literal. */
export function isBounded(scope: Scope, collection: Operand, atStep: number, depth = 0): boolean {
  const { body, file } = scope;
  const origin = body.origin(collection, atStep);
  const step = body.producer(origin);
  const names = [scope.nameOf(collection), scope.nameOf(origin)].map((name = '') => lastSegment(name));
  if (isLiteral(origin) || names.some((name) => [CONSTANT_NAME, HANDFUL, POLICY].some((kind) => kind.test(name))))
    return true;
  if (depth > DEEPEST || isGrown(scope, variableOf(collection))) return false;
  const isPartBounded = (part: Operand = null): boolean => isBounded(scope, part, atStep, depth + 1);

  if (step?.op === 'list' || step?.op === 'object')
    return (
      step.args.length > 0 && step.args.every((part, at) => step.details?.labels?.[at] !== '...' || isPartBounded(part))
    );
  if (step?.op === 'call' && /^(values|cases|GetValues|GetNames|keys|entries)$/.test(step.name)) {
    if (/^[A-Z]/.test(scope.nameOf(step.on === 'Object' ? step.args[0] : step.on) ?? '')) return true;
  }
  if (
    step?.op === 'call' &&
    KEEPS_SIZE.test(step.name) &&
    isPartBounded(step.on === null || step.on === 'Object' ? step.args[0] : step.on)
  )
    return true;
  // A project's own `valuesOf(Colour)`.
  const isListing = step?.op === 'call' && step.args.length === 1 && /(values|keys|entries)(of)?$/i.test(step.name);
  if (isListing && /^[A-Z]/.test(nameOf(step.args[0]) ?? '')) return true;
  if (step?.op === 'call' && /^(split\w*|explode)$/i.test(step.name))
    if ([step.on, ...step.args].some((text) => HEADER.test(scope.nameOf(text) ?? ''))) return true;
  if (fieldOf(scope, step?.op === 'index' ? step.on : origin, atStep)?.modifiers?.includes('static')) return true;
  if (givesBounded(scope, origin, depth) || isPassedBounded(scope, variableOf(origin), depth)) return true;
  const value = unwrapped(scope.valueOf(collection, atStep));
  // Walking a class gives an enum's members.
  if (value.kind === 'class') return true;
  return (
    value.kind === 'collection' && (value.size ?? 0) > 0 && file.variables[variableOf(collection)]?.kind !== 'parameter'
  );
}

/** A project's getter for a constant. */
function givesBounded(scope: Scope, call: Operand, depth: number): boolean {
  const step = scope.body.producer(call);
  if (step?.op !== 'call' || step.args.length > 0) return false;
  const { targets, overrides } = scope.callAt(stepOf(call));
  const [target] = targets;
  if (target === undefined || overrides.length > 0) return false;
  const { file, index } = scope.resolver.program.function(target);
  const { body } = file;
  const [only, ...others] = file.returnsOf(index);
  if (only === undefined || others.length > 0 || isLiteral(body.origin(body.step(only).on, only))) return false;
  return isBounded(scope.resolver.in(file), body.step(only).on, only, depth + 1);
}

/** A private function's parameter, for which each call passes a bounded collection. */
function isPassedBounded(scope: Scope, variable: number, depth: number): boolean {
  const { body, file } = scope;
  const { kind, name, function: owner = 0 } = file.variables[variable] ?? {};
  const definition = file.function(owner);
  const isSeenElsewhere = file.dialect.upkeep.unusedCode.privateByName?.reach === 'package';
  if (kind !== 'parameter' || isSeenElsewhere || !isPrivate(file, definition)) return false;
  const calls = body.find(
    0,
    ({ op, name: callee, on }, step) =>
      (op === 'call' ? callee : op === 'apply' && scope.nameOf(on)) === definition.name &&
      scope.callAt(step).targets.includes(file.head.firstFunction + owner),
  );
  const position = definition.parameters?.indexOf(variable) ?? -1;
  const passesBounded = (call: number): boolean =>
    isBounded(scope, body.argument(body.step(call), position, name) ?? null, call, depth + DEEPEST / 2);
  return calls.length > 0 && calls.every(passesBounded);
}

function isGrown({ body }: Scope, variable: number): boolean {
  return body.usesOf(variable).some((use) => {
    const { op, name } = body.step(use);
    return op === 'call' ? GROWS.test(name) : op === 'index' && body.producer(body.userOf(use))?.on === use;
  });
}

/** Whether `contains` or `in` must walk it: it is known to be a list or an array, not a set, a map or a text. */
export function isList(scope: Scope, collection: Operand, atStep: number): boolean {
  const { body, file } = scope;
  const origin = body.origin(collection, atStep);
  const step = body.producer(origin);
  if (file.dialect.upkeep.searches.searchesOnlyLists) {
    const value = unwrapped(scope.valueOf(collection, atStep));
    return value.kind === 'collection' || (step?.op === 'call' && /^(map|filter|flatMap)$/.test(step.name));
  }
  const type =
    declaredType(scope, collection, atStep) ?? (step?.op === 'new' ? step.name : declaredType(scope, origin, atStep));
  if (type) return LIST_TYPE.test(type) || LIST_TYPE.test(simpleTypeName(type));
  if (step?.op === 'list') return step.args.length === 0;
  if (step?.op === 'call') return MAKES_LIST.test(step.name) || body.producer(step.args[0])?.name === 'toList';
  return body.usesOf(variableOf(collection)).some((use) => /^(append|sort)$/.test(body.step(use).name));
}

function declaredType(scope: Scope, operand: Operand, atStep: number): string | undefined {
  const { body, file, resolver } = scope;
  if (variableOf(operand) >= 0) return file.variable(variableOf(operand)).type;
  const step = body.producer(operand);
  if (step?.op === 'call') {
    const { declaration } = scope.callAt(operand as number);
    return declaration === undefined ? undefined : resolver.program.function(declaration).declaration.returns;
  }
  return fieldOf(scope, operand, atStep)?.type;
}

function fieldOf(scope: Scope, operand: Operand, atStep: number): FlowField | undefined {
  const step = scope.body.producer(operand);
  const name = step?.op === 'member' ? step.name : nameOf(operand);
  if (!name) return undefined;
  const owner = scope.valueOf(step ? step.on : 'this', atStep);
  return owner.kind === 'instance' || owner.kind === 'class'
    ? scope.resolver.members.field(owner.type, name)?.declaration
    : undefined;
}
