import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const JAVA_BUILTINS: Builtins = {
  types: {
    list: words(`ArrayList LinkedList CopyOnWriteArrayList Vector HashSet LinkedHashSet TreeSet SortedSet EnumSet
      ListIterator Enumeration Deque ArrayDeque PriorityQueue Stream IntStream LongStream Flux Page Slice IPage
      Streamable ImmutableList ImmutableSet`),
    map: words(
      'HashMap LinkedHashMap TreeMap SortedMap EnumMap ConcurrentMap ConcurrentHashMap ImmutableMap Dictionary',
    ),
    wrapper: words('CompletableFuture CompletionStage Mono Uni Lazy ObjectProvider ObjectFactory'),
    tuple: words('Entry'),
    text: words('CharSequence Character'),
    number: words('Integer Long Short Byte Float Double'),
    anything: words('var'),
  },
  functionTypes: /^((To(Int|Long|Double))?(Bi)?(Function|Consumer|Predicate)|Supplier|UnaryOperator)$/,
  invokedBy: /^(apply|accept|get|run|call|test)$/,
  sources: /(^|\/)java\/(util|lang)\//,
  collectionMethods: {
    maps: words('maptoobj maptoint maptolong maptodouble'),
    filters: words('peek doonnext'),
    visits: words(`foreachordered foreachremaining anymatch allmatch nonematch removeif groupingby partitioningby
      toconcurrentmap tounmodifiablemap mapping filtering flatmapping summingint summinglong comparing comparingint
      comparinglong mapmulti`),
    keeps: words(`parallelstream sequential sublist copyof fromiterable boxed getcontent getrecords unmodifiablelist
      toimmutablelist emptyifnull`),
    picks: words('nextelement computeifabsent'),
    lists: words('singleton singletonlist newarraylist newhashset'),
  },
  takesNoSource: /^(to\w*Map|groupingBy\w*|partitioningBy|mapping|flatMapping|filtering|summing\w+|comparing\w*)$/,
  alsoOnOptional: /^(map|flatMap|filter|doOnNext|transform)$/,
  passesKeyFirst: true,
  pairParts: ['getKey', 'getValue'],
  wrapperMethods: {
    maps: /^then(Apply|Compose)$/,
    opens: /^(getObject|getIf(Available|Unique)|orElse\w*|join|block)$/,
  },
};
