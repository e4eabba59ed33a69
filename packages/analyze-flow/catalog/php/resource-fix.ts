// The fix for I/O in an API resource or a transformer, whose loop is the library's.
import { calleeText } from '../../model/expression-text.js';
import { advice, type Advice } from '../../model/finding.js';
import type { RowCall } from '../../model/framework.js';
import { snakeCase } from '../../model/wording.js';

export function resourceFix({ scope, method, rows, end: last, length }: RowCall): Advice {
  const { program } = scope.resolver;
  const { file, index } = program.function(method);
  const renderer = file.qualifiedName(index) ?? '';
  const end = program.function(last.function).file;
  const query = calleeText(end, last.step);
  const start = end.body.step(end.body.chainStart(last.step));
  const isOnRelation = last.io.stack.name === 'Eloquent' && length === 2 && start.op === 'call';
  const relation = isOnRelation && /^\$\w+(->\w+)?->\w+\(\)->/.test(query) ? start.name : undefined;
  const isCount = query.endsWith('->count');
  return advice(
    'batch-read',
    `\`${renderer}\` runs once for each row. Fetch what \`${query}\` gives for all rows first, and only read it there.`,
    relation === undefined
      ? [
          `// Before this call: one request for all of ${rows}, in place of ${query}`,
          `// Put each result on its row, and read it in ${renderer}`,
        ]
      : [
          `${rows}->${isCount ? 'loadCount' : 'loadMissing'}('${relation}');`,
          `// In ${renderer}, read ->${readingOf(relation, query)} in place of ${query}`,
        ],
  );
}

/** What gives a query's answer once its relation is loaded. A collection is truthy even when it is empty. */
function readingOf(relation: string, query: string): string {
  if (query.endsWith('->count')) return `${snakeCase(relation)}_count`;
  return query.endsWith('->exists') ? `${relation}->isNotEmpty() (or !== null for one row)` : relation;
}
