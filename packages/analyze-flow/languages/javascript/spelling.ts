import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { Spelling } from '../../model/spelling.js';

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  labelled: (label, value) =>
    label === value ? value : `${/^\w+(-\w+)+$/.test(label) ? `"${label}"` : label}: ${value}`,
  interpolation: { open: '`', beforeHole: '$', close: '`' },

  indent: '  ',
  eachHead: (element, source) => `for (const ${element} of ${source})`,
  pattern: (names, access) => (access === 'member' ? `{ ${names} }` : `[${names}]`),
  declare: (variable, value) => `const ${variable} = ${value};`,

  parameter: (name) => name,
  functionHead: (name, parameters, _, isMethod) => `${isMethod ? '' : 'function '}${name}(${parameters.join(', ')})`,
  ownField: (name) => `this.${name}`,
  injection: ({ variable, field }) => [`constructor(${variable}) { ${field} = ${variable}; }`],

  tuple: (values) => `[${values}]`,
  declareList: (variable) => `const ${variable} = [];`,
  append: (list, value) => `${list}.push(${value});`,
  collect: (variable, { element, source }, value) => [
    `const ${variable} = ${source}.map((${element}) => ${value.startsWith('{') ? `(${value})` : value});`,
  ],
  index: (variable, { query, field }) => [
    `const rows = ${query};`,
    `const ${variable} = new Map(rows.map((row) => [row.${field}, row]));`,
  ],
  group: (variable, { query, field }) => [`const ${variable} = Map.groupBy(${query}, (row) => row.${field});`],
  concurrently: ({ element, source }, { work }) => [
    'const limit = pLimit(8);',
    `const results = await Promise.all(${source}.map((${element}) => limit(() => ${work})));`,
  ],
  memoized: (call, key) => [
    "// One map for this read, in the request's context or an AsyncLocalStorage.",
    `if (!memo.has(${key})) memo.set(${key}, Promise.resolve(${call}));`,
    `return memo.get(${key});`,
  ],
  sharedCache: 'an LRU cache or Redis',
  compoundKey: (values) => `JSON.stringify([${values}])`,

  awaitsAllIo: true,
};

export const TYPED_SPELLING: Spelling = {
  ...SPELLING,
  parameter: (name, type) => (type ? `${name}: ${type}` : name),
  injection: ({ type, variable }) => [`constructor(private readonly ${variable}: ${type}) {}`],
};
