import { words } from '../../../../common/collections.js';
import type { IndexNames, Searches, StandardLibrary } from '../../../model/upkeep/performance.js';

export const standardLibrary: StandardLibrary = {
  pureOwners: words(
    'math json regexp base64 sha1 sha256 sha512 md5 crc32 hex strings strconv bytes unicode utf8 bits errors',
  ),
  partlyPureOwners: new Map([['fmt', /^(Sprint|Errorf)/]]),
  pureFunctions: words(
    'len cap min max append string rune byte int int32 int64 uint uint8 uint32 uint64 float32 float64',
  ),
  cached: ({ name, list, key, computed, resultType }) => `var ${name}Cache sync.Map

key := ${key === list ? key : `[...]any{${list}}`}
if known, ok := ${name}Cache.Load(key); ok {
	return known.(${resultType})
}
result := ${computed}
${name}Cache.Store(key, result)
return result`,
};

function filled({ index, collection, element, key }: IndexNames, valueType: string, value: string): string {
  return `${index} := make(map[Key]${valueType}, len(${collection}))\nfor _, ${element} := range ${collection} {\n\t${index}[${key}] = ${value}\n}`;
}

export const searches: Searches = {
  functions: { module: 'slices', names: /^(Contains|Index)$/, listAt: 0 },
  index: {
    presence: (names) => [filled(names, 'bool', 'true'), `${names.index}[${names.wanted}]`],
    first: (names) => [
      filled(names, 'Element', names.element),
      `${names.element}, ok := ${names.index}[${names.wanted}]`,
    ],
    all: (names) => [
      filled(names, '[]Element', `append(${names.index}[${names.key}], ${names.element})`),
      `${names.index}[${names.wanted}]`,
    ],
  },
  compoundKey: (values) => `Key{${values}}`,
};
