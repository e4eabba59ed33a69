import { NULL_LITERAL } from '../../../records/operands.js';
import { instanceNamed } from '../../model/declarations.js';
import { expressionText } from '../../model/expression-text.js';
import { ACCESS, ANYTHING, pathText, type Orm, type Relation, type RelationPath } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { columnRelation } from './columns.js';
import { djangoColumns, keyOfPrefetched, leftOutBy, loadedBy } from './django-lookups.js';
import { DJANGO_RELATIONS, forwardRelations, managerClasses } from './django-relations.js';

export const djangoOrm: Orm = {
  name: 'Django ORM',
  language: 'python',
  modules: /^django\b/,
  relation: (model, name, resolver) => DJANGO_RELATIONS.of(model, name, resolver),
  column: (model, name, resolver) =>
    djangoColumns(model, resolver).includes(name) ? columnRelation(model, name, resolver) : undefined,
  namesRelation: (name, resolver) => DJANGO_RELATIONS.named(name, resolver).length > 0,
  testsLoaded: ({ file }, ...tested) =>
    tested.some((operand) => expressionText(file, operand).includes('_prefetched_objects_cache')),
  loadedBy,
  leavesOut: { calls: /^(only|defer|select_related|prefetch_related)$/, by: leftOutBy },
  impliedAt: keyOfPrefetched,
  alwaysLoaded,
  sharedBy: emptyKeys,
  queriesAfresh,
  // A manager's other methods query whether it is prefetched or not, so they are plain I/O.
  loadsOn: (use, { isMany }) => (isMany ? /^(all|count|exists)$/.test(use) : use === ACCESS),
  batchesEverything: ({ body }, call) => body.step(call).name === 'fetch_mode',
  eagerLoad({ paths: wanted, model, rows, query, isOpen }) {
    const columns = wanted.filter((path) => path.at(-1)?.isColumn).map((path) => `"${pathText(path, '__')}"`);
    const remark = `# Add ${columns.join(', ')} to only(…), or take ${columns.length > 1 ? 'them' : 'it'} out of defer(…).`;
    const paths = wanted.filter((path) => !path.at(-1)?.isColumn);
    if (paths.length === 0) return remark;
    const isPage = /\.((get_)?page\(.*\)|object_list)$/.test(query);
    const start =
      isOpen && !isPage ? rows.replace(/(\.all\(\))?(\.iterator\(.*\)|\[…\])?$/, '') : `${model}.objects.filter(…)`;
    const loading = start + loadingCalls(paths);
    const needsKeys =
      /\.only\(/.test(query) && '# only(…) must also list the foreign keys that lead to these relations.';
    return [columns.length > 0 && remark, needsKeys, loading].filter((line) => line !== false).join('\n');
  },
};

/** The calls that make a queryset load some paths. */
export function loadingCalls(paths: readonly RelationPath[]): string {
  const call = (name: string, some: readonly RelationPath[]): string =>
    some.length > 0 ? `.${name}(${some.map((path) => `"${pathText(path, '__')}"`).join(', ')})` : '';
  const joined = paths.filter((path) => path.every(({ isMany, isGeneric }) => !isMany && !isGeneric));
  const prefetched = paths.filter((path) => !joined.includes(path));
  return call('select_related', joined) + call('prefetch_related', prefetched);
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

/** After `filter(owner=None)`, no row has an owner to load. */
function emptyKeys(scope: Scope, call: number): Relation[] {
  const { name, args, details } = scope.body.step(call);
  const keys = (name === 'filter' ? args : []).flatMap((value, position) => {
    const [key = '', lookup, deeper] = details?.labels?.[position]?.split('__') ?? [];
    return (lookup === 'isnull' && deeper === undefined ? value === true : !lookup && value === NULL_LITERAL)
      ? key
      : [];
  });
  const rows = keys.length > 0 ? scope.valueOf(call, call) : undefined;
  const model = rows?.kind === 'handle' ? rows.model : undefined;
  const keyed = model === undefined ? [] : forwardRelations(model, scope.resolver);
  return keyed.filter((relation) => !relation.isMany && keys.includes(relation.name));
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
