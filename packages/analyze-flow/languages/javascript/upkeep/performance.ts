import { words } from '../../../../common/collections.js';
import type { Searches, StandardLibrary } from '../../../model/upkeep/performance.js';

export const standardLibrary: StandardLibrary = {
  pureOwners: words('Math String Boolean Number Object Array Set Map JSON Buffer Base64'),
  partlyPureOwners: new Map([['crypto', /^createHash$/]]),
  pureFunctions: words(
    'parseInt parseFloat isNaN isFinite String Number Boolean BigInt encodeURIComponent decodeURIComponent createHash',
  ),
  cached: ({ name, list, key, computed }) => `const ${name}Cache = new Map();
function ${name}(${list}) {
  const key = ${key};
  if (!${name}Cache.has(key)) ${name}Cache.set(key, ${computed});
  return ${name}Cache.get(key);
}`,
};

export const searches: Searches = {
  searchesOnlyLists: true,
  index: {
    presence: ({ index, collection, element, key, wanted }) => [
      `const ${index} = new Set(${key === element ? collection : `${collection}.map((${element}) => ${key})`});`,
      `${index}.has(${wanted})`,
    ],
    first: ({ index, collection, element, key, wanted }) => [
      `const ${index} = new Map(${collection}.map((${element}) => [${key}, ${element}]));`,
      `${index}.get(${wanted})`,
    ],
    all: ({ index, collection, element, key, wanted }) => [
      `const ${index} = new Map();\nfor (const ${element} of ${collection}) {\n  if (!${index}.has(${key})) ${index}.set(${key}, []);\n  ${index}.get(${key}).push(${element});\n}`,
      `${index}.get(${wanted}) ?? []`,
    ],
  },
  // The flow does not say where the code has `?.`, and an index reads every element's key, not only up to a match.
  guardedKey: (key) => (/^\w+(\.\w+){2,}$/.test(key) ? key.replace(/(?<=\..*)\./g, '?.') : key),
};
