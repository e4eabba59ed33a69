// Each function's effects, solved from the I/O upwards until nothing changes. Recursion needs no case of its own.
import { append, at, getOrCreate } from '../../common/collections.js';
import { CONFIDENCES, weaker } from '../model/values.js';
import { effectKey, effectThrough, ownEffect, summarized, type Effect } from './effects.js';
import type { Load, PlannedSite } from './plan.js';

interface Summary {
  effects: Effect[];
  keys: Set<string>;
  /** How many effects it has of each kind. */
  kinds: Map<string, number>;
  /** The effects that it leaves out, because it has enough of their kind. */
  folded: number;
}

/**
 * A function near the top of a large application reaches thousands of queries. Past this many of one kind, another
 * changes no verdict, and is only counted.
 */
const MOST_OF_A_KIND = 24;
/** An effect that depends on an argument can change one, so more of those are kept, and the user is told of the rest. */
const MOST_DECISIVE = 400;
const MOST_SILENCED = 3;
const LONGEST_CYCLE = 50;

export class Summaries {
  private readonly byFunction = new Map<number, Summary>();
  private readonly callers = new Map<number, PlannedSite[]>();
  /** The surest paths come first, and among those the shortest, so an effect is kept with its best path. */
  private readonly queues = CONFIDENCES.map((): Effect[] => []);
  /** The functions that have more effects that depend on their arguments than are kept. */
  readonly overflowing = new Set<number>();

  constructor(private readonly mayLoad: (load: Load) => boolean) {}

  add(site: PlannedSite): void {
    if (site.io ?? site.load) this.offer(site, this.effectsAt(site));
    else for (const callee of [...site.targets, ...site.overrides]) append(this.callers, callee, site);
  }

  solve(): void {
    const dispatching = new Set<PlannedSite>();
    for (let queue; (queue = this.queues.find(({ length }) => length > 0));) {
      for (const effect of queue.splice(0)) {
        if (!this.keep(effect)) continue;
        for (const site of this.sitesCalling(effect.function)) {
          const isNewlyDispatching = site.overrides.length > 0 && !dispatching.has(site) && this.dispatchesToIo(site);
          if (isNewlyDispatching) dispatching.add(site);
          this.offer(
            site,
            isNewlyDispatching ? this.effectsAt(site) : this.through(site, effect, dispatching.has(site)),
          );
        }
      }
    }
    for (const { keys } of this.byFunction.values()) keys.clear();
  }

  of(functionId: number): Pick<Summary, 'effects' | 'folded'> | undefined {
    return this.byFunction.get(functionId);
  }

  sitesCalling(functionId: number): readonly PlannedSite[] {
    return this.callers.get(functionId) ?? [];
  }

  /** What one run of a site does, in terms of its own function. */
  effectsAt(site: PlannedSite, only?: 'calls' | 'loads'): Effect[] {
    const isWanted = ({ load }: Pick<PlannedSite, 'load'>): boolean => only !== (load ? 'calls' : 'loads');
    if (site.io ?? site.load) return isWanted(site) ? [ownEffect(site)] : [];
    const dispatches = this.dispatchesToIo(site);
    return [...site.targets, ...site.overrides]
      .flatMap((id) => this.of(id)?.effects.filter(isWanted) ?? [])
      .flatMap((effect) => this.through(site, effect, dispatches));
  }

  /** One odd implementation among many does not make a call I/O. A third of them does. */
  dispatchesToIo({ targets, overrides }: PlannedSite): boolean {
    const doing = overrides.filter((id) => this.of(id)?.effects.some(({ never, load }) => !never && !load));
    return doing.length >= Math.ceil((targets.length + overrides.length) / 3);
  }

  /** A callee's effect as a site sees it, if the site counts that callee. */
  through(site: PlannedSite, effect: Effect, dispatches: boolean): Effect[] {
    const isTarget = site.targets.includes(effect.function);
    // Which implementation gets the rows is unknown, so loads are followed only where there is little choice.
    const isFollowed = effect.load ? site.targets.length === 0 && site.overrides.length <= 2 : dispatches;
    if (!isTarget && !isFollowed) return [];
    const seen = effectThrough(
      site,
      effect,
      isTarget || effect.load ? site.confidence : weaker(site.confidence, 'medium'),
    );
    return seen && (!seen.load || !effect.load?.relation.isOpen || this.mayLoad(seen.load)) ? [seen] : [];
  }

  private offer(site: PlannedSite, effects: readonly Effect[]): void {
    for (const effect of effects)
      if (!reentersForLoad(effect))
        at(this.queues, CONFIDENCES.indexOf(effect.confidence)).push(summarized(effect, site));
  }

  private keep(effect: Effect): boolean {
    const summary = getOrCreate(this.byFunction, effect.function, (): Summary => ({
      effects: [],
      keys: new Set(),
      kinds: new Map(),
      folded: 0,
    }));
    const key = effectKey(effect);
    if (summary.keys.has(key)) return false;
    summary.keys.add(key);
    const { load, never, guards, loops, end } = effect;
    const isOpenLoad = !never && load?.relation.isOpen === true;
    const kindWith = (guardCount: number): string =>
      `${load ? 'load' : end.io.access} ${end.io.stack.backend} ${Math.min(guardCount, 1)} ${Math.min(loops.length, 1)}`;
    const kind = never ? 'never' : isOpenLoad ? 'open' : kindWith(guards.length);
    const isDecisive = isOpenLoad || (!never && guards.length > 0 && !summary.kinds.has(kindWith(0)));
    const count = summary.kinds.get(kind) ?? 0;
    if (count >= (never ? MOST_SILENCED : isDecisive ? MOST_DECISIVE : MOST_OF_A_KIND)) {
      if (isDecisive) this.overflowing.add(effect.function);
      if (!never) summary.folded++;
      return false;
    }
    summary.kinds.set(kind, count + 1);
    summary.effects.push(effect);
    return true;
  }
}

/** Recursion over relations makes ever longer paths of them, and the first round has shown all that is loaded. */
function reentersForLoad({ function: id, next, load }: Effect): boolean {
  if (!load?.relation.isOpen) return false;
  for (let hop = next, count = 0; hop && count < LONGEST_CYCLE; hop = hop.next, count++)
    if (hop.function === id) return true;
  return false;
}
