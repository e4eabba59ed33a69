import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const CSHARP_BUILTINS: Builtins = {
  types: {
    list: words(`LinkedList ArrayList HashSet SortedSet PriorityQueue IEnumerable IAsyncEnumerable IEnumerator ICollection IList
      ISet IReadOnlyCollection IReadOnlyList IReadOnlySet IOrderedEnumerable ImmutableArray ImmutableList
      ObservableCollection ConcurrentBag Span ReadOnlySpan`),
    map: words('Dictionary IDictionary IReadOnlyDictionary ConcurrentDictionary SortedDictionary'),
    wrapper: words('Task ValueTask Nullable Lazy'),
    tuple: words('ValueTuple KeyValuePair'),
    number: words('decimal uint ulong Byte Double Int32 Int64'),
    anything: words('dynamic var'),
  },
  functionTypes: /^(Func|Action|Predicate)$/,
  invokedBy: /^Invoke$/,
  textType: 'System.String',
  collectionMethods: {
    maps: words('convertall'),
    flattens: words('selectmany'),
    filters: words('orderbydescending thenby thenbydescending'),
    searches: words('firstordefault singleordefault lastordefault'),
    visits: words('trueforall todictionary tolookup'),
    keeps: words('tohashset toimmutablelist asenumerable asreadonly asparallel getenumerator whenall'),
    picks: words('getvalueordefault elementat getoradd'),
  },
  collectionProperties: /^(Values|Keys|Current)$/,
  mapYields: 'pairs',
  pairParts: ['Key', 'Value'],
  wrapperMethods: { keeps: /^(ConfigureAwait|GetAwaiter|AsTask)$/, opens: /^(GetResult|Result|Value)$/ },
};
