// The explicit calls that a loop repeats, as the rule and its fixes take them.
import { firstOfEach, groupBy } from '../../common/collections.js';
import type { Site } from '../model/call.js';
import { grows, type Count } from '../model/count.js';
import type { Scope } from '../model/scope.js';
import { CONFIDENCES } from '../model/values.js';
import { sitesIn } from '../resolve/sites.js';
import type { Costs } from './costs.js';
import type { Effect } from './effects.js';
import type { Guard } from './guard.js';
import type { Input } from './inputs.js';
import type { PlannedLoop, PlannedSite } from './plan.js';

export interface RepeatedCall {
  site: PlannedSite;
  /** The surest first. There are two where the call both reads and writes. */
  effects: [Effect, ...Effect[]];
  count: Count;
  /** Those of all the loops that repeat it. */
  counts: Count[];
  /** Present where each of its round trips is repeated by a loop in a callee too: the innermost such loops. */
  repeatedWithin: PlannedLoop[] | undefined;
  /** Its receiver and arguments are the same on every pass. */
  isInvariant: boolean;
}

export interface IoLoop {
  loop: PlannedLoop;
  calls: [RepeatedCall, ...RepeatedCall[]];
}

const NAMED_AS_WRITE = /^_?(delete|remove|save|update|insert|create)/i;

/** Each call belongs to the innermost loop that repeats it. */
export function ioLoopsIn(scope: Scope, costs: Costs): IoLoop[] {
  const found = new Map<PlannedLoop, IoLoop>();
  for (const site of costs.sitesOf(scope.file)) {
    // A function with a framework's loop around it has its own finding, which stands for all who list rows with it.
    if (site.passes.length === 0 || (site.via && site.targets.some((id) => costs.frameworks.listingOf(id)))) continue;
    const verdicts = costs.verdictsAt(site, 'calls');
    const pass = site.passes.find((around) => verdicts.some(({ repeat }) => repeat?.pass === around));
    const repeated = verdicts.filter(({ repeat }) => repeat?.pass === pass);
    const uncached = repeated.filter(({ repeat }) => repeat?.count.times === 'per-element');
    const effects = (uncached.length > 0 ? uncached : repeated).map(({ effect }) => effect);
    const innerLoopOf = ({ loops }: Effect): PlannedLoop | undefined =>
      loops.findLast(({ loop, size }) => loop !== pass?.loop && grows(costs.countOfLoop(loop, size, site.function)))
        ?.loop;
    // What a callee's own loop repeats is that loop's defect.
    const direct = effects.filter((effect) => !innerLoopOf(effect));
    const surest = surestOfEach(direct.length > 0 ? direct : effects);
    // `remove(id)` may look its row up first, but it is the write that a fix has to batch.
    const isMeant = ({ end, confidence }: Effect): number =>
      Number(end.io.access === 'write' && confidence === surest[0]?.confidence);
    const [first, ...others] = NAMED_AS_WRITE.test(scope.body.step(site.step).name)
      ? surest.toSorted((a, b) => isMeant(b) - isMeant(a))
      : surest;
    const { repeat, counts = [] } = repeated.find(({ effect }) => effect === first) ?? {};
    if (!first || !repeat) continue;

    const { loop, isInvariant } = repeat.pass;
    const call: RepeatedCall = {
      site,
      effects: [first, ...others],
      count: repeat.count,
      counts: counts.map(({ count }) => count).filter(grows),
      repeatedWithin: direct.length > 0 ? undefined : effects.flatMap((effect) => innerLoopOf(effect) ?? []),
      isInvariant,
    };
    const known = found.get(loop);
    if (known) known.calls.push(call);
    else found.set(loop, { loop, calls: [call] });
  }
  return [...found.values()];
}

/** The best call path to a read and the best to a write, the surer first. */
export function surestOfEach(effects: readonly Effect[]): Effect[] {
  const sorted = effects.toSorted(
    (a, b) =>
      CONFIDENCES.indexOf(a.confidence) - CONFIDENCES.indexOf(b.confidence) ||
      a.branches - b.branches ||
      a.length - b.length,
  );
  return firstOfEach(sorted, ({ end }) => end.io.access);
}

/** The reads and writes that each run of a site makes anew. `isSameCall` is for a second call with the same arguments. */
export function freshEffectsAt(costs: Costs, site: PlannedSite, isSameCall = false): Effect[] {
  const isKept = (guard: Guard<Input>): boolean =>
    guard.kind === 'memo' &&
    !site.guards.includes(guard) &&
    (isSameCall || !guard.isByIdentity || guard.key?.term.kind === 'constant');
  const isRuledOutHere = site.guards.some(({ kind }) => kind === 'rare');
  const effects = costs.summaries.effectsAt(isRuledOutHere ? { ...site, guards: [] } : site, 'calls');
  return surestOfEach(effects.filter(({ never, guards }) => !never && !guards.some(isKept)));
}

/** Nothing but its arguments decides whether it runs. */
export function isOnOrdinaryPath({ guards }: PlannedSite): boolean {
  return guards.every(({ kind }) => kind !== 'rare' && kind !== 'fallback' && kind !== 'memo');
}

/** A file's written calls that can lead to a round trip, each with its plan. */
export function callsIn(scope: Scope, costs: Costs): { site: Site; planned: PlannedSite }[] {
  const byStep = groupBy(
    costs.sitesOf(scope.file).filter(({ load, via }) => !load && !via),
    ({ step }) => step,
  );
  return sitesIn(scope).flatMap((site) => {
    const planned = byStep.get(site.step)?.find(({ handedTo }) => handedTo?.position === site.handedTo?.position);
    return planned && !site.isInline ? [{ site, planned }] : [];
  });
}
