import type { Annotation } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import { UNRESOLVED } from '../../model/call.js';
import { ancestry, annotationNamed, annotationValue, textsIn } from '../../model/declarations.js';
import { queryLinks } from '../../model/library-uses.js';
import { ANYTHING, pathText, type ImpliedLoad, type Orm, type Relation, type RelationPath } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, instanceOf, type Query } from '../../model/values.js';
import { capitalized } from '../../model/wording.js';
import { identityMap } from '../identity-maps.js';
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
import { fixedByFinderName, fixedByStatement } from '../query-filters.js';
import { springSetting } from './spring-settings.js';

const MAPPING = /^((One|Many)To(One|Many)|ElementCollection)$/;
const BATCH_FETCH_SIZE = /^[^#!\n]*default[_-]batch[_-]fetch[_-]size["'\] ]*[:=](?! *["']?(-1|0|1)["']? *$)/m;
const JDBC_BATCH_SIZE = /^\s*([\w.]*jdbc\.)?batch_size\s*[=:]\s*([2-9]|\d{2,})/;
/** Quarkus fetches in batches of 16 by default. */
const QUARKUS = /^quarkus\.hibernate-orm\./m;

export const jpaOrm: Orm = {
  name: 'JPA',
  language: 'java',
  batchingSetting: (root, { manifests }) =>
    springSetting(root, manifests, BATCH_FETCH_SIZE) ?? springSetting(root, manifests, QUARKUS),
  writeBatchingSetting: (root, { manifests }) => springSetting(root, manifests, JDBC_BATCH_SIZE),
  batchesEverything: ({ body }, call) => {
    const [key] = body.step(call).args;
    return /default_batch_fetch_size$/i.test(textOf(key) ?? body.producer(key)?.name ?? '');
  },
  modules: /^(javax|jakarta)\.persistence\b/,
  relation,
  namesRelation: mappedNames('java', MAPPING),
  hasGetters: true,
  testsLoaded: asksEntityManager,
  loadedBy,
  sharedBy,
  impliedAt,
  identityMap: identityMap({ emptiedBy: /^(clear|detach|evict)$/ }),
  loadsOn: proxyLoadsOn,
  eagerLoad({ paths, model, query }) {
    const collections = collectionsOn(paths);
    const eager = paths.flat().filter(({ cause }) => cause === 'eager');
    if (eager.length > 0)
      return [
        `// Where nothing reads it, map it with fetch = LAZY: ${eager.map(({ owner, name }) => `${owner}.${name}`).join(', ')}.`,
        ...(eager.some(({ isMany, inverse }) => inverse && !isMany)
          ? ['// That does not help the inverse side of a one-to-one.']
          : []),
        '// Otherwise load it in batches, with hibernate.default_batch_fetch_size=50, or with the rows.',
        ...(beforeCollections(paths).length > 0 ? [fetchingTogether(beforeCollections(paths), model)] : []),
      ].join('\n');
    const isPaged = /\(.*page/i.test(query);
    if (collections.length <= (isPaged ? 0 : 1)) return fetchingTogether(paths, model);
    const single = beforeCollections(paths);
    return [
      isPaged
        ? '// Joining a collection makes Hibernate cut the page in memory. Have it load in batches:'
        : '// Joining several collections multiplies the rows. Have Hibernate load each of them in batches:',
      ...collections.map(({ owner, name }) => `@BatchSize(size = 50) // on ${owner}.${name}`),
      '// or for all relations: hibernate.default_batch_fetch_size=50',
      ...(single.length > 0 ? [fetchingTogether(single, model)] : []),
    ].join('\n');
  },
};

function fetchingTogether(paths: readonly RelationPath[], model: string): string {
  const root = model.charAt(0).toLowerCase();
  const joins = joinsFor(paths, root).map(({ joined, alias }, _, all) => {
    const isFollowed = all.some((other) => other.joined.startsWith(`${alias}.`));
    return `left join fetch ${joined}${isFollowed ? ` ${alias}` : ''}`;
  });
  return [
    `@EntityGraph(attributePaths = {${paths.map((path) => `"${pathText(path)}"`).join(', ')}})`,
    `// or in the query: select ${root} from ${model} ${root} ${joins.join(' ')} …`,
  ].join('\n');
}

function annotationsOf(model: number, name: string, { members, program }: Resolver): Annotation[] {
  const getters = members.methods(model, `get${capitalized(name)}`).map(({ id }) => program.function(id).declaration);
  return [members.field(model, name)?.declaration, ...getters].flatMap((declaration) => declaration?.annotations ?? []);
}

function relation(model: number, name: string, resolver: Resolver): Relation | undefined {
  const { members, program } = resolver;
  const field = members.field(model, name);
  if (!field) return undefined;
  const annotations = annotationsOf(model, name, resolver);
  const mapping = annotationNamed(annotations, MAPPING);
  const value = members.valueOf(instanceOf(model), name, field.entry.file);
  const owner = program.type(model).declaration.name;
  // An embedded value comes with its row, and may hold relations of its own.
  if (!mapping)
    return value.kind === 'instance' &&
      annotationNamed(program.type(value.type).declaration.annotations, /^Embeddable$/)
      ? { name, owner, isMany: false, target: value.type, fetch: 'eager' }
      : undefined;
  const isMany = !mapping.name.endsWith('One');
  const row = isMany ? elementOf(value) : value;
  const target = row.kind === 'instance' ? row.type : undefined;
  const isTreeParent = target === model && name.startsWith('parent');
  return {
    name,
    owner,
    isMany,
    target,
    fetch: isEager(annotations) || isBatched(annotations, isMany ? undefined : target, resolver) ? 'eager' : 'lazy',
    inverse: mapping.name.endsWith('ManyToMany') ? undefined : annotationValue(mapping, 'mappedBy'),
    leadsToWhole: !isMany && target !== undefined && (isTreeParent || removesOrphans(target, model, name, resolver)),
  };
}

/** Whether a model has a collection of parts that point back by this name, and deletes those that leave it. */
function removesOrphans(whole: number, part: number, backReference: string, { program }: Resolver): boolean {
  const holdsParts = new RegExp(`<${program.type(part).declaration.name}>`);
  return (program.type(whole).declaration.fields ?? []).some(({ annotations, type = '' }) => {
    const mapping = annotationNamed(annotations, /^OneToMany$/);
    return (
      annotationValue(mapping, 'mappedBy') === backReference &&
      annotationValue(mapping, 'orphanRemoval') === 'true' &&
      holdsParts.test(type)
    );
  });
}

/** Hibernate loads these in batches, or from its second-level cache. */
function isBatched(annotations: readonly Annotation[], target: number | undefined, resolver: Resolver): boolean {
  const onTarget =
    target === undefined ? [] : ancestry(target, resolver).flatMap(({ declaration }) => declaration.annotations ?? []);
  return (
    annotationNamed([...annotations, ...onTarget], /^(BatchSize|BatchFetch|Cache|Cacheable)$/) !== undefined ||
    annotationNamed(annotations, /^Fetch$/)?.arguments?.includes('SUBSELECT') === true
  );
}

function isEager(annotations: readonly Annotation[]): boolean {
  const mapping = annotationNamed(annotations, MAPPING);
  if (!mapping) return false;
  if (/JOIN|FALSE/.test(annotationNamed(annotations, /^(Fetch|LazyCollection)$/)?.arguments ?? '')) return true;
  // Without the key, only a query can tell a proxy from null.
  const isInverse = mapping.name.endsWith('OneToOne') && annotationValue(mapping, 'mappedBy') !== undefined;
  const mayBeNull = annotationValue(mapping, 'optional') !== 'false' && !annotationNamed(annotations, /^LazyToOne$/);
  if (isInverse && mayBeNull) return true;
  return annotationValue(mapping, 'fetch')?.endsWith('EAGER') ?? mapping.name.endsWith('One');
}

/** A look-up by key joins the eager relations. A query does not, and Hibernate fetches them row by row afterwards. */
function impliedAt(scope: Scope, step: number): ImpliedLoad[] {
  const { body, resolver } = scope;
  const { op, name } = body.step(step);
  const { io, declaration, library } = op === 'call' ? scope.callAt(step) : UNRESOLVED;
  if (io?.access !== 'read' || !io.stack.identityMap || /^(multiLoad|findMultiple)$/.test(name)) return [];
  // What a graph does not list is lazy, and Hibernate's own criteria join as a look-up does.
  const declared = declaration === undefined ? [] : resolver.program.function(declaration).declaration.annotations;
  const isCriteria = ({ file, step: link }: Query): boolean =>
    /^(createCriteria|getExecutableCriteria)$/.test(resolver.program.file(file).body.step(link).name);
  if (annotationNamed(declared, /^EntityGraph$/) || [...queryLinks(library?.handle.query)].some(isCriteria)) return [];
  return selectsAfter(scope, step, (model, field) => {
    const annotations = annotationsOf(model, field, resolver);
    const related = isEager(annotations) ? relation(model, field, resolver) : undefined;
    return related !== undefined && !isBatched(annotations, related.isMany ? undefined : related.target, resolver);
  });
}

function loadedBy(scope: Scope, call: number): string[] {
  const { body, resolver } = scope;
  const { name, on, args } = body.step(call);
  if (name === 'fetch' || name === 'setFetchMode')
    return [`${ANYTHING}.${textOf(args[0]) ?? scope.nameOf(args[0]) ?? ANYTHING}`];
  if (/^(addAttributeNodes|addSubgraph)$/.test(name)) return args.flatMap((named) => textsIn(scope, named, call));
  if (/^(create|get)Named\w*Query$/.test(name)) return [ANYTHING];
  // Querydsl names the relation in the join before.
  if (name === 'fetchJoin')
    return [ANYTHING, `${ANYTHING}.${scope.nameOf(body.producer(on)?.args[0] ?? null) ?? ANYTHING}`];
  const { declaration, library } = scope.callAt(call);
  if (!library) return [];
  // A graph or a specification is an object that may fetch anything.
  const isOpaque = (operand: (typeof args)[number]): boolean => {
    const value = scope.valueOf(operand, call);
    const described = [textOf(operand), scope.nameOf(operand), value.kind === 'external' && value.name].join();
    return /graph|spec/i.test(described);
  };
  if (args.some(isOpaque)) return [ANYTHING];
  if (/^create\w*(Query|Criteria)$/.test(name)) return fetchedInFunction(scope, call);
  if (isHandWritten(scope, call)) return [ANYTHING];
  const annotations = declaration === undefined ? [] : resolver.program.function(declaration).declaration.annotations;
  return (annotations ?? []).flatMap(fetchedByAnnotation);
}

function sharedBy(scope: Scope, call: number): Relation[] {
  const { body, resolver } = scope;
  const { declaration, library } = scope.callAt(call);
  if (!library) return [];
  const { name } = body.step(call);
  const makesQuery = /^create(Native|Selection)?Query$/.test(name);
  const row = elementOf(scope.asCollection(scope.valueOf(call, call)));
  const model = row.kind === 'instance' ? row.type : library.handle.model;
  if (model === undefined) return [];
  const annotations = declaration === undefined ? [] : resolver.program.function(declaration).declaration.annotations;
  const statement = makesQuery
    ? textsOf(stepsAround(scope, call)).join(' ')
    : annotationNamed(annotations, /^Query$/)?.arguments;
  return (statement === undefined ? fixedByFinderName(name) : fixedByStatement(statement))
    .flatMap((property) => relation(model, property, resolver) ?? [])
    .filter(({ isMany }) => !isMany);
}

/** A repository's method from a custom interface, which a class of the project's implements with a query of its own. */
function isHandWritten(scope: Scope, call: number): boolean {
  const { types, program } = scope.resolver;
  const owner = scope.callAt(call).receiver?.owner.type;
  const isImplementation = (type: number): boolean =>
    program.type(type).declaration.kind === 'class' && program.summary(program.fileOfType(type)).role !== 'test';
  return owner !== undefined && types.subtypes(owner).some(isImplementation);
}

function fetchedInFunction(scope: Scope, call: number): string[] {
  const steps = stepsAround(scope, call);
  const statement = scope.body.origin(scope.body.step(call).args[0], call);
  const isConstant = typeof statement === 'string' && textOf(statement) === undefined;
  if (isConstant) {
    const { value = null } =
      scope.file.types[scope.body.typeOf(call)]?.fields?.find(({ name }) => name === statement) ?? {};
    const text = (scope.body.producer(value)?.args ?? [value]).map((part) => textOf(part) ?? '').join('');
    return [ANYTHING, ...fetchJoins(text)];
  }
  if (steps.some(({ name }) => name === 'fetch')) return [ANYTHING];
  return fetchJoins(textsOf(steps).join(' '));
}

function fetchedByAnnotation(annotation: Annotation): string[] {
  const text = annotation.arguments ?? '';
  if (annotationNamed([annotation], /^Query$/)) return /^[^"]*$|\+\s*[A-Z]/.test(text) ? [ANYTHING] : fetchJoins(text);
  if (!annotationNamed([annotation], /^EntityGraph$/)) return [];
  const [, listed] = /attributePaths\s*=\s*(\{[^}]*\}|"[^"]*")/.exec(text) ?? [];
  return listed?.match(/(?<=")[\w.]+(?=")/g) ?? [ANYTHING];
}

function fetchJoins(query: string): string[] {
  const joined = query.replace(/"\s*\+\s*"/g, '').matchAll(/join\s+fetch\s+(?:\w+\.)+(\w+)/gi);
  return [...joined].map(([, name]) => `${ANYTHING}.${name ?? ''}`);
}
