import { append, at, groupBy } from '../../common/collections.js';
import { contentHash } from '../../common/decode.js';
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf, variableOf } from '../../records/operands.js';
import type { Costs } from '../cost/costs.js';
import { ownEffect, type Effect } from '../cost/effects.js';
import { costOf, pathOf } from '../cost/evidence.js';
import type { PlannedSite } from '../cost/plan.js';
import { callsIn, freshEffectsAt, isOnOrdinaryPath } from '../cost/repeats.js';
import { isNamedConstant } from '../dataflow/operands.js';
import { memoizedRead } from '../fixes/request-cache.js';
import type { Site } from '../model/call.js';
import { calleeText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { Program } from '../model/program.js';
import type { Scope } from '../model/scope.js';
import { isSetUpCode } from '../requests/audience.js';
import { semanticKey } from './call-keys.js';
import {
  isProbe,
  readsByList,
  readsOwnRelation,
  runsHeldQuery,
  takesUnseenFilter,
} from './cross-method-io-call/reads.js';
import {
  areVariants,
  isDeadCode,
  meetingsOf,
  runsOnlyInCommands,
  servesKnownRequest,
  type Place,
} from './cross-method-io-call/requests.js';
import { isPageCode } from './page-code.js';
import type { Rule, RuleContext } from './rule.js';

/** A read, by the outermost named function that makes it. */
interface Read {
  method: number;
  step: number;
}

const MOST_LOCATIONS = 20;
const MOST_PATHS = 4;

/** A locking or advancing read must not come from a cache. */
const UNCACHEABLE = /lock|forUpdate|for_update|next|random|refresh|fresh|ping/i;

export const crossMethodIoCall: Rule = {
  id: 'cross-method-io-call',
  title: 'Same read made in several methods',
  category: 'Performance',
  severity: 'LOW',
  slow: true,
  worksWithoutFlow: true,
  explanation: {
    reports:
      'One read (the same receiver, method, argument shape and constants) that is written out in `crossMethodThreshold` or more methods. It ranks higher where one route, job or listener reaches more than one of them.',
    why: 'Methods that each fetch for themselves fetch the same data again when they meet in one request, and there is no single place to cache it.',
    fix: 'Put the read behind one method, and memoise that for the length of a request. Data that rarely changes can go into a shared cache such as Caffeine or Redis.',
    staysQuiet:
      "Writes, locking reads, reads that are cached already, queries whose text or filter is built at run time or held in a variable, separate reads of lists of ids or of a row's own relation, connection tests, overloads and other versions of one method, dead code, a check before the method's own write, separate commands and scripts, what a web page fetches, and look-ups by a key that separate routes each make once or that a request makes around its own write.",
  },
  start(context) {
    const { program, costs, settings } = context;
    const { graph } = costs;
    const readsByKey = new Map<string, Read[]>();
    const writersByStore = new Map<string, number[]>();
    return {
      withIo(file) {
        const scope = context.resolver.in(file);
        for (const { site, planned } of callsIn(scope, costs)) {
          const method = file.outermostNamed(file.body.functionOf(site.step));
          if (site.call.io?.access === 'write' && !endsItsReads(scope, costs, site))
            append(
              writersByStore,
              storeOf(scope, site.step),
              file.head.firstFunction + file.body.functionOf(site.step),
            );
          if (
            method < 0 ||
            !isCacheableRead(scope, site) ||
            !isOnOrdinaryPath(planned) ||
            isSetUpCode(scope, site.step)
          )
            continue;
          const key = contentHash(
            [
              moduleOf(program, file.path),
              site.call.io?.stack.name,
              site.call.io?.model,
              semanticKey(scope, site, true),
            ].join(),
          );
          append(readsByKey, key, { method: file.head.firstFunction + method, step: site.step });
        }
      },
      finish() {
        for (const reads of readsByKey.values()) {
          const byMethod = [...groupBy(reads, ({ method }) => method).values()];
          if (byMethod.length < settings.crossMethodThreshold) continue;
          const live = byMethod
            .flatMap((same) => same.slice(0, 1))
            .filter(({ method }) => !isDeadCode(program, graph, method));
          const finding =
            live.length >= settings.crossMethodThreshold ? describe(context, live, writersByStore) : undefined;
          if (finding) context.report(finding);
        }
      },
    };
  },
};

/** What a call reads or writes, as far as its model or its receiver's name tells. */
function storeOf(scope: Scope, step: number): string {
  return String(scope.callAt(step).io?.model ?? scope.nameOf(scope.body.step(step).on));
}

/** A write that follows the reads of its function, with none after it, leaves no stale read behind. */
function endsItsReads(scope: Scope, costs: Costs, write: Site): boolean {
  const reads = sitesBeside(scope, costs, write.step).filter((site) =>
    freshEffectsAt(costs, site).some(({ end }) => end.io.access === 'read'),
  );
  return reads.length > 1 && reads.every(({ step }) => step < write.step);
}

/** Fixed data, such as a list of defaults, goes stale only by a write to its own model. */
function writesAfter(scope: Scope, costs: Costs, read: number): boolean {
  const { stack, model } = scope.callAt(read).io ?? {};
  const isFixed = readsFixedData(scope, read);
  const changesIt = ({ end: { io } }: Effect): boolean =>
    io.access === 'write' && io.stack === stack && (!isFixed || (model !== undefined && io.model === model));
  return sitesBeside(scope, costs, read).some(
    (site) => site.step > read && freshEffectsAt(costs, site).some(changesIt),
  );
}

function sitesBeside({ body, file }: Scope, costs: Costs, step: number): PlannedSite[] {
  return costs.sitesOf(file).filter((site) => body.functionOf(site.step) === body.functionOf(step));
}

function isCacheableRead(scope: Scope, site: Site): boolean {
  const { body, file } = scope;
  if (site.call.io?.access !== 'read' || site.handedTo || UNCACHEABLE.test(calleeText(file, site.step))) return false;
  if (isProbe(scope, site.step) || takesUnseenFilter(scope, site.step) || runsHeldQuery(scope, site.step)) return false;
  // What a page fetches is no part of one request to the server.
  if (site.call.io.stack.backend === 'remote' && isPageCode(file)) return false;
  if (site.call.library?.rule.remembersRows) return false;
  if (site.call.io.stack.unsharedReads?.test(body.step(site.step).name) || continuesPiecedQuery(scope, site.step))
    return false;
  // CodeFrame's facts show no arguments, so only a method's own name can tell what it reads.
  return file.head.hasFlow || /By[A-Z]|^(find|get)All$|^count$/.test(body.step(site.step).name);
}

/** After `query = query.Where(…)`, the last chain does not show all filters. */
function continuesPiecedQuery({ body }: Scope, step: number): boolean {
  const query = variableOf(body.step(body.chainStart(step)).on);
  return (
    query >= 0 &&
    body.assignmentsOf(query).filter((assignment) => body.functionOf(assignment) === body.functionOf(step)).length > 1
  );
}

/** Whether a read takes nothing but constants, so that every caller in every request gets the same data. */
function readsFixedData(scope: Scope, step: number): boolean {
  const { body } = scope;
  const isFixed = (operand: Operand): boolean => {
    const origin = body.origin(operand, step);
    const { op = '', args = [] } = body.producer(origin) ?? {};
    if (op === 'list' || op === 'object') return args.every(isFixed);
    return isLiteral(origin) || isNamedConstant(scope, origin) || scope.valueOf(operand, step).kind === 'class';
  };
  const chainStart = body.chainStart(step);
  for (let link = step; link >= chainStart; link = stepOf(body.step(link).on))
    if (!body.step(link).args.every(isFixed)) return false;
  // What hangs on a variable belongs to that row, or continues that query.
  const holder = scope.file.variables[variableOf(body.step(chainStart).on)];
  return !holder || holder.kind === 'receiver' || holder.function === 0;
}

/** Separate applications in one repository share no requests and no cache. */
function moduleOf({ manifests }: Program, path: string): string {
  return manifests
    .filter((manifest) => !/config[^/]*\.json$/.test(manifest.path))
    .map((manifest) => manifest.path.slice(0, manifest.path.lastIndexOf('/') + 1))
    .reduce((deepest, folder) => (path.startsWith(folder) && folder.length > deepest.length ? folder : deepest), '');
}

/** Whether reads that no known request runs together could still gain from one place or one cache. */
function mayShareApart({ program, costs, settings }: RuleContext, places: readonly Place[]): boolean {
  const { graph } = costs;
  const {
    scope,
    effect: { step },
  } = at(places, 0);
  const isFixed = readsFixedData(scope, step);
  // Requests that each read a row of their own, once, have nothing to share.
  if (!isFixed && places.some(({ effect }) => servesKnownRequest(program, graph, effect.function))) return false;
  if (readsByList(scope, step) || readsOwnRelation(scope, step)) return false;
  const areEnough = (test: (place: Place) => boolean): boolean =>
    places.filter(test).length >= Math.min(places.length, settings.crossMethodThreshold);
  if (!areEnough(({ effect }) => !runsOnlyInCommands(program, graph, effect.function))) return false;
  // What a method reads in order to decide on its own write must be fresh.
  if (!areEnough((place) => !writesAfter(place.scope, costs, place.effect.step))) return false;
  // Namesakes in several files can still share fixed data, through a cache.
  return !areVariants(graph, places) || (isFixed && places.some((place) => place.scope.file.id !== scope.file.id));
}

function describe(
  context: RuleContext,
  reads: readonly Read[],
  writersByStore: ReadonlyMap<string, number[]>,
): FindingDraft | undefined {
  const { program, resolver, costs, settings } = context;
  const { graph } = costs;
  const places = reads.slice(0, MOST_LOCATIONS).flatMap(({ method, step }) => {
    const { file } = program.function(method);
    const scope = resolver.in(file);
    const site = costs.sitesOf(file).find((candidate) => candidate.step === step && candidate.io);
    const effect = site && { ...ownEffect(site), function: file.head.firstFunction + file.body.functionOf(step) };
    return effect ? [{ scope, effect, location: file.locationOfStep(step) }] : [];
  });
  const [first] = places;
  if (!first) return undefined;
  const callee = calleeText(first.scope.file, first.effect.step);
  const shared = meetingsOf(graph, places, writersByStore.get(storeOf(first.scope, first.effect.step)) ?? []);
  const [busiest] = shared;
  if (!busiest && !mayShareApart(context, places)) return undefined;
  const haveNamesakes = new Set(places.map(({ location }) => location.method)).size < places.length;
  const names = places
    .slice(0, 3)
    .map(
      ({ scope: { file, body }, effect, location }) =>
        `\`${(haveNamesakes ? file.qualifiedName(body.functionOf(effect.step)) : location.method) ?? ''}\``,
    )
    .join(', ');
  return {
    message: `\`${callee}\` is read in ${reads.length} methods: ${names}${reads.length > 3 ? ', …' : '.'}${busiest ? ` \`${busiest.entryPoint.label}\` reaches ${busiest.reads.length} of them.` : ''}`,
    severity: busiest ? 'MEDIUM' : 'LOW',
    confidence: first.effect.confidence,
    identity: callee,
    locations: places.map(({ location }) => location),
    evidence: {
      paths: places.slice(0, MOST_PATHS).map(({ effect }) => pathOf(program, effect)),
      entryPoints: busiest && shared.map(({ entryPoint }) => entryPoint),
      measures: { methods: reads.length, threshold: settings.crossMethodThreshold },
    },
    recommendation: memoizedRead(first.scope, first.effect.step, busiest !== undefined),
    // Only reads that meet in one request cost it anything.
    cost:
      busiest &&
      costOf(
        places.filter((_, position) => busiest.reads.includes(position)).map(({ effect }) => ({ effect, counts: [] })),
      ),
  };
}
