// The fix for a query that a framework repeats for each row. Only the query of those rows can fetch for all of them.
import { advice, type Advice } from '../model/finding.js';
import type { RowCall } from '../model/framework.js';
import type { Resolver } from '../model/resolver.js';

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

/** What to add to the rows' query in the place of a round trip. Undefined for other stacks. */
export function wayToFetch(end: RowCall['end'], { program }: Resolver): string | undefined {
  const last = program.function(end.function).file.body.step(end.step).name;
  return WAYS[end.io.stack.name]?.[AGGREGATES.test(last) ? 'aggregate' : 'load'];
}

/** For a call that is reported where the rows are listed, and that lies in a method which runs for each. */
export function rowQueryFix({ scope: { file, resolver }, method, end }: RowCall): Advice {
  const owner = resolver.program.function(method);
  const { path, body } = resolver.program.function(end.function).file;
  const name = owner.file.qualifiedName(owner.index);
  const place = `${path}:${body.step(end.step).line}`;
  const what = name === undefined ? `the call at ${place}` : `\`${name}\``;
  const remark = (text: string): string => `${file.dialect.spelling.commentMark} ${text}`;
  if (end.io.access === 'write')
    return advice(
      'batch-write',
      `Showing a row writes, in ${what}. Do that for all rows at once, before they are shown.`,
      [remark(`One write for all rows, in the place of the one at ${place}`)],
    );
  const way = wayToFetch(end, resolver);
  return advice('batch-read', `Fetch what ${what} asks for together with the listed rows, and only read it there.`, [
    remark(`Where the rows are read, with the same filters and order as the call at ${place}`),
    way === undefined ? '… one call for all rows, with its results by key …' : `…${way}`,
  ]);
}
