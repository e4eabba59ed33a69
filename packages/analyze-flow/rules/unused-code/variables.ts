// When a variable without reads is unused, and when it only looks so.
import type { SourceFile } from '../../model/source-file.js';

export function isMeantToBeUnused(name: string): boolean {
  return /^\$?(_|(unused|ignored?|dummy|discard(ed)?)([A-Z_\d]|$))/.test(name);
}

/** Whether a function, or a syntax error in it, may read its variables without naming them. */
export function mayReadUnseen(file: SourceFile, functionIndex: number): boolean {
  const { step, endLine } = file.function(functionIndex);
  // What is left of a broken signature can pass for a function that starts on the next line.
  if (file.hasSyntaxErrorIn(file.body.step(step).line - 1, endLine)) return true;
  const { readsScope } = file.dialect.upkeep.unusedCode;
  return !!readsScope && file.body.find(step, (inner) => inner.op === 'call' && readsScope(inner)).length > 0;
}

/** Whether a function takes its arguments as a list, whatever its parameters are called. */
export function readsArgumentList(file: SourceFile, functionIndex: number): boolean {
  const readsList = file.dialect.upkeep.unusedCode.readsArgumentList;
  return !!readsList && file.body.find(file.function(functionIndex).step, readsList).length > 0;
}
