import type { Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import { annotationNamed, annotationValue, typeNamed } from '../../model/declarations.js';
import { ANYTHING, type ImpliedLoad, type Orm, type Relation } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { elementOf } from '../../model/values.js';
import { uncapitalized } from '../../model/wording.js';
import { identityMap } from '../identity-maps.js';
import { fixedByStatement } from '../query-filters.js';
import {
  asksEntityManager,
  beforeCollections,
  collectionsOn,
  joinsFor,
  mappedNames,
  proxyLoadsOn,
  selectsAfter,
  stepsAround,
  textsOf,
} from '../proxies.js';

export const doctrineOrm: Orm = {
  name: 'Doctrine',
  language: 'php',
  modules: /^Doctrine\b/,
  relation(model, name, resolver) {
    const field = resolver.members.field(model, name);
    const mapping = annotationNamed(field?.declaration.annotations, /^(One|Many)To(One|Many)$/);
    if (!field || !mapping) return undefined;
    const named = annotationValue(mapping, 'targetEntity') ?? field.declaration.type ?? '';
    const mappedBy = annotationValue(mapping, 'mappedBy');
    // The inverse side of a one-to-one cannot be a proxy, so it comes with its owner.
    const isEager =
      annotationValue(mapping, 'fetch') === 'EAGER' || (mapping.name.endsWith('OneToOne') && mappedBy !== undefined);
    return {
      name,
      owner: resolver.program.type(model).declaration.name,
      isMany: mapping.name.endsWith('Many'),
      target: named === 'self' ? model : typeNamed(named, field.entry.file, resolver),
      fetch: isEager ? 'eager' : 'lazy',
      inverse: mapping.name.endsWith('ManyToMany') ? undefined : mappedBy,
    };
  },
  namesRelation: mappedNames('php', /^(One|Many)To(One|Many)$/),
  hasGetters: true,
  testsLoaded: asksEntityManager,
  loadedBy,
  sharedBy,
  impliedAt,
  identityMap: identityMap({ emptiedBy: /^clear$/ }),
  loadsOn: proxyLoadsOn,
  eagerLoad({ paths, model }) {
    const root = model.charAt(0).toLowerCase();
    const collections = collectionsOn(paths).map(({ owner, name }) => `${owner}.${name}`);
    const isProduct = collections.length > 1;
    const joined = isProduct
      ? [...beforeCollections(paths), ...paths.filter((path) => collectionsOn([path]).length === 1).slice(0, 1)]
      : paths;
    const joins = joinsFor(joined, root).map(
      ({ joined, alias }) => `    ->leftJoin('${joined}', '${alias}')->addSelect('${alias}')`,
    );
    const apart = `// Joining several collections multiplies the rows. Run one such query for each of ${collections.join(', ')}.`;
    return [
      ...(isProduct ? [apart] : []),
      `$repository->createQueryBuilder('${root}')`,
      ...joins,
      '    … // the present conditions',
      '    ->getQuery()->getResult();',
    ].join('\n');
  },
};

/** A join loads its relation only if its alias is selected too. */
function loadedBy(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  if (name === 'setFetchMode')
    return scope.nameOf(args[2])?.endsWith('LAZY') ? [] : [`${ANYTHING}.${textOf(args[1]) ?? ANYTHING}`];
  if (!/^((left|inner)Join|join|createQuery)$/.test(name)) return [];
  const steps = stepsAround(scope, call);
  const statement =
    name === 'createQuery' ? textsOf(steps).join(' ') : `join ${textsOf([scope.body.step(call)]).join(' ')}`;
  const selections = [
    ...textsOf(steps.filter((step) => /^(select|addSelect|list)$/.test(step.name || step.op))),
    /select(.*?)\bfrom\b/is.exec(statement)?.[1] ?? '',
  ];
  const selected = selections.flatMap((selection) => selection.match(/\b\w+\b(?![.(]\w)/g) ?? []);
  return [...statement.matchAll(/join\s+\w+\.(\w+)\s+(?:as\s+)?(\w+)/gi)]
    .filter(([, , alias = '']) => selected.includes(alias))
    .map(([, relation = '']) => `${ANYTHING}.${relation}`);
}

/** `findBy(['team' => $team])`, `findByTeam($team)` and `andWhere('p.team = :team')`. */
function sharedBy(scope: Scope, call: number): Relation[] {
  const { body, resolver } = scope;
  const { name, args } = body.step(call);
  if (!/^(findBy\w*|where|andWhere|createQuery)$/.test(name) || !scope.callAt(call).library) return [];
  const row = elementOf(scope.valueOf(call, call));
  if (row.kind !== 'instance') return [];
  // A list in the place of a value becomes `IN`.
  const isOne = (value: Operand | undefined): boolean =>
    scope.valueOf(value, call).kind !== 'collection' && !/(?<!s|u)s$|List$/.test(scope.nameOf(value) ?? '');
  const criteria = body.producer(body.origin(args[0], call));
  const fixed = name.startsWith('findBy')
    ? name === 'findBy'
      ? (criteria?.details?.labels ?? []).filter((_, position) => isOne(criteria?.args[position]))
      : [isOne(args[0]) ? uncapitalized(name.slice('findBy'.length)) : null]
    : fixedByCondition(scope, call);
  return fixed
    .flatMap((field) => doctrineOrm.relation(row.type, field ?? '', resolver) ?? [])
    .filter(({ isMany }) => !isMany);
}

function fixedByCondition(scope: Scope, call: number): string[] {
  const { name, args } = scope.body.step(call);
  const text = textOf(scope.body.origin(args[0], call)) ?? '';
  if (name === 'createQuery') return fixedByStatement(text);
  const steps = stepsAround(scope, call);
  const root =
    steps.find((step) => step.name === 'from')?.args[1] ??
    steps.find((step) => step.name === 'createQueryBuilder')?.args[0];
  // A condition on a branch holds for some requests only.
  const isSure =
    scope.body.step(scope.body.step(call).parent).op === 'function' && !steps.some((step) => step.name === 'orWhere');
  return isSure ? fixedByStatement(`from Entity ${textOf(root) ?? '_'} where ${text}`) : [];
}

/** The inverse side of a one-to-one cannot be a proxy. A finder joins it, and a query fetches it row by row. */
function impliedAt(scope: Scope, step: number): ImpliedLoad[] {
  const { body, resolver } = scope;
  const { op, name } = body.step(step);
  if (op !== 'call' || name !== 'getResult' || !scope.callAt(step).io) return [];
  if (stepsAround(scope, step).some((other) => other.name === 'HINT_FORCE_PARTIAL_LOAD')) return [];
  return selectsAfter(scope, step, (model, field) => {
    const related = doctrineOrm.relation(model, field, resolver);
    return related?.inverse !== undefined && !related.isMany;
  });
}
