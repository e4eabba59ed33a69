// What the methods and functions of in-memory collections do, in all seven languages and their usual helper libraries.
import { words } from '../../common/collections.js';
import { collectionOf, elementOf, NUMBER, UNKNOWN, unwrapped, type Value } from '../model/values.js';

const MAPPING =
  'map select convertall maptoobj maptoint maptolong maptodouble mapvalues mapwithkeys transform concatmap pmap through imap';
const FLATTENING = 'flatmap selectmany';
const FILTERING = `filter where reject filternot takewhile dropwhile skipwhile peek sort sorted sortby sortbydesc tosorted orderby
  orderbydescending thenby thenbydescending distinctby uniqby findall each doonnext`;
const SEARCHING =
  'find findlast first firstordefault single singleordefault last lastordefault firstwhere min max minby maxby';

const MAPS = words(MAPPING);
const FLATTENS = words(FLATTENING);
const PER_ELEMENT =
  words(`${MAPPING} ${FLATTENING} ${FILTERING} ${SEARCHING} foreach foreachordered foreachremaining eachof
  foreachof forown forin walk some every any all anymatch allmatch nonematch exists trueforall removeif removeall
  replaceall findindex reduce reduceright aggregate sum sumby count average groupby groupingby partitioningby partition keyby
  tomap toconcurrentmap tounmodifiablemap todictionary tolookup mapping filtering flatmapping summingint summinglong
  comparing comparingint comparinglong usort uasort from range starmap imapunordered mapmulti maptogroups filtermap associate
  slicetomap countby containsfunc indexfunc deletefunc sortfunc sortstablefunc`);
const KEEPS =
  words(`${FILTERING} stream parallelstream parallel sequential distinct limit take skip slice sublist reverse reversed
  toreversed tolist toarray toset tohashset toimmutablelist asenumerable asreadonly asparallel iterator getenumerator concat
  union except unique uniq list set tuple iter copy copyof clone from fromiterable collect boxed getcontent getrecords all
  allsettled whenall merge unmodifiablelist newarraylist newhashset emptyifnull load loadmissing loadcount keyby wherein
  wherenotin wherenull wherenotnull getcollection`);
const PICKS =
  words(`${SEARCHING} get getordefault getvalueordefault at elementat pop shift poll dequeue popleft next nextelement
  current getfirst getlast remove computeifabsent getoradd reset end`);
const LISTS = words('of aslist singleton singletonlist newarraylist newhashset');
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

export function runsCallbackPerElement(name: string): boolean {
  const plain = plainMethodName(name);
  return PER_ELEMENT.has(plain) || PACED.test(plain);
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
export function collectionResult(call: CollectionCall): Value {
  const { source, isFunction } = call;
  const name = plainMethodName(call.name);
  const element = elementOf(source);
  if (CHUNKS.test(name) || (name === 'partition' && call.argumentCount === 2 && !call.callbackResult())) {
    return { kind: 'collection', element: collectionOf(element), isChunked: true };
  }
  if (
    isFunction &&
    LISTS.has(name) &&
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
  if (MAPS.has(name)) return collectionOf(call.callbackResult() ?? UNKNOWN, size);
  if (FLATTENS.has(name)) return collectionOf(elementOf(call.callbackResult() ?? UNKNOWN));
  if (KEEPS.has(name) || LISTS.has(name) || name === 'values') {
    const grows = /^(concat|union|merge)$/.test(name);
    return { kind: 'collection', element: unwrapped(element), size: grows ? undefined : size, isChunked };
  }
  if (/^find(first|any)$/.test(name)) return { kind: 'wrapper', inner: element };
  if (PICKS.has(name)) return element;
  if (/^(keys|keyset)$/.test(name)) return collectionOf(key ?? UNKNOWN, size);
  if (/^(items|entries|entryset)$/.test(name)) return pairs(key ?? NUMBER);
  if (name === 'enumerate') return pairs(NUMBER);
  if (name === 'zip') return collectionOf({ kind: 'tuple', items: [element, elementOf(call.argument(1))] });
  return UNKNOWN;
}

/** What a method of an optional, a promise or a task gives. */
export function wrapperResult(inner: Value, name: string, callbackResult: () => Value | undefined): Value {
  if (/^(map|flatMap|then|thenApply|thenCompose)$/.test(name))
    return { kind: 'wrapper', inner: unwrapped(callbackResult() ?? UNKNOWN) };
  if (/^(filter|or|catch|finally|ConfigureAwait|GetAwaiter|AsTask)$/.test(name)) return { kind: 'wrapper', inner };
  if (name === 'stream') return collectionOf(inner, 1);
  return /^(get|getObject|getIf(Available|Unique)|orElse\w*|join|block|GetResult|Result|Value|result)$/.test(name)
    ? inner
    : UNKNOWN;
}

/** The methods that add to a collection. */
export const GROWS =
  /^(add|addAll|push|unshift|append|extend|insert|put|putAll|set|offer|update|Add|AddRange|TryAdd|Enqueue|array_push)$/;
