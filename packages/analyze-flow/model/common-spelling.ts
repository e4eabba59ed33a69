import type { Spelling } from './spelling.js';

/** What most languages with braces agree on. A language spreads it, and says what differs. */
export const COMMON_SPELLING = {
  memberOperator: '.',
  labelled: (label, value) => `${label}: ${value}`,
  spread: '...',
  interpolation: { open: '"', beforeHole: '', close: '"' },
  construction: (type, args) => `new ${type}(${args})`,

  variableCase: 'camel',
  functionCase: 'camel',
  variablePrefix: '',
  commentMark: '//',
  terminator: ';',
  block: { open: ' {', close: '}', otherwise: '} else {' },
  indent: '    ',
  controlHead: (keyword, clause) => `${keyword} (${clause})`,
  declare: (variable, value) => `var ${variable} = ${value};`,

  parameter: (name, type) => (type ? `${type} ${name}` : name),
  functionHead: (name, parameters, returns) => `${returns ?? 'void'} ${name}(${parameters.join(', ')})`,
  asyncKeyword: 'async',
  thunk: (expression) => `() => ${expression}`,
  classHead: (name) => `class ${name}`,

  tuple: (values) => `(${values})`,
  list: (values) => `[${values}]`,
  lookUp: (map, key) => `${map}.get(${key})`,
  compoundKey: (values) => `(${values})`,
} satisfies Partial<Spelling>;
