import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const PYTHON_BUILTINS: Builtins = {
  types: {
    list: words('list set frozenset deque Deque PriorityQueue Sequence Generator AsyncIterable AsyncGenerator'),
    map: words('dict Dict defaultdict DefaultDict OrderedDict Mapping MutableMapping'),
    wrapper: words('Awaitable Task'),
    text: words('str'),
    anything: words('Any None'),
    transparent: words('Required Annotated Final ClassVar Mapped'),
    class: words('type'),
  },
  invokedBy: /^(apply|run|call)$/,
  collectionMethods: {
    maps: words('imap'),
    visits: words('starmap imapunordered'),
    keeps: words('tuple'),
    picks: words('popleft'),
  },
  mapYields: 'keys',
  wrapperMethods: { opens: /^result$/ },
};
