// A function with a cache in front of it, in each language.
import type { LanguageName } from '../../../records/languages.js';
import type { FunctionEntry } from '../../model/program.js';
import { capitalized } from '../../model/wording.js';

interface Names {
  name: string;
  parameters: string[];
  /** The parameters, with commas between. */
  list: string;
  /** The type of the only parameter, and of the result. */
  keyType: string;
  resultType: string;
}

function script({ name, parameters, list }: Names): string {
  const key = parameters.length === 1 ? list : `JSON.stringify([${list}])`;
  return `const ${name}Cache = new Map();
function ${name}(${list}) {
  const key = ${key};
  if (!${name}Cache.has(key)) ${name}Cache.set(key, compute${capitalized(name)}(${list}));
  return ${name}Cache.get(key);
}`;
}

const SHAPES: Record<LanguageName, (names: Names) => string> = {
  javascript: script,
  typescript: script,
  python: ({ name, list }) =>
    `@functools.lru_cache(maxsize=1024)  # takes tuples, not lists\ndef ${name}(${list}):\n    ...`,
  // Not `computeIfAbsent`, which a recursive function must not re-enter.
  java: ({ name, parameters, list }) => `var key = ${parameters.length === 1 ? list : `List.of(${list})`};
var result = ${name}Cache.get(key);
if (result == null) ${name}Cache.put(key, result = compute${capitalized(name)}(${list}));
return result;`,
  csharp: ({
    name,
    parameters,
    list,
    keyType,
    resultType,
  }) => `static readonly ConcurrentDictionary<${keyType}, ${resultType}> ${name}Cache = new();
return ${name}Cache.GetOrAdd(${parameters.length === 1 ? list : `(${list})`}, _ => Compute${capitalized(name)}(${list}));`,
  php: ({ name, parameters, list }) => `static $cache = [];
return $cache[${parameters.length === 1 ? list : `serialize([${list}])`}] ??= compute${capitalized(name)}(${list});`,
  go: ({ name, parameters, list, resultType }) => `var ${name}Cache sync.Map

key := ${parameters.length === 1 ? list : `[...]any{${list}}`}
if known, ok := ${name}Cache.Load(key); ok {
	return known.(${resultType})
}
result := compute${capitalized(name)}(${list})
${name}Cache.Store(key, result)
return result`,
};

export function cacheSketch({ file, declaration }: FunctionEntry): string {
  const parameters = file.parametersOf(declaration);
  const names = parameters.map(({ name }) => name);
  const types = parameters.map(({ type = 'object' }) => type);
  return SHAPES[file.language]({
    name: declaration.name ?? '',
    parameters: names,
    list: names.join(', '),
    keyType: types.length === 1 ? types.join() : `(${types.join(', ')})`,
    resultType: declaration.returns ?? 'Result',
  });
}
