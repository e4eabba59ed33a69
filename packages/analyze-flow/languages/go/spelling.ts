import type { Operand } from '../../../records/flow.js';
import { NULL_LITERAL, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { Iteration, LoopBindings, KeyedRows, Spelling } from '../../model/spelling.js';
import { parseType, type TypeText } from '../../model/type-text.js';
import { indented, studlyCase } from '../../model/wording.js';

const FILLED_ROWS = '&rows';

/** From the flow's spelling, which has no pointers. */
function typeText(text: string): string {
  const write = ({ name, args }: TypeText): string => {
    const inner = args.map(write);
    if (name === '[]') return `[]${inner.join()}`;
    if (name === 'map') return `map[${inner.join(']')}`;
    if (name === 'tuple') return `(${inner.join(', ')})`;
    return inner.length > 0 ? `${name}[${inner.join(', ')}]` : name;
  };
  return write(parseType(text));
}

const eachHead = (element: string, source: string): string => `for _, ${element} := range ${source}`;

/** A `range` loop may run over a number, a map or positions. */
function iteration({ element, source }: Iteration, { key, value, isOverMap, indexesSource }: LoopBindings): Iteration {
  const names = value === undefined ? key : `${key ?? '_'}, ${value}`;
  const header = `for ${names === undefined ? '' : `${names} := `}range ${source}`;
  if (value !== undefined) return { element, source, header, needsList: isOverMap };
  const isIndexed = indexesSource && !isOverMap;
  return { element: isIndexed ? `${source}[${element}]` : element, source, header, needsList: !isIndexed };
}

/** Libraries fill a slice or give a cursor, and a project's own functions return a slice and an error. */
function forEachRow({ query }: KeyedRows, line: string): string[] {
  const fills = query.includes(FILLED_ROWS);
  if (/\.Query(Context)?\(/.test(query) && !fills && !query.endsWith('(ctx)'))
    return [`rows, err := ${query}`, 'for rows.Next() {', '\t… // scan into row', `\t${line}`, '}'];
  const read = fills ? ['var rows []…', query] : [`rows, err := ${query}`];
  return [...read, 'for _, row := range rows {', `\t${line}`, '}'];
}

const entryOf = (map: string, { field }: KeyedRows): string => `${map}[row.${studlyCase(field).replace(/Id$/, 'ID')}]`;

/** `Find(&rows)` and `Get(&row, statement)` name where the result goes. */
function isDestination({ name, args }: Step, position: number, isWholeQuery: boolean): boolean {
  if (name === 'Scan') return true;
  const fills = /^(Find|First|Take|Count|Get|Select|All|One)(Context)?$/.test(name);
  const isLookedUpBy = name === 'Get' && args.length === 1 && isWholeQuery;
  return fills && !isLookedUpBy && position === Number(name.endsWith('Context'));
}

/** The row that an insert is given, or the values that follow its SQL. */
function insertedValues(body: Body, call: number): readonly Operand[] {
  const { name, args } = body.step(call);
  if (/^(Create|Insert(One)?|Save)$/.test(name)) return args.slice(-1);
  const statement = args.findIndex((operand) => /^\s*insert\b/i.test(textOf(body.origin(operand, call)) ?? ''));
  return statement < 0 || name.startsWith('Named') ? [] : args.slice(statement + 1);
}

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  words: new Map([[NULL_LITERAL, 'nil']]),
  dictionary: { open: '{', separator: ': ', close: '}' },
  construction: (type, args) => `${type}{${args}}`,

  terminator: '',
  indent: '\t',
  controlHead: (keyword, clause) => `${keyword === 'if' ? 'if' : 'for'} ${clause}`,
  eachHead,
  iteration,
  declare: (variable, value) => `${variable} := ${value}`,

  parameter: (name, type) => (type ? `${name} ${typeText(type)}` : name),
  functionHead: (name, parameters, returns) =>
    `func ${name}(${parameters.join(', ')})${returns ? ` ${typeText(returns)}` : ''}`,
  methodHead: (head, className) => head.replace('func ', `func (s *${className}) `),
  thunk: (expression, returns) => `func() ${returns} { return ${expression} }`,
  ownField: (name, receiver) => `${receiver}.${name}`,
  classHead: (name) => `type ${name} struct`,
  injection: ({ type, variable }) => [`${variable} ${type}`],
  methodsFollowClass: true,
  hasLossyTypes: true,

  tuple: (values) => `…{${values}}`,
  list: (values) => `[]any{${values}}`,
  declareList: (variable) => `var ${variable} []…`,
  append: (list, value) => `${list} = append(${list}, ${value})`,
  index: (map, rows) => [`${map} := make(map[…]…)`, ...forEachRow(rows, `${entryOf(map, rows)} = row`)],
  group: (map, rows) => [
    `${map} := make(map[…][]…)`,
    ...forEachRow(rows, `${entryOf(map, rows)} = append(${entryOf(map, rows)}, row)`),
  ],
  lookUp: (map, key) => `${map}[${key}]`,
  concurrently: ({ element, source, header = eachHead(element, source) }, { call }) => [
    'var group errgroup.Group',
    'group.SetLimit(8)',
    `${header} {`,
    ...indented(['group.Go(func() error {', `\t… ${call} …`, '\treturn err', '})'], '\t'),
    '}',
    'err := group.Wait()',
  ],
  memoized: (call, key) => [
    "// One map for this read, in the request's context.",
    `if row, ok := memo[${key}]; ok {`,
    '\treturn row, nil',
    '}',
    `${call} // then store the row in memo`,
  ],
  sharedCache: 'an LRU cache or Redis',
  compoundKey: (values) => `fmt.Sprint([]any{${values}})`,

  errorResult: 'err',
  passesContextFirst: true,
  outParameters: { isDestination, fillsByType: /^Find$/, allocators: /^(make|new)$/, rows: FILLED_ROWS },
  insertedValues,
};
