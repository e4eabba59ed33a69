// The fix for I/O in a field's resolver. It is words: the batch has to keep the rules of a query that only its author knows.
import { calleeText } from '../../model/expression-text.js';
import { advice } from '../../model/finding.js';
import type { Framework } from '../../model/framework.js';

/** How a library batches. */
export interface Batching {
  /** It follows "with". */
  tool: string;
  /** How to set it up. */
  how: string;
  comment: '//' | '#';
}

export function fixesWith({ tool, how, comment }: Batching): Pick<Framework, 'rowFix' | 'loadFix'> {
  const commented = (lines: readonly string[]): string[] => lines.map((line) => `${comment} ${line}`);
  const outline = [
    how,
    'Fetch for all parents at once, and give each its own result, also where that is empty.',
    "Keep the filters, the order and the permission checks. A limit has to hold for each parent, and the field's arguments belong in the key.",
    "Never share a loader between requests: its cache would show one user another's rows.",
  ];
  return {
    rowFix({ scope, step, isInvariant, end }) {
      const callee = `\`${calleeText(scope.file, step)}\``;
      if (end.io.access === 'write')
        return advice(
          'batch-write',
          `Move ${callee} out of the field's resolver, to a place that sees all parents.`,
          commented([
            'A loader is no place for it: it drops repeated keys, and so would drop writes.',
            'It now runs only where the client selects this field. Check that it may run otherwise.',
          ]),
        );
      if (isInvariant)
        return advice(
          'hoist',
          `${callee} is the same for every parent. Call it once per request, and keep its result in the request's context.`,
          commented(['Keep it for this request only, and drop it after a mutation that changes it.']),
        );
      return advice(
        'batch-read',
        `Batch ${callee} with ${tool}, so that it runs once for all parents.`,
        commented(outline),
      );
    },
    loadFix: () => ({
      where: `in each query that lists them, or batch the field with ${tool}`,
      code: commented(outline).join('\n'),
    }),
  };
}
