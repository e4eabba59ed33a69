// The lazy loads that a file's loops repeat.
import { at, groupBy } from '../../../common/collections.js';
import type { Costs } from '../../cost/costs.js';
import type { Effect } from '../../cost/effects.js';
import type { PlannedLoop, PlannedSite, Stop } from '../../cost/plan.js';
import type { RelatedRows } from '../../cost/rows.js';
import type { Count } from '../../model/count.js';
import { pathText } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';

export interface LazyLoad {
  site: PlannedSite;
  effect: Effect;
  loop: PlannedLoop;
  count: Count;
  rows: RelatedRows;
  /** Why it costs less than a query for each row. */
  eased?: string;
  /** How many loops repeat it. */
  depth: number;
  /** Where the function that holds the rows gets to this loop. */
  reachedAt: Pick<Stop, 'function' | 'step'>;
}

export function lazyLoadsIn({ file }: Scope, costs: Costs): LazyLoad[] {
  const loads = costs
    .sitesOf(file)
    .filter(({ passes }) => passes.length > 0)
    .flatMap((site) => costs.verdictsAt(site, 'loads'))
    .flatMap(({ site, effect, repeat, loaded }): LazyLoad[] => {
      if (!repeat || !loaded) return [];
      const { loop } = repeat.pass;
      const { rows, passedAt } = loaded;
      const reachedAt = passedAt ?? { function: loop.unit, step: loop.step };
      // Such a mapping is often a default, for an owner or a kind that many rows share, or that most of them lack.
      const { cause, isMany, inverse } = rows.behind.relation;
      const isByKey = cause === 'eager' && !isMany && inverse === undefined;
      const eased = isByKey ? 'each related row is selected only once, however many rows point to it' : undefined;
      return [{ site, effect, loop, count: repeat.count, rows, eased, depth: rows.repeatedBy.length, reachedAt }];
    });
  const alike = groupBy(loads, ({ rows }) => `${rows.source.key} ${pathText(rows.path)}`);
  // A loop that loads a relation for every row leaves it there for later loops.
  const loadsBefore = (earlier: LazyLoad, { loop, reachedAt }: LazyLoad): boolean =>
    earlier.loop !== loop &&
    earlier.reachedAt.function === reachedAt.function &&
    (earlier.reachedAt.step - reachedAt.step || earlier.loop.step - loop.step) < 0 &&
    file.body.step(earlier.site.step).parent === earlier.loop.block &&
    file.body.step(file.body.step(earlier.loop.step).parent).op === 'function';
  const first = new Set(
    [...alike.values()].flatMap((group) => group.filter((load) => !group.some((other) => loadsBefore(other, load)))),
  );
  return loads.filter((load) => first.has(load));
}

/** The loads that one edit mends: those of one loop, and those of a function's loops over the rows of one query. */
export function defectsAmong(loads: readonly LazyLoad[]): LazyLoad[][] {
  // The loops that a framework runs for one call or query count as one.
  const byLoop = groupBy(loads, ({ loop }) => `${loop.step} ${loop.lister ?? ''}`);
  const byQuery = groupBy(byLoop.values(), (inLoop) => {
    const { loop, rows } = at(inLoop, 0);
    const hasOneQuery = !loop.framework && inLoop.every((load) => load.rows.source.key === rows.source.key);
    return hasOneQuery && rows.source.isSeen ? `${loop.unit} ${rows.source.key}` : inLoop;
  });
  return [...byQuery.values()].map((loops) => loops.flat());
}
