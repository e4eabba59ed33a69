import { words } from '../../../../common/collections.js';
import type { IndexNames, Searches, StandardLibrary } from '../../../model/upkeep/performance.js';

export const standardLibrary: StandardLibrary = {
  pureFunctions: words(`count abs min max round pow range ord chr strlen substr trim ltrim rtrim strtolower strtoupper
    strrev strtr strpos ucfirst lcfirst ucwords explode implode sprintf intdiv floor ceil sqrt log exp fmod intval
    floatval isset empty in_array md5 sha1 crc32 hash dechex hexdec json_decode json_encode base64_encode base64_decode
    levenshtein parse_url`),
  pureFamilies:
    /^(str_(?!shuffle)|mb_(str|sub)|preg_|is_(?!file|dir|link|readable|writ)|ctype_|array_(?!rand|push|pop|shift|unshift|splice|walk))/,
  cached: ({ key, computed }) => `static $cache = [];\nreturn $cache[${key}] ??= ${computed};`,
};

function filled({ index, collection, element, key }: IndexNames, assignment: string): string {
  return `${index} = [];\nforeach (${collection} as ${element}) ${index}[${key}]${assignment};`;
}

export const searches: Searches = {
  functions: { names: /^(in_array|array_search)$/, listAt: 1 },
  index: {
    presence: (names) => [filled(names, ' = true'), `isset(${names.index}[${names.wanted}])`],
    first: (names) => [filled(names, ` ??= ${names.element}`), `${names.index}[${names.wanted}] ?? null`],
    all: (names) => [filled(names, `[] = ${names.element}`), `${names.index}[${names.wanted}] ?? []`],
  },
};
