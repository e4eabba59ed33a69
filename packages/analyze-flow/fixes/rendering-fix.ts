// The fix for I/O in an API resource or a transformer, whose loop is the library's.
import { calleeText } from '../model/expression-text.js';
import { snakeCase } from '../model/wording.js';
import { advice, type Advice, type Subject } from './io-subject.js';

export function renderingFix({ scope, style, route }: Subject, method: number, rows: string): Advice {
  const { program } = scope.resolver;
  const { file, index } = program.function(method);
  const renderer = file.qualifiedName(index) ?? '';
  const end = program.function(route.end.function).file;
  const query = calleeText(end, route.end.step);
  const start = end.body.step(end.body.chainStart(route.end.step));
  const isOnRelation = route.end.io.stack.name === 'Eloquent' && route.length === 2 && start.op === 'call';
  const relation = isOnRelation && /^\$\w+(->\w+)?->\w+\(\)->/.test(query) ? start.name : undefined;
  const isCount = query.endsWith('->count');
  return advice(
    'batch-read',
    `\`${renderer}\` runs once for each row. Fetch what \`${query}\` gives for all rows first, and only read it there.`,
    relation === undefined
      ? [
          style.comment(`Before this call: one request for all of ${rows}, in place of ${query}`),
          style.comment(`Put each result on its row, and read it in ${renderer}`),
        ]
      : [
          style.statement(`${rows}->${isCount ? 'loadCount' : 'loadMissing'}('${relation}')`),
          style.comment(`In ${renderer}, read ->${readingOf(relation, query)} in place of ${query}`),
        ],
  );
}

/** What gives a query's answer once its relation is loaded. A collection is truthy even when it is empty. */
function readingOf(relation: string, query: string): string {
  if (query.endsWith('->count')) return `${snakeCase(relation)}_count`;
  return query.endsWith('->exists') ? `${relation}->isNotEmpty() (or !== null for one row)` : relation;
}
