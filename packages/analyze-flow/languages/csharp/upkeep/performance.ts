import { words } from '../../../../common/collections.js';
import type { IndexNames, Searches, StandardLibrary } from '../../../model/upkeep/performance.js';
import { capitalized } from '../../../model/wording.js';

export const standardLibrary: StandardLibrary = {
  pureOwners: words(`Math String string Double Boolean Char char int long double decimal Object Array List Enumerable
    BigInteger Convert Encoding BitConverter StringUtils Regex SHA1 SHA256 SHA512 MD5 StringComparison RegexOptions`),
  cached: ({ name, key, computed, keyType, resultType }) =>
    `static readonly ConcurrentDictionary<${keyType}, ${resultType}> ${name}Cache = new();
return ${name}Cache.GetOrAdd(${key}, _ => ${capitalized(computed)});`,
};

function lookup({ index, collection, element, key, comparison }: IndexNames): string {
  const comparer = comparison ? `, StringComparer.${comparison}` : '';
  return `var ${index} = ${collection}.ToLookup(${element} => ${key}${comparer});`;
}

export const searches: Searches = {
  translatesLambdas: true,
  comparisonOptions: 'StringComparison',
  index: {
    presence: ({ index, collection, element, key, wanted, comparison }) => [
      `var ${index} = ${collection}${key === element ? '' : `.Select(${element} => ${key})`}.ToHashSet(${comparison ? `StringComparer.${comparison}` : ''});`,
      `${index}.Contains(${wanted})`,
    ],
    first: (names) => [lookup(names), `${names.index}[${names.wanted}].FirstOrDefault()`],
    all: (names) => [lookup(names), `${names.index}[${names.wanted}]`],
  },
};
