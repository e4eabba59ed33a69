// The fix for a call in a template's loop. A template cannot batch anything, so the view has to.
import { calleeText } from '../../model/expression-text.js';
import { advice, type Advice } from '../../model/finding.js';
import type { RowCall } from '../../model/framework.js';

const AGGREGATES = /^(count|exists|sum|avg|min|max|aggregate)$/;
/** Per stack, how its query works a number out beside each row, and how it loads the related rows. */
const WAYS: Readonly<Record<string, { aggregate: string; load: string }>> = {
  'Django ORM': {
    aggregate: '.annotate(…=Count(…, filter=Q(…)))  # or Exists(…), Subquery(…)',
    load: '.prefetch_related(Prefetch(…, queryset=…, to_attr=…))',
  },
  SQLAlchemy: {
    aggregate: '.add_columns(select(func.count()).where(…).scalar_subquery())',
    load: '.options(selectinload(…))  # a relation with lazy="dynamic" cannot be loaded, and needs a plain twin',
  },
  Eloquent: { aggregate: '->withCount(…) // or withSum(…), withExists(…)', load: '->with([… => fn ($query) => …])' },
};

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
  const last = resolver.program.function(end.function).file.body.step(end.step).name;
  const way = WAYS[end.io.stack.name]?.[AGGREGATES.test(last) ? 'aggregate' : 'load'];
  return advice(
    'batch-read',
    `Have the view's query for \`${rows}\` fetch what ${what} reads, and only print that in the template.`,
    [
      remark(`In the view, with the same filters and order as ${isOwnCall ? callee : 'the query that runs now'}`),
      way === undefined ? `… one query for all of ${rows}, with its results by key …` : `…${way}`,
    ],
  );
}
