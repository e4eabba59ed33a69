// The fix for a call in a template's loop. A template cannot batch anything, so the view has to.
import { calleeText } from '../../model/expression-text.js';
import { advice, type Advice } from '../../model/finding.js';
import type { RowCall } from '../../model/framework.js';
import { wayToFetch } from '../row-fix.js';

export function templateFix({ scope, step, rows, isInvariant, end }: RowCall): Advice {
  const { file, resolver } = scope;
  const callee = calleeText(file, step);
  const remark = (text: string): string => `${file.dialect.spelling.commentMark} ${text}`;
  const isOwnCall = !callee.startsWith('__');
  const what = isOwnCall ? `\`${callee}\`` : 'the included template';
  if (end.io.access === 'write' || end.io.stack.backend === 'remote' || (isInvariant && isOwnCall))
    return advice(
      isInvariant ? 'hoist' : 'batch-read',
      isInvariant
        ? `${what} is the same on every pass. Work it out once in the view, and pass the result to the template.`
        : `Move the work of ${what} into the view, do it for all of \`${rows}\` at once, and pass the results to the template.`,
      [remark('In the view'), `… ${isInvariant ? callee : `one call for all of ${rows}`} …`],
    );
  const way = wayToFetch(end, resolver);
  return advice(
    'batch-read',
    `Have the view's query for \`${rows}\` fetch what ${what} reads, and only print that in the template.`,
    [
      remark(`In the view, with the same filters and order as ${isOwnCall ? callee : 'the query that runs now'}`),
      way === undefined ? `… one query for all of ${rows}, with its results by key …` : `…${way}`,
    ],
  );
}
