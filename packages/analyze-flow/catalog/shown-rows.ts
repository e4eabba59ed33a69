// What the serializers of all languages share: which rows they are given, and what they read of a mapped class.
import type { Annotation, Operand } from '../../records/flow.js';
import { ancestry } from '../model/declarations.js';
import type { Declared, Invocation, Part } from '../model/framework.js';
import type { Orm } from '../model/orm.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { elementOf, unwrapped, type Instance } from '../model/values.js';
import { uncapitalized } from '../model/wording.js';

/** For a row or a list of rows. Of a map that is written out, for the value that has most to it: a list before a row. */
export function invocationOn(
  scope: Scope,
  rows: Operand | undefined,
  step: number,
  partsFor: (row: Instance) => Part[],
): Invocation | undefined {
  const literal = scope.body.producer(scope.body.origin(rows, step));
  if (literal?.op === 'object') {
    const inner = literal.args.flatMap((value) =>
      value === rows ? [] : (invocationOn(scope, value, step, partsFor) ?? []),
    );
    return inner.find(({ isMany }) => isMany) ?? inner[0];
  }
  const value = unwrapped(scope.valueOf(rows, step));
  // A list that is written out is a pair or the like, whose elements need not be of one kind.
  if (value.kind === 'collection' && value.size !== undefined) return undefined;
  const isMany = value.kind !== 'instance';
  const row = value.kind === 'handle' ? undefined : isMany ? elementOf(scope.asCollection(value)) : value;
  const parts = row?.kind === 'instance' && scope.resolver.library.isModel(row.type) ? partsFor(row) : [];
  return rows === undefined || parts.length === 0 ? undefined : { rows, isMany, parts };
}

/** A field, a getter, or both. */
export interface Property extends Declared {
  annotations: Annotation[];
  /** It has a public field or getter. */
  isPublic: boolean;
  /** Present where no field stands behind the getter. */
  computedBy?: number;
}

/** Which of a class's properties a serializer writes. `via` is the property that led to the class. */
export type Showing = (
  model: number,
  properties: readonly Property[],
  via: Property | undefined,
) => readonly Property[];

/** A class is read where it is first met, so that cycles end. */
export function propertyParts(model: number, orm: Orm, showing: Showing, resolver: Resolver): Part[] {
  const met = new Set([model]);
  const shownOf = (type: number, via?: Property): readonly Property[] =>
    showing(type, propertiesOf(type, resolver), via);
  const partsOf = (type: number, shown: readonly Property[]): Part[] =>
    shown.flatMap((property): Part[] => {
      const { name, file, step, line, computedBy: id } = property;
      const field = { kind: 'field', name, file, step, line } as const;
      if (id !== undefined) return [{ ...field, path: [], parts: [{ kind: 'method', id, takesRowAs: 'receiver' }] }];
      const relation = orm.relation(type, name, resolver);
      if (!relation) return [];
      const { target, isMany } = relation;
      const inner = target === undefined ? undefined : shownOf(target, property);
      // A proxy knows its id.
      if (!isMany && inner?.every((one) => one.name === 'id')) return [];
      const isNew = target !== undefined && !met.has(target);
      if (isNew) met.add(target);
      return [{ ...field, path: [name], isMany, parts: isNew && inner ? partsOf(target, inner) : [] }];
    });
  return partsOf(model, shownOf(model));
}

function propertiesOf(model: number, resolver: Resolver): Property[] {
  const byName = new Map<string, Property>();
  const classes = ancestry(model, resolver);
  for (const { file, declaration } of classes)
    for (const { name, line, annotations = [], modifiers = [] } of declaration.fields ?? []) {
      const place = { file: file.id, step: declaration.step, line };
      if (!byName.has(name) && !modifiers.includes('static'))
        byName.set(name, { ...place, name, annotations: [...annotations], isPublic: modifiers.includes('public') });
    }
  for (const { file, index } of classes)
    file.functions.forEach(
      ({ owner, name: method = '', parameters = [], modifiers = [], annotations = [], step }, position) => {
        const name = uncapitalized(/^(?:get|is)([A-Z]\w*)$/.exec(method)?.[1] ?? '');
        if (owner !== index || name === '' || parameters.length > 0 || modifiers.includes('static')) return;
        const computedBy = file.head.firstFunction + position;
        const known = byName.get(name) ?? { name, file: file.id, step, annotations: [], isPublic: false, computedBy };
        byName.set(name, {
          ...known,
          annotations: [...known.annotations, ...annotations],
          isPublic: known.isPublic || modifiers.includes('public'),
        });
      },
    );
  return [...byName.values()];
}

/** The texts in quotes among an annotation's arguments. */
export function quotedIn(annotation: Annotation | undefined): string[] {
  return [...(annotation?.arguments ?? '').matchAll(/["']([^"']*)["']/g)].map(([, text = '']) => text);
}
