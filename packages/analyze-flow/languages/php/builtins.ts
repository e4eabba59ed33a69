import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const PHP_BUILTINS: Builtins = {
  types: {
    list: words('array list iterable Generator ArrayCollection LazyCollection'),
    anything: words('mixed'),
  },
  invokedBy: /^call$/,
  collectionMethods: {
    maps: words('mapwithkeys through'),
    filters: words('sortbydesc'),
    searches: words('firstwhere'),
    visits: words('usort uasort maptogroups'),
    keeps: words('load loadmissing loadcount wherein wherenotin wherenull wherenotnull getcollection'),
    picks: words('reset end'),
  },
  growsArgument: /^array_(push|unshift|splice)$/,
  takesCallbackFirst: /^array_map$/,
};
