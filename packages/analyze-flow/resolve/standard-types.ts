// The containers and scalars of the seven standard libraries. Their names rarely collide, so one table serves all.
import { words } from '../../common/collections.js';
import { BOOLEAN, collectionOf, NUMBER, TEXT, UNKNOWN, type Value } from '../model/values.js';

const LISTS =
  words(`[] Array ReadonlyArray array iterable List ArrayList LinkedList CopyOnWriteArrayList Vector Set HashSet
  LinkedHashSet TreeSet SortedSet EnumSet ReadonlySet Collection Iterable Iterator ListIterator Enumeration Queue Deque
  ArrayDeque PriorityQueue Stack Stream IntStream LongStream Flux Page Slice IPage Streamable ImmutableList ImmutableSet
  IEnumerable IAsyncEnumerable IEnumerator ICollection IList ISet IReadOnlyCollection IReadOnlyList IReadOnlySet
  IOrderedEnumerable ImmutableArray ObservableCollection ConcurrentBag Span ReadOnlySpan list set frozenset deque Sequence
  Generator AsyncIterable AsyncGenerator IterableIterator ArrayCollection LazyCollection`);
const MAPS = words(`map Map HashMap LinkedHashMap TreeMap SortedMap EnumMap ConcurrentMap ConcurrentHashMap ImmutableMap
  ReadonlyMap WeakMap Record Dictionary IDictionary IReadOnlyDictionary ConcurrentDictionary SortedDictionary dict Dict
  defaultdict DefaultDict OrderedDict Mapping MutableMapping`);
const WRAPPERS =
  words(`Optional Option Promise PromiseLike Task ValueTask CompletableFuture CompletionStage Future Mono Uni
  Nullable Lazy Awaitable ObjectProvider ObjectFactory`);
/** These say something about a type without changing what it is. */
const TRANSPARENT = words('Readonly Partial Required NonNullable Awaited Omit Pick Annotated Final ClassVar Mapped');
const TEXTS = words('String string str CharSequence char Character');
const NUMBERS =
  words(`int long short byte float double decimal number bigint uint ulong Integer Long Short Byte Float Double
  int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 rune Int32 Int64`);
const BOOLEANS = words('boolean Boolean bool');
const ANYTHING = words('Object object any Any unknown mixed dynamic var void None null');

/** The value of a standard type, by its simple name. */
export function standardType(name: string, args: readonly Value[]): Value | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  // PHP's doc blocks put the key first: `Collection<int, User>`.
  if (LISTS.has(name)) return collectionOf(args.length === 2 && first.kind === 'plain' ? second : first);
  if (MAPS.has(name)) return { kind: 'collection', key: first, element: second };
  if (WRAPPERS.has(name)) return { kind: 'wrapper', inner: first };
  if (TEXTS.has(name)) return TEXT;
  if (NUMBERS.has(name)) return NUMBER;
  if (BOOLEANS.has(name)) return BOOLEAN;
  if (ANYTHING.has(name)) return UNKNOWN;
  if (TRANSPARENT.has(name)) return first;
  if (/^([tT]uple|ValueTuple|KeyValuePair|Entry)$/.test(name) && args.length > 0) return { kind: 'tuple', items: args };
  return /^(Class|[tT]ype)$/.test(name) && first.kind === 'instance' ? { kind: 'class', type: first.type } : undefined;
}

/** Whether it is one of Java's or C#'s function types, which say nothing of the code behind them. */
export function isFunctionType(value: Value): boolean {
  return (
    value.kind === 'external' &&
    /(^|\.)((Bi)?(Function|Consumer|Predicate)|Supplier|UnaryOperator|Func|Action)$/.test(value.name)
  );
}

/** Names that always mean the standard type, so that no project type is looked for. */
export function isPrimitive(name: string): boolean {
  return (
    name === '[]' ||
    name === 'String' ||
    (/^[a-z]/.test(name) && (NUMBERS.has(name) || BOOLEANS.has(name) || TEXTS.has(name) || ANYTHING.has(name)))
  );
}
