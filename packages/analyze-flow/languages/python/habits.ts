import { NULL_LITERAL, textOf, variableOf } from '../../../records/operands.js';
import type { Habits, KeywordFlag } from '../../model/habits.js';
import type { SourceFile } from '../../model/source-file.js';

export const PYTHON_HABITS: Habits = { keywordFlags };

/** `commit = kwargs.pop("commit", False)` is a parameter in all but its declaration. */
function keywordFlags(file: SourceFile, functionIndex: number): KeywordFlag[] {
  const keywords = file.function(functionIndex).parameters?.at(-1);
  if (keywords === undefined || !file.variable(keywords).traits?.includes('rest')) return [];
  // Only now, because this is asked of every callee, and reading a body loads its file's steps.
  const { body } = file;
  return body.usesOf(keywords).flatMap((use) => {
    const { op, name, on, args } = body.step(use);
    const [keyword, fallback = NULL_LITERAL] = [textOf(args[0]), args[1]];
    const user = body.steps[body.userOf(use)];
    const variable = user?.op === 'assign' ? variableOf(user.on) : -1;
    const takes = op === 'call' && (name === 'pop' || name === 'get') && variableOf(on) === keywords;
    const isOff = fallback === false || fallback === NULL_LITERAL;
    return takes && isOff && keyword !== undefined && variable >= 0 && body.assignmentsOf(variable).length === 1
      ? [{ variable, keyword }]
      : [];
  });
}
