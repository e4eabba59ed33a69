// What the methods and functions of in-memory collections do, by the verbs that languages share and by their own.
import { words } from '../../common/collections.js';
import type { Language } from '../model/language.js';
import type { CollectionMethods } from '../model/builtins.js';
import { collectionOf, elementOf, NUMBER, UNKNOWN, unwrapped, type Value } from '../model/values.js';

const COMMON: Required<CollectionMethods> = {
  maps: words('map select mapvalues transform concatmap'),
  flattens: words('flatmap'),
  filters:
    words(`filter where reject filternot takewhile dropwhile skipwhile sort sorted sortby orderby distinctby uniqby
    findall each`),
  searches: words('find findlast first single last min max minby maxby'),
  visits: words(`foreach walk some every any all exists removeall replaceall findindex reduce reduceright aggregate sum
    sumby count countby average groupby partition keyby tomap from range filtermap associate`),
  keeps:
    words(`stream parallel distinct limit take skip slice reverse reversed tolist toarray toset iterator concat union
    except unique uniq list set iter copy clone from collect all merge keyby values`),
  picks: words('get getordefault at pop shift poll dequeue next current getfirst getlast remove'),
  lists: words('of aslist'),
};
const PER_ELEMENT = ['maps', 'flattens', 'filters', 'searches', 'visits'] as const;
/** `partition` is left out: only with a size, and not with a test, does it make batches. */
const CHUNKS =
  /chunk|^(batch|batched|batches|grouper|buffer|window|paginate|splitlist|splitevery|ichunked|[hsz]?scanstream|sliced)$|(in|into|to|split|make|create|get|iter)batch/;
/** Helpers that say how many elements run at a time: `eachOfLimit`, `promiseMapWithLimit`, `asyncPool`. */
const PACED =
  /^(promise|async|parallel|concurrent)(map|foreach|each|pool)$|(map|mapvalues|each|eachof|filter)(with|in)?(limit|series|concurrency|concurrently|parallel)$/;

/** `array_map`, `ForEachAsync` and `flat_map` as `map`, `foreach` and `flatmap`. */
export function plainMethodName(name: string): string {
  return name.toLowerCase().replace(/^array_|_|(?<=.)async$/g, '');
}

function isAmong(kinds: readonly (keyof CollectionMethods)[], plainName: string, { builtins }: Language): boolean {
  return kinds.some((kind) => COMMON[kind].has(plainName) || builtins.collectionMethods[kind]?.has(plainName));
}

export function runsCallbackPerElement(name: string, dialect: Language): boolean {
  const plain = plainMethodName(name);
  return isAmong(PER_ELEMENT, plain, dialect) || PACED.test(plain);
}

export interface CollectionCall {
  name: string;
  /** The receiver, or for a function the collection among its arguments. */
  source: Value;
  isFunction: boolean;
  argumentCount: number;
  argument(position: number): Value;
  /** What the function among the arguments returns, or undefined if there is none. */
  callbackResult(): Value | undefined;
}

/** What a call on, or of, a collection gives. */
export function collectionResult(call: CollectionCall, dialect: Language): Value {
  const { source, isFunction } = call;
  const name = plainMethodName(call.name);
  const is = (...kinds: (keyof CollectionMethods)[]): boolean => isAmong(kinds, name, dialect);
  const element = elementOf(source);
  if (CHUNKS.test(name) || (name === 'partition' && call.argumentCount === 2 && !call.callbackResult())) {
    return { kind: 'collection', element: collectionOf(element), isChunked: true };
  }
  if (
    isFunction &&
    is('lists') &&
    source.kind !== 'collection' &&
    (call.argumentCount > 1 || name.startsWith('singleton'))
  ) {
    return collectionOf(call.argument(0), call.argumentCount);
  }
  if (source.kind !== 'collection' && source.kind !== 'handle') {
    return /^(parallel)?stream$|^aslist$/.test(name) ? collectionOf(UNKNOWN) : UNKNOWN;
  }

  const { size, key, isChunked } =
    source.kind === 'collection' ? source : { size: undefined, key: undefined, isChunked: undefined };
  const pairs = (first: Value): Value => ({
    kind: 'collection',
    element: { kind: 'tuple', items: [first, element] },
    size,
    isChunked,
  });
  if (is('maps')) return collectionOf(call.callbackResult() ?? UNKNOWN, size);
  if (is('flattens')) return collectionOf(elementOf(call.callbackResult() ?? UNKNOWN));
  if (is('keeps', 'filters', 'lists')) {
    const grows = /^(concat|union|merge)$/.test(name);
    return { kind: 'collection', element: unwrapped(element), size: grows ? undefined : size, isChunked };
  }
  if (/^find(first|any)$/.test(name)) return { kind: 'wrapper', inner: element };
  if (is('picks', 'searches')) return element;
  if (/^(keys|keyset)$/.test(name)) return collectionOf(key ?? UNKNOWN, size);
  if (/^(items|entries|entryset)$/.test(name)) return pairs(key ?? NUMBER);
  if (name === 'enumerate') return pairs(NUMBER);
  if (name === 'zip') return collectionOf({ kind: 'tuple', items: [element, elementOf(call.argument(1))] });
  return UNKNOWN;
}

/** What a method of an optional, a promise or a task gives. */
export function wrapperResult(
  inner: Value,
  name: string,
  callbackResult: () => Value | undefined,
  dialect: Language,
): Value {
  const { maps, keeps, opens } = dialect.builtins.wrapperMethods ?? {};
  if (/^(map|flatMap|then)$/.test(name) || maps?.test(name))
    return { kind: 'wrapper', inner: unwrapped(callbackResult() ?? UNKNOWN) };
  if (/^(filter|or|catch|finally)$/.test(name) || keeps?.test(name)) return { kind: 'wrapper', inner };
  if (name === 'stream') return collectionOf(inner, 1);
  return name === 'get' || opens?.test(name) ? inner : UNKNOWN;
}

/** What a pair's member or method gives. */
export function pairPart(parts: readonly Value[], name: string, { builtins }: Language): Value {
  return parts[builtins.pairParts?.indexOf(name) ?? -1] ?? UNKNOWN;
}

/** The methods that add to a collection. */
export const GROWS =
  /^(add|addAll|push|unshift|append|extend|insert|put|putAll|set|offer|update|Add|AddRange|TryAdd|Enqueue|array_push)$/;
