// The round trips of one run of an entry point, once its arguments are known to come from outside.
import { fromOutside } from '../cost/bindings.js';
import type { Costs } from '../cost/costs.js';
import type { Effect } from '../cost/effects.js';
import type { PlannedLoop } from '../cost/plan.js';
import { filledIn, type Term } from '../cost/terms.js';
import { grows, type Count } from '../model/count.js';
import { pathText } from '../model/orm.js';
import type { CallPath, EntryPoint } from '../model/report.js';
import type { Tallied } from './tallies.js';

export interface Factor {
  loop: PlannedLoop;
  count: Count;
}

/** `times`, multiplied by each factor. */
export interface Trips {
  io: Pick<CallPath, 'backend' | 'stack' | 'access'>;
  times: number;
  /** The loops that grow with the data, the outermost first. */
  factors: Factor[];
}

export class TripCounter {
  private readonly counts = new Map<string, Count>();

  constructor(
    private readonly costs: Costs,
    private readonly entryPoint: EntryPoint,
  ) {}

  of(tallied: readonly Tallied[]): Trips[] {
    const { orms } = this.costs;
    const calls: Trips[] = [];
    const loads = new Map<string, Trips>();
    for (const { effect, times } of tallied) {
      const { load, loops, end } = effect;
      const io = { backend: end.io.stack.backend, stack: end.io.stack.name, access: end.io.access };
      if (!load) {
        calls.push(this.repeated(io, times, loops));
        continue;
      }
      for (const rows of orms.loadsBy({ ...load, relation: this.closed(load.relation) })) {
        const isBatched = orms.isBatched(rows);
        if (!isBatched && orms.sparedBecause(rows)) continue;
        // A row loads a relation once, so only the loops that bring other rows repeat that.
        const bringing = loops.filter(({ loop }) => !isBatched && rows.repeatedBy.includes(loop.id));
        const trips = this.repeated({ ...io, stack: rows.behind.orm.name }, 1, bringing);
        const key = `${rows.source.key} ${pathText(rows.path)}`;
        if ((loads.get(key)?.factors.length ?? -1) < trips.factors.length) loads.set(key, trips);
      }
    }
    return [...calls, ...loads.values()].filter(({ times }) => times > 0);
  }

  countOf({ loop, size }: Effect['loops'][number]): Count {
    const closed = this.closed(size);
    const key = `${loop.id} ${closed.key}`;
    const count = this.counts.get(key) ?? this.costs.countOfLoop(loop, closed);
    this.counts.set(key, count);
    return count;
  }

  /** Retries, chunks and the like count as one pass. */
  private repeated(io: Trips['io'], times: number, loops: Effect['loops']): Trips {
    const all = loops.map((sized) => ({ loop: sized.loop, count: this.countOf(sized) }));
    const isFixed = ({ count }: Factor): boolean => !grows(count) || (count.most !== undefined && !count.origin);
    const fixed = all.filter(isFixed);
    const passes = fixed.map(({ count }) => (count.times === 'never' ? 0 : (count.most ?? 1)));
    return { io, times: passes.reduce((a, b) => a * b, times), factors: all.filter((factor) => !isFixed(factor)) };
  }

  private closed(term: Term): Term {
    return filledIn(term, (slot) => fromOutside(slot, this.entryPoint));
  }
}
