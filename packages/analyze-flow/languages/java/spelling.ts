import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { Spelling } from '../../model/spelling.js';
import { studlyCase } from '../../model/wording.js';

const getterOf = (field: string): string => `row.get${studlyCase(field)}()`;

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  dictionary: { open: '{', separator: ': ', close: '}' },
  referenceOperator: '::',

  eachHead: (element, source) => `for (var ${element} : ${source})`,

  methodHead: (head) => `public ${head}`,
  thunk: (expression) => `() -> ${expression}`,
  ownField: (name) => name,
  injection: ({ className, type, variable, field }) => [
    `private final ${type} ${field};`,
    `${className}(${type} ${variable}) { this.${field} = ${variable}; }`,
  ],

  tuple: (values) => `new …(${values})`,
  list: (values) => `List.of(${values})`,
  declareList: (variable) => `var ${variable} = new ArrayList<…>();`,
  append: (list, value) => `${list}.add(${value});`,
  collect: (variable, { element, source }, value) => [
    `var ${variable} = ${source}.stream().map(${element} -> ${value}).toList();`,
  ],
  materialized: (source) =>
    /\.(parallelS|s)tream\(/.test(source) && !/(toList\(\)|\.collect\(.*\))$/s.test(source)
      ? `${source}.toList()`
      : source,
  index: (variable, { query, field }) => [
    `var ${variable} = ${query}.stream()`,
    `    .collect(toMap(row -> ${getterOf(field)}, row -> row));`,
  ],
  group: (variable, { query, field }) => [
    `var ${variable} = ${query}.stream()`,
    `    .collect(groupingBy(row -> ${getterOf(field)}));`,
  ],
  concurrently: ({ element, source }, { work }) => [
    'var pool = Executors.newFixedThreadPool(8); // shared, not one per request',
    `var calls = ${source}.stream()`,
    `    .map(${element} -> CompletableFuture.runAsync(() -> ${work}, pool))`,
    '    .toList();',
    'calls.forEach(CompletableFuture::join); // with supplyAsync, join gives each result',
  ],
  memoized: (call, key) => [
    '// A map for this read, in a @RequestScope bean that all of these methods use.',
    `return memo.computeIfAbsent(${key}, ignored -> ${call});`,
  ],
  sharedCache: '`@Cacheable` with Caffeine or Redis',
  compoundKey: (values) => `List.of(${values})`,
  listKey: (list) => list,

  implicitReceiver: 'this',
  hasColumnConstants: true,
};
