import type { Annotation } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import { annotationNamed, annotationValue, textsIn } from '../../model/declarations.js';
import { ANYTHING, pathText, type Orm, type Relation, type RelationPath } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, instanceOf } from '../../model/values.js';
import { capitalized } from '../../model/wording.js';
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
import { fixedByFinderName, fixedByStatement } from './jpa-filters.js';
import { springSetting } from './spring-settings.js';

const MAPPING = /^((One|Many)To(One|Many)|ElementCollection)$/;
const BATCH_FETCH_SIZE = /^[^#!\n]*default[_-]batch[_-]fetch[_-]size["'\] ]*[:=](?! *["']?(-1|0|1)["']? *$)/m;

export const jpaOrm: Orm = {
  name: 'JPA',
  language: 'java',
  batchingSetting: (root, { manifests }) => springSetting(root, manifests, BATCH_FETCH_SIZE),
  modules: /^(javax|jakarta)\.persistence\b/,
  relation,
  namesRelation: mappedNames('java', MAPPING),
  hasGetters: true,
  testsLoaded: asksEntityManager,
  loadedBy,
  sharedBy,
  loadsOn: proxyLoadsOn,
  eagerLoad({ paths, model }) {
    const collections = collectionsOn(paths);
    if (collections.length <= 1) return fetchingTogether(paths, model);
    const single = beforeCollections(paths);
    return [
      '// Joining several collections multiplies the rows. Have Hibernate load each of them in batches:',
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

function relation(model: number, name: string, resolver: Resolver): Relation | undefined {
  const { members, program } = resolver;
  const field = members.field(model, name);
  if (!field) return undefined;
  const getters = members.methods(model, `get${capitalized(name)}`).map(({ id }) => program.function(id).declaration);
  const annotations = [field.declaration, ...getters].flatMap((declaration) => declaration.annotations ?? []);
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
  const isLazy = annotationValue(mapping, 'fetch')?.endsWith('LAZY') ?? isMany;
  const onTarget = isMany || target === undefined ? [] : (program.type(target).declaration.annotations ?? []);
  const isTreeParent = target === model && name.startsWith('parent');
  return {
    name,
    owner,
    isMany,
    target,
    fetch: isLazy && ![...annotations, ...onTarget].some(avoidsSingleLoads) ? 'lazy' : 'eager',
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

/** Hibernate loads these in batches, with their owner, or from its second-level cache. */
function avoidsSingleLoads(annotation: Annotation): boolean {
  if (annotationNamed([annotation], /^(BatchSize|BatchFetch|Cache|Cacheable)$/)) return true;
  return /\b(Fetch|LazyCollection)$/.test(annotation.name) && /SUBSELECT|JOIN|FALSE/.test(annotation.arguments ?? '');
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
  const makesQuery = name === 'createQuery';
  const source = makesQuery ? scope.valueOf(call, call) : library.handle;
  const model = source.kind === 'handle' ? source.model : undefined;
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
