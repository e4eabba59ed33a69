// What the resolver can know of an expression. Values hold ids, never files, so they keep no file in memory.
import type { Confidence } from './report.js';
import type { Role, Stack } from './stack.js';

export type Value =
  | { kind: 'unknown' }
  /** A string, a number or the like. */
  | { kind: 'plain'; name: string }
  | Instance
  | { kind: 'class'; type: number }
  | External
  | Collection
  /** An optional, a promise or a task: at most one value. */
  | { kind: 'wrapper'; inner: Value }
  | { kind: 'tuple'; items: readonly Value[] }
  | { kind: 'function'; targets: readonly number[] }
  /** A file, or the files of a package. */
  | { kind: 'module'; files: readonly number[] }
  /** An object literal. */
  | { kind: 'object'; file: number; step: number }
  | { kind: 'type-parameter'; name: string; bound: Value }
  | Handle;

/** An instance of one of the project's types. */
export interface Instance {
  kind: 'instance';
  type: number;
  args: readonly Value[];
  /** Below `high` where the type was taken from a name. */
  confidence?: Confidence;
  /** The query that loaded it. */
  query?: Query;
}

/** Something that the project does not declare: a type's instance, or a module, class or function itself. */
export interface External {
  kind: 'external';
  name: string;
  /** An import or a qualified name shows where it comes from. */
  isExact: boolean;
  isInstance: boolean;
  args: readonly Value[];
  /** These three kinds of declared type say little of what is behind them. */
  isFunction?: boolean;
  isQuery?: boolean;
  isAnyRow?: boolean;
}

/** A list, set, stream or map in memory. */
export interface Collection {
  kind: 'collection';
  element: Value;
  /** Present for a map. */
  key?: Value;
  /** Present where the source lists the elements. */
  size?: number;
  /** Its elements are batches. */
  isChunked?: boolean;
}

/** A library's object, in one of the catalog's roles. */
export interface Handle {
  kind: 'handle';
  stack: Stack;
  role: Role;
  confidence: Confidence;
  /** The project's type that it stores. */
  model?: number;
  query?: Query;
}

/** The steps that built a query, the last one first. */
export interface Query {
  file: number;
  step: number;
  previous: Query | undefined;
}

export const UNKNOWN: Value = { kind: 'unknown' };
export const TEXT: Value = { kind: 'plain', name: 'string' };
export const NUMBER: Value = { kind: 'plain', name: 'number' };
export const BOOLEAN: Value = { kind: 'plain', name: 'boolean' };
export const NO_VALUES: readonly Value[] = [];

export const CONFIDENCES: readonly Confidence[] = ['high', 'medium', 'low'];

export function weaker(first: Confidence, second: Confidence = 'high'): Confidence {
  return CONFIDENCES.indexOf(first) > CONFIDENCES.indexOf(second) ? first : second;
}

export function instanceOf(type: number, query?: Query): Instance {
  return { kind: 'instance', type, args: NO_VALUES, query };
}

/** An instance of the class that a value is. */
export function instantiatedClass(value: Value): Value {
  return value.kind === 'class' ? instanceOf(value.type) : UNKNOWN;
}

export function collectionOf(element: Value, size?: number): Collection {
  return { kind: 'collection', element, size };
}

export function external(name: string, isExact: boolean): External {
  return { kind: 'external', name, isExact, isInstance: false, args: NO_VALUES };
}

export function unwrapped(value: Value): Value {
  return value.kind === 'wrapper' ? unwrapped(value.inner) : value;
}

/** What a loop over a value gets. */
export function elementOf(value: Value): Value {
  if (value.kind === 'collection') return value.element;
  if (value.kind === 'handle' && value.model !== undefined) return instanceOf(value.model, value.query);
  return value.kind === 'wrapper' ? elementOf(value.inner) : UNKNOWN;
}

/** The first value that is known. The candidates are only worked out as far as needed. */
export function firstKnown<T>(candidates: Iterable<T>, valueOf: (candidate: T) => Value): Value {
  for (const candidate of candidates) {
    const value = valueOf(candidate);
    if (value.kind !== 'unknown') return value;
  }
  return UNKNOWN;
}

/** The query that loaded a row, or the rows in a container. */
export function queryOf(value: Value): Query | undefined {
  if (value.kind === 'instance' || value.kind === 'handle') return value.query;
  if (value.kind === 'collection') return queryOf(value.element);
  return value.kind === 'wrapper' ? queryOf(value.inner) : undefined;
}

export function withQuery(value: Value, query: Query | undefined): Value {
  if (!query) return value;
  if (value.kind === 'instance') return { ...value, query };
  if (value.kind === 'collection') return { ...value, element: withQuery(value.element, query) };
  return value.kind === 'wrapper' ? { kind: 'wrapper', inner: withQuery(value.inner, query) } : value;
}

/** What is known of something with a declared type that was given a value. */
export function refined(declared: Value, given: Value): Value {
  if (declared.kind === 'unknown' || given.kind === 'handle' || given.kind === 'function') return given;
  if (declared.kind === 'external' && given.kind === 'instance' && declared.isAnyRow) return given;
  if (declared.kind === 'collection' && given.kind === 'collection') {
    return {
      ...declared,
      element: refined(declared.element, given.element),
      size: given.size,
      isChunked: given.isChunked,
    };
  }
  return withQuery(declared, queryOf(given));
}

const DEEPEST_SUBSTITUTION = 6;

/** Puts values in the place of type parameters. */
export function substituted(value: Value, bindings: ReadonlyMap<string, Value> | undefined, depth = 0): Value {
  if (!bindings) return value;
  if (depth > DEEPEST_SUBSTITUTION) return UNKNOWN;
  const inner = (part: Value): Value => substituted(part, bindings, depth + 1);
  switch (value.kind) {
    case 'type-parameter': {
      const bound = bindings.get(value.name);
      return bound && bound.kind !== 'unknown' ? bound : value;
    }
    case 'instance':
    case 'external':
      return value.args.length > 0 ? { ...value, args: value.args.map(inner) } : value;
    case 'collection':
      return { ...value, element: inner(value.element), key: value.key && inner(value.key) };
    case 'wrapper':
      return { kind: 'wrapper', inner: inner(value.inner) };
    case 'tuple':
      return { kind: 'tuple', items: value.items.map(inner) };
    default:
      return value;
  }
}

/** The stored type among type arguments. It is the last of the project's types: `ServiceImpl<OrderMapper, Order>`. */
export function modelAmong(values: readonly Value[]): number | undefined {
  return values.findLast((value) => value.kind === 'instance' || value.kind === 'class')?.type;
}
