// Finds the I/O that runs once per element of a loop.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import { elementVariable, loopsAt, type Loop } from '../resolve/loops.js';
import { sitesIn, type Site } from '../resolve/sites.js';
import { passesCache } from './cached-routes.js';
import type { CallGraph, Route } from './call-graph.js';
import { factsAt } from './conditions.js';
import { isDeliberate } from './deliberate-loops.js';
import { variationIn } from './dependence.js';
import { failsOver } from './failover.js';
import { runsPerElement } from './loop-excuses.js';
import { usesOwnConnection } from './own-connections.js';
import {
  callsEachPlugIn,
  leavesOnSuccess,
  picksOneElement,
  returnsUnlessError,
  skipsMostPasses,
} from './pass-excuses.js';
import { picksByName } from './picks-by-name.js';
import { raritiesOf, type Rarity } from './rare-paths.js';
import type { RowMethods } from './row-methods.js';

const NAMED_AS_WRITE = /^_?(delete|remove|save|update|insert|create)/i;

export interface RepeatedCall {
  site: Site;
  /** The surest first. There are two where the call both reads and writes. */
  routes: [Route, ...Route[]];
  /** How many loops repeat it. */
  depth: number;
  /** Its receiver and arguments are the same on every pass. */
  isInvariant: boolean;
  /** It runs once for each distinct key. */
  isCached: boolean;
}

export interface IoLoop {
  loop: Loop;
  varies: (operand: Operand | undefined) => boolean;
  calls: [RepeatedCall, ...RepeatedCall[]];
}

/** Each call belongs to the innermost loop that repeats it. */
export function ioLoopsIn(scope: Scope, graph: CallGraph, rowMethods: RowMethods): IoLoop[] {
  const variations = new Map<number, IoLoop['varies']>();
  const perElement = new Map<number, boolean>();
  const variationOf = (loop: Loop): IoLoop['varies'] =>
    getOrCreate(variations, loop.block, () => variationIn(scope, loop));
  const found = new Map<number, IoLoop>();

  for (const site of sitesIn(scope)) {
    if (site.isInline || graph.routesFrom(scope, site, () => true).length === 0) continue;
    const repeating = [...loopsAt(scope, site), ...rowMethods.loopsAround(scope, site.step)].flatMap((loop) => {
      if (
        !getOrCreate(perElement, loop.step, () => runsPerElement(scope, loop) && !isDeliberate(scope, loop)) ||
        skipsMostPasses(scope, site.step, loop) ||
        leavesOnSuccess(scope, site.step, loop) ||
        failsOver(scope, site.step, loop) ||
        returnsUnlessError(scope, site.step, loop)
      )
        return [];
      const call = repeatedCall(scope, graph, site, loop, variationOf(loop));
      return call ? [{ loop, call }] : [];
    });
    const [innermost] = repeating;
    if (!innermost) continue;
    const { loop } = innermost;
    const call = { ...innermost.call, depth: repeating.length };
    const known = found.get(loop.step);
    if (known) known.calls.push(call);
    else found.set(loop.step, { loop, varies: variationOf(loop), calls: [call] });
  }
  return [...found.values()];
}

function repeatedCall(
  scope: Scope,
  graph: CallGraph,
  site: Site,
  loop: Loop,
  varies: IoLoop['varies'],
): RepeatedCall | undefined {
  if (callsEachPlugIn(scope, site, loop) || picksOneElement(scope, site.step, loop, varies)) return undefined;
  if (usesOwnConnection(scope, site.step, loop, varies)) return undefined;
  const rarities = raritiesOf(scope, site, loop.block);
  if (rarities.some((rarity) => happensOnce(scope, rarity, loop, varies))) return undefined;
  const isFallback = rarities.some(({ kind }) => kind === 'fallback');
  const routes = graph
    .routesFrom(scope, site, varies)
    .filter(({ end }) => !isFallback || end.io.access === 'write')
    .filter((route) => !fillsTestedField(scope, route, loop) && !picksByName(scope, site, route, loop));
  // `remove(id)` may look its row up first, but it is the write that a fix has to batch.
  const isMeant = ({ end, confidence }: Route): number =>
    Number(end.io.access === 'write' && confidence === routes[0]?.confidence);
  const [first, ...others] = NAMED_AS_WRITE.test(scope.body.step(site.step).name)
    ? routes.toSorted((a, b) => isMeant(b) - isMeant(a))
    : routes;
  if (!first) return undefined;
  const isInvariant = !site.handedTo && !varies(site.step);
  if (isInvariant && site.call.library?.rule.remembersRows) return undefined;
  return {
    site,
    routes: [first, ...others],
    depth: 1,
    isInvariant,
    isCached:
      rarities.some(({ kind }) => kind === 'cached') ||
      [first, ...others].every((route) => passesCache(scope.resolver, route)),
  };
}

function happensOnce({ body }: Scope, rarity: Rarity, loop: Loop, varies: IoLoop['varies']): boolean {
  if (rarity.kind === 'error') return true;
  if (rarity.kind === 'fallback') return false;
  const holder = rarity.kind === 'parameter' ? rarity.variable : variableOf(rarity.holder);
  const assignments = holder < 0 ? [] : body.assignmentsOf(holder).filter((step) => body.contains(loop.block, step));
  if (rarity.kind === 'parameter') return rarity.needs === 'absent' && assignments.length > 0;
  // A variable that each pass sets before it tests it is no cache.
  if (assignments.some((step) => step < rarity.since)) return false;
  if (rarity.key !== undefined)
    return !varies(rarity.key) && !(variableOf(rarity.holder) < 0 && varies(body.producer(rarity.holder)?.on));
  return assignments.length > 0 || typeof rarity.holder === 'string' || !varies(rarity.holder);
}

/** `shop.owner = ownerOf(shop)`, where the callee does its I/O only while `owner` is missing, and `shop` stays the same. */
function fillsTestedField(scope: Scope, { step, next }: Route, loop: Loop): boolean {
  const { body, resolver } = scope;
  if (!next) return false;
  // Go takes one of several results by its position.
  let user = body.producer(body.userOf(step));
  for (let at = body.userOf(step); user && /^(await|cast|index)$/.test(user.op); user = body.producer(at))
    at = body.userOf(at);
  const field = user?.op === 'assign' ? body.producer(user.on) : undefined;
  const holder = field?.op === 'member' ? variableOf(field.on) : -1;
  const { on, args } = body.step(step);
  if (!field || holder < 0 || ![on, ...args].includes(field.on)) return false;
  const setsHolder = (assignment: number): boolean => body.contains(loop.block, assignment);
  if (body.assignmentsOf(holder).some(setsHolder) || elementVariable(scope, loop) === holder) return false;
  const callee = resolver.program.function(next.function).file.body;
  for (let fact = factsAt(callee, next.step); fact; fact = fact.earlier) {
    const tested = callee.producer(fact.subject);
    if (!fact.isPresent && tested?.op === 'member' && tested.name === field.name) return true;
  }
  return false;
}
