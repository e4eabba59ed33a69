// The triggers `repeated` and `duplicate`.
import { groupBy } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import type { Costs } from '../../cost/costs.js';
import type { Effect } from '../../cost/effects.js';
import { costOf, entryPointsAt, pathOf } from '../../cost/evidence.js';
import type { PlannedSite } from '../../cost/plan.js';
import { callsIn, freshEffectsAt, isOnOrdinaryPath } from '../../cost/repeats.js';
import { conditionsAt } from '../../dataflow/conditions.js';
import { inputsOf, ownField } from '../../dataflow/operands.js';
import { longestRun } from '../../dataflow/paths.js';
import { duplicateFix, repeatedFix } from '../../fixes/repeat-fixes.js';
import type { Site } from '../../model/call.js';
import { calleeText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import { suggests } from '../../model/name-hints.js';
import type { Scope } from '../../model/scope.js';
import { weaker } from '../../model/values.js';
import { audienceOf } from '../../requests/audience.js';
import { loopsAround } from '../../resolve/loops.js';
import { exactKey, semanticKey } from '../call-keys.js';

interface IoCall {
  site: Site;
  planned: PlannedSite;
  effect: Effect;
  writes: boolean;
}

/** A call that may change data, wait or lock, whether or not it is known to do I/O. */
const CHANGES_OR_WAITS =
  /^(save|update|insert|delete|remove|create|persist|merge|flush|commit|refresh|sync|exec|sleep|wait|delay|lock|acquire)/i;
/** A read that gives something new each time. */
const GIVES_NEW = /next|random|generate|sequence|poll|lock|refresh|reload|fresh/i;
/** Each entry belongs where it is written, even if the log is a table. */
const LOGGER = /^[_$]?log(ger)?$/i;
const ADVANCES = /^(\+[+=]|-[-=])$/;
const MOST_PATHS = 4;

export function straightLineFindings(scope: Scope, costs: Costs, threshold: number): FindingDraft[] {
  const { body, file } = scope;
  const hasNamesakes = (group: readonly { site: Site }[]): boolean =>
    new Set(group.map(({ site }) => body.step(site.step).name)).size < group.length;
  const groups = groupBy(callsIn(scope, costs), ({ planned }) => planned.function);
  const calls = [...groups.values()]
    .filter(hasNamesakes)
    .flat()
    .flatMap(({ site, planned }): IoCall[] => {
      // With no arguments, a second call on the same receiver finds whatever the first one cached.
      const effects = site.handedTo ? [] : freshEffectsAt(costs, planned, body.step(site.step).args.length === 0);
      const writing = effects.find(({ end }) => end.io.access === 'write');
      const effect = writing ?? effects[0];
      return effect ? [{ site, planned, effect, writes: writing !== undefined }] : [];
    });
  const isOrdinary = ({ site, planned, effect }: IoCall): boolean =>
    effect.confidence !== 'low' &&
    !isNextTry(scope, site.step) &&
    !site.call.library?.rule.onlyOrders &&
    !LOGGER.test(scope.nameOf(body.step(site.step).on) ?? '') &&
    !asksSameResponse(scope, site) &&
    isOnOrdinaryPath(planned);
  const runOf = (group: readonly IoCall[]): IoCall[] => longestRun(file, group, ({ site }) => site.step);
  // Calls in different loops cannot become one.
  const mergeKey = ({ site }: IoCall): string =>
    `${loopsAround(scope, site.step)[0]?.step ?? ''} ${semanticKey(scope, site)}`;

  const findings: FindingDraft[] = [];
  for (const inFunction of groupBy(calls.filter(isOrdinary), ({ site }) => body.functionOf(site.step)).values()) {
    // After a syntax error, several methods may have been read as one.
    const { step, endLine } = file.function(body.functionOf(inFunction[0]?.site.step ?? 0));
    if (file.hasSyntaxErrorIn(body.step(step).line, endLine)) continue;
    for (const namesakes of groupBy(inFunction, ({ site }) => body.step(site.step).name).values()) {
      if (namesakes.length < 2) continue;
      const repeated = [...groupBy(namesakes, mergeKey).values()]
        .map((group) => uninterrupted(runOf(group), inFunction))
        .filter((run) => run.length > threshold);
      const reads = namesakes.filter((call) => !repeated.flat().includes(call) && readsAgain(scope, costs, call));
      const duplicates = [...groupBy(reads, ({ site }) => exactKey(scope, site) ?? site.step).values()].map((group) =>
        unchangedRun(scope, runOf(group), calls),
      );
      for (const run of repeated) findings.push(...finding(scope, costs, 'repeated', run, threshold));
      for (const run of duplicates) if (run.length > 1) findings.push(...finding(scope, costs, 'duplicate', run, 1));
    }
  }
  return findings;
}

/** A connection that is held in a variable sends its request once, however often it is asked for the answer. */
function asksSameResponse({ body }: Scope, { step, call }: Site): boolean {
  const { on, args } = body.step(step);
  const keepsResponse = call.library?.rule.keepsResult === true && call.io?.stack.backend === 'remote';
  return keepsResponse && args.length === 0 && variableOf(on) >= 0;
}

/** `if (user == null) user = find(email)`: only one of such look-ups is expected to succeed. */
function isNextTry({ body, file }: Scope, step: number): boolean {
  const user = body.userOf(step);
  const assignment = body.steps[body.steps[user]?.op === 'await' ? body.userOf(user) : user];
  if (assignment?.op !== 'assign' || variableOf(assignment.on) < 0) return false;
  // No error means that the call before has succeeded.
  if (suggests(file.variable(variableOf(assignment.on)).name, 'error')) return false;
  const start = file.function(body.functionOf(step)).step;
  return conditionsAt(body, step, start).some(
    ({ test, subject, holds }) => subject === assignment.on && !holds && test !== 'equals',
  );
}

/** The longest stretch that can become one call. Reads with a write between cannot, nor writes with a read between. */
function uninterrupted(run: readonly IoCall[], all: readonly IoCall[]): IoCall[] {
  const stretches = groupBy(
    run,
    (call) => all.filter(({ site, writes }) => writes !== call.writes && site.step < call.site.step).length,
  );
  return [...stretches.values()].reduce((best, stretch) => (stretch.length > best.length ? stretch : best), []);
}

/** Whether the same call once more would fetch the same data once more, and is made for that data. */
function readsAgain(scope: Scope, costs: Costs, { site, planned, writes }: IoCall): boolean {
  const { body } = scope;
  const { keepsResult, remembersRows } = site.call.library?.rule ?? {};
  if (writes || GIVES_NEW.test(body.step(site.step).name) || keepsResult || remembersRows) return false;
  // A query that an object holds keeps its rows.
  const isHeld = body.step(site.step).op === 'member' && site.call.targets.length === 0;
  if (isHeld && site.call.io?.stack.keepsRows) return false;
  if (site.call.io) return !/random/i.test(calleeText(scope.file, site.step));
  const isUsed = body.userOf(site.step) >= 0;
  return isUsed && freshEffectsAt(costs, planned, true).length > 0 && !movesOn(scope, site);
}

/** A function that uses a field and advances it, such as an offset, reads something else the next time. */
function movesOn({ resolver }: Scope, { call }: Site): boolean {
  return call.targets.some((id) => {
    const { file, declaration } = resolver.program.function(id);
    const steps = file.body.steps.slice(declaration.step + 1, file.body.lastIn(declaration.step) + 1);
    const used = new Set(steps.flatMap(({ args }) => args.flatMap((operand) => ownField(file, operand) ?? [])));
    return steps.some(
      ({ op, name, on }) => op === 'assign' && ADVANCES.test(name) && used.has(ownField(file, on) ?? ''),
    );
  });
}

/** The first calls in a row between which nothing can have changed the result. */
function unchangedRun(scope: Scope, run: readonly IoCall[], all: readonly IoCall[]): IoCall[] {
  let unchanged: IoCall[] = [];
  for (const call of run) {
    const previous = unchanged.at(-1);
    if (!previous || !mayChangeBetween(scope, previous.site.step, call.site.step, all)) unchanged.push(call);
    else if (unchanged.length > 1) break;
    else unchanged = [call];
  }
  return unchanged;
}

function mayChangeBetween(scope: Scope, first: number, second: number, calls: readonly IoCall[]): boolean {
  const { body } = scope;
  // A loop around only the second call makes it a new read on each pass.
  for (let block = body.step(second).parent; block > first; block = body.step(block).parent)
    if (body.step(block).op === 'loop') return true;
  if (calls.some(({ site, writes }) => writes && site.step > first && site.step < second)) return true;
  const inputs = inputsOf(scope, first);
  const touchesInput = (operand: Operand): boolean =>
    inputs.has(body.producer(operand) ? body.step(body.chainStart(operand as number)).on : operand);
  return body.steps.slice(first + 1, second).some(({ op, name, on, args }, offset) => {
    if (op === 'assign') return touchesInput(on);
    if (op !== 'call') return op === 'yield';
    const isStatement = body.userOf(first + 1 + offset) < 0;
    const mutates = (operand: Operand): boolean =>
      variableOf(operand) >= 0 && inputs.has(operand) && scope.valueOf(operand, second).kind !== 'plain';
    return CHANGES_OR_WAITS.test(name) || (isStatement && (touchesInput(on) || args.some(mutates)));
  });
}

function finding(
  scope: Scope,
  costs: Costs,
  trigger: 'repeated' | 'duplicate',
  run: readonly IoCall[],
  threshold: number,
): FindingDraft[] {
  const { file, body, resolver } = scope;
  const [first, ...later] = run.map(({ effect }) => effect);
  if (!first) return [];
  const callee = calleeText(file, first.step);
  const locations = run.map(({ site }) => file.locationOfStep(site.step));
  const entryPoints = entryPointsAt(scope, costs.graph, first.step);
  const target = first.end.io.stack.backend === 'remote' ? 'a remote service' : 'the database';
  const isRepeated = trigger === 'repeated';
  return [
    {
      title: isRepeated ? 'Same remote/data call made repeatedly' : 'Same data read twice',
      message: isRepeated
        ? `\`${callee}\` goes to ${target} ${run.length} times on one path.`
        : `\`${callee}\` reads the same data from ${target} ${run.length === 2 ? 'twice' : `${run.length} times`}, with no write between.`,
      severity: audienceOf(scope, first.step, entryPoints, costs) === 'cold' ? 'LOW' : 'MEDIUM',
      confidence: later.reduce((confidence, effect) => weaker(confidence, effect.confidence), first.confidence),
      identity: `${trigger} ${callee}`,
      locations,
      quote: { startLine: body.step(body.chainStart(first.step)).line, endLine: locations.at(-1)?.endLine ?? 0 },
      evidence: {
        trigger,
        paths: [first, ...later].slice(0, MOST_PATHS).map((effect) => pathOf(resolver.program, effect)),
        entryPoints,
        measures: isRepeated ? { calls: run.length, threshold } : { calls: run.length },
      },
      recommendation: isRepeated ? repeatedFix(scope, [first, ...later]) : duplicateFix(scope, first),
      cost: costOf(run.map(({ effect }) => ({ effect, counts: [] }))),
    },
  ];
}
