import { words } from '../../../../common/collections.js';
import type { Searches, StandardLibrary } from '../../../model/upkeep/performance.js';

export const standardLibrary: StandardLibrary = {
  pureOwners: words(`Math String Integer Long Double Float Boolean Character Number char int long double Objects Object
    Array Arrays List Set Map Stream IntStream Collectors Comparator Optional BigDecimal BigInteger Base64 HexFormat
    StringUtils JSON Pattern MessageDigest DigestUtils StandardCharsets RoundingMode Locale`),
  generatesGetters: true,
  // Not `computeIfAbsent`, which a recursive function must not re-enter.
  cached: ({ name, key, computed }) => `var key = ${key};
var result = ${name}Cache.get(key);
if (result == null) ${name}Cache.put(key, result = ${computed});
return result;`,
};

export const searches: Searches = {
  index: {
    presence: ({ index, collection, element, key, wanted }) => [
      `var ${index} = ${key === element ? `new HashSet<>(${collection})` : `${collection}.stream().map(${element} -> ${key}).collect(Collectors.toSet())`};`,
      `${index}.contains(${wanted})`,
    ],
    first: ({ index, collection, element, key, wanted }) => [
      `var ${index} = ${collection}.stream()\n    .collect(Collectors.toMap(${element} -> ${key}, ${element} -> ${element}, (first, later) -> first));`,
      `${index}.get(${wanted})`,
    ],
    all: ({ index, collection, element, key, wanted }) => [
      `var ${index} = ${collection}.stream().collect(Collectors.groupingBy(${element} -> ${key}));`,
      `${index}.getOrDefault(${wanted}, List.of())`,
    ],
  },
};
