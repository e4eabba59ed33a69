// What reading an attribute of a row runs, where a framework goes by the attribute's name.
import { getterBehind } from '../../model/declarations.js';
import type { Declared, Part } from '../../model/framework.js';
import type { Resolver } from '../../model/resolver.js';
import { elementOf } from '../../model/values.js';
import { DJANGO_RELATIONS } from './django-relations.js';
import { django } from './django.js';
import { readsPrefetched } from './rest-framework.js';
import { SQLALCHEMY_RELATIONS } from './sqlalchemy-relations.js';
import { statementAt } from './view-rows.js';

/** What a framework goes on to do with the value, or with each of its rows. */
export interface Use {
  isMany?: boolean;
  partsFor(model: number | undefined): Part[];
}

const NO_USE: Use = { partsFor: () => [] };
/** A manager's methods that query even where its rows are prefetched. */
const ALWAYS_QUERIES = /^(first|last|latest|earliest)$/;

/** `names` is a path, such as `author.name`. A method on it is called. */
export function attributeParts(
  declared: Declared,
  model: number | undefined,
  [name, ...rest]: readonly string[],
  resolver: Resolver,
  use = NO_USE,
): Part[] {
  if (name === undefined) return use.partsFor(model);
  const relation =
    model === undefined
      ? undefined
      : (DJANGO_RELATIONS.of(model, name, resolver) ?? SQLALCHEMY_RELATIONS.of(model, name, resolver));
  if (relation?.isMany && ALWAYS_QUERIES.test(rest[0] ?? '')) return [statementAt(declared)];
  const method = relation || model === undefined ? undefined : methodNamed(model, name, resolver);
  const result = method === undefined ? undefined : resolver.returnedBy(method);
  const row = result?.kind === 'instance' ? result : result && elementOf(result);
  const target = relation?.target ?? (row?.kind === 'instance' ? row.type : undefined);
  const further = rest[0] === 'all' ? rest.slice(1) : rest;
  const isMany = use.isMany === true && further.length === 0;
  const inner = relation?.isMany && !isMany ? [] : attributeParts(declared, target, further, resolver, use);
  const read: Part = { ...declared, kind: 'field', path: [name], isMany, parts: inner };
  if (method === undefined) return [read];

  const isOnlyForLoads = readsPrefetched(method, resolver);
  const isQuery =
    isMany &&
    !isOnlyForLoads &&
    result?.kind === 'handle' &&
    result.role.runsWhen !== undefined &&
    result.stack === django;
  const call = behind(declared, [{ kind: 'method', id: method, takesRowAs: 'receiver', isOnlyForLoads }]);
  return [call, ...(isQuery ? [statementAt(declared)] : []), read];
}

/** What `str(row)` runs. */
export function textParts(model: number | undefined, { members }: Resolver): Part[] {
  const [method] = model === undefined ? [] : members.methods(model, '__str__');
  return method ? [{ kind: 'method', id: method.id, takesRowAs: 'receiver' }] : [];
}

/** Parts that run on the row itself because of a declaration. */
export function behind(declared: Declared, parts: readonly Part[]): Part {
  return { ...declared, kind: 'field', path: [], parts };
}

function methodNamed(model: number, name: string, { members }: Resolver): number | undefined {
  const field = members.field(model, name);
  if (!field) return members.methods(model, name)[0]?.id;
  const { file, index } = field.entry;
  const getter = getterBehind(file, index, field.declaration);
  return getter < 0 ? undefined : file.head.firstFunction + getter;
}
