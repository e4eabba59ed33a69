import { words } from '../../../common/collections.js';
import type { Builtins } from '../../model/builtins.js';

export const GO_BUILTINS: Builtins = {
  types: {
    number: words('uint int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64 rune Int32 Int64'),
  },
  collectionMethods: {
    visits: words('slicetomap containsfunc indexfunc deletefunc sortfunc sortstablefunc'),
  },
};
