import type { Step } from '../../../records/steps.js';
import { COMMON_SPELLING } from '../../model/common-spelling.js';
import type { KeyedRows, Spelling } from '../../model/spelling.js';
import { lastSegment } from '../../model/type-text.js';
import { pascalCase } from '../../model/wording.js';

function staticMember(receiver: string, name: string, step: Step | undefined): string | undefined {
  const isStatic = step
    ? typeof step.on === 'string' && step.on !== 'this' && !step.on.startsWith('$')
    : !/^\$|\)$/.test(receiver);
  if (!isStatic) return undefined;
  // The stream names a static property like a constant, which by custom starts with a capital.
  const sigil = step?.op === 'member' && /^[a-z_]/.test(name) && name !== 'class' ? '$' : '';
  return `${lastSegment(receiver)}::${sigil}${name}`;
}

const fieldOf = ({ field, shape }: KeyedRows): string =>
  shape === 'entities' ? `$row->get${pascalCase(field)}()` : `$row->${field}`;

export const SPELLING: Spelling = {
  ...COMMON_SPELLING,
  words: new Map(Object.entries({ this: '$this', super: 'parent' })),
  memberOperator: '->',
  staticMember,
  dictionary: { open: '[', separator: ' => ', close: ']' },
  // A global class keeps its backslash, or PHP would look for it in the file's namespace.
  className: (name) => (/^\.\w+$/.test(name) ? `\\${name.slice(1)}` : lastSegment(name)),
  textOperator: '.',

  variablePrefix: '$',
  eachHead: (element, source) => `foreach (${source} as ${element})`,
  iteration: (plain, { key }) =>
    key === undefined ? plain : { ...plain, header: `foreach (${plain.source} as ${key} => ${plain.element})` },
  declare: (variable, value) => `${variable} = ${value};`,

  parameter: (name) => name,
  functionHead: (name, parameters) => `function ${name}(${parameters.join(', ')})`,
  methodHead: (head) => `public ${head}`,
  thunk: (expression) => `fn () => ${expression}`,
  ownField: (name) => `$this->${name}`,
  injection: ({ type, variable }) => [`public function __construct(private readonly ${type} ${variable}) {}`],

  tuple: (values) => `[${values}]`,
  declareList: (variable) => `${variable} = [];`,
  append: (list, value) => `${list}[] = ${value};`,
  collect: (variable, { element, source, header }, value) =>
    header === undefined
      ? [`${variable} = array_map(fn (${element}) => ${value}, [...${source}]);`]
      : [`${variable} = [];`, `${header} ${variable}[] = ${value};`],
  // `array_column` cannot read an entity's private fields.
  index: (variable, rows) => [
    rows.shape === 'entities'
      ? `foreach (${rows.query} as $row) ${variable}[${fieldOf(rows)}] = $row;`
      : `${variable} = array_column([...${rows.query}], null, '${rows.field}');`,
  ],
  group: (variable, rows) => [`foreach (${rows.query} as $row) ${variable}[${fieldOf(rows)}][] = $row;`],
  lookUp: (map, key) => `${map}[${key}] ?? null`,
  concurrently: ({ element, source }, { work }) => [
    "// With the HTTP client's own pool, such as Guzzle's",
    `$requests = array_map(fn (${element}) => fn () => /* async form of */ ${work}, [...${source}]);`,
    "(new Pool(…, $requests, ['concurrency' => 8, 'fulfilled' => …]))->promise()->wait();",
  ],
  memoized: (call, key) => [
    '// An array for this read, in a request-scoped service that all of these methods use.',
    `return $this->memo[${key}] ??= ${call};`,
  ],
  sharedCache: "the framework's cache or Redis",
  compoundKey: (values) => `serialize([${values}])`,
};
