// What a class tells its framework with attributes and small methods.
import { nameOf, numberOf, stepOf, textOf } from '../../../records/operands.js';
import { classGiven } from '../../model/declarations.js';
import type { Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { Value } from '../../model/values.js';

export function scopeOf({ file }: Pick<Given, 'file'>, resolver: Resolver): Scope {
  return resolver.in(resolver.program.file(file));
}

export function valueOf(given: Given, resolver: Resolver): Value {
  return given.value ?? scopeOf(given, resolver).valueOf(given.operand, given.step);
}

export function classOf(given: Given | undefined, resolver: Resolver): number | undefined {
  return given && classGiven(scopeOf(given, resolver), given.operand, given.step);
}

export function fieldOf(type: number | undefined, name: string, { members }: Resolver): Given | undefined {
  const { entry, declaration } = (type === undefined ? undefined : members.field(type, name)) ?? {};
  return entry && declaration?.value !== undefined
    ? { file: entry.file.id, step: entry.declaration.step, operand: declaration.value }
    : undefined;
}

export function numberIn(given: Given | undefined, resolver: Resolver): number | undefined {
  return given && numberOf(scopeOf(given, resolver).body.origin(given.operand, given.step));
}

/** The class `Meta` inside a class, or inside an ancestor. */
export function metaOf(type: number, { members, program }: Resolver): number | undefined {
  const meta = members.valueOf({ kind: 'class', type }, 'Meta', program.type(type).file);
  return meta.kind === 'class' ? meta.type : undefined;
}

export function resultsOf(type: number, method: string, { members, program }: Resolver): Given[] {
  const [own] = members.methods(type, method);
  if (!own) return [];
  const { file, index } = program.function(own.id);
  return file.returnsOf(index).map((step) => ({ file: file.id, step, operand: file.body.step(step).on }));
}

/** The elements of a list, through sums, spreads, inner lists and other classes' attributes. What cannot be read stays whole. */
export function itemsOf(list: Given | undefined, resolver: Resolver, above: readonly string[] = []): Given[] {
  if (!list) return [];
  const scope = scopeOf(list, resolver);
  const origin = scope.body.origin(list.operand, list.step);
  const made = scope.body.producer(origin);
  const key = `${list.file} ${String(origin)}`;
  if (!made || above.includes(key)) return [{ ...list, operand: origin }];
  const inner = (item: Given | undefined): Given[] => itemsOf(item, resolver, [...above, key]);
  if (made.op === 'list' || made.name === '+' || (made.op === 'call' && /^(list|tuple)$/.test(made.name)))
    return made.args.flatMap((operand) => inner({ file: list.file, step: stepOf(origin), operand }));
  const holder = made.op === 'member' ? classGiven(scope, made.on, list.step) : undefined;
  const field = fieldOf(holder, made.name, resolver);
  return field ? inner(field) : [{ ...list, operand: origin }];
}

export function textsOf(list: Given | undefined, resolver: Resolver): string[] {
  return itemsOf(list, resolver).flatMap(({ operand }) => textOf(operand) ?? []);
}

/** The values of a dictionary that is written out, by their keys. */
export function entriesOf(map: Given | undefined, resolver: Resolver): Map<string, Given> {
  const body = map && scopeOf(map, resolver).body;
  const made = map && body?.producer(body.origin(map.operand, map.step));
  const entries = made?.op === 'object' ? made.args : [];
  return new Map(map && entries.map((operand, place) => [made?.details?.labels?.[place] ?? '', { ...map, operand }]));
}

/** The names of all that some methods of a class call or read, and all the texts in them. */
export function wordsIn(type: number, methods: readonly string[], { members, program }: Resolver): Set<string> {
  const words = new Set<string>();
  for (const { id } of methods.flatMap((name) => members.methods(type, name))) {
    const { file, declaration } = program.function(id);
    for (const step of file.body.find(declaration.step, () => true)) {
      const { name, on, args } = file.body.step(step);
      for (const word of [name, nameOf(on), ...args.map(textOf)]) if (word) words.add(word);
    }
  }
  return words;
}
