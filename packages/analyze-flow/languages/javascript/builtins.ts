import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const JAVASCRIPT_BUILTINS: Builtins = {
  types: {
    list: words('ReadonlyArray ReadonlySet Generator AsyncIterable AsyncGenerator IterableIterator'),
    map: words('ReadonlyMap WeakMap Record Dictionary'),
    wrapper: words('PromiseLike Nullable'),
    number: words('number bigint'),
    anything: words('unknown'),
    transparent: words('Readonly Partial Required NonNullable Awaited Omit Pick'),
  },
  functionTypes: /^Function$/,
  invokedBy: /^(apply|call)$/,
  collectionMethods: {
    maps: words('pmap'),
    filters: words('tosorted'),
    visits: words('eachof foreachof forown forin'),
    keeps: words('toreversed allsettled'),
  },
  mapYields: 'pairs',
};
