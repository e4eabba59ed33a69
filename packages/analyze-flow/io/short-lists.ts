// Lists that the source shows to have few elements.
import type { Operand } from '../../records/flow.js';
import { numberOf, stepOf, variableOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import type { Scope } from '../model/scope.js';
import { elementOf, unwrapped } from '../model/values.js';
import { GROWS } from '../resolve/collection-methods.js';
import { mayGrow } from '../resolve/growing-fields.js';
import { loopsAround, type Loop } from '../resolve/loops.js';

/** A list, and the step that reads it. */
type Place = Pick<Loop, 'source' | 'step'>;

const SERVERS = /(servers|hosts|endpoints|data_?sources)$/i;
const SETTINGS = /(settings|config|configuration|options|properties)$/i;
const JAVA_LIST = /^(Arrays\.asList|(List|Set)\.of)$/;
const ADDS_ONE = /^(add|Add|push|append)$/;
const BUILT_BY_CONTAINER = /(Provider|Service|Handler|Controller|Factory|Manager|Middleware)$/;
/** LanguageExt's ways to make an option, or a sequence of at most one. */
const GIVES_OPTION = /^(Optional|Some|(Head|Last)OrNone|(Left|Right)ToSeq|ToOption)$/;
const LIMITS = /^(take|limit|Take|setMaxResults)$/;
const RUNS_QUERY = /^(get|all|getMany|getQuery|getResult(List)?|toList|To(List|Array)(Async)?)$/;

export function walksShortList(scope: Scope, loop: Loop): boolean {
  return [
    hasShortSize,
    isShortObject,
    isShortLocal,
    isShortResult,
    isShortField,
    isFixedTable,
    isConfiguredServers,
    isInjectedList,
    takesOne,
    isOptional,
  ].some((isShort) => isShort(scope, loop));
}

function hasShortSize(scope: Scope, { source, step }: Place): boolean {
  const value = unwrapped(scope.valueOf(source, step));
  return value.kind === 'collection' && (value.size ?? Infinity) <= scope.resolver.settings.fewElementsThreshold;
}

/** `Object.keys` and its like, of a literal. */
function isShortObject({ body, resolver }: Scope, { source, step }: Place): boolean {
  const call = body.producer(body.origin(source, step));
  if (call?.op !== 'call' || !/^(keys|values|entries)$/.test(call.name)) return false;
  const { op, args = [] } = body.producer(body.origin(call.args[0], step)) ?? {};
  return op === 'object' && args.length > 0 && args.length <= resolver.settings.fewElementsThreshold;
}

/** Settings name a few servers, and no batch can span them. */
function isConfiguredServers(scope: Scope, { source, step }: Place): boolean {
  const { body, resolver } = scope;
  const written = body.producer(body.origin(source, step));
  const list = written?.name === '??' ? body.producer(written.args[0]) : written;
  if (!list || !SERVERS.test(list.name)) return false;
  const holder = unwrapped(scope.valueOf(list.on, step));
  const type = holder.kind === 'instance' ? resolver.program.type(holder.type).declaration.name : undefined;
  return SETTINGS.test(type ?? scope.nameOf(list.on) ?? '');
}

/** A local list that starts as a literal, and gets single elements outside any loop. */
function isShortLocal(scope: Scope, { source, step }: Place): boolean {
  const { body, file, resolver } = scope;
  const variable = variableOf(source);
  const [first, ...later] = file.variables[variable]?.kind === 'local' ? body.assignmentsOf(variable) : [];
  const literal = body.producer(body.origin(body.producer(first)?.args[0], step));
  if (literal?.op !== 'list' || literal.args.length === 0 || literal.details?.labels) return false;
  const uses = body.usesOf(variable).filter((use) => use < step);
  const addsOne = (use: number): boolean => {
    const { name, on, args, details } = body.step(use);
    const isPlain = ADDS_ONE.test(name) && !details?.labels && args.length === (on === source ? 1 : 2);
    return isPlain && body.functionOf(use) === body.functionOf(step) && loopsAround(scope, use).length === 0;
  };
  // Go assigns what `append` gives. Any other call that gets the list may fill it.
  const onlyReads = (use: number): boolean => {
    const { op, name, on } = body.step(use);
    return op !== 'index' && (op !== 'call' || (on === source && !GROWS.test(name)));
  };
  const additions = uses.filter(addsOne);
  return (
    uses.every((use) => additions.includes(use) || onlyReads(use)) &&
    later.every((assignment) => additions.some((addition) => body.step(assignment).args[0] === addition)) &&
    literal.args.length + additions.length <= resolver.settings.fewElementsThreshold
  );
}

/** The result of a function whose every `return` is a short literal or table. */
function isShortResult(scope: Scope, loop: Loop): boolean {
  const isUsedOnlyHere = variableOf(loop.source) >= 0 && scope.body.usesOf(variableOf(loop.source)).length === 1;
  const source = isUsedOnlyHere ? scope.body.origin(loop.source, loop.step) : loop.source;
  if (scope.body.producer(source)?.op !== 'call') return false;
  const { program, settings } = scope.resolver;
  const { targets, overrides } = scope.callAt(stepOf(source));
  const [target] = targets;
  if (target === undefined || overrides.length > 0) return false;
  const { file, index } = program.function(target);
  const { body } = file;
  const returned = file.returnsOf(index).map((step) => ({ source: body.step(step).on, step }));
  const callee = scope.resolver.in(file);
  const isTable = (place: Place): boolean => isShortField(callee, place) || isFixedTable(callee, place);
  const sizes = returned.filter((place) => !isTable(place)).map((place) => sizeOfLiteral(body, place.source));
  const hasElements = sizes.length < returned.length || sizes.some((size) => size > 0);
  return hasElements && sizes.every((size) => size <= settings.fewElementsThreshold);
}

/** A PHP class's own table. Its arrays are values, so only a write to the field itself makes it grow. */
function isShortField({ body, file, resolver }: Scope, { source, step }: Place): boolean {
  const read = file.language === 'php' ? body.producer(source) : undefined;
  if (read?.op !== 'member' || (read.on !== 'this' && read.on !== 'self')) return false;
  const size = sizeOfLiteral(
    body,
    file.types[body.typeOf(step)]?.fields?.find(({ name }) => name === read.name)?.value,
  );
  return size >= 2 && size <= resolver.settings.fewElementsThreshold && !mayGrow(body, read.name);
}

/** A short literal list at the top of a file or in a static field, even if other code can register more entries. */
function isFixedTable({ body, file, resolver }: Scope, { source, step }: Place): boolean {
  const variable = variableOf(source);
  const isShared = file.variables[variable]?.function === 0 && body.functionOf(step) !== 0;
  const assignments = isShared ? body.assignmentsOf(variable) : [];
  const first = assignments.find((assignment) => body.functionOf(assignment) === 0);
  if (assignments.some((assignment) => body.functionOf(assignment) === body.functionOf(step))) return false;
  const field = file.types[body.typeOf(step)]?.fields?.find(({ name }) => name === source);
  const table = body.producer(body.origin(isShared ? body.producer(first)?.args[0] : field?.value, step));
  if (table?.op !== 'list' || table.details?.labels?.includes('...')) return false;
  return table.args.length > 1 && table.args.length <= resolver.settings.fewElementsThreshold;
}

/** `query.take(1).get()`. A limit that something wider follows, such as `flatMap`, says nothing. */
function takesOne(scope: Scope, { source, step }: Place): boolean {
  const { body } = scope;
  if (variableOf(source) >= 0 && body.assignmentsOf(variableOf(source)).length > 1) return false;
  let link = body.producer(body.origin(source, step));
  while (link && (link.op === 'await' || (link.op === 'call' && RUNS_QUERY.test(link.name))))
    link = body.producer(link.on);
  return link?.op === 'call' && LIMITS.test(link.name) && link.args.length === 1 && numberOf(link.args[0]) === 1;
}

/** The options of LanguageExt and Vavr are opened with a `foreach`. */
function isOptional(scope: Scope, { source, step }: Place): boolean {
  const { body, file } = scope;
  if (file.language !== 'csharp' && file.language !== 'java') return false;
  if (body.step(step).op !== 'loop') return false;
  const origin = body.origin(source, step);
  const { op, name = '' } = body.producer(origin) ?? {};
  if (op === 'call' && GIVES_OPTION.test(name)) return true;
  const { kind } = scope.valueOf(source, step);
  if (kind !== 'collection' && /^_?maybe[A-Z]/.test(scope.nameOf(source) ?? '')) return true;
  // Awaiting opens a task and the option in it alike.
  const task = scope.valueOf(origin, step);
  return kind === 'wrapper' || (task.kind === 'wrapper' && task.inner.kind === 'wrapper');
}

/** .NET's container hands a service all that is registered for `T` as an `IEnumerable<T>`. The code fixes their number. */
function isInjectedList(scope: Scope, { source, step }: Place): boolean {
  const { body, file, resolver } = scope;
  const owner = file.language === 'csharp' ? file.types[body.typeOf(step)] : undefined;
  if (!owner || !BUILT_BY_CONTAINER.test(owner.name)) return false;
  const variable = file.variables[variableOf(source)];
  if (variable && file.function(variable.function).kind !== 'constructor') return false;
  const declared = variable ?? owner.fields?.find(({ name }) => name === source);
  if (!declared?.type?.startsWith('IEnumerable<')) return false;
  const element = elementOf(scope.asCollection(scope.valueOf(source, step)));
  return element.kind === 'instance' && !resolver.library.isModel(element.type);
}

function sizeOfLiteral(body: Body, operand: Operand | undefined): number {
  const { op, name, on, args = [], details } = body.producer(operand) ?? {};
  // A single argument may be an array of any length.
  if (op === 'call' && args.length > 1 && JAVA_LIST.test(`${String(on)}.${name ?? ''}`)) return args.length;
  return (op === 'list' || op === 'object') && !details?.labels?.includes('...') ? args.length : Infinity;
}
