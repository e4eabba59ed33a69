import { lazyFinding } from './lazy-load-in-loop/finding.js';
import { defectsAmong, lazyLoadsIn } from './lazy-load-in-loop/lazy-loads.js';
import type { Rule } from './rule.js';

export const lazyLoadInLoop: Rule = {
  id: 'lazy-load-in-loop',
  title: 'Relation loaded lazily inside loop',
  category: 'Performance',
  severity: 'HIGH',
  readsTemplates: true,
  explanation: {
    reports:
      "A loop over the rows of an ORM's query that touches a relation which the query did not load, directly or through getters, properties, helper functions, serializers and API resources. Also a column that the query or the mapping left out, rows that are read after a commit has expired them, and an eager relation that a list query does not join.",
    why: 'It looks like reading a field, but the ORM runs one more query for each row.',
    fix: 'Load the relation with the rows: a fetch join or an entity graph, `select_related` or `prefetch_related`, `joinedload` or `selectinload`, `with`, or a join whose alias is selected.',
    staysQuiet:
      "Relations that the query or the model loads eagerly or in batches, reading only a proxy's id, a parent that all rows share, rows that the same function has put into the session before, and rare paths. All relations, where a setting such as `default_batch_fetch_size` loads them in batches. Where the query is out of sight, a relation that any query in the project loads.",
  },
  start: (context) => ({
    withIo(file) {
      const { resolver, costs, report } = context;
      const scope = resolver.in(file);
      for (const loads of defectsAmong(lazyLoadsIn(scope, costs))) {
        const [first, ...others] = loads.toSorted(
          (a, b) => Number(b.rows.source.isSeen) - Number(a.rows.source.isSeen),
        );
        if (first) report(lazyFinding(scope, context, [first, ...others]));
      }
    },
  }),
};
