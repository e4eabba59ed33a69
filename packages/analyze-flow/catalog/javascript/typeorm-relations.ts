// A TypeORM relation that is typed as a promise runs a query when it is first read. Any other is loaded or missing.
import type { Operand } from '../../../records/flow.js';
import { annotationNamed, annotationValue, textsIn, typeNamed } from '../../model/declarations.js';
import { ACCESS, ANYTHING, pathText, type Orm, type RelationPath } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { joinsFor, mappedNames } from '../proxies.js';

const MAPPING = /^(One|Many)To(One|Many)$/;
const DEEPEST_RELATIONS = 6;

export const typeOrmRelations: Orm = {
  name: 'TypeORM',
  language: 'typescript',
  modules: /^typeorm$/,
  relation(model, name, resolver) {
    const field = resolver.members.field(model, name);
    const mapping = annotationNamed(field?.declaration.annotations, MAPPING);
    if (!field || !mapping) return undefined;
    const [, target] = /^(?:[^,]*?=>\s*|\s*["'])(\w+)/.exec(mapping.arguments ?? '') ?? [];
    const isLazy =
      field.declaration.type?.startsWith('Promise<') === true || annotationValue(mapping, 'lazy') === 'true';
    return {
      name,
      owner: resolver.program.type(model).declaration.name,
      isMany: mapping.name.endsWith('Many'),
      target: target === undefined ? undefined : typeNamed(target, field.entry.file, resolver),
      fetch: isLazy && annotationValue(mapping, 'eager') !== 'true' ? 'lazy' : 'eager',
    };
  },
  namesRelation: mappedNames('typescript', MAPPING),
  loadedBy,
  loadsOn: (use) => use === ACCESS,
  eagerLoad({ paths, model }) {
    const root = model.charAt(0).toLowerCase();
    const joins = joinsFor(paths, root).map(({ joined, alias }) => `.leftJoinAndSelect('${joined}', '${alias}')`);
    return [
      `find({ …, relations: ${nested(paths)} })`,
      `// or on a query builder with the alias ${root}: ${joins.join('')}`,
    ].join('\n');
  },
};

function nested(paths: readonly RelationPath[]): string {
  const names = new Set(paths.map((path) => pathText(path.slice(0, 1))).filter(Boolean));
  const below = (name: string): RelationPath[] =>
    paths.filter(([first]) => first?.name === name).map((path) => path.slice(1));
  return names.size === 0 ? 'true' : `{ ${[...names].map((name) => `${name}: ${nested(below(name))}`).join(', ')} }`;
}

function loadedBy(scope: Scope, call: number): string[] {
  const { body } = scope;
  const { name, args } = body.step(call);
  if (/JoinAnd(Select|MapOne|MapMany)$/.test(name))
    return textsIn(scope, args[0], call).map((path) => `${ANYTHING}.${path.replace(/^\w+\./, '')}`);
  if (!/^(find(One(OrFail)?|AndCount)?|setFindOptions|addSelect)$/.test(name) || !scope.callAt(call).library) return [];
  // It may select the alias of a plain join.
  if (name === 'addSelect') return [ANYTHING];
  const last = args.at(-1);
  if (last === undefined || scope.valueOf(last, call).kind === 'class') return [];
  const options = body.producer(body.origin(last, call));
  if (options?.op !== 'object' || options.details?.labels?.some((label) => label === '...' || label === 'join'))
    return [ANYTHING];
  const relations = body.argument(options, -1, 'relations');
  return relations === undefined ? [] : pathsIn(scope, relations, call, 0);
}

/** `['lines.product']`, or `{ lines: { product: true } }`. */
function pathsIn(scope: Scope, relations: Operand, call: number, depth: number): string[] {
  const literal = scope.body.producer(scope.body.origin(relations, call));
  if (literal?.op !== 'object' || depth > DEEPEST_RELATIONS) return textsIn(scope, relations, call);
  return literal.args.flatMap((value, position) => {
    const key = literal.details?.labels?.[position] ?? '...';
    if (key === '...') return ANYTHING;
    if (typeof value === 'boolean') return value ? key : [];
    return [key, ...pathsIn(scope, value, call, depth + 1).map((path) => `${key}.${path}`)];
  });
}
