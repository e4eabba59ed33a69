// The index that replaces a search, in each language.
import type { Operand } from '../../../records/flow.js';
import type { LanguageName } from '../../../records/languages.js';
import { variableOf } from '../../../records/operands.js';
import { expressionText } from '../../model/expression-text.js';
import type { Scope } from '../../model/scope.js';
import { capitalized, snakeCase, uncapitalized } from '../../model/wording.js';
import { elementVariable } from '../../resolve/loops.js';
import { comment } from '../unused-code/sketches.js';
import type { Search } from './searches.js';

const CONVERSION = /^((int|long)Value|[tT]o[A-Z]\w*|lower|upper|[tT]rim|strip)$/;

interface Names {
  index: string;
  collection: string;
  element: string;
  key: string;
  wanted: string;
  comparer: string | undefined;
}

/** How the index is built, and how it is asked. */
type Shape = (names: Names) => [build: string, lookUp: string];
type Shapes = Record<Search['result'], Shape>;

const SCRIPT: Shapes = {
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
};

const SHAPES: Record<LanguageName, Shapes> = {
  javascript: SCRIPT,
  typescript: SCRIPT,
  java: {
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
  csharp: {
    presence: ({ index, collection, element, key, wanted, comparer = '' }) => [
      `var ${index} = ${collection}${key === element ? '' : `.Select(${element} => ${key})`}.ToHashSet(${comparer});`,
      `${index}.Contains(${wanted})`,
    ],
    first: (names) => [csharpLookup(names), `${names.index}[${names.wanted}].FirstOrDefault()`],
    all: (names) => [csharpLookup(names), `${names.index}[${names.wanted}]`],
  },
  python: {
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
  php: {
    presence: ({ index, collection, element, key, wanted }) => [
      `${index} = [];\nforeach (${collection} as ${element}) ${index}[${key}] = true;`,
      `isset(${index}[${wanted}])`,
    ],
    first: ({ index, collection, element, key, wanted }) => [
      `${index} = [];\nforeach (${collection} as ${element}) ${index}[${key}] ??= ${element};`,
      `${index}[${wanted}] ?? null`,
    ],
    all: ({ index, collection, element, key, wanted }) => [
      `${index} = [];\nforeach (${collection} as ${element}) ${index}[${key}][] = ${element};`,
      `${index}[${wanted}] ?? []`,
    ],
  },
  go: {
    presence: (names) => [goIndex(names, 'bool', 'true'), `${names.index}[${names.wanted}]`],
    first: (names) => [
      goIndex(names, 'Element', names.element),
      `${names.element}, ok := ${names.index}[${names.wanted}]`,
    ],
    all: (names) => [
      goIndex(names, '[]Element', `append(${names.index}[${names.key}], ${names.element})`),
      `${names.index}[${names.wanted}]`,
    ],
  },
};

function csharpLookup({ index, collection, element, key, comparer }: Names): string {
  return `var ${index} = ${collection}.ToLookup(${element} => ${key}${comparer ? `, ${comparer}` : ''});`;
}

function goIndex({ index, collection, element, key }: Names, valueType: string, value: string): string {
  return `${index} := make(map[Key]${valueType}, len(${collection}))\nfor _, ${element} := range ${collection} {\n\t${index}[${key}] = ${value}\n}`;
}

/** `parts` are the comparisons of one search. Several make one compound key. */
export function indexSketch(scope: Scope, search: Search, parts: readonly Search[]): string {
  const { file } = scope;
  const sigil = file.language === 'php' ? '$' : '';
  const element = elementName(scope, search) ?? `${sigil}item`;
  const [build, lookUp] = SHAPES[file.language][search.result]({
    index: sigil + indexName(scope, search, parts),
    collection: expressionText(file, search.collection),
    element,
    comparer: parts.length === 1 && search.comparer ? `StringComparer.${search.comparer}` : undefined,
    key: compound(
      file.language,
      parts.map((part) => keyText(scope, part, element)),
    ),
    wanted: compound(
      file.language,
      parts.map(({ wanted }) => expressionText(file, wanted)),
    ),
  });
  const use = search.tests > parts.length ? 'apply the other conditions only to:' : 'instead of the search:';
  return [build, comment(file, `in the loop, ${use}`), lookUp].join('\n');
}

function compound(language: LanguageName, parts: readonly string[]): string {
  const list = parts.join(', ');
  if (parts.length === 1) return list;
  if (language === 'java') return `List.of(${list})`;
  if (language === 'php') return `serialize([${list}])`;
  if (language === 'go') return `Key{${list}}`;
  return language.endsWith('script') ? `JSON.stringify([${list}])` : `(${list})`;
}

/** The user's name for the inner loop's element, unless it is taken apart or only counted. */
function elementName(scope: Scope, { key }: Search): string | undefined {
  if (!key || key.loop.kind === 'count') return undefined;
  const variable = elementVariable(scope, key.loop);
  const source = scope.body.producer(scope.body.producer(scope.body.assignmentsOf(variable)[0])?.args[0]);
  const name = scope.file.variables[variable]?.name ?? '';
  return /^\$?\w+$/.test(name) && (!source || source.name === 'value') ? name : undefined;
}

/** The key in terms of the element alone, with the inner loop's other variables written out. */
function keyText(scope: Scope, { key }: Search, element: string): string {
  if (!key) return element;
  const { body, file } = scope;
  const own = elementVariable(scope, key.loop);
  const rename = (part: Operand): string | undefined => {
    const step = body.producer(part);
    if (step)
      return step.op === 'element' ||
        (key.loop.kind !== 'callback' && /^(get)?$/.test(step.name) && own >= 0 && variableOf(step.args[0]) === own)
        ? element
        : undefined;
    if (key.loop.kind === 'callback' && own >= 0 && variableOf(part) === own) return element;
    const [definition = -1, ...later] = body.assignmentsOf(variableOf(part));
    if (later.length > 0 || !body.contains(key.loop.block, definition)) return undefined;
    return expressionText(file, body.step(definition).args[0], (inner) => (inner === part ? undefined : rename(inner)));
  };
  const text = expressionText(file, key.value, rename);
  // The flow does not say where the code has `?.`, and an index reads every element's key, not only up to a match.
  const isPath = file.language.endsWith('script') && /^\w+(\.\w+){2,}$/.test(text);
  return isPath ? text.replace(/(?<=\..*)\./g, '?.') : text;
}

function indexName(scope: Scope, { collection, result }: Search, parts: readonly Search[]): string {
  const { name: made = '', on } = scope.body.producer(collection) ?? {};
  const base = uncapitalized(
    scope.nameOf(/^(map|filter|flatMap|Select|Where)$/.test(made) ? on : collection) ?? 'items',
  );
  const keys = parts.map((part) => capitalized(keyName(scope, part.key?.value)));
  const key = keys.length > 2 ? 'Key' : keys.join('And');
  const members = parts.length === 1 && key !== 'Key' ? key : '';
  const name = result === 'presence' ? `${base}${members}Set` : `${base}By${key}`;
  return scope.file.language === 'python' ? snakeCase(name) : name;
}

/** The member that is compared: `id` in `line.getId().longValue()`, and in `{ id: lineId }`. */
function keyName(scope: Scope, key: Operand | undefined): string {
  const step = scope.body.producer(scope.body.origin(key, scope.body.steps.length));
  if (step?.op !== 'member' && step?.op !== 'call') return 'key';
  return CONVERSION.test(step.name) ? keyName(scope, step.on) : step.name.replace(/^get(?=[A-Z])/, '');
}
