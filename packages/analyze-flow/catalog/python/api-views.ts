// Where Django REST framework runs a serializer: for a call in the project, and in its generic views.
import { NULL_LITERAL, textOf, variableOf, variableOperand } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { annotationNamed, annotationValue, hasOutsideBase, typeNamed } from '../../model/declarations.js';
import type { Action, Framework, Invocation, LoadFix, Part, QueryPart } from '../../model/framework.js';
import type { Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, type Value } from '../../model/values.js';
import { classOf, entriesOf, fieldOf, numberIn, resultsOf, valueOf, wordsIn } from './class-settings.js';
import { hasMethod, libraryBases } from './class-views.js';
import { API_ACTIONS } from './django-views.js';
import { rendersRows, rowMethodsOf, serializerMadeAt, serializersGivenManyIn } from './rest-framework.js';
import { textParts } from './row-attributes.js';
import { serializerFor } from './serializer-choice.js';
import { choosesFieldsAt, modelOfSerializer, SerializerReader } from './serializer-fields.js';
import { serializerFix } from './serializer-fix.js';
import { declaredAs, declaredRows, modelOfRows, preparing, queriedBy, statementAt } from './view-rows.js';

const PREPARES = ['get_queryset', 'filter_queryset', 'paginate_queryset', 'get_serializer'];
/** Libraries' mixins that work out from the serializer what to load. */
const LOADS_BY_ITSELF = /prefetch|optimi[sz]|eager|preload|Dynamic\w*ViewSet/i;
/** Per action that writes, the hook in which a project does that itself. */
const WRITERS: Readonly<Record<string, string>> = {
  create: 'perform_create',
  update: 'perform_update',
  partial_update: 'perform_update',
  destroy: 'perform_destroy',
};

export const restFramework: Framework = {
  name: 'Django REST framework',
  languages: ['python'],
  invocationAt: (scope, step) => serializedAt(scope, step) ?? textOfRow(scope, step),
  actionsOf: ({ resolver }, view) => actionsOf(view, resolver),
  rowFix: serializerFix,
  rowMethodsIn: (scope) =>
    [...new Set([...serializersGivenManyIn(scope), ...serializersOfListsIn(scope)])].flatMap((serializer) => {
      const { name: lister } = scope.resolver.program.type(serializer).declaration;
      return rowMethodsOf(serializer, scope.resolver).map((id) => ({ id, lister }));
    }),
};

/** `str(row)` runs the model's `__str__`. */
function textOfRow(scope: Scope, call: number): Invocation | undefined {
  const { name, on, args } = scope.body.step(call);
  const row = name === 'str' && on === null ? scope.valueOf(args[0], call) : undefined;
  const parts = row?.kind === 'instance' ? textParts(row.type, scope.resolver) : [];
  return parts.length > 0 ? { rows: args[0] ?? null, isMany: false, parts } : undefined;
}

function serializedAt(scope: Scope, call: number): Invocation | undefined {
  const { body, resolver } = scope;
  const step = body.step(call);
  const rows = step.op === 'call' ? body.argument(step, 0, 'instance') : undefined;
  const isMany = body.argument(step, -1, 'many') === true;
  if (rows === undefined || !(isMany || isRead(scope, call)) || !rendersRows(scope, call)) return undefined;
  const serializer = serializerOfView(scope, call) ?? serializerMadeAt(scope, call);
  if (serializer === undefined || choosesFieldsAt(step) || isWithoutPages(scope, call)) return undefined;
  const held = scope.valueOf(rows, call);
  const row = isMany ? elementOf(held) : held;
  const parts = new SerializerReader(resolver).partsOf(serializer, row.kind === 'instance' ? row.type : undefined);
  return { rows, isMany, parts };
}

/** A serializer does nothing until its `data` is read. */
function isRead({ body }: Scope, call: number): boolean {
  const user = body.steps[body.userOf(call)];
  const holder = user?.op === 'assign' ? variableOf(user.on) : -1;
  const readers = holder < 0 ? [user] : body.usesOf(holder).map((use) => body.step(use));
  const subject = holder < 0 ? call : variableOperand(holder);
  return readers.some((reader) => reader?.op === 'member' && reader.name === 'data' && reader.on === subject);
}

/** After `if page is not None`, the same rows go to the same serializer where there are no pages. */
function isWithoutPages({ body, file }: Scope, call: number): boolean {
  const { name, args } = body.step(call);
  const before = body
    .find(file.function(body.functionOf(call)).step, (_, step) => step < call)
    .map((step) => body.step(step));
  const paging = before.findIndex((step) => step.name === 'paginate_queryset' && step.args[0] === args[0]);
  return paging >= 0 && before.slice(paging).some((step) => step.op === 'call' && step.name === name);
}

/** `self.get_serializer(…)`, in the method of an action. */
function serializerOfView(scope: Scope, call: number): number | undefined {
  const { body, file, resolver } = scope;
  const [view] = /^(get_serializer|serializer_class)$/.test(body.step(call).name) ? scope.enclosingInstances(call) : [];
  if (!view) return undefined;
  const { name = '', annotations } = file.function(body.functionOf(call));
  const own = annotationValue(annotationNamed(annotations, /^action$/), 'serializer_class');
  if (own !== undefined) return typeNamed(own, file, resolver);
  if (body.step(call).name === 'serializer_class')
    return classOf(fieldOf(view.type, 'serializer_class', resolver), resolver);
  const verb = API_ACTIONS.find((one) => one.action === name || one.verb === name.toUpperCase())?.verb;
  return serializerFor(view.type, { action: name, method: verb }, resolver);
}

function inheritedActions(view: number, resolver: Resolver): typeof API_ACTIONS {
  const bases = libraryBases(view, resolver).filter((base) => /(APIView|ViewSet|ModelMixin)$/.test(base));
  return API_ACTIONS.filter(({ from }) => bases.some((base) => from.test(base)));
}

function serializersOfListsIn({ file, resolver }: Scope): number[] {
  return file.types.flatMap(({ bases }, index) => {
    const view = file.head.firstType + index;
    const lists = bases && inheritedActions(view, resolver).some(({ action }) => action === 'list');
    return (lists ? serializerFor(view, { action: 'list', method: 'GET' }, resolver) : undefined) ?? [];
  });
}

function actionsOf(view: number, resolver: Resolver): Action[] {
  return inheritedActions(view, resolver).flatMap(({ action, verb }) => {
    const ofVerb = verb.toLowerCase();
    const isInherited = [action, ofVerb].every((name) => isLeftToFramework(view, name, action, resolver));
    const serializer = isInherited ? serializerFor(view, { action, method: verb }, resolver) : undefined;
    const parts = serializer === undefined ? [] : partsOfAction(view, action, serializer, resolver);
    return parts.length > 0 ? [{ names: [action, ofVerb], parts }] : [];
  });
}

/** A method of the project's own shows what it does, unless it passes the request on, or is written for any serializer. */
function isLeftToFramework(view: number, name: string, action: string, resolver: Resolver): boolean {
  return resolver.members.methods(view, name).every(({ id, owner }) => {
    const { file, declaration } = resolver.program.function(id);
    const isGeneric =
      !fieldOf(owner.type, 'serializer_class', resolver) && !hasMethod(owner.type, 'get_serializer_class', resolver);
    const passesOn = ({ op, on, name: called }: Step): boolean =>
      op === 'call' &&
      (on === 'super' || file.variables[variableOf(on)]?.kind === 'receiver') &&
      (called === name || action.endsWith(called) || (isGeneric && called === 'get_serializer'));
    return file.body.find(declaration.step, passesOn).length > 0;
  });
}

function partsOfAction(view: number, action: string, serializer: number, resolver: Resolver): Part[] {
  const declared = declaredAs(view, resolver);
  const rows = queriedBy(view, declaredRows(view, resolver), modelOfSerializer(serializer, resolver), resolver);
  const [first] = rows;
  if (!first) return [];
  const writer = WRITERS[action];
  const writes =
    writer === undefined || hasMethod(view, writer, resolver)
      ? []
      : [statementAt({ ...declared, name: writer }, 'write')];
  if (action === 'create') return writes;

  const isMany = action === 'list';
  const picksItself =
    !isMany &&
    resultsOf(view, 'get_object', resolver).length > 0 &&
    !wordsIn(view, ['get_object'], resolver).has('get_object');
  const pages = isMany ? pagesOf(view, resolver) : undefined;
  const query: QueryPart = {
    ...statementAt(declared),
    ...(picksItself && { io: undefined }),
    rows,
    isMany,
    pageSize: pages?.size,
    loaded: hasOutsideBase(view, (name) => LOADS_BY_ITSELF.test(name), resolver) ? ['*'] : [],
    preparedBy: preparing(view, [...PREPARES, action, ...(isMany ? [] : ['get_object'])], [serializer], resolver),
    loadFix: inViewsQuery,
    // The answer to a write is a row's worth of loads, which its read has a finding for.
    parts: writer === undefined ? new SerializerReader(resolver).partsOf(serializer, modelOfRows(first, resolver)) : [],
  };
  return [...(pages?.counts ? [statementAt({ ...declared, name: 'count of all rows' })] : []), query, ...writes];
}

const inViewsQuery = (): LoadFix => ({ where: "in the view's queryset" });

/** Undefined where a list has no pages. */
function pagesOf(view: number, resolver: Resolver): { size: number | undefined; counts: boolean } | undefined {
  const { program } = resolver;
  const settings = program
    .filesDeclaring('python', 'REST_FRAMEWORK')
    .filter((id) => program.summary(id).role !== 'test')
    .flatMap((id): Given[] => {
      const { variables, body } = program.file(id);
      const variable = variables.findIndex(({ name, function: owner }) => name === 'REST_FRAMEWORK' && owner === 0);
      return body.assignmentsOf(variable).map((step) => ({ file: id, step, operand: body.step(step).args[0] ?? null }));
    })
    .map((given) => entriesOf(given, resolver));
  const setting = (name: string): Given[] => settings.flatMap((entries) => entries.get(name) ?? []);
  const chosen = fieldOf(view, 'pagination_class', resolver) ?? setting('DEFAULT_PAGINATION_CLASS')[0];
  if (!chosen || chosen.operand === NULL_LITERAL) return undefined;
  const own = classOf(chosen, resolver);
  const value = valueOf(chosen, resolver);
  const kinds =
    own === undefined
      ? [textOf(chosen.operand) ?? (value.kind === 'external' ? value.name : '')]
      : libraryBases(own, resolver);
  const ownSize = fieldOf(own, 'page_size', resolver) ?? fieldOf(own, 'default_limit', resolver);
  const sizes = (ownSize ? [ownSize] : setting('PAGE_SIZE')).flatMap((given) => numberIn(given, resolver) ?? []);
  return {
    size: sizes.length > 0 ? Math.max(...sizes) : undefined,
    counts: !kinds.some((name) => name.includes('Cursor')),
  };
}

/** What `get_queryset()` and `get_object()` give where a view inherits them from the framework. */
export function resultInApiView(scope: Scope, call: number): Value | undefined {
  const { resolver } = scope;
  const { name } = scope.body.step(call);
  const [view] = name === 'get_queryset' || name === 'get_object' ? scope.enclosingInstances(call) : [];
  if (!view || !hasOutsideBase(view.type, (base) => /(APIView|ViewSet)$/.test(base), resolver)) return undefined;
  const own = name === 'get_object' ? resultsOf(view.type, 'get_queryset', resolver) : [];
  const given = own.at(-1) ?? fieldOf(view.type, 'queryset', resolver);
  const rows = given && valueOf(given, resolver);
  return rows && name === 'get_object' ? elementOf(rows) : rows;
}
