import { words } from '../../../../common/collections.js';
import type { Searches, StandardLibrary } from '../../../model/upkeep/performance.js';

export const standardLibrary: StandardLibrary = {
  pureOwners: words('math cmath string int bytes json re hashlib base64 binascii unicodedata itertools'),
  pureFunctions: words(`len range abs min max sum round pow divmod ord chr int float str bool bytes list dict set tuple
    frozenset sorted reversed enumerate zip map filter any all isinstance hex bin repr`),
  cached: ({ name, list }) =>
    `@functools.lru_cache(maxsize=1024)  # takes tuples, not lists\ndef ${name}(${list}):\n    ...`,
};

export const searches: Searches = {
  hasInOperator: true,
  index: {
    presence: ({ index, collection, element, key, wanted }) => [
      `${index} = ${key === element ? `set(${collection})` : `{${key} for ${element} in ${collection}}`}`,
      `${wanted} in ${index}`,
    ],
    first: ({ index, collection, element, key, wanted }) => [
      `${index} = {${key}: ${element} for ${element} in ${collection}}`,
      `${index}.get(${wanted})`,
    ],
    all: ({ index, collection, element, key, wanted }) => [
      `${index} = defaultdict(list)\nfor ${element} in ${collection}:\n    ${index}[${key}].append(${element})`,
      `${index}[${wanted}]`,
    ],
  },
};
