import { NULL_LITERAL } from '../../../records/operands.js';
import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { KeyedRows, Spelling } from '../../model/spelling.js';

function fieldOf({ field, shape }: KeyedRows): string {
  if (shape === 'documents') return `row["${field}"]`;
  // A keyword cannot hold a dot, so a filter's `order__customer` is a row's `order.customer`.
  return shape === 'tuples' ? 'row[…]' : `row.${field.replaceAll('__', '.')}`;
}

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  words: new Map(
    Object.entries({
      [NULL_LITERAL]: 'None',
      true: 'True',
      false: 'False',
      super: 'super()',
      '&&': 'and',
      '||': 'or',
      '!': 'not ',
    }),
  ),
  labelled: (label, value) => `${label}=${value}`,
  spread: '*',
  dictionary: { open: '{', separator: ': ', close: '}' },
  interpolation: { open: 'f"', beforeHole: '', close: '"' },
  construction: (type, args) => `${type}(${args})`,

  variableCase: 'snake',
  functionCase: 'snake',
  commentMark: '#',
  terminator: '',
  block: { open: ':', otherwise: 'else:' },
  controlHead: (keyword, clause) => `${keyword === 'if' ? 'if' : 'while'} ${clause}`,
  eachHead: (element, source) => `for ${element} in ${source}`,
  pattern: (names) => names,
  declare: (variable, value) => `${variable} = ${value}`,

  parameter: (name) => name,
  functionHead: (name, parameters, _, isMethod) =>
    `def ${name}(${[...(isMethod ? ['self'] : []), ...parameters].join(', ')})`,
  thunk: (expression) => `lambda: ${expression}`,
  ownField: (name) => `self.${name}`,
  injection: ({ variable, field }) => [`def __init__(self, ${variable}):`, `    ${field} = ${variable}`],

  declareList: (variable) => `${variable} = []`,
  append: (list, value) => `${list}.append(${value})`,
  collect: (variable, { element, source }, value) => [`${variable} = [${value} for ${element} in ${source}]`],
  materialized: (source) =>
    /\.iterator\([^()]*\)$|^(enumerate|zip|map|filter|reversed|iter)\(/.test(source) ? `list(${source})` : source,
  index: (variable, rows) => [`${variable} = {${fieldOf(rows)}: row for row in ${rows.query}}`],
  group: (variable, rows) => [
    `${variable} = defaultdict(list)`,
    `for row in ${rows.query}:`,
    `    ${variable}[${fieldOf(rows)}].append(row)`,
  ],
  concurrently: ({ element, source }, { work, isAwaited }) =>
    isAwaited
      ? [
          `for some in itertools.batched(${source}, 8):`,
          `    results += await asyncio.gather(*(${work} for ${element} in some))`,
        ]
      : [
          'with ThreadPoolExecutor(max_workers=8) as pool:',
          `    results = list(pool.map(lambda ${element}: ${work}, ${element.includes(',') ? `*zip(*${source})` : source}))`,
        ],
  memoized: (call, key) => [
    '# One dict for this read, kept on the request or the job.',
    `if ${key} not in memo:`,
    `    memo[${key}] = ${call}`,
    `return memo[${key}]`,
  ],
  sharedCache: "the framework's cache or Redis",
  listKey: (list) => `tuple(${list})`,

  namedArgumentsGoLast: true,
  unpacked: (value, followsNamed) => `${/(?<!kw)args$/.test(value) && !followsNamed ? '*' : '**'}${value}`,
  classParameter: 'cls',
};
