import { append, at } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { entryPointsIn } from '../cost/entry-points.js';
import type { Io } from '../model/call.js';
import type { Framework } from '../model/framework.js';
import type { Confidence, EntryPoint } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { CONFIDENCES, weaker } from '../model/values.js';
import { IntList } from '../program/int-list.js';
import { sitesIn, type Site } from '../resolve/sites.js';
import { cacheBefore } from './cache-first.js';
import { argumentFacts, guardOf, guardThrough, NEVER, UNGUARDED, type ArgumentFacts } from './guards.js';
import { cachedByAnnotation, raritiesOf } from './rare-paths.js';

/** One way in which a function comes to do I/O: a step of its own, and the way on from there. */
export interface Route {
  function: number;
  step: number;
  /** Where the step hands a function on by name instead of calling it, that argument's position. Otherwise -1. */
  argument: number;
  /** Of this hop alone. */
  hopConfidence: Confidence;
  /** Of the weakest hop from here to the I/O. */
  confidence: Confidence;
  next: Route | undefined;
  /** The last hop, and what it does. */
  end: { function: number; step: number; io: Io };
  length: number;
  guesses: number;
  guard: number;
}

interface Edge extends ArgumentFacts {
  caller: number;
  step: number;
  argument: number;
  guard: number;
  confidence: Confidence;
  /** It stands behind a prefetched value, which excuses a read. */
  isFallback: boolean;
  /** How many of the call's possible bodies must do I/O for the call to count. */
  quorum: number;
}

const NONE = -1;
const FIELDS_PER_EDGE = 6;
const MOST_GUESSES = 2;
const MOST_CALLERS_SEARCHED = 2000;

/** Who calls whom, and which functions reach I/O on their ordinary paths. Building and searching it are linear. */
export class CallGraph {
  /** Per function, the newest edge that leads to it. Each edge links to the one before. */
  private newestEdges = new Int32Array(0);
  private readonly edges = new IntList();
  private readonly directRoutes: Route[] = [];
  private readonly routes = new Map<number, Route[]>();
  private readonly entryPoints = new Map<number, EntryPoint>();
  private readonly ioFiles = new Set<number>();

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: readonly Framework[],
  ) {}

  add(file: SourceFile): void {
    if (this.newestEdges.length === 0)
      this.newestEdges = new Int32Array(this.resolver.program.functionCount).fill(NONE);
    if (file.head.role === 'test' && !file.head.isReported) return;
    const scope = this.resolver.in(file);
    for (const [id, entryPoint] of entryPointsIn(scope, this.frameworks))
      if (!this.entryPoints.has(id)) this.entryPoints.set(id, entryPoint);

    for (const site of sitesIn(scope)) {
      const edge = edgeAt(scope, site);
      const { io, targets, overrides } = site.call;
      if (io) {
        this.ioFiles.add(file.id);
        if (edge.guard !== NEVER && !(edge.isFallback && io.access === 'read'))
          this.directRoutes.push(directRoute(edge, io));
        continue;
      }
      for (const target of targets) this.link(target, edge);
      for (const target of overrides) this.link(target, { ...edge, ...amongOverrides(site) });
    }
  }

  /** Walks from each I/O call back through its callers: surest routes first, and among those the shortest. */
  propagate(): void {
    const queues = CONFIDENCES.map((confidence) =>
      this.directRoutes.filter((route) => route.confidence === confidence),
    );
    const votes = new Map<string, Set<number>>();
    for (const queue of queues) {
      for (const route of queue) {
        if (!this.settle(route)) continue;
        for (const edge of this.edgesTo(route.function)) {
          this.ioFiles.add(this.resolver.program.fileOfFunction(edge.caller));
          const longer = extended(route, edge);
          if (!longer) continue;
          if (edge.quorum > 1) {
            const key = `${edge.caller} ${edge.step}`;
            votes.set(key, (votes.get(key) ?? new Set<number>()).add(route.function));
            if ((votes.get(key)?.size ?? 0) < edge.quorum) continue;
          }
          at(queues, CONFIDENCES.indexOf(longer.confidence)).push(longer);
        }
      }
    }
    this.directRoutes.length = 0;
  }

  filesDoingIo(): number[] {
    return [...this.ioFiles].sort((a, b) => a - b);
  }

  reaches(functionId: number): boolean {
    return this.routes.has(functionId);
  }

  /**
   * The best route to a read and the best to a write that start at a site, the surer first. Whether the site itself is
   * on a rare path is for the caller to judge. `varies` says which arguments differ between the calls in question.
   */
  routesFrom(scope: Scope, site: Site, varies?: (operand: Operand) => boolean): Route[] {
    const { io, targets, overrides, confidence } = site.call;
    const start = {
      caller: callerOf(scope, site),
      step: site.step,
      argument: argumentOf(site),
      guard: UNGUARDED,
      confidence,
      isFallback: false,
      quorum: 1,
    };
    if (io) return [directRoute(start, io)];
    if (!targets.some((id) => this.reaches(id)) && !overrides.some((id) => this.reaches(id))) return [];

    const edge: Edge = { ...start, ...argumentFacts(scope, site, varies) };
    const through = (id: number, by: Edge): Route[] =>
      (this.routes.get(id) ?? []).flatMap((route) => extended(route, by) ?? []);
    const dispatch = { ...edge, ...amongOverrides(site) };
    const dispatched = overrides.map((id) => through(id, dispatch)).filter((routes) => routes.length > 0);
    const routes = [
      ...targets.flatMap((id) => through(id, edge)),
      ...(dispatched.length >= dispatch.quorum ? dispatched.flat() : []),
    ];
    routes.sort((a, b) => CONFIDENCES.indexOf(a.confidence) - CONFIDENCES.indexOf(b.confidence) || a.length - b.length);
    return routes.filter((route) => route === routes.find(({ end }) => end.io.access === route.end.io.access));
  }

  /** The entry points that reach a function, the nearest first. */
  entryPointsOf(functionId: number, most: number): EntryPoint[] {
    const found: EntryPoint[] = [];
    for (const id of this.callersOf(functionId)) {
      const entryPoint = this.entryPoints.get(id);
      if (entryPoint) found.push(entryPoint);
      if (found.length >= most) break;
    }
    return found;
  }

  /** The function itself, then those that lead to it, the nearest first. */
  *callersOf(functionId: number): Generator<number> {
    const callers = new Set([functionId]);
    for (const id of callers) {
      yield id;
      for (const { caller } of this.edgesTo(id)) {
        if (callers.size >= MOST_CALLERS_SEARCHED) break;
        callers.add(caller);
      }
    }
  }

  /** Keeps a route unless the function has one that is as good and holds as often. */
  private settle(route: Route): boolean {
    const covers = ({ guard, end }: Route): boolean =>
      end.io.access === route.end.io.access && (guard === route.guard || guard === UNGUARDED);
    if (this.routes.get(route.function)?.some(covers)) return false;
    append(this.routes, route.function, route);
    return true;
  }

  private link(
    callee: number,
    { caller, step, argument, guard, confidence, isFallback, quorum, refuted, forwarded }: Edge,
  ): void {
    const older = at(this.newestEdges, callee);
    this.newestEdges[callee] = this.edges.length / FIELDS_PER_EDGE;
    const packed =
      (guard - NEVER) |
      (CONFIDENCES.indexOf(confidence) << 6) |
      (Number(isFallback) << 8) |
      (Math.min(quorum, 255) << 9) |
      ((argument + 1) << 17);
    for (const field of [older, caller, step, packed, refuted, forwarded]) this.edges.push(field);
  }

  private *edgesTo(callee: number): Generator<Edge> {
    for (let edge = this.newestEdges[callee] ?? NONE; edge !== NONE; edge = this.edges.get(edge * FIELDS_PER_EDGE)) {
      const field = (position: number): number => this.edges.get(edge * FIELDS_PER_EDGE + position);
      const packed = field(3);
      yield {
        caller: field(1),
        step: field(2),
        guard: (packed & 63) + NEVER,
        confidence: at(CONFIDENCES, (packed >> 6) & 3),
        isFallback: (packed & 256) !== 0,
        quorum: (packed >> 9) & 255,
        argument: (packed >>> 17) - 1,
        refuted: field(4),
        forwarded: field(5),
      };
    }
  }
}

function callerOf({ file, body }: Scope, site: Site): number {
  return file.head.firstFunction + body.functionOf(site.handedTo?.step ?? site.step);
}

function argumentOf({ step, handedTo }: Site): number {
  return handedTo?.step === step ? handedTo.position : -1;
}

function edgeAt(scope: Scope, site: Site): Edge {
  const { file } = scope;
  const caller = callerOf(scope, site);
  const index = caller - file.head.firstFunction;
  const cached = cachedByAnnotation(scope, index) ?? cacheBefore(scope, site.step);
  const rarities = [...(cached ? [cached] : []), ...raritiesOf(scope, site, file.function(index).step)];
  const { refuted, forwarded } = argumentFacts(scope, site);
  return {
    caller,
    step: site.step,
    argument: argumentOf(site),
    guard: guardOf(scope, rarities, site.handedTo?.step ?? site.step),
    confidence: site.call.confidence,
    isFallback: rarities.some(({ kind }) => kind === 'fallback'),
    quorum: 1,
    refuted,
    forwarded,
  };
}

/** One odd implementation among many does not make a call I/O. A third of them does. */
function amongOverrides({ call }: Site): Pick<Edge, 'quorum' | 'confidence'> {
  return {
    quorum: Math.ceil((call.overrides.length + call.targets.length) / 3),
    confidence: weaker(call.confidence, 'medium'),
  };
}

function directRoute(
  { caller, step, argument, guard }: Pick<Edge, 'caller' | 'step' | 'argument' | 'guard'>,
  io: Io,
): Route {
  const { confidence } = io;
  const end = { function: caller, step, io };
  return {
    function: caller,
    step,
    argument,
    hopConfidence: confidence,
    confidence,
    next: undefined,
    end,
    length: 1,
    guesses: 0,
    guard,
  };
}

/** The route from one call further up, unless that call rules it out. */
function extended(route: Route, edge: Edge): Route | undefined {
  const inherited = guardThrough(route.guard, edge);
  const guesses = route.guesses + Number(edge.confidence === 'low');
  if (edge.guard === NEVER || inherited === NEVER || guesses > MOST_GUESSES) return undefined;
  if (edge.isFallback && route.end.io.access === 'read') return undefined;
  return {
    function: edge.caller,
    step: edge.step,
    argument: edge.argument,
    hopConfidence: edge.confidence,
    confidence: weaker(route.confidence, edge.confidence),
    next: route,
    end: route.end,
    length: route.length + 1,
    guesses,
    guard: edge.guard === UNGUARDED ? inherited : edge.guard,
  };
}
