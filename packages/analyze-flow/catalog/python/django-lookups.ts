// What the calls of a Django queryset load, and what they leave out.
import type { Operand } from '../../../records/flow.js';
import { NULL_LITERAL, stepOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { ancestry, initializer, textsIn } from '../../model/declarations.js';
import { queryLinks } from '../../model/library-uses.js';
import { ANYTHING, type ImpliedLoad } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { Use } from '../../model/stack.js';
import { columnsOf } from './columns.js';
import { DJANGO_RELATIONS } from './django-relations.js';

const FOREIGN_KEY = /(ForeignKey|OneToOneField)$/;
/** As in Django itself. */
const DEEPEST_JOIN = 5;

export function djangoColumns(model: number, resolver: Resolver): string[] {
  return columnsOf(model, resolver, ({ name }, call) => {
    const maker = call?.name ?? '';
    if (FOREIGN_KEY.test(maker)) return maker.startsWith('Generic') ? undefined : `${name}_id`;
    return /(?<!ManyToMany)Field$/.test(maker) ? name : undefined;
  });
}

export function loadedBy(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  if (name === 'only' || name === 'defer') return restoredBy(scope, call);
  if (!/^(select_related|prefetch_related|a?prefetch_related_objects)$/.test(name) || args[0] === NULL_LITERAL)
    return [];
  if (args.length === 0) {
    const model = modelAt(scope, call);
    return model === undefined ? [ANYTHING] : requiredKeys(model, scope.resolver);
  }
  return args.slice(name.endsWith('objects') ? 1 : 0).flatMap((lookup) => {
    const prefetch = prefetchIn(scope, lookup, call);
    const paths = textsIn(scope, lookup, call, 'Prefetch').map((text) => text.replaceAll('__', '.'));
    if (!prefetch) return paths;
    const attribute = textOf(scope.body.argument(prefetch, 2, 'to_attr'));
    const below = loadedByQueryset(scope, scope.body.argument(prefetch, 1, 'queryset'), call);
    // Under `to_attr` the rows are in that attribute, and the relation itself stays as it was.
    return paths
      .map((path) => (attribute === undefined ? path : path.replace(/\w+$/, attribute)))
      .flatMap((path) => [path, ...below.map((inner) => `${path}.${inner}`)]);
  });
}

export function leftOutBy(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  const { resolver } = scope;
  if (name.endsWith('related')) {
    const model = args[0] === NULL_LITERAL ? modelAt(scope, call) : undefined;
    const relations = model === undefined ? [] : DJANGO_RELATIONS.allOf(model, resolver);
    return relations.filter(({ isMany }) => isMany === name.startsWith('prefetch')).map((relation) => relation.name);
  }
  const model = modelAt(scope, call);
  const listed = args.flatMap((field) => textsIn(scope, field, call));
  if (model === undefined || listed.includes(ANYTHING)) return [];
  return name === 'only' ? unlisted(model, listed, resolver) : listed.map((field) => field.replaceAll('__', '.'));
}

/** A prefetch matches its rows to their owners by their foreign key, which it has to fetch if that is left out. */
export function keyOfPrefetched(scope: Scope, step: number): ImpliedLoad[] {
  const call = scope.body.step(step);
  const rows = call.name === 'Prefetch' && call.op === 'call' ? scope.body.argument(call, 1, 'queryset') : undefined;
  const model = rows === undefined ? undefined : modelAt(scope, rows, step);
  if (rows === undefined || model === undefined) return [];
  const name = textOf(call.args[0])?.split('__').at(-1) ?? '';
  const [only, ...others] = DJANGO_RELATIONS.named(name, scope.resolver).filter(
    ({ relation }) => relation.target === model,
  );
  const inverse = others.length === 0 && only?.relation.isMany ? only.relation.inverse : undefined;
  return inverse === undefined ? [] : [{ rows, isMany: true, path: [`${inverse}_id`] }];
}

/** `first()` takes a prefetched row if those are in an order. Otherwise it sorts by key, with a query. */
export function isPrefetchedInOrder({ handle: { query, model }, scope: { resolver } }: Use): boolean {
  const [relation, ...earlier] = [...queryLinks(query)]
    .map(({ file, step }) => ({ scope: resolver.in(resolver.program.file(file)), step }))
    .filter(({ scope, step }) => scope.body.step(step).name !== 'all');
  const wanted = relation?.scope.body.step(relation.step).name;
  return earlier.some(({ scope, step }) => {
    const { name, args } = scope.body.step(step);
    return args.some((lookup) => {
      if (name !== 'prefetch_related' || textsIn(scope, lookup, step, 'Prefetch')[0] !== wanted) return false;
      const prefetch = prefetchIn(scope, lookup, step);
      if (prefetch && scope.body.argument(prefetch, 2, 'to_attr') !== undefined) return false;
      const chain = chainOf(scope, prefetch && scope.body.argument(prefetch, 1, 'queryset'), step);
      return chain.some((link) => scope.body.step(link).name === 'order_by') || hasOrdering(model, resolver);
    });
  });
}

function hasOrdering(model: number | undefined, resolver: Resolver): boolean {
  return (model === undefined ? [] : ancestry(model, resolver)).some(({ file, index }) =>
    file.types.some(({ outer, fields }) => outer === index && fields?.some(({ name }) => name === 'ordering')),
  );
}

function modelAt(scope: Scope, queryset: Operand, atStep = stepOf(queryset)): number | undefined {
  const value = scope.valueOf(queryset, atStep);
  return value.kind === 'handle' ? value.model : undefined;
}

function prefetchIn({ body }: Scope, lookup: Operand, atStep: number): Step | undefined {
  const made = body.producer(body.origin(lookup, atStep));
  return made?.name === 'Prefetch' ? made : undefined;
}

/** The calls and members that lead to a queryset, the last one first. */
function chainOf({ body }: Scope, queryset: Operand | undefined, atStep: number): number[] {
  const chain: number[] = [];
  for (let link = stepOf(body.origin(queryset, atStep)); link >= 0 && !chain.includes(link);) {
    chain.push(link);
    link = stepOf(body.origin(body.step(link).on, link));
  }
  return chain;
}

/** A queryset that is not written out from its manager on may load anything. */
function loadedByQueryset(scope: Scope, queryset: Operand | undefined, atStep: number): string[] {
  if (queryset === undefined) return [];
  const chain = chainOf(scope, queryset, atStep);
  const calls = chain.filter((link) => scope.body.step(link).op === 'call');
  const isPlain =
    chain.some((link) => scope.body.step(link).name === 'objects') &&
    calls.every((call) => scope.callAt(call).library !== undefined && scope.callAt(call).targets.length === 0);
  return isPlain ? calls.flatMap((call) => loadedBy(scope, call)) : [ANYTHING];
}

/** The columns that a later `only(…)` or `defer(None)` brings back. */
function restoredBy(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  const model = name === 'only' || args[0] === NULL_LITERAL ? modelAt(scope, call) : undefined;
  const leftOut = model === undefined ? [] : leftOutBy(scope, call);
  return model === undefined ? [] : djangoColumns(model, scope.resolver).filter((column) => !leftOut.includes(column));
}

/** What `select_related()` joins when it is given no names: the foreign keys that cannot be null. */
export function requiredKeys(model: number, resolver: Resolver, depth = DEEPEST_JOIN): string[] {
  return ancestry(model, resolver).flatMap(({ file, declaration: { fields = [] } }) =>
    fields.flatMap((field) => {
      const call = initializer(file, field);
      if (!call || !FOREIGN_KEY.test(call.name) || file.body.argument(call, -1, 'null') === true) return [];
      const { target } = DJANGO_RELATIONS.of(model, field.name, resolver) ?? {};
      const below = target === undefined || depth === 1 ? [] : requiredKeys(target, resolver, depth - 1);
      return [field.name, ...below.map((path) => `${field.name}.${path}`)];
    }),
  );
}

/** The columns that `only` leaves out, of a model and of each related one that it names columns of. */
function unlisted(model: number, listed: readonly string[], resolver: Resolver): string[] {
  const heads = new Set(listed.map((field) => field.split('__', 1)[0] ?? ''));
  const own = djangoColumns(model, resolver).filter(
    (column) => !heads.has(column) && !heads.has(column.replace(/_id$/, '')),
  );
  const related = [...heads].flatMap((head) => {
    const below = listed.flatMap((field) => (field.startsWith(`${head}__`) ? field.slice(head.length + 2) : []));
    const target = below.length > 0 ? DJANGO_RELATIONS.of(model, head, resolver)?.target : undefined;
    return target === undefined ? [] : unlisted(target, below, resolver).map((path) => `${head}.${path}`);
  });
  return [...own, ...related];
}
