// When a variable without reads is unused, and when it only looks so.
import { words } from '../../../common/collections.js';
import type { LanguageName } from '../../../records/languages.js';
import { nameOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { SourceFile } from '../../model/source-file.js';

const SCOPE_READERS: Partial<Record<LanguageName, ReadonlySet<string>>> = {
  python: words('locals eval exec currentframe _getframe'),
  php: words('get_defined_vars include eval $$'),
  javascript: words('eval'),
  typescript: words('eval'),
};

export function isMeantToBeUnused(name: string): boolean {
  return /^\$?(_|(unused|ignored?|dummy|discard(ed)?)([A-Z_\d]|$))/.test(name);
}

/** Whether a function, or a syntax error in it, may read its variables without naming them. */
export function mayReadUnseen(file: SourceFile, functionIndex: number): boolean {
  const { step, endLine } = file.function(functionIndex);
  // What is left of a broken signature can pass for a function that starts on the next line.
  if (file.hasSyntaxErrorIn(file.body.step(step).line - 1, endLine)) return true;
  const readers = SCOPE_READERS[file.language];
  if (!readers) return false;
  return file.body.find(step, (inner) => inner.op === 'call' && readsScope(inner, readers)).length > 0;
}

function readsScope({ name, on, args }: Step, readers: ReadonlySet<string>): boolean {
  if (name === 'vars') return args.length === 0;
  if (name === 'compact') return on === null && args.some((argument) => typeof argument !== 'number' || argument >= 0);
  // A data frame's query takes variables as `@name`.
  if (name === 'query') return /(^|[\s(])@\w/.test(textOf(args[0]) ?? '') && readers.has('locals');
  return readers.has(name);
}

/** Whether a function takes its arguments as a list, whatever its parameters are called. */
export function readsArgumentList(file: SourceFile, functionIndex: number): boolean {
  const readsList = ({ name, on, args }: Step): boolean =>
    name.startsWith('func_get_arg') || on === 'arguments' || args.some((operand) => nameOf(operand) === 'arguments');
  return file.body.find(file.function(functionIndex).step, readsList).length > 0;
}
