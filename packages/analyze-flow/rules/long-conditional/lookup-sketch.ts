// Sketches the table that takes the place of a long conditional.
import type { LanguageName } from '../../../records/languages.js';
import { CodeWriter } from '../../fixes/code-writer.js';
import type { SourceFile } from '../../model/source-file.js';
import { ELIDED, indented, pascalCase } from '../../model/wording.js';

export interface Table {
  name: 'factories' | 'strategies';
  valueType: string;
  rows: [key: string, value: string][];
  subject: string;
  subjectType: string | undefined;
  isByType: boolean;
  /** What follows the look-up to use its result, such as `.run(order)`. */
  use: string;
  /** What precedes the look-up to keep its result, such as `return `. */
  keeping: string;
  /** Arms leave the function, in a way that `keeping` does not show. */
  mayLeave: boolean;
  /** Where the arms start that need more than one entry, or cannot have one. */
  unkeyedLines: number[];
  /** The lines of the `else` or `default` arm, if there is one. */
  fallback: { line: number; endLine: number } | undefined;
  /** The keys are cases of a PHP enum. Those are objects, which an array does not take as keys. */
  isByEnumCase: boolean;
}

const ROWS_SHOWN = 3;
const LINES_SHOWN = 6;

/** How a table of types spells its key type, a key, and the type of the subject. */
const TYPE_KEYS: Record<LanguageName, [type: string, key: string, subject: string]> = {
  java: ['Class<?>', '%.class', '%.getClass()'],
  csharp: ['Type', 'typeof(%)', '%.GetType()'],
  python: ['', '%', 'type(%)'],
  php: ['', '%::class', '%::class'],
  go: ['reflect.Type', 'reflect.TypeFor[%]()', 'reflect.TypeOf(%)'],
  javascript: ['', '%.name', '%.constructor.name'],
  typescript: ['', '%.name', '%.constructor.name'],
};

export function lookupTable(file: SourceFile, table: Table): string[] {
  const { language } = file;
  const forms = table.isByEnumCase ? ['', '%->name', '%->name'] : [undefined, '%', '%'];
  const [typeOfKeys, keyForm = '%', subjectForm = '%'] = table.isByType ? TYPE_KEYS[language] : forms;
  const subject = subjectForm.replace('%', () => table.subject);
  const keyType = typeOfKeys ?? keyTypeOf(language, table.rows[0]?.[0] ?? '', table.subjectType);
  return [...declaration(file, table, keyType, keyForm), ...unkeyedNote(file, table), ...lookup(file, table, subject)];
}

function unkeyedNote({ dialect }: SourceFile, { unkeyedLines: lines }: Table): string[] {
  if (lines.length === 0) return [];
  const shown = [...lines.slice(0, LINES_SHOWN), ...(lines.length > LINES_SHOWN ? [ELIDED] : [])].join(', ');
  const note = `${lines.length > 1 ? 'lines' : 'line'} ${shown}: add an entry for each further value, and keep any other test as an if`;
  return [new CodeWriter(dialect).comment(note)];
}

/** A subject without an entry takes the path that it took before. */
function lookup(
  { language, dialect }: SourceFile,
  { name, use, keeping, mayLeave, fallback }: Table,
  subject: string,
): string[] {
  const code = new CodeWriter(dialect);
  const [table, found] = [code.variableName(name), code.variableName(name.replace(/ies$/, 'y'))];
  const scripts = [`const ${found} = ${table}[${subject}];`, found];
  const [finding, test = found] = {
    java: [`var ${found} = ${table}.get(${subject});`, `${found} != null`],
    csharp: ['', `${table}.TryGetValue(${subject}, out var ${found})`],
    python: ['', `${found} := ${table}.get(${subject})`],
    php: ['', `${found} = ${table}[${subject}] ?? null`],
    go: ['', `${found}, ok := ${table}[${subject}]; ok`],
    javascript: scripts,
    typescript: scripts,
  }[language];
  const lines =
    fallback &&
    (fallback.endLine > fallback.line ? `lines ${fallback.line}–${fallback.endLine}` : `line ${fallback.line}`);
  const then = [
    code.statement(`${keeping}${found}${use}`),
    ...(mayLeave ? [code.comment('and return where its arm did')] : []),
  ];
  const otherwise = lines
    ? [`${language === 'python' ? '...  ' : ''}${code.comment(`the default, as in ${lines}`)}`]
    : [];
  return [...(finding ? [finding] : []), ...code.branch(test, then, otherwise)];
}

function declaration(
  { language, dialect }: SourceFile,
  { name, valueType, rows }: Table,
  keyType: string,
  keyForm: string,
): string[] {
  const code = new CodeWriter(dialect);
  const table = code.variableName(name);
  const entries = (write: (key: string, value: string) => string): string[] =>
    indented([
      ...rows.slice(0, ROWS_SHOWN).map(
        ([key, value]) =>
          `${write(
            keyForm.replace('%', () => key),
            value,
          )},`,
      ),
      ...(rows.length > ROWS_SHOWN ? [code.comment(`and ${rows.length - ROWS_SHOWN} more`)] : []),
    ]);
  switch (language) {
    case 'java':
      return [
        `Map<${keyType}, ${valueType}> ${table} = Map.ofEntries(`,
        ...entries((key, value) => `entry(${key}, ${value})`),
        ');',
      ];
    case 'csharp':
      return [
        `Dictionary<${keyType}, ${valueType}> ${table} = new()`,
        '{',
        ...entries((key, value) => `[${key}] = ${value}`),
        '};',
      ];
    case 'python':
      return [`${table} = {`, ...entries((key, value) => `${key}: ${value}`), '}'];
    case 'php':
      return [`${table} = [`, ...entries((key, value) => `${key} => ${value}`), '];'];
    case 'go':
      return [`var ${table} = map[${keyType}]${valueType}{`, ...entries((key, value) => `${key}: ${value}`), '}'];
    default:
      return [
        `const ${table} = {`,
        ...entries((key, value) => `${/^["\d]/.test(key) ? key : `[${key}]`}: ${value}`),
        '};',
      ];
  }
}

function keyTypeOf(language: LanguageName, key: string, subjectType: string | undefined): string {
  if (key.startsWith('"') || /\.(name|toString)\(\)$/i.test(key)) return language === 'java' ? 'String' : 'string';
  if (/^-?\d/.test(key)) return language === 'java' ? 'Integer' : 'int';
  // A constant's owner need not be its type, and Java's maps take no primitive one.
  return subjectType === undefined || (language === 'java' && /^[a-z]+$/.test(subjectType)) ? ELIDED : subjectType;
}

/** `Kind`, of `order.getKind()`. */
export function nounOf(code: string): string {
  const names = code
    .replace(/\.(to\w*|name|value|lower|upper|trim)\(\)/gi, '')
    .replace(/\(.*?\)$/, '')
    .match(/[\p{L}\d_-]+/gu);
  return pascalCase(names?.at(-1)?.replace(/^get(?=[A-Z_])/i, '') ?? '') || 'Kind';
}

/** Like `nounOf`, but a word that says little keeps its owner: `OrderKind`, of `order.getKind()`. */
export function kindOf(subject: string): string {
  const noun = nounOf(subject);
  const owner = /(\p{L}{3,})(?:\.|->)\w+(?:\(\))?$/u.exec(subject)?.[1] ?? 'this';
  return /^(Type|Kind|Name)$/.test(noun) && !/^(this|self)$/.test(owner) ? pascalCase(owner) + noun : noun;
}
