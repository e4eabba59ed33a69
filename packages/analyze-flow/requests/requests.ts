// What one run of each entry point costs, and which entry points a loop makes wait.
import { append, at, firstOfEach } from '../../common/collections.js';
import type { KnownEntry } from '../cost/call-graph.js';
import type { Costs } from '../cost/costs.js';
import { actionNames } from '../cost/frameworks.js';
import type { PlannedLoop, PlannedSite } from '../cost/plan.js';
import type { LoopId } from '../cost/terms.js';
import { assumedPasses, compareCounts, type Count } from '../model/count.js';
import type { Backend, CostNode, EntryCost, EntryPoint } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import { CostTree, type Captions } from './cost-tree.js';
import { degreeOf, Letters } from './formula.js';
import { Tallies } from './tallies.js';
import { TripCounter, type Trips } from './trips.js';
import { Unfollowed } from './unfollowed.js';

/** A loop's passes in a run of one entry point. */
export interface Growth {
  entryPoint: EntryPoint;
  count: Count;
}

export class Requests {
  private tallies: Tallies;
  private unfollowed: Unfollowed | undefined;
  private readonly growths = new Map<LoopId, Growth[]>();

  constructor(
    private readonly resolver: Resolver,
    private readonly costs: Costs,
  ) {
    this.tallies = new Tallies(costs, []);
  }

  /** Once the summaries are solved. */
  count(): void {
    const { costs, resolver } = this;
    const { entries } = costs.graph;
    const roots = entries.flatMap((entry) => [
      ...this.functionsOf(entry).map(({ unit }) => unit),
      ...costs.selections.sitesOf(entry).flatMap(({ targets }) => targets),
    ]);
    this.tallies = new Tallies(costs, roots);
    this.unfollowed = new Unfollowed(costs, resolver.program);
    for (const entry of entries) {
      const factors = this.tripsOf(entry, new TripCounter(costs, entry.point)).flatMap((trips) => trips.factors);
      const largestFirst = factors.sort((a, b) => compareCounts(b.count, a.count));
      for (const { loop, count } of firstOfEach(largestFirst, (factor) => factor.loop.id))
        append(this.growths, loop.id, { entryPoint: entry.point, count });
    }
  }

  /** The entry points whose round trips a loop makes grow. */
  growthsOf({ id }: PlannedLoop): readonly Growth[] {
    return this.growths.get(id) ?? [];
  }

  describe(entry: KnownEntry, captions: Captions): { cost: EntryCost; calls: CostNode[] } {
    const { costs, tallies } = this;
    const counter = new TripCounter(costs, entry.point);
    const trips = this.tripsOf(entry, counter);
    const letters = new Letters();
    // The first letters go to what costs most.
    for (const { factors } of trips.toSorted((a, b) => this.millisecondsOf([b]) - this.millisecondsOf([a])))
      for (const factor of factors) letters.of(factor);
    const cost = this.costOf(entry, trips, letters);
    const calls = new CostTree(costs, tallies, counter, letters, captions).of(this.functionsOf(entry));
    return { cost: { ...cost, variables: letters.variables() }, calls };
  }

  private costOf(entry: KnownEntry, trips: readonly Trips[], letters: Letters): Omit<EntryCost, 'variables'> {
    const { middleware, unreadHandler, place } = entry;
    const handlers = this.functionsOf(entry).flatMap(({ id, isHandler }) => (isHandler ? id : []));
    const lostIn = (ids: readonly number[]): EntryCost['unfollowed'] =>
      ids.flatMap((id) => this.unfollowed?.below(id) ?? []);
    const inHandlers = lostIn(handlers);
    const unread = unreadHandler === undefined ? [] : [{ call: unreadHandler, ...place }];
    const unfollowed = firstOfEach([...unread, ...inHandlers, ...lostIn(middleware)], (lost) => JSON.stringify(lost));
    const degree = degreeOf(trips);
    const formulaFor = (backend: Backend): string => letters.formula(trips.filter(({ io }) => io.backend === backend));
    const [formula, queries, remoteCalls] = [letters.formula(trips), formulaFor('database'), formulaFor('remote')];
    const text = costText(queries, remoteCalls);
    const known = { formula, degree, queries, remoteCalls, text, estimatedMs: this.millisecondsOf(trips), unfollowed };

    const isSilent = this.functionsOf(entry).every(({ isHandler, sites }) => !isHandler || sites.length === 0);
    const isUnderstood = handlers.length > 0 && !(isSilent && (inHandlers.length > 0 || this.isBroken(entry)));
    if (isUnderstood || degree > 0) return known;
    const open = (part: string): string => (part === '0' ? '?' : `${part} + ?`);
    return {
      ...known,
      formula: open(formula),
      degree: null,
      queries: open(queries),
      remoteCalls: open(remoteCalls),
      text: trips.length > 0 ? `unknown, beyond ${text}` : 'unknown',
    };
  }

  private isBroken({ handlers }: KnownEntry): boolean {
    return handlers.some((id) => {
      const { file, declaration } = this.resolver.program.function(id);
      return !file.head.hasFlow || file.hasSyntaxErrorIn(declaration.line, declaration.endLine);
    });
  }

  private tripsOf(entry: KnownEntry, counter: TripCounter): Trips[] {
    return counter.of(this.functionsOf(entry).flatMap(({ sites }) => this.tallies.ofSites(sites)));
  }

  private functionsOf(entry: KnownEntry): EntryFunction[] {
    const { middleware, handlers } = entry;
    const functions = [...new Set([...middleware, ...handlers])].map((id) => {
      const sites = this.costs.sitesInside(id);
      return { id, sites, unit: sites.length > 0 ? at(sites, 0).function : id, isHandler: handlers.includes(id) };
    });
    return [...this.withSelections(entry, functions), ...this.actionOf(entry), ...this.pageOf(entry)];
  }

  /** The resolvers under an entry point count as its handler's. Without a handler, its own cost stays unknown. */
  private withSelections(entry: KnownEntry, functions: readonly EntryFunction[]): readonly EntryFunction[] {
    const selected = this.costs.selections.sitesOf(entry);
    if (selected.length === 0) return functions;
    const { function: unit } = at(selected, 0);
    const last = functions.at(-1) ?? { id: unit, unit, sites: [], isHandler: false };
    return [...functions.slice(0, -1), { ...last, sites: [...last.sites, ...selected] }];
  }

  /** What the framework does for a view is planned at the class's declaration. */
  private actionOf(entry: KnownEntry): EntryFunction[] {
    if (!entry.view || !this.costs.graph.hasAction(entry)) return [];
    const { type } = entry.view;
    const names = actionNames(entry);
    const { file, declaration } = this.resolver.program.type(type);
    const sites = this.costs
      .sitesOf(file)
      .filter(({ step, actions }) => step === declaration.step && actions?.some((name) => names.includes(name)));
    const id = file.head.firstFunction;
    return [{ id, view: type, sites, unit: sites[0]?.function ?? id, isHandler: true }];
  }

  private pageOf(entry: KnownEntry): EntryFunction[] {
    const page = this.costs.graph.pageOf(entry);
    const [template] = page?.targets ?? [];
    if (!page || template === undefined) return [];
    const sites = this.costs.sitesOf({ id: page.file }).filter(({ step, actions }) => step === page.step && !actions);
    return [{ id: template, sites, unit: sites[0]?.function ?? template, isHandler: true }];
  }

  private millisecondsOf(trips: readonly Trips[]): number {
    const { settings } = this.resolver;
    const total = trips.reduce((sum, { io, times, factors }) => {
      const latency = io.backend === 'database' ? settings.dbLatencyMs : settings.externalLatencyMs;
      const counts = factors.map(({ count }) => count);
      return sum + latency * times * assumedPasses(counts, settings);
    }, 0);
    return Math.round(10 * total) / 10;
  }
}

interface EntryFunction {
  id: number;
  /** Present where it is no function, but what the framework does for this class. */
  view?: number;
  /** Another function, where this one is a lambda that is taken to run in place. */
  unit: number;
  sites: readonly PlannedSite[];
  isHandler: boolean;
}

function costText(queries: string, remoteCalls: string): string {
  const parts = [
    queries !== '0' && `${queries} ${queries === '1' ? 'query' : 'queries'}`,
    remoteCalls !== '0' && `${remoteCalls} remote ${remoteCalls === '1' ? 'call' : 'calls'}`,
  ];
  return parts.filter(Boolean).join(', ') || 'no round trips';
}
