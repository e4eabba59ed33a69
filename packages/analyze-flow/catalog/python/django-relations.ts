import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { classGiven, instanceNamed, textsIn, typeNamed } from '../../model/declarations.js';
import { expressionText } from '../../model/expression-text.js';
import { ACCESS, ANYTHING, pathText, type Orm, type Relation, type RelationPath } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { RelationIndex, type Declared, type FieldCall } from './relation-index.js';

/** SQLAlchemy has a `ForeignKey` too, but never as a field's whole value. */
export const DJANGO_RELATIONS = new RelationIndex(
  /(ForeignKey|OneToOneField|ManyToManyField|ParentalKey|GenericRelation|TaggableManager)$/,
  declaredBy,
);

export const djangoOrm: Orm = {
  name: 'Django ORM',
  language: 'python',
  modules: /^django\b/,
  relation: (model, name, resolver) => DJANGO_RELATIONS.of(model, name, resolver),
  namesRelation: (name, resolver) => DJANGO_RELATIONS.named(name, resolver).length > 0,
  testsLoaded: ({ file }, ...tested) =>
    tested.some((operand) => expressionText(file, operand).includes('_prefetched_objects_cache')),
  loadedBy,
  alwaysLoaded,
  queriesAfresh,
  // A manager's other methods query whether it is prefetched or not, so they are plain I/O.
  loadsOn: (use, { isMany }) => (isMany ? /^(all|count|exists)$/.test(use) : use === ACCESS),
  batchesEverything: ({ body }, call) => body.step(call).name === 'fetch_mode',
  eagerLoad({ paths, model, rows, query, isOpen }) {
    const call = (name: string, some: readonly RelationPath[]): string =>
      some.length > 0 ? `.${name}(${some.map((path) => `"${pathText(path, '__')}"`).join(', ')})` : '';
    const joined = paths.filter((path) => path.every(({ isMany, isGeneric }) => !isMany && !isGeneric));
    const prefetched = paths.filter((path) => !joined.includes(path));
    const isPage = /\.((get_)?page\(.*\)|object_list)$/.test(query);
    const start =
      isOpen && !isPage ? rows.replace(/(\.all\(\))?(\.iterator\(.*\)|\[…\])?$/, '') : `${model}.objects.filter(…)`;
    return start + call('select_related', joined) + call('prefetch_related', prefetched);
  },
};

/** The project's class that serves as a model's manager under a name, or as that manager's queryset. */
export function managerClasses(model: number, name: string, resolver: Resolver): number[] {
  const field = resolver.members.field(model, name);
  if (!field) return [];
  const { file, declaration } = field.entry;
  const { body } = file;
  const mentioned = (operand: Operand | undefined): string[] => {
    const step = body.producer(operand);
    if (!step) return typeof operand === 'string' ? [operand] : [];
    return [step.name, ...[step.on, ...step.args].flatMap(mentioned)];
  };
  return mentioned(body.origin(field.declaration.value, declaration.step))
    .filter((word) => /^[A-Z]\w*(Manager|Query[sS]et)$/.test(word))
    .flatMap((word) => typeNamed(word, file, resolver) ?? []);
}

/** The foreign keys at the start of a filter's keyword: `order__customer` in `order__customer__name`. */
export function relationsIn(keyword: string, model: number | undefined, resolver: Resolver): string | undefined {
  const names: string[] = [];
  let owner = model;
  for (const name of keyword.split('__')) {
    const relation = owner === undefined ? undefined : DJANGO_RELATIONS.of(owner, name, resolver);
    if (!relation || relation.isMany || relation.isGeneric) break;
    names.push(name);
    owner = relation.target;
  }
  return names.join('__') || undefined;
}

function declaredBy({ entry, field, call, scope }: FieldCall): Declared[] {
  const { body, resolver } = scope;
  const owner = entry.declaration.name;
  const isOneToOne = call.name.endsWith('OneToOneField');
  const isMany = !isOneToOne && !call.name.endsWith('Key');
  const target = call.name === 'GenericForeignKey' ? undefined : targetOf({ entry, field, call, scope });
  const plainName = owner.toLowerCase();
  const written = textOf(body.argument(call, -1, 'related_name'))?.replace('%(class)s', plainName);
  const reverseName = written ?? (isOneToOne ? plainName : `${plainName}_set`);
  const forward: Relation = {
    name: field.name,
    owner,
    isMany,
    target,
    fetch: 'lazy',
    inverse: isOneToOne ? reverseName : undefined,
    isGeneric: call.name === 'GenericForeignKey',
  };
  if (reverseName.endsWith('+') || /^(Generic|Taggable)/.test(call.name))
    return [{ model: entry.id, relation: forward }];
  const reverse: Relation = {
    name: reverseName,
    owner: target === undefined ? '' : resolver.program.type(target).declaration.name,
    isMany: !isOneToOne,
    target: entry.id,
    fetch: 'lazy',
    inverse: isMany ? undefined : field.name,
  };
  return [
    { model: entry.id, relation: forward },
    { model: target, relation: reverse },
  ];
}

function targetOf({ entry, field, call, scope }: FieldCall): number | undefined {
  const named = scope.body.argument(call, 0, 'to');
  if (textOf(named) === 'self') return entry.id;
  if (!/^(AUTH_USER_MODEL|user_model|get_user_model)$/.test(scope.nameOf(named) ?? ''))
    return classGiven(scope, named, stepOf(field.value));
  const { program } = scope.resolver;
  return ['AbstractUser', 'AbstractBaseUser'].flatMap((base) => program.typesExtending('python', base, 1))[0];
}

function loadedBy(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  if (!/^(select_related|prefetch_related|a?prefetch_related_objects)$/.test(name)) return [];
  if (args.length === 0) return [ANYTHING];
  return args.slice(name.endsWith('objects') ? 1 : 0).flatMap((lookup) => {
    const prefetch = scope.body.producer(scope.body.origin(lookup, call));
    // A `Prefetch` with a queryset of its own may load more below it.
    const below = prefetch?.name === 'Prefetch' && prefetch.args.length > 1 ? `.${ANYTHING}` : '';
    return textsIn(scope, lookup, call, 'Prefetch').map((text) => text.replaceAll('__', '.') + below);
  });
}

/** `order.lines.filter(…)` passes the prefetched rows by. Its rows still know their order. */
function queriesAfresh(scope: Scope, step: number): string[] | undefined {
  const { body, file, resolver } = scope;
  const { op, name, on } = body.step(step);
  let user = body.userOf(step);
  if (body.steps[user]?.name === 'all') user = body.userOf(user);
  if (op !== 'member' || !/^(filter|exclude|order_by)$/.test(body.steps[user]?.name ?? '')) return undefined;
  const owner = instanceNamed(resolver, file, scope.nameOf(on) ?? '');
  const own = owner && DJANGO_RELATIONS.of(owner.type, name, resolver);
  const relations = own ? [own] : DJANGO_RELATIONS.named(name, resolver).map(({ relation }) => relation);
  return relations.length === 0
    ? undefined
    : relations.flatMap(({ inverse }) => (inverse === undefined ? [] : `${inverse}.${ANYTHING}`));
}

function alwaysLoaded(model: number, resolver: Resolver): string[] {
  return managerClasses(model, 'objects', resolver)
    .flatMap((manager) => resolver.members.methods(manager, 'get_queryset'))
    .flatMap(({ id }) => {
      const { file, declaration } = resolver.program.function(id);
      const calls = file.body.find(declaration.step, ({ op }) => op === 'call');
      return calls.flatMap((call) => loadedBy(resolver.in(file), call));
    });
}
