import { stepOf, variableOf } from '../../records/operands.js';
import type { SourceFile } from '../model/source-file.js';

const CHANGES_RECEIVER = /^(add(All|Range)?|append|push|put|set|delete|remove|clear)$/i;

/** The local variables from before a block that it assigns, or whose contents it changes. */
export function changedBy(file: SourceFile, block: number): number[] {
  const { body } = file;
  const { line } = body.step(block);
  const variables = body
    .find(block, ({ op, name }) => op === 'assign' || (op === 'call' && CHANGES_RECEIVER.test(name)))
    .map((index) => {
      const { on } = body.step(index);
      return variableOf(stepOf(on) < 0 ? on : body.step(body.chainStart(stepOf(on))).on);
    });
  return [...new Set(variables)].filter(
    (variable) => variable >= 0 && file.variable(variable).kind === 'local' && file.variable(variable).line < line,
  );
}
