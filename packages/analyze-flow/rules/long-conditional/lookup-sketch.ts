// Sketches the table that takes the place of a long conditional.
import { CodeWriter } from '../../fixes/code-writer.js';
import type { Language } from '../../model/language.js';
import type { KeyForm, LookupTable } from '../../model/upkeep/design.js';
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
  /** The keys are cases of an enum. */
  isByEnumCase: boolean;
}

const ROWS_SHOWN = 3;
const LINES_SHOWN = 6;

const PLAIN_KEYS: KeyForm = { key: '%', subject: '%' };

export function lookupTable(language: Language, table: Table): string[] {
  const code = new CodeWriter(language);
  const style = language.upkeep.conditionals.table;
  const form = (table.isByType ? style.typeKeys : table.isByEnumCase ? style.enumKeys : undefined) ?? PLAIN_KEYS;
  const subject = form.subject.replace('%', () => table.subject);
  return [
    ...declaration(code, style, table, form),
    ...unkeyedNote(code, table),
    ...lookup(code, style, table, subject),
  ];
}

function unkeyedNote(code: CodeWriter, { unkeyedLines: lines }: Table): string[] {
  if (lines.length === 0) return [];
  const shown = [...lines.slice(0, LINES_SHOWN), ...(lines.length > LINES_SHOWN ? [ELIDED] : [])].join(', ');
  const note = `${lines.length > 1 ? 'lines' : 'line'} ${shown}: add an entry for each further value, and keep any other test as an if`;
  return [code.comment(note)];
}

/** A subject without an entry takes the path that it took before. */
function lookup(code: CodeWriter, style: LookupTable, table: Table, subject: string): string[] {
  const { name, use, keeping, mayLeave, fallback } = table;
  const found = code.variableName(name.replace(/ies$/, 'y'));
  const { before, test } = style.find(code.variableName(name), subject, found);
  const lines =
    fallback &&
    (fallback.endLine > fallback.line ? `lines ${fallback.line}–${fallback.endLine}` : `line ${fallback.line}`);
  const then = [
    code.statement(`${keeping}${found}${use}`),
    ...(mayLeave ? [code.comment('and return where its arm did')] : []),
  ];
  const otherwise = lines ? [(style.emptyBlock ?? '') + code.comment(`the default, as in ${lines}`)] : [];
  return [...(before ? [before] : []), ...code.branch(test, then, otherwise)];
}

function declaration(code: CodeWriter, style: LookupTable, table: Table, form: KeyForm): string[] {
  const { name, valueType, rows } = table;
  const keyed = (label: string): string => form.key.replace('%', () => label);
  const entries = indented([
    ...rows.slice(0, ROWS_SHOWN).map(([label, value]) => `${style.entry(keyed(label), value)},`),
    ...(rows.length > ROWS_SHOWN ? [code.comment(`and ${rows.length - ROWS_SHOWN} more`)] : []),
  ]);
  return style.declare(code.variableName(name), entries, {
    key: form.type ?? keyTypeOf(style, table),
    value: valueType,
  });
}

function keyTypeOf({ boxedKeys }: LookupTable, { rows, subjectType }: Table): string {
  const key = rows[0]?.[0] ?? '';
  if (key.startsWith('"') || /\.(name|toString)\(\)$/i.test(key)) return boxedKeys?.text ?? 'string';
  if (/^-?\d/.test(key)) return boxedKeys?.number ?? 'int';
  // A constant's owner need not be its type.
  return subjectType === undefined || boxedKeys?.primitives.test(subjectType) ? ELIDED : subjectType;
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
