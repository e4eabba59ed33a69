// How each language writes the few things that the I/O fixes are made of.
import type { LanguageName } from '../../records/languages.js';
import { lastSegment } from '../model/type-text.js';
import { capitalized, snakeCase } from '../model/wording.js';
import { pascalCase } from './code-writer.js';

/** A loop by its names. */
export interface Iteration {
  element: string;
  source: string;
  /** The loop's first line without its brace or colon, where it is no plain loop over `source`. */
  header?: string;
  /** The source is no list of the elements, as a map or a number is not. */
  needsList?: boolean;
}

export interface CodeStyle {
  comment(text: string): string;
  /** A variable's name, from one in camel case. */
  variable(name: string): string;
  /** A method's name, from an existing one and words to add in camel case. */
  extendedName(method: string, words: string): string;
  methodCall(receiver: string, method: string, args: string): string;
  declare(variable: string, value: string): string;
  statement(expression: string): string;
  forEach(loop: Iteration, lines: string[]): string[];
  /** Declares a list with one value per element. */
  collect(variable: string, loop: Iteration, value: string): string[];
  /** The same for a value that the loop's body has to work out first. */
  gather(variable: string, loop: Iteration, value: string): string[];
  /** Declares a map of rows by one of their fields. */
  index(variable: string, rows: string, field: string): string[];
  /** The same where a key has several rows. */
  group(variable: string, rows: string, field: string): string[];
  lookUp(map: string, key: string): string;
  /** Several values as one. */
  tuple(values: string): string;
  /** Makes a call for each element, a few at a time. */
  concurrently(loop: Iteration, call: string, isAwaited?: boolean): string[];
}

const indented = (lines: string[], by = '    '): string[] => lines.map((line) => by + line);

const getterOf = (field: string): string => `get${field.split('_').map(capitalized).join('')}`;

const BRACED = {
  comment: (text: string) => `// ${text}`,
  variable: (name: string) => name,
  extendedName: (method: string, words: string) => method.replace(/(Async)?$/, (suffix) => capitalized(words) + suffix),
  methodCall: (receiver: string, method: string, args: string) => `${receiver ? `${receiver}.` : ''}${method}(${args})`,
  declare: (variable: string, value: string) => `var ${variable} = ${value};`,
  statement: (expression: string) => `${expression};`,
  lookUp: (map: string, key: string) => `${map}.get(${key})`,
  tuple: (values: string) => `(${values})`,
};

const java: CodeStyle = {
  ...BRACED,
  tuple: (values) => `new …(${values})`,
  forEach: ({ element, source, header = `for (var ${element} : ${source})` }, lines) => [
    `${header} {`,
    ...indented(lines),
    '}',
  ],
  collect: (variable, { element, source }, value) => [
    `var ${variable} = ${source}.stream().map(${element} -> ${value}).toList();`,
  ],
  gather: (variable, loop, value) => [
    `var ${variable} = new ArrayList<…>();`,
    ...java.forEach(loop, ['…', `${variable}.add(${value});`]),
  ],
  index: (variable, rows, field) => [
    `var ${variable} = ${rows}.stream()`,
    `    .collect(toMap(row -> row.${getterOf(field)}(), row -> row));`,
  ],
  group: (variable, rows, field) => [
    `var ${variable} = ${rows}.stream()`,
    `    .collect(groupingBy(row -> row.${getterOf(field)}()));`,
  ],
  concurrently: ({ element, source }, call) => [
    'var pool = Executors.newFixedThreadPool(8); // shared, not one per request',
    `var calls = ${source}.stream()`,
    `    .map(${element} -> CompletableFuture.runAsync(() -> ${call}, pool))`,
    '    .toList();',
    'calls.forEach(CompletableFuture::join); // with supplyAsync, join gives each result',
  ],
};

const script: CodeStyle = {
  ...BRACED,
  declare: (variable, value) => `const ${variable} = ${value};`,
  tuple: (values) => `[${values}]`,
  forEach: ({ element, source, header = `for (const ${element} of ${source})` }, lines) => [
    `${header} {`,
    ...indented(lines, '  '),
    '}',
  ],
  collect: (variable, { element, source }, value) => [
    `const ${variable} = ${source}.map((${element}) => ${value.startsWith('{') ? `(${value})` : value});`,
  ],
  gather: (variable, loop, value) => [
    `const ${variable} = [];`,
    ...script.forEach(loop, ['…', `${variable}.push(${value});`]),
  ],
  index: (variable, rows, field) => [
    `const rows = ${rows};`,
    `const ${variable} = new Map(rows.map((row) => [row.${field}, row]));`,
  ],
  group: (variable, rows, field) => [`const ${variable} = Map.groupBy(${rows}, (row) => row.${field});`],
  concurrently: ({ element, source }, call) => [
    'const limit = pLimit(8);',
    `const results = await Promise.all(${source}.map((${element}) => limit(() => ${call})));`,
  ],
};

/** A filter's `order__customer` is a row's `order.customer`. */
const attributePath = (field: string): string => field.replaceAll('__', '.');
/** Only an ORM gives objects. A driver gives documents or tuples. */
const pythonFieldOf = (rows: string, field: string): string =>
  /\.find\(\{/.test(rows) ? `row["${field}"]` : /"SELECT /.test(rows) ? 'row[…]' : `row.${attributePath(field)}`;

const python: CodeStyle = {
  ...BRACED,
  comment: (text) => `# ${text}`,
  variable: snakeCase,
  extendedName: (method, words) => `${method}_${snakeCase(words)}`,
  declare: (variable, value) => `${variable} = ${value}`,
  statement: (expression) => expression,
  forEach: ({ element, source, header = `for ${element} in ${source}` }, lines) => [`${header}:`, ...indented(lines)],
  collect: (variable, { element, source }, value) => [`${variable} = [${value} for ${element} in ${source}]`],
  gather: (variable, loop, value) => [
    `${variable} = []`,
    ...python.forEach(loop, ['…', `${variable}.append(${value})`]),
  ],
  index: (variable, rows, field) => [`${variable} = {${pythonFieldOf(rows, field)}: row for row in ${rows}}`],
  group: (variable, rows, field) => [
    `${variable} = defaultdict(list)`,
    `for row in ${rows}:`,
    `    ${variable}[${pythonFieldOf(rows, field)}].append(row)`,
  ],
  concurrently: ({ element, source }, call, isAwaited) =>
    isAwaited
      ? [
          `for some in itertools.batched(${source}, 8):`,
          `    results += await asyncio.gather(*(${call} for ${element} in some))`,
        ]
      : [
          'with ThreadPoolExecutor(max_workers=8) as pool:',
          `    results = list(pool.map(lambda ${element}: ${call}, ${element.includes(',') ? `*zip(*${source})` : source}))`,
        ],
};

const csharp: CodeStyle = {
  ...BRACED,
  forEach: ({ element, source, header = `foreach (var ${element} in ${source})` }, lines) => [
    header,
    '{',
    ...indented(lines),
    '}',
  ],
  collect: (variable, { element, source }, value) => [
    `var ${variable} = ${source}.Select(${element} => ${value}).ToList();`,
  ],
  gather: (variable, loop, value) => [
    `var ${variable} = new List<…>();`,
    ...csharp.forEach(loop, ['…', `${variable}.Add(${value});`]),
  ],
  index: (variable, rows, field) => [
    `var rows = ${rows};`,
    `var ${variable} = rows.ToDictionary(row => row.${capitalized(field)});`,
  ],
  group: (variable, rows, field) => [
    `var rows = ${rows};`,
    `var ${variable} = rows.GroupBy(row => row.${capitalized(field)}).ToDictionary(group => group.Key);`,
  ],
  lookUp: (map, key) => `${map}.GetValueOrDefault(${key})`,
  concurrently: ({ element, source }, call) => [
    'var options = new ParallelOptions { MaxDegreeOfParallelism = 8 };',
    `await Parallel.ForEachAsync(${source}, options, async (${element}, _) => await ${call});`,
  ],
};

/** Doctrine's entities keep their fields private, where `array_column` cannot read them. */
const GIVES_ENTITIES = /->findBy\(/;
const phpFieldOf = (rows: string, field: string): string =>
  GIVES_ENTITIES.test(rows) ? `$row->get${pascalCase(field)}()` : `$row->${field}`;

const php: CodeStyle = {
  ...BRACED,
  variable: (name) => `$${name}`,
  methodCall: (receiver, method, args) =>
    /^\$|\)$/.test(receiver)
      ? `${receiver}->${method}(${args})`
      : `${receiver && `${lastSegment(receiver)}::`}${method}(${args})`,
  declare: (variable, value) => `${variable} = ${value};`,
  tuple: (values) => `[${values}]`,
  forEach: ({ element, source, header = `foreach (${source} as ${element})` }, lines) => [
    `${header} {`,
    ...indented(lines),
    '}',
  ],
  collect: (variable, { element, source, header }, value) =>
    header === undefined
      ? [`${variable} = array_map(fn (${element}) => ${value}, [...${source}]);`]
      : [`${variable} = [];`, `${header} ${variable}[] = ${value};`],
  gather: (variable, loop, value) => [`${variable} = [];`, ...php.forEach(loop, ['…', `${variable}[] = ${value};`])],
  index: (variable, rows, field) => [
    GIVES_ENTITIES.test(rows)
      ? `foreach (${rows} as $row) ${variable}[${phpFieldOf(rows, field)}] = $row;`
      : `${variable} = array_column([...${rows}], null, '${field}');`,
  ],
  group: (variable, rows, field) => [`foreach (${rows} as $row) ${variable}[${phpFieldOf(rows, field)}][] = $row;`],
  lookUp: (map, key) => `${map}[${key}] ?? null`,
  concurrently: ({ element, source }, call) => [
    "// With the HTTP client's own pool, such as Guzzle's",
    `$requests = array_map(fn (${element}) => fn () => /* async form of */ ${call}, [...${source}]);`,
    "(new Pool(…, $requests, ['concurrency' => 8, 'fulfilled' => …]))->promise()->wait();",
  ],
};

/** Go's libraries fill a slice or give a cursor, and a project's own functions return a slice and an error. */
function goRows(call: string, perRow: string): string[] {
  if (/\.Query(Context)?\(/.test(call) && !call.includes('&rows') && !call.endsWith('(ctx)'))
    return [`rows, err := ${call}`, 'for rows.Next() {', '\t… // scan into row', `\t${perRow}`, '}'];
  const read = call.includes('&rows') ? ['var rows []…', call] : [`rows, err := ${call}`];
  return [...read, 'for _, row := range rows {', `\t${perRow}`, '}'];
}

const goField = (field: string): string => `row.${field.split('_').map(capitalized).join('').replace(/Id$/, 'ID')}`;

const go: CodeStyle = {
  ...BRACED,
  declare: (variable, value) => `${variable} := ${value}`,
  statement: (expression) => expression,
  tuple: (values) => `…{${values}}`,
  forEach: ({ element, source, header = `for _, ${element} := range ${source}` }, lines) => [
    `${header} {`,
    ...indented(lines, '\t'),
    '}',
  ],
  collect: (variable, loop, value) => [
    `var ${variable} []…`,
    ...go.forEach(loop, [`${variable} = append(${variable}, ${value})`]),
  ],
  gather: (variable, loop, value) => [
    `var ${variable} []…`,
    ...go.forEach(loop, ['…', `${variable} = append(${variable}, ${value})`]),
  ],
  index: (variable, rows, field) => [
    `${variable} := make(map[…]…)`,
    ...goRows(rows, `${variable}[${goField(field)}] = row`),
  ],
  group: (variable, rows, field) => [
    `${variable} := make(map[…][]…)`,
    ...goRows(rows, `${variable}[${goField(field)}] = append(${variable}[${goField(field)}], row)`),
  ],
  lookUp: (map, key) => `${map}[${key}]`,
  concurrently: (loop, call) => [
    'var group errgroup.Group',
    'group.SetLimit(8)',
    ...go.forEach(loop, ['group.Go(func() error {', `\t… ${call} …`, '\treturn err', '})']),
    'err := group.Wait()',
  ],
};

export const CODE_STYLES: Readonly<Record<LanguageName, CodeStyle>> = {
  java,
  javascript: script,
  typescript: script,
  python,
  csharp,
  php,
  go,
};
