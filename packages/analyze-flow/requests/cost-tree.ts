// One entry point's round trips as a tree, from its handler down, with what each level adds.
import { at, groupBy } from '../../common/collections.js';
import type { Costs } from '../cost/costs.js';
import type { PlannedLoop, PlannedSite } from '../cost/plan.js';
import type { CostNode } from '../model/report.js';
import { degreeOf, type Letters } from './formula.js';
import type { Tallies } from './tallies.js';
import type { TripCounter, Trips } from './trips.js';

/** What a node shows of the source. */
export type Caption = Pick<CostNode, 'label' | 'file' | 'line' | 'code'>;

export interface Captions {
  ofFunction(id: number): Caption;
  ofType(id: number): Caption;
  ofSite(site: PlannedSite): Caption;
  ofLoop(loop: PlannedLoop): Caption;
  /** The fingerprints of the findings about a loop. */
  findingsAt(loop: PlannedLoop): string[] | undefined;
}

/** A node whose children are yet to be made, from the sites below it. */
interface Bud {
  node: CostNode;
  sites: readonly PlannedSite[];
  /** The calls that lead to their function, the last one first. */
  callers: readonly PlannedSite[];
  /** How many of their loops are nodes above them already. */
  loopsAbove: number;
}

/** A tree is opened level by level, what grows most first, until it has this many nodes. */
const MOST_NODES = 120;
const MOST_NODES_IF_FLAT = 50;
/** A node's formula takes each kind of round trip below it up through each call above it. Past this many such steps, the tree stays as it is. */
const MOST_STEPS = 1500;

export class CostTree {
  private readonly buds: Bud[] = [];
  private steps = 0;

  constructor(
    private readonly costs: Costs,
    private readonly tallies: Tallies,
    private readonly counter: TripCounter,
    private readonly letters: Letters,
    private readonly captions: Captions,
  ) {}

  of(
    functions: readonly { id: number; view?: number; sites: readonly PlannedSite[]; isHandler: boolean }[],
  ): CostNode[] {
    const roots = functions.flatMap(({ id, view, sites, isHandler }) => {
      const trips = this.tripsOf(sites, []);
      if (trips.length === 0 && !isHandler) return [];
      const caption = view === undefined ? this.captions.ofFunction(id) : this.captions.ofType(view);
      const node = this.node('function', caption, trips);
      if (trips.length > 0) this.buds.push({ node, sites, callers: [], loopsAbove: 0 });
      return node;
    });
    for (let size = roots.length; this.buds.length > 0;) {
      const degree = Math.max(...this.buds.map(({ node }) => node.degree));
      const next = this.buds.findIndex(({ node }) => node.degree === degree);
      const bud = at(this.buds.splice(next, 1), 0);
      const room = (degree > 0 ? MOST_NODES : MOST_NODES_IF_FLAT) - size;
      size += this.open(bud, this.steps > MOST_STEPS ? 0 : Math.max(0, room));
    }
    return roots;
  }

  /** Gives the number of new nodes. */
  private open({ node, sites, callers, loopsAbove }: Bud, room: number): number {
    const pieces = groupBy(sites, (site) => site.passes.at(-1 - loopsAbove)?.loop ?? site);
    if (room === 0) {
      node.omittedChildren = pieces.size;
      return 0;
    }
    const all = [...pieces]
      .map(([piece, inside]) => ({ piece, inside, trips: this.tripsOf(inside, callers) }))
      .filter(({ trips }) => trips.length > 0);
    const kept = new Set(all.toSorted((a, b) => degreeOf(b.trips) - degreeOf(a.trips)).slice(0, room));
    if (kept.size < all.length) node.omittedChildren = all.length - kept.size;
    node.children = all
      .filter((child) => kept.has(child))
      .map(({ piece, inside, trips }) => {
        if ('passes' in piece) return this.ofSite(piece, callers, trips);
        const child = { ...this.node('loop', this.captions.ofLoop(piece), trips), ...this.passesOf(piece, trips) };
        this.buds.push({ node: child, sites: inside, callers, loopsAbove: loopsAbove + 1 });
        return child;
      });
    return kept.size;
  }

  private ofSite(site: PlannedSite, callers: readonly PlannedSite[], trips: readonly Trips[]): CostNode {
    const caption = this.captions.ofSite(site);
    if (site.io ?? site.load) return { ...this.node('round-trip', caption, trips), io: at(trips, 0).io };
    const node = this.node('call', caption, trips);
    const above = new Set([site, ...callers].map((caller) => caller.function));
    const callees = this.tallies.calleesAt(site).filter((id) => !above.has(id));
    const sites = callees.flatMap((id) => this.costs.sitesIn(id));
    if (sites.length > 0) this.buds.push({ node, sites, callers: [site, ...callers], loopsAbove: 0 });
    return node;
  }

  private passesOf(loop: PlannedLoop, trips: readonly Trips[]): Pick<CostNode, 'times' | 'findings'> {
    const factor = trips.flatMap(({ factors }) => factors).find((candidate) => candidate.loop === loop);
    if (factor) return { times: this.letters.of(factor), findings: this.captions.findingsAt(loop) };
    return { times: String(this.counter.countOf({ loop, size: loop.size }).most ?? 1) };
  }

  private tripsOf(sites: readonly PlannedSite[], callers: readonly PlannedSite[]): Trips[] {
    const { tallies } = this;
    const own = tallies.ofSites(sites);
    this.steps += own.length * callers.length;
    return this.counter.of(callers.reduce((made, caller) => tallies.through(caller, made), own));
  }

  private node(kind: CostNode['kind'], caption: Caption, trips: readonly Trips[]): CostNode {
    return { kind, ...caption, formula: this.letters.formula(trips), degree: degreeOf(trips) };
  }
}
