import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { Spelling } from '../../model/spelling.js';
import { capitalized } from '../../model/wording.js';

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  words: new Map([['super', 'base']]),
  interpolation: { open: '$"', beforeHole: '', close: '"' },
  hasObjectInitializers: true,
  needsTypeArguments: true,

  functionCase: 'pascal',
  block: { open: '\n{', close: '}', otherwise: '}\nelse\n{' },
  eachHead: (element, source) => `foreach (var ${element} in ${source})`,

  methodHead: (head) => `public ${head}`,
  ownField: (name) => `_${name}`,
  injection: ({ className, type, variable, field }) => [
    `private readonly ${type} ${field};`,
    `public ${className}(${type} ${variable}) => ${field} = ${variable};`,
  ],

  list: (values) => `new[] { ${values} }`,
  declareList: (variable) => `var ${variable} = new List<…>();`,
  append: (list, value) => `${list}.Add(${value});`,
  collect: (variable, { element, source }, value) => [
    `var ${variable} = ${source}.Select(${element} => ${value}).ToList();`,
  ],
  index: (variable, { query, field }) => [
    `var rows = ${query};`,
    `var ${variable} = rows.ToDictionary(row => row.${capitalized(field)});`,
  ],
  group: (variable, { query, field }) => [
    `var rows = ${query};`,
    `var ${variable} = rows.GroupBy(row => row.${capitalized(field)}).ToDictionary(group => group.Key);`,
  ],
  lookUp: (map, key) => `${map}.GetValueOrDefault(${key})`,
  concurrently: ({ element, source }, { work }) => [
    'var options = new ParallelOptions { MaxDegreeOfParallelism = 8 };',
    `await Parallel.ForEachAsync(${source}, options, async (${element}, _) => await ${work});`,
  ],
  memoized: (call, key) => [
    '// A map for this read, in a scoped service that all of these methods use.',
    `return _memo.GetOrAdd(${key}, _ => ${call});`,
  ],
  sharedCache: '`IMemoryCache` or Redis',
  listKey: (list) => `string.Join(",", ${list})`,
};
