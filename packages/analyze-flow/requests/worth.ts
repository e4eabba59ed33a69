// What mending a loop is worth: who waits for it, what it grows with, and whether its calls can be merged.
import { at } from '../../common/collections.js';
import { stepOf, variableOf } from '../../records/operands.js';
import type { Costs } from '../cost/costs.js';
import type { Effect } from '../cost/effects.js';
import { entryPointsAt } from '../cost/evidence.js';
import type { PlannedLoop, PlannedSite } from '../cost/plan.js';
import { sourcesOf } from '../dataflow/operands.js';
import { grows, isSmallByNature, type Count } from '../model/count.js';
import { suggests } from '../model/name-hints.js';
import type { Backend, EntryPoint, Severity } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import { CONFIDENCES } from '../model/values.js';
import { audienceOf, type Audience } from './audience.js';
import type { Requests } from './requests.js';

/** A round trip that a loop repeats. */
export interface Repeated {
  site: PlannedSite;
  effect: Effect;
  count: Count;
  /** Why the code's own way of making the calls already takes some of the cost. */
  eased?: string;
}

export interface Worth<T extends Repeated = Repeated> {
  severity: Severity;
  /** Orders the findings of one severity, the largest first. */
  score: number;
  /** The call that runs most, and that the finding is named after. */
  lead: T;
  /** What the loop grows with, for the entry point where that is largest. */
  count: Count;
  entryPoints: EntryPoint[];
  /** Why it ranks as it does. */
  notes: string[];
}

interface Engine {
  costs: Costs;
  requests: Requests;
}

interface Facts {
  loop: PlannedLoop;
  /** The routes first. */
  entryPoints: EntryPoint[];
  audience: Audience;
  /** A request that only reads meets it. Those come far more often than changes do. */
  isViewed: boolean;
  /** The loop's count, where one entry point's arguments say more of it than all callers' together. */
  countInRequest: Count | undefined;
  /** The largest count among the loop and those around it. */
  growth: Count;
  /** The collection is worked out from a read, or from what a request or an unseen user of the code passes. */
  isData: boolean;
  /** The costliest thing that some pass changes, which batching its reads would leave as it is. */
  changes: Backend | undefined;
}

/** A write that lies deeper than a repository's method comes with checks and events of its own. */
const DEEPEST_PLAIN_WRITE = 2;
const VIEW_SCORE = 8;
const CHANGE_SCORE = 4;
/** A page of so few rows costs less than any list that has no limit. */
const SHORT_PAGE = 10;
const SHORT_PAGE_SCORE = 0.5;
const ORIGIN_SCORES = { query: 4, relation: 2, input: 2, settings: 0 } as const;

export function worthOf<T extends Repeated>(
  scope: Scope,
  loop: PlannedLoop,
  calls: readonly T[],
  engine: Engine,
): Worth<T> {
  const facts = factsOf(scope, loop, at(calls, 0), engine);
  const { audience, entryPoints, growth } = facts;
  const judged = calls.map((call) => ({ call, doubt: doubtAbout(call, facts), score: scoreOf(call, loop) }));
  judged.sort((a, b) => Number(a.doubt !== undefined) - Number(b.doubt !== undefined) || b.score - a.score);
  const { call: lead, doubt, score } = at(judged, 0);
  const low = reasonForLow(facts);
  const lower = low ?? doubt;
  const waiting = audience === 'request' ? Math.max(CHANGE_SCORE, ...new Set(entryPoints.map(trafficOf))) : 0;
  const notes = [
    lower !== undefined && `It ranks lower because ${lower}.`,
    entryPoints.length === 0 &&
      audience !== 'cold' &&
      'No entry point is known to reach it, so it is judged by its collection.',
  ];
  return {
    severity: low ? 'LOW' : lower ? 'MEDIUM' : 'HIGH',
    score: score + waiting + weightOf(growth) + Math.min(2, Math.log2(calls.length)),
    lead,
    count: facts.countInRequest ?? lead.count,
    entryPoints,
    notes: notes.filter((note) => note !== false),
  };
}

function factsOf(scope: Scope, loop: PlannedLoop, { site, count }: Repeated, { costs, requests }: Engine): Facts {
  const growths = requests.growthsOf(loop);
  const met =
    growths.length > 0 ? growths.map((each) => each.entryPoint) : entryPointsAt(scope, costs.graph, loop.step);
  const entryPoints = met.toSorted((a, b) => Number(b.kind === 'route') - Number(a.kind === 'route'));
  const audience = audienceOf(scope, loop.step, entryPoints, costs);
  const countInRequest = growths.find((each) => weightOf(each.count) > weightOf(count))?.count;

  const around = site.passes
    .filter((pass) => pass.loop.step < loop.step)
    .map((pass) => ({ loop: pass.loop, count: costs.countOfLoop(pass.loop) }))
    .filter((outer) => grows(outer.count));
  const growing = [{ loop, count: countInRequest ?? count }, ...around];
  const { count: growth } = growing.reduce((best, next) => (weightOf(next.count) > weightOf(best.count) ? next : best));
  // Where a project has no route at all, its callers are its users.
  const isServed = audience === 'request' || !costs.graph.entries.some(({ kind }) => kind === 'route');
  return {
    loop,
    entryPoints,
    audience,
    isViewed: entryPoints.some(isView),
    countInRequest,
    growth,
    isData: growth.origin !== undefined || (isServed && growing.some((each) => isFromData(scope, each.loop, costs))),
    changes: changedIn(loop, costs),
  };
}

function isView({ label }: EntryPoint): boolean {
  return /^(GET|ANY|QUERY) /.test(label);
}

/** Far more people open a page than change something, or than open the back office. */
function trafficOf(entryPoint: EntryPoint): number {
  return isView(entryPoint) && !suggests(entryPoint.label, 'backOffice') ? VIEW_SCORE : CHANGE_SCORE;
}

function weightOf(count: Count): number {
  if (isSmallByNature(count)) return -1;
  if (count.most !== undefined && count.most <= SHORT_PAGE) return SHORT_PAGE_SCORE;
  return count.origin ? ORIGIN_SCORES[count.origin] - Number(count.isLoose ?? false) : 0;
}

function reasonForLow({ audience, growth }: Facts): string | undefined {
  if (audience === 'cold') return 'it runs at start-up, seeds data, or is a command that someone runs by hand';
  return isSmallByNature(growth) ? 'its collection is small by nature' : undefined;
}

/** Why a team might not schedule the fix for a call. Undefined where it would. */
function doubtAbout(call: Repeated, { audience, isViewed, growth, isData, loop, changes }: Facts): string | undefined {
  const { effect, count, eased } = call;
  const { stack, access } = effect.end.io;
  const isStored = growth.origin === 'query';
  const isOnEveryPass = branchesAround(call, loop) === 0;
  if (audience === 'background') return 'no request is known to wait for it';
  if (eased) return eased;
  if (count.times === 'per-key') return 'a cache makes it run once for each distinct key';
  if (loop.handful && audience === 'request' && !isViewed && call.site.passes.length === 1)
    return 'a request that changes one thing has few of these, by their name';
  if (!isData) return 'nothing shows where its collection comes from';
  if (effect.confidence === 'low') return 'the way to the round trip is guessed';
  if (!isOnEveryPass && !(isStored && access === 'read')) return 'only some elements make the call';
  if (stack.backend === 'remote')
    return access === 'read' && audience === 'request' ? undefined : 'each element may need a remote call of its own';
  if (access === 'write') {
    // A bulk request pays for every layer of a plain write, once per element.
    const isBulkRequest = growth.origin === 'input' && branchesWithin(call) === 0;
    if (effect.length > DEEPEST_PLAIN_WRITE && !isBulkRequest) return 'each write comes with work of its own';
    return growth.origin && (audience === 'request' || isStored) ? undefined : 'nothing shows that the writes are many';
  }
  if (changes === 'remote') return 'each element needs a remote call of its own anyway';
  return changes && audience === 'unknown' && effect.length > 1 ? 'each element also needs a write' : undefined;
}

/** The branches between the start of a pass and a call's own line. */
function branchesAround({ site }: Pick<Repeated, 'site'>, loop: PlannedLoop): number {
  return site.arms.filter(({ arm }) => arm > loop.block).length;
}

/** The branches in its callees, on the way to the round trip. */
function branchesWithin({ site, effect }: Pick<Repeated, 'site' | 'effect'>): number {
  return effect.branches - site.arms.length;
}

/** Highest for a database read that every pass surely makes. */
function scoreOf(call: Repeated, loop: PlannedLoop): number {
  const { site, effect, count } = call;
  const { stack, access } = effect.end.io;
  const branches = branchesAround(call, loop) + branchesWithin(call);
  const isTree = effect.next !== undefined && site.targets.includes(site.function);
  return (
    (access === 'read' ? 2 : 0) +
    // Nothing shows that a remote service has a batch form.
    (stack.backend === 'database' ? 6 : 0) +
    (isTree ? 1 : 0) -
    3 * Math.min(branches, 1) -
    Math.min(branches, 3) -
    4 * Number(count.times === 'per-key') -
    2 * CONFIDENCES.indexOf(effect.confidence)
  );
}

function changedIn(loop: PlannedLoop, costs: Costs): Backend | undefined {
  const writes = costs
    .sitesIn(loop.unit)
    .filter(({ passes }) => passes.some((pass) => pass.loop === loop))
    .flatMap((site) => costs.summaries.effectsAt(site, 'calls').map((effect) => ({ site, effect })))
    .filter(({ effect }) => !effect.never && effect.end.io.access === 'write');
  const isSureRemote = ({ site, effect }: Pick<Repeated, 'site' | 'effect'>): boolean =>
    effect.end.io.stack.backend === 'remote' && branchesAround({ site }, loop) + branchesWithin({ site, effect }) === 0;
  return writes.some(isSureRemote) ? 'remote' : writes.length > 0 ? 'database' : undefined;
}

function isFromData({ file, body }: Scope, { source, step }: PlannedLoop, costs: Costs): boolean {
  const reads = new Set(costs.sitesOf(file).map((site) => site.step));
  return sourcesOf(body, source, step).some(
    (part) => reads.has(stepOf(part)) || file.variables[variableOf(part)]?.kind === 'parameter',
  );
}
