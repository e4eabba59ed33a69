// How many round trips of each kind one call of a function makes. A summary says which there are; this adds them up.
import { LRUCache } from 'lru-cache';
import { at, firstOfEach, groupBy } from '../../common/collections.js';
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
const KINDS_REMEMBERED = 10_000;

export class Tallies {
  private readonly byFunction = new Map<number, readonly Tallied[]>();
  /** For a function that is part of a recursion, one that stands for that recursion. */
  private readonly recursions = new Map<number, number>();
  /** Entry points share their middleware, and each level of a tree asks again for the sites below it. */
  private readonly bySite = new LRUCache<PlannedSite, readonly Tallied[]>({
    maxSize: KINDS_REMEMBERED,
    sizeCalculation: ({ length }) => length + 1,
    memoMethod: (site) => [...this.ofSite(site)],
  });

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
    let rest: Tally = new Map();
    const pieces = groupBy(sites, (site) => site.arms[depth]?.choice ?? site);
    for (const [choice, inside] of [...pieces].reverse()) {
      if (typeof choice !== 'number') {
        add(rest, this.bySite.memo(choice));
        continue;
      }
      const arms = [...groupBy(inside, (site) => at(site.arms, depth).arm).values()];
      const those = (leaves: boolean): Tally[] =>
        arms.filter((arm) => at(at(arm, 0).arms, depth).leaves === leaves).map((arm) => this.along(arm, depth + 1));
      add(rest, costliest(those(false)).values());
      rest = costliest([rest, ...those(true)]);
    }
    return rest;
  }

  /** Of several implementations, one runs. */
  private ofSite(site: PlannedSite): Iterable<Tallied> {
    if (site.io ?? site.load) {
      const effect = summarized(ownEffect(site), site);
      return effect.never ? [] : [{ effect, times: 1 }];
    }
    const each = this.calleesAt(site).map((callee) => add(new Map(), this.through(site, this.madeBy(callee, site))));
    return costliest(each).values();
  }

  /** A recursion has no sum of its own, so each of its distinct round trips counts once per call. */
  private madeBy(callee: number, site: PlannedSite): readonly Tallied[] {
    const home = this.recursions.get(callee);
    if (home === undefined || home !== this.recursions.get(site.function)) return this.byFunction.get(callee) ?? [];
    const isCountedAlready = ({ end }: Effect): boolean =>
      site.passes.length === 0 && (callee === site.function || end.function === site.function);
    const effects = (this.costs.summaries.of(callee)?.effects ?? []).filter((effect) => !isCountedAlready(effect));
    const shallowest = effects.sort((a, b) => a.loops.length - b.loops.length);
    return firstOfEach(shallowest, ({ end, load }) => `${end.function}:${end.step} ${load?.relation.key ?? ''}`).map(
      (effect) => ({ effect, times: 1 }),
    );
  }
}

/** A relation stays loaded and a memo stays filled, so a second call adds nothing. */
const isKept = ({ load, guards }: Effect): boolean => load !== undefined || guards.some(({ kind }) => kind === 'memo');

function add(tally: Tally, more: Iterable<Tallied>): Tally {
  for (const { effect: given, times } of more) {
    const isTooFine = tally.size >= MOST_CONDITIONAL_KINDS && !isKept(given) && !tally.has(kindOf(given));
    const effect = isTooFine ? { ...given, guards: [] } : given;
    const kind = kindOf(effect);
    const known = tally.get(kind) ?? { effect, times: 0 };
    tally.set(kind, {
      effect: known.effect,
      times: isKept(effect) ? Math.max(known.times, times) : known.times + times,
    });
  }
  return tally;
}

/** For each kind of round trip, the most that any of some alternatives makes. */
function costliest(alternatives: readonly Tally[]): Tally {
  const costing = alternatives.filter(({ size }) => size > 0);
  if (costing.length < 2) return costing[0] ?? new Map<string, Tallied>();
  const most: Tally = new Map();
  for (const alternative of costing)
    for (const [kind, tallied] of add(new Map(), [...alternative.values()].map(withoutOwnTest)))
      if (tallied.times > (most.get(kind)?.times ?? 0)) most.set(kind, tallied);
  return most;
}

/** What tells one arm from another no longer holds once they count as one. An argument may still rule an arm out. */
function withoutOwnTest({ effect, times }: Tallied): Tallied {
  const guards = effect.guards.filter(({ kind }) => kind !== 'equals' && kind !== 'missing');
  return { effect: { ...effect, guards }, times };
}

function kindOf(effect: Effect): string {
  const { end, load, loops, guesses } = effect;
  const memo = !load && isKept(effect) ? `${end.function}:${end.step}` : '';
  const sizes = loops.map(({ loop, size }) => `${loop.id} ${size.key}`);
  return [end.io.stack.backend, end.io.merged, memo, guesses, conditionsKey(effect), ...sizes].join('|');
}
