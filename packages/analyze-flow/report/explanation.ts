// Why one line is reported or not: where its calls go, how often they run, and the reasons for that.
import { at, firstOfEach } from '../../common/collections.js';
import type { Costs, Verdict } from '../cost/costs.js';
import { describePlanned, pathOf } from '../cost/evidence.js';
import type { PlannedLoop, PlannedSite } from '../cost/plan.js';
import { notLoadedReason } from '../cost/rows.js';
import { compareCounts, grows, type Count } from '../model/count.js';
import { calleeText } from '../model/expression-text.js';
import { pathText } from '../model/orm.js';
import type { Rendering } from '../model/rendering.js';
import type { Finding, Hop, Place, Reason } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { limitsOf } from './asked-file.js';
import type { ReportSource } from './json.js';
import { isSuppressed } from './suppressions.js';

export interface Explanation {
  /** The project's root. Every `file` is relative to it. */
  projectPath: string;
  file: string;
  line: number;
  method: string | undefined;
  /** The loops that start on the line. */
  loops: Repetition[];
  calls: ExplainedCall[];
  /** The findings at the line, or whose call path goes through it. */
  findings: Finding[];
  /** Why no loop finding is among them, and whatever limits the answer. */
  notes: string[];
}

export interface ExplainedCall {
  call: string;
  /** In words, with the place of each function that it runs. */
  targets: { text: string; place?: Place }[];
  roundTrips: RoundTrip[];
  omittedRoundTrips: number;
}

export interface RoundTrip {
  /** Such as "a database read", with the library's name. */
  what: string;
  /** The I/O call, where it is not the explained one. */
  at: Hop | undefined;
  /** The loops that repeat it: those in the functions that it runs, those around the line, and those of callers. */
  repetitions: Repetition[];
  /** What holds for it in any loop. */
  reasons: Reason[];
  isNever: boolean;
}

export interface Repetition {
  /** Such as "for each item in order.items". */
  loop: string;
  place: Place;
  count: Count;
}

const UNFOLLOWED = {
  computed: 'a template whose name is computed, so it is not followed',
  'not found': 'a template that is not in the project or has no tags, so it is not followed',
};
const MOST_ROUND_TRIPS = 6;
const MOST_CALLERS = 200;
const MOST_CALLERS_LOOPS = 3;

export class Explainer {
  constructor(
    private readonly resolver: Resolver,
    private readonly costs: Costs,
  ) {}

  explain(report: ReportSource, file: SourceFile, line: number): Explanation {
    const scope = this.resolver.in(file);
    const { body } = file;
    const steps = body.find(0, (step) => step.line === line);
    const planned = this.costs.sitesOf(file);
    const isCall = (step: number): boolean =>
      body.producer(body.step(step).on)?.op !== 'function' &&
      (/^(call|apply|new)$/.test(body.step(step).op) ||
        planned.some((site) => site.step === step) ||
        this.costs.frameworks.renderingsIn(scope).some((rendering) => rendering.step === step) ||
        scope.callAt(step).targets.length > 0);
    const calls = steps.filter(isCall).map((step) =>
      this.ofCall(
        scope,
        step,
        planned.filter((site) => site.step === step),
      ),
    );
    const ownLoops = new Set(
      planned.flatMap(({ passes }) => passes.map(({ loop }) => loop)).filter(({ place }) => place.line === line),
    );
    const loops = [...ownLoops].map((loop) => this.repetition(loop, this.costs.countOfLoop(loop)));
    const findings = [...report.findings].filter((finding) => concerns(finding, file.path, line));
    const method = steps.length > 0 ? file.qualifiedName(body.functionOf(at(steps, 0))) : undefined;
    const notes = notesOn(report, file, line, calls, findings);
    return { projectPath: report.projectPath, file: file.path, line, method, loops, calls, findings, notes };
  }

  private ofCall(scope: Scope, step: number, sites: readonly PlannedSite[]): ExplainedCall {
    const verdicts = sites.flatMap((site) => this.costs.verdictsAt(site));
    const rank = ({ repeat, effect, loaded }: Verdict): number =>
      repeat ? 0 : (effect.never ?? loaded?.spared) ? 3 : effect.loops.length > 0 ? 1 : 2;
    const distinct = firstOfEach(
      verdicts.toSorted((a, b) => rank(a) - rank(b)),
      ({ effect: { end }, loaded }) =>
        loaded ? `${pathText(loaded.rows.path)} ${loaded.spared?.claim ?? ''}` : `${end.function} ${end.step}`,
    );
    const rendering = this.costs.frameworks.renderingsIn(scope).find((found) => found.step === step);
    const callees = sites.flatMap(({ targets, overrides }) => [...targets, ...overrides]);
    const folded = callees.reduce((sum, id) => sum + (this.costs.summaries.of(id)?.folded ?? 0), 0);
    return {
      call: rendering
        ? `template ${rendering.name}`
        : (sites.find(({ via }) => via)?.text ?? calleeText(scope.file, step)),
      targets: rendering ? this.templatesOf(rendering) : this.targetsOf(scope, step, sites),
      roundTrips: distinct.slice(0, MOST_ROUND_TRIPS).map((verdict) => this.roundTrip(verdict)),
      omittedRoundTrips: Math.max(0, distinct.length - MOST_ROUND_TRIPS) + folded,
    };
  }

  private templatesOf({ targets, unfollowed }: Rendering): ExplainedCall['targets'] {
    const found = targets.map((id) => {
      const { file, declaration } = this.resolver.program.function(id);
      return { text: 'the template', place: { file: file.path, line: declaration.line } };
    });
    return unfollowed ? [...found, { text: UNFOLLOWED[unfollowed] }] : found;
  }

  private targetsOf(scope: Scope, step: number, sites: readonly PlannedSite[]): ExplainedCall['targets'] {
    const { targets, overrides, confidence, library, io } = scope.callAt(step);
    const stack = io?.stack ?? library?.handle.stack ?? sites.find((site) => site.io)?.io?.stack;
    const functions = [...new Set([...targets, ...overrides, ...sites.flatMap((site) => site.targets)])];
    const found: ExplainedCall['targets'] = functions.slice(0, MOST_ROUND_TRIPS).map((id) => {
      const { file, index, declaration } = this.resolver.program.function(id);
      const doubt = overrides.includes(id)
        ? ', if the receiver is of that type'
        : confidence === 'high'
          ? ''
          : `, with ${confidence} confidence`;
      return {
        text: `\`${file.qualifiedName(index) ?? 'a function'}\`${doubt}`,
        place: { file: file.path, line: declaration.line },
      };
    });
    if (functions.length > found.length) found.push({ text: `and ${functions.length - found.length} more` });
    const isOutvoted = sites.some((site) => site.overrides.length > 0 && !this.costs.summaries.dispatchesToIo(site));
    if (isOutvoted) found.push({ text: 'fewer than a third of these do I/O, so the call does not count as I/O' });
    if (stack) found.push({ text: stack.name });
    if (found.length > 0) return found;
    if (sites.some(({ load }) => load)) return [{ text: 'a member that is named like a relation' }];
    const value = scope.valueOf(scope.body.step(step).on, step);
    if (value.kind === 'collection' || value.kind === 'plain') return [{ text: 'a method of a value in memory' }];
    return [{ text: 'nothing in the project or in the catalog of libraries' }];
  }

  private roundTrip(verdict: Verdict): RoundTrip {
    const { site, effect, counts, loaded } = verdict;
    const { io } = effect.end;
    const relation = loaded?.rows.behind;
    const what = relation
      ? `a lazy load of \`${relation.relation.owner}.${relation.relation.name}\` (${relation.orm.name})`
      : `a ${io.stack.backend} ${io.access} (${io.stack.name})`;
    const hop = effect.next && pathOf(this.resolver.program, effect).hops.at(-1);
    const never = effect.never ?? (loaded?.spared && [loaded.spared]);
    if (never) return { what, at: hop, repetitions: [], reasons: [...never], isNever: true };

    const inner = effect.loops
      .toReversed()
      .map(({ loop, size }) => this.repetition(loop, this.costs.countOfLoop(loop, size, site.function)));
    const around = counts.map(({ pass, count }) => this.repetition(pass.loop, count));
    const conditions = effect.guards.filter(({ kind }) => kind === 'needs').map(({ reason }) => reason);
    const reasons = [...(loaded ? [notLoadedReason(loaded.rows)] : []), ...conditions];
    return { what, at: hop, repetitions: [...inner, ...around, ...this.inCallers(verdict)], reasons, isNever: false };
  }

  /** The nearest loops, further up, around calls that lead here. */
  private inCallers({ site: start, effect: { end } }: Verdict): Repetition[] {
    const found: Repetition[] = [];
    const functions = new Set([start.function]);
    for (const id of functions) {
      for (const site of this.costs.summaries.sitesCalling(id)) {
        if (site.passes.length === 0 && functions.size < MOST_CALLERS) functions.add(site.function);
        const verdicts =
          site.passes.length === 0
            ? []
            : this.costs
                .verdictsAt(site)
                .filter(({ effect }) => effect.end.function === end.function && effect.end.step === end.step);
        const verdict = verdicts.find(({ repeat }) => repeat) ?? verdicts[0];
        const counted = verdict?.repeat ?? verdict?.counts[0];
        if (counted) found.push(this.repetition(counted.pass.loop, counted.count));
      }
    }
    return found.sort((a, b) => compareCounts(b.count, a.count)).slice(0, MOST_CALLERS_LOOPS);
  }

  private repetition(loop: PlannedLoop, count: Count): Repetition {
    const { file } = this.resolver.program.function(loop.unit);
    return { loop: describePlanned(this.resolver.in(file), loop), place: loop.place, count };
  }
}

function concerns({ locations, evidence: { loop, paths = [] } }: Finding, file: string, line: number): boolean {
  const starts = [...locations, ...(loop ? [loop] : [])].map(({ file: path, startLine }) => ({
    file: path,
    line: startLine,
  }));
  return [...starts, ...paths.flatMap(({ hops }) => hops)].some((place) => place.file === file && place.line === line);
}

function notesOn(
  report: ReportSource,
  file: SourceFile,
  line: number,
  calls: readonly ExplainedCall[],
  findings: readonly Finding[],
): string[] {
  const loopRules = ['redundant-io-call', 'lazy-load-in-loop'];
  const limits = [
    ...limitsOf(file.head),
    ...report.notAnalyzed.skippedRules
      .filter(({ ruleId }) => loopRules.includes(ruleId))
      .map(({ ruleId, reason }) => `${ruleId} did not run. ${reason}.`),
  ];
  if (limits.length > 0 || findings.some(({ evidence }) => evidence.loop && evidence.paths)) return limits;

  const trips = calls.flatMap(({ roundTrips }) => roundTrips);
  const repetitions = trips.flatMap((trip) => trip.repetitions);
  const isSilenced = (place: number): boolean =>
    loopRules.some((ruleId) => isSuppressed(file.directives, place, ruleId));
  const ownLoops = repetitions.filter(({ place }) => place.file === file.path).map(({ place }) => place.line);
  const because = (why: string): string[] => [`There is no loop finding here, because ${why}.`];
  if (calls.length === 0) return because('the line makes no call');
  if (trips.length === 0) return because('no call on the line is known to reach a database or a remote service');
  if (trips.every(({ isNever }) => isNever)) return because('no round trip is made on an ordinary run');
  if (repetitions.length === 0) return because('no loop repeats the round trip');
  if (!repetitions.some(({ count }) => grows(count))) return because('the count does not grow with the data');
  if ([line, ...ownLoops].some(isSilenced)) return because('a comment silences it');
  return because(
    'a finding stands at the innermost loop that repeats a call, or the outermost that brings new rows. Ask about the line of that loop',
  );
}
