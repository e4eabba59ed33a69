// The rows that Django's views, and those built on them, start from.
import type { Io } from '../../model/call.js';
import type { Declared, QueryPart } from '../../model/framework.js';
import type { Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import { elementOf, type Query } from '../../model/values.js';
import { classOf, fieldOf, resultsOf, valueOf, wordsIn } from './class-settings.js';
import { django } from './django.js';

export function rowsOf(view: number, resolver: Resolver): Given[] {
  const own = resultsOf(view, 'get_queryset', resolver);
  return own.length > 0 ? own : declaredRows(view, resolver);
}

export function rowOf(view: number, resolver: Resolver): Given[] {
  const own = resultsOf(view, 'get_object', resolver);
  return own.length > 0
    ? own
    : rowsOf(view, resolver).map((rows) => ({ ...rows, value: elementOf(valueOf(rows, resolver)) }));
}

export function declaredRows(view: number, resolver: Resolver): Given[] {
  const queryset = fieldOf(view, 'queryset', resolver);
  if (queryset) return [queryset];
  const [field, model] = [fieldOf(view, 'model', resolver), modelOf(view, resolver)];
  return field && model !== undefined ? [{ ...allRows(model, field), operand: field.operand }] : [];
}

export function modelOf(view: number, resolver: Resolver): number | undefined {
  return classOf(fieldOf(view, 'model', resolver), resolver);
}

/** All that the default manager gives, for whose query a step stands. */
export function allRows(model: number, { file, step }: Pick<Given, 'file' | 'step'>): Given {
  return rowsBy(model, { file, step }, { file, step, previous: undefined });
}

/** Without a query, it is out of sight. */
function rowsBy(model: number, place: Pick<Given, 'file' | 'step'>, query?: Query): Given {
  const role = django.roles.queryset;
  return {
    ...place,
    operand: null,
    value: role && { kind: 'handle', stack: django, role, confidence: 'high', model, query },
  };
}

export function modelOfRows(rows: Given, resolver: Resolver): number | undefined {
  const row = elementOf(valueOf(rows, resolver));
  return row.kind === 'instance' && resolver.library.isModel(row.type) ? row.type : undefined;
}

/**
 * What a view's `get_queryset` gives. A mixin's `super()` cannot be followed, so it is taken to end at `inherited`.
 * What the methods load on their way is in `preparedBy`.
 */
export function queriedBy(
  view: number,
  inherited: readonly Given[],
  model: number | undefined,
  resolver: Resolver,
): Given[] {
  const { file, declaration } = resolver.program.type(view);
  const isKnown = (rows: Given): boolean => modelOfRows(rows, resolver) !== undefined;
  const own = resultsOf(view, 'get_queryset', resolver);
  const words = wordsIn(view, ['get_queryset'], resolver);
  const inherits = own.length === 0 || words.has('get_queryset') || words.has('queryset');
  const known = own.some(isKnown) ? own.filter(isKnown) : inherits ? inherited.filter(isKnown) : [];
  return known.length > 0 || model === undefined ? known : [rowsBy(model, { file: file.id, step: declaration.step })];
}

/** The view's methods of these names, at any level, and those of the view and its helpers that they call by name. */
export function preparing(
  view: number,
  names: readonly string[],
  helpers: readonly number[],
  resolver: Resolver,
): number[] {
  const { members } = resolver;
  const called = [...wordsIn(view, names, resolver)];
  const methods = [
    ...names.flatMap((name) => members.methods(view, name)),
    ...[view, ...helpers].flatMap((type) => called.flatMap((name) => members.methods(type, name))),
  ];
  return [...new Set(methods.map(({ id }) => id))];
}

/** A statement of the framework's own, with nothing that runs on its result. */
export function statementAt(declared: Declared, access: Io['access'] = 'read'): QueryPart {
  const io = { stack: django, access, confidence: 'high', model: undefined } as const;
  return { ...declared, kind: 'query', io, rows: [], isMany: false, parts: [] };
}

export function declaredAs(type: number, { program }: Resolver): Declared {
  const { file, declaration } = program.type(type);
  return { name: declaration.name, file: file.id, step: declaration.step };
}
