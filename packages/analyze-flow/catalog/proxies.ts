// What JPA and Doctrine share: relations are annotated fields that hold a proxy, and queries join them by alias.
import type { FlowField, Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import { textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { ancestry, annotationNamed } from '../model/declarations.js';
import { ACCESS, pathText, type ImpliedLoad, type Orm, type Relation, type RelationPath } from '../model/orm.js';
import type { Program } from '../model/program.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { Use } from '../model/stack.js';
import { elementOf, unwrapped } from '../model/values.js';
import { capitalized, uncapitalized } from '../model/wording.js';

/** A proxy knows its id, and a collection can be added to, without a query. */
export function proxyLoadsOn(use: string, { isMany, target }: Relation, resolver: Resolver): boolean {
  if (use === ACCESS || /^(getId|id|getClass)$/.test(use)) return false;
  if (isMany) return !/^(add|addAll|clear)$/.test(use);
  const fields =
    target === undefined ? [] : ancestry(target, resolver).flatMap(({ declaration }) => declaration.fields ?? []);
  return !fields.some(
    ({ name, annotations }) => use === `get${capitalized(name)}` && annotationNamed(annotations, /^(Embedded)?Id$/),
  );
}

/** Whether the proxy that a call hands out is asked for more than its id. */
export function isProxyRead({ scope: { body }, index }: Use): boolean {
  const user = body.userOf(index);
  const holder = body.steps[user]?.op === 'assign' ? body.step(user).on : index;
  const uses = holder === index ? [user] : body.usesOf(variableOf(holder));
  return uses.some((use) => {
    const { op, name = '', on } = body.steps[use] ?? {};
    return op === 'call' && on === holder && !/^(get\w*Id|id|getClass)$/.test(name);
  });
}

/** The selects that follow a list query, one for each row and each of its fields that passes the test. */
export function selectsAfter(
  scope: Scope,
  call: number,
  isSelected: (model: number, field: string) => boolean,
): ImpliedLoad[] {
  const value = unwrapped(scope.valueOf(call, call));
  const row = value.kind === 'handle' ? undefined : elementOf(scope.asCollection(value));
  if (row?.kind !== 'instance' || !scope.resolver.library.isModel(row.type)) return [];
  return ancestry(row.type, scope.resolver)
    .flatMap(({ declaration: { fields = [] } }) => fields.filter(({ name }) => isSelected(row.type, name)))
    .map(({ name }) => ({ rows: call, isMany: true, path: [name], cause: 'eager' }));
}

/** The steps of the function around a call. A query is often put together over several statements. */
export function stepsAround({ body, file }: Scope, call: number): Step[] {
  const outermost = file.outermostNamed(body.functionOf(call));
  const { step } = file.function(outermost < 0 ? body.functionOf(call) : outermost);
  return body.steps.slice(step, body.lastIn(step) + 1);
}

export function textsOf(steps: readonly Step[]): string[] {
  return steps.flatMap(({ args }) => args.flatMap((operand) => textOf(operand) ?? []));
}

/** The joins that reach all paths, each once, such as `order.lines` as `lines`. */
export function joinsFor(paths: readonly RelationPath[], root: string): { joined: string; alias: string }[] {
  const aliases = new Map<string, string>();
  for (const path of paths) {
    let parent = root;
    for (const { name } of path) {
      const joined = `${parent}.${name}`;
      parent = aliases.get(joined) ?? ([...aliases.values()].includes(name) ? parent + capitalized(name) : name);
      aliases.set(joined, parent);
    }
  }
  return [...aliases].map(([joined, alias]) => ({ joined, alias }));
}

/** The collections on some paths, each once. Joining more than one multiplies the rows. */
export function collectionsOn(paths: readonly RelationPath[]): Relation[] {
  const collections = paths.flat().filter(({ isMany }) => isMany);
  return [...new Map(collections.map((relation) => [`${relation.owner}.${relation.name}`, relation])).values()];
}

/** The paths as far as they lead to single rows. */
export function beforeCollections(paths: readonly RelationPath[]): RelationPath[] {
  const cut = paths.map((path) =>
    path.slice(
      0,
      [...path, { isMany: true }].findIndex(({ isMany }) => isMany),
    ),
  );
  return [...new Map(cut.filter((path) => path.length > 0).map((path) => [pathText(path), path])).values()];
}

/** Tells the names of the fields and getters that have such an annotation, in any type of a language. */
export function mappedNames(language: LanguageName, mapping: RegExp): Orm['namesRelation'] {
  const byProgram = new WeakMap<Program, Set<string>>();
  return (name, { program }) => {
    let names = byProgram.get(program);
    if (!names) {
      const [found, embeddable] = [new Set<string>(), new Set<string>()];
      const plainFields: FlowField[] = [];
      for (const { id } of program.files.filter((head) => head.language === language && head.role !== 'test')) {
        const { types, functions } = program.file(id);
        for (const { name = '', annotations } of [...types.flatMap(({ fields = [] }) => fields), ...functions])
          if (annotationNamed(annotations, mapping)) found.add(uncapitalized(name.replace(/^get(?=[A-Z])/, '')));
        for (const { name, annotations, fields = [] } of types) {
          if (annotationNamed(annotations, /^Embeddable$/)) embeddable.add(name);
          if (annotationNamed(annotations, /^(Entity|Embeddable|MappedSuperclass)$/)) plainFields.push(...fields);
        }
      }
      // An embedded value may hold relations of its own.
      for (const { name, type = '' } of plainFields) if (embeddable.has(type)) found.add(name);
      byProgram.set(program, (names = found));
    }
    return names.has(name);
  };
}

/** `entityManager.contains(row)` fails only for a row that was not loaded. */
export function asksEntityManager(scope: Scope, subject: Operand, key: Operand): boolean {
  return key !== null && /^(entityManager|em)$/.test(scope.nameOf(subject) ?? '');
}
