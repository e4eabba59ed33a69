import { textOf } from '../../../records/operands.js';
import { annotationNamed, annotationValue, typeNamed } from '../../model/declarations.js';
import { ANYTHING, type Orm } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { identityMap } from '../identity-maps.js';
import {
  asksEntityManager,
  beforeCollections,
  collectionsOn,
  joinsFor,
  mappedNames,
  proxyLoadsOn,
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
  if (name === 'setFetchMode') return [`${ANYTHING}.${textOf(args[1]) ?? ANYTHING}`];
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
