// How many round trips of each kind one call of a function makes. A summary says which there are; this adds them up.
import { at, groupBy } from '../../common/collections.js';
import type { Costs } from '../cost/costs.js';
import { conditionsKey, ownEffect, summarized, type Effect } from '../cost/effects.js';
import type { PlannedSite } from '../cost/plan.js';
import { componentsOf } from './components.js';

/** Effects that no caller could tell apart, by one of them and their number. */
export interface Tallied {
  effect: Effect;
  times: number;
}

type Tally = Map<string, Tallied>;

/** Past this many kinds in one function, the conditions on further ones are dropped, and they count as always made. */
const MOST_CONDITIONAL_KINDS = 100;

export class Tallies {
  private readonly byFunction = new Map<number, readonly Tallied[]>();
  /** For a function that is part of a recursion, one that stands for that recursion. */
  private readonly recursions = new Map<number, number>();

  constructor(
    private readonly costs: Costs,
    roots: Iterable<number>,
  ) {
    const calleesOf = (id: number): number[] => costs.sitesIn(id).flatMap((site) => this.calleesAt(site));
    for (const component of componentsOf(roots, calleesOf)) {
      const first = at(component, 0);
      if (component.length > 1 || calleesOf(first).includes(first))
        for (const id of component) this.recursions.set(id, first);
      for (const id of component) this.byFunction.set(id, this.ofSites(costs.sitesIn(id)));
    }
  }

  /** The functions that a site runs, and that make a round trip. */
  calleesAt({ io, targets, overrides }: PlannedSite): number[] {
    return io ? [] : [...targets, ...overrides].filter((id) => this.costs.summaries.of(id));
  }

  isRecursive(site: PlannedSite, callee: number): boolean {
    return this.recursions.has(callee) && this.recursions.get(callee) === this.recursions.get(site.function);
  }

  /** What some sites of one function make together. Of a branch, the costliest arm counts. */
  ofSites(sites: readonly PlannedSite[]): Tallied[] {
    return [...this.along(sites, 0).values()];
  }

  /** What one of a site's callees makes, as the site's own function sees it. */
  through(site: PlannedSite, made: readonly Tallied[]): Tallied[] {
    const { summaries } = this.costs;
    const dispatches = summaries.dispatchesToIo(site);
    return made.flatMap(({ effect, times }) =>
      summaries
        .through(site, effect, dispatches)
        .map((seen) => ({ effect: summarized(seen, site), times }))
        .filter(({ effect: { never } }) => !never),
    );
  }

  /** From the last site back, because an arm that leaves is an alternative to all that follows it. */
  private along(sites: readonly PlannedSite[], depth: number): Tally {
    const rest: Tally = new Map();
    const pieces = groupBy(sites, (site) => site.arms[depth]?.choice ?? site);
    for (const [choice, inside] of [...pieces].reverse()) {
      if (typeof choice !== 'number') {
        merge(rest, this.ofSite(choice).values(), sum);
        continue;
      }
      const staying: Tally = new Map();
      const leaving: Tally = new Map();
      for (const inArm of groupBy(inside, ({ arms }) => at(arms, depth).arm).values())
        merge(at(at(inArm, 0).arms, depth).leaves ? leaving : staying, this.along(inArm, depth + 1).values(), Math.max);
      merge(rest, staying.values(), sum);
      merge(rest, leaving.values(), Math.max);
    }
    return rest;
  }

  private ofSite(site: PlannedSite): Tally {
    const tally: Tally = new Map();
    const own = (site.io ?? site.load) ? summarized(ownEffect(site), site) : undefined;
    if (own && !own.never) merge(tally, [{ effect: own, times: 1 }], sum);
    // One of the implementations runs.
    for (const callee of this.calleesAt(site)) {
      const made: Tally = new Map();
      merge(made, this.through(site, this.madeBy(callee, site)), sum);
      merge(tally, made.values(), Math.max);
    }
    return tally;
  }

  /** A recursion has no sum of its own, so each of its distinct round trips counts once per call. */
  private madeBy(callee: number, site: PlannedSite): readonly Tallied[] {
    if (!this.isRecursive(site, callee)) return this.byFunction.get(callee) ?? [];
    const isAgain = ({ loops, end }: Effect): boolean =>
      site.passes.length === 0 && (callee === site.function || (loops.length === 0 && end.function === site.function));
    const effects = this.costs.summaries.of(callee)?.effects ?? [];
    return effects.filter((effect) => !isAgain(effect)).map((effect) => ({ effect, times: 1 }));
  }
}

const sum = (first: number, second: number): number => first + second;

/** A relation stays loaded and a memo stays filled, so a second call adds nothing. */
const isKept = ({ load, guards }: Effect): boolean => load !== undefined || guards.some(({ kind }) => kind === 'memo');

function merge(tally: Tally, more: Iterable<Tallied>, combine: (first: number, second: number) => number): void {
  for (const { effect: given, times } of more) {
    const isTooFine = tally.size >= MOST_CONDITIONAL_KINDS && !isKept(given) && !tally.has(kindOf(given));
    const effect = isTooFine ? { ...given, guards: [] } : given;
    const kind = kindOf(effect);
    const known = tally.get(kind);
    const total = known ? (isKept(effect) ? Math.max : combine)(known.times, times) : times;
    tally.set(kind, { effect: known?.effect ?? effect, times: total });
  }
}

function kindOf(effect: Effect): string {
  const { end, load, loops, guesses } = effect;
  const memo = !load && isKept(effect) ? `${end.function}:${end.step}` : '';
  const sizes = loops.map(({ loop, size }) => `${loop.id} ${size.key}`);
  return [end.io.stack.backend, end.io.merged, memo, guesses, conditionsKey(effect), ...sizes].join('|');
}
