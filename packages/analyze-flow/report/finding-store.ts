import { append, compareText, nonEmpty } from '../../common/collections.js';
import { contentHash } from '../../common/decode.js';
import type { FindingDraft } from '../model/finding.js';
import type { Program } from '../model/program.js';
import {
  SEVERITIES,
  type EntryPoint,
  type Evidence,
  type Finding,
  type Location,
  type RuleDescription,
  type Severity,
  type Summary,
} from '../model/report.js';
import type { Settings } from '../model/settings.js';
import type { SourceFile } from '../model/source-file.js';
import { IntList } from '../program/int-list.js';
import type { Spool } from '../program/spool.js';
import { estimateLatency, priced, rounded, totalLatency, type PricedCost } from './latency.js';
import type { SnippetReader } from './snippets.js';
import { isSuppressed } from './suppressions.js';

const BODIES_QUOTED = 4;
const ENTRY_POINTS_LISTED = 5;
const AFTER_LOOPS = 10_000;

/** What an entry point shows of a finding that it meets. */
export interface MetFinding {
  fingerprint: string;
  severity: Severity;
  loops: readonly string[];
}

type StoredFinding = Omit<Finding, 'id' | 'isNew'>;
type FindingTotals = Omit<Summary, 'filesScanned' | 'methodsScanned' | 'filesByLanguage'>;

/** Completes the rules' drafts and spools them. Only what is needed to sort them stays in memory. */
export class FindingStore {
  private readonly tickets = new IntList();
  private readonly severities = new IntList();
  private readonly ranks = new IntList();
  private readonly files = new IntList();
  private readonly lines = new IntList();
  /** For the findings that have an estimate: their saving, and the ticket of their cost. */
  private readonly estimates = new Map<number, { savingMs: number; cost: number }>();
  /** For the findings that some entry point meets. */
  private readonly met = new Map<number, MetFinding & { entryPoints: readonly EntryPoint[] }>();
  private readonly byRule = new Map<string, number>();
  /** Counts equal identities. A rule reports a file's findings together, so it holds one file's at a time per rule. */
  private readonly repeats = new Map<string, { file: number; counts: Map<string, number> }>();
  private suppressed = 0;
  private newCount = 0;
  private order: Int32Array | undefined;
  /** The file that the first pass is at, which need not be loaded again. */
  current: SourceFile | undefined;

  constructor(
    private readonly program: Program,
    private readonly spool: Spool,
    private readonly snippets: SnippetReader,
    private readonly settings: Settings,
    private readonly baseline: ReadonlySet<string> | undefined,
  ) {}

  add(rule: RuleDescription, draft: FindingDraft): void {
    const reported = draft.locations.filter((location) => this.isReported(location));
    const locations = reported.filter((location) => !this.isSilenced(rule, location));
    const [first] = locations;
    const loop = draft.evidence?.loop;
    if (
      !first ||
      (first !== draft.locations[0] && !loop) ||
      (loop && this.isSilenced(rule, { ...loop, endLine: loop.startLine }))
    ) {
      if (reported[0] === draft.locations[0]) this.suppressed++;
      return;
    }

    const file = this.fileAt(first);
    const configured = this.settings.rules[rule.id];
    const quote = draft.quote ?? loop ?? first;
    const { fix, summary, improvedCode } = draft.recommendation;
    const existingCode = this.snippets.quote(file.head, quote.startLine, quote.endLine, first.startLine);
    const cost = draft.cost && priced(draft.cost, fix, this.settings);
    const finding: StoredFinding = {
      ruleId: rule.id,
      category: rule.category,
      severity: configured && configured !== 'off' ? configured : (draft.severity ?? rule.severity),
      title: draft.title ?? rule.title,
      message: draft.message,
      confidence: draft.confidence ?? 'high',
      fingerprint: this.fingerprint(rule, file, [first.method ?? '', draft.identity].join('\n')),
      language: file.head.template ?? file.language,
      locations,
      evidence: withFewEntryPoints(this.withSnippets(draft.evidence ?? {})),
      reasons: draft.reasons,
      recommendation: { fix, summary, existingCode, improvedCode },
      latencyEstimate: cost ? estimateLatency(cost, this.settings) : {},
    };

    const position = this.tickets.push(this.spool.put(JSON.stringify(finding)));
    this.severities.push(SEVERITIES.indexOf(finding.severity));
    this.ranks.push(rankOf(rule, draft));
    this.files.push(file.id);
    this.lines.push(first.startLine);
    if (cost) {
      this.estimates.set(position, {
        savingMs: finding.latencyEstimate.savingMs ?? 0,
        cost: this.spool.put(JSON.stringify(cost)),
      });
    }
    const { fingerprint, severity } = finding;
    const entryPoints = nonEmpty(draft.evidence?.entryPoints);
    if (entryPoints) this.met.set(position, { fingerprint, severity, loops: draft.loops ?? [], entryPoints });
    this.byRule.set(rule.id, (this.byRule.get(rule.id) ?? 0) + 1);
    if (this.baseline?.has(finding.fingerprint) === false) this.newCount++;
  }

  /** The findings in the report's order, one at a time. */
  *[Symbol.iterator](): Generator<Finding> {
    let number = 0;
    for (const position of this.sorted()) {
      const finding = JSON.parse(this.spool.text(this.tickets.get(position))) as StoredFinding;
      const id = `AF-${String(++number).padStart(4, '0')}`;
      yield this.baseline ? { id, ...finding, isNew: !this.baseline.has(finding.fingerprint) } : { id, ...finding };
    }
  }

  /** The findings in the report's order, by each entry point that meets them, and their fingerprints by loop. */
  index(): { byEntryPoint: Map<EntryPoint, MetFinding[]>; byLoop: Map<string, string[]> } {
    const index = { byEntryPoint: new Map<EntryPoint, MetFinding[]>(), byLoop: new Map<string, string[]>() };
    for (const position of this.sorted()) {
      const finding = this.met.get(position);
      if (!finding) continue;
      for (const entryPoint of finding.entryPoints) append(index.byEntryPoint, entryPoint, finding);
      for (const loop of finding.loops) append(index.byLoop, loop, finding.fingerprint);
    }
    return index;
  }

  totals(): FindingTotals {
    const order = this.sorted();
    const count = (severity: Severity): number =>
      order.filter((position) => SEVERITIES[this.severities.get(position)] === severity).length;
    const { currentMs, optimizedMs } = totalLatency(this.costs(), this.settings);
    return {
      findingsCount: order.length,
      estimatedCurrentLatencyMs: currentMs,
      estimatedOptimizedLatencyMs: optimizedMs,
      estimatedSavingMs: rounded(currentMs - optimizedMs),
      findingsBySeverity: { HIGH: count('HIGH'), MEDIUM: count('MEDIUM'), LOW: count('LOW') },
      findingsByRule: Object.fromEntries([...this.byRule].sort(([a], [b]) => compareText(a, b))),
      suppressedCount: this.suppressed,
      newFindingsCount: this.baseline && this.newCount,
    };
  }

  private *costs(): Generator<PricedCost> {
    for (const position of this.sorted()) {
      const estimate = this.estimates.get(position);
      if (estimate) yield JSON.parse(this.spool.text(estimate.cost)) as PricedCost;
    }
  }

  private sorted(): Int32Array {
    const { severities, ranks, files, lines, estimates, program } = this;
    const saving = (position: number): number => estimates.get(position)?.savingMs ?? 0;
    const path = (position: number): string => program.summary(files.get(position)).path;
    return (this.order ??= Int32Array.from({ length: this.tickets.length }, (_, position) => position).sort(
      (a, b) =>
        severities.get(a) - severities.get(b) ||
        ranks.get(a) - ranks.get(b) ||
        saving(b) - saving(a) ||
        compareText(path(a), path(b)) ||
        lines.get(a) - lines.get(b) ||
        a - b,
    ));
  }

  private fingerprint(rule: RuleDescription, file: SourceFile, identity: string): string {
    let repeats = this.repeats.get(rule.id);
    if (repeats?.file !== file.id) this.repeats.set(rule.id, (repeats = { file: file.id, counts: new Map() }));
    const occurrence = (repeats.counts.get(identity) ?? 0) + 1;
    repeats.counts.set(identity, occurrence);
    return contentHash([rule.id, file.path, identity, occurrence].join('\n'));
  }

  private withSnippets(evidence: Evidence): Evidence {
    const similarBodies = evidence.similarBodies?.map((body, position) =>
      position < BODIES_QUOTED
        ? { ...body, snippet: this.snippets.quote(this.fileAt(body).head, body.startLine, body.endLine) }
        : body,
    );
    return similarBodies ? { ...evidence, similarBodies } : evidence;
  }

  private isReported({ file }: Location): boolean {
    return this.program.files[this.program.fileAt(file) ?? -1]?.isReported ?? false;
  }

  private isSilenced(rule: RuleDescription, location: Location): boolean {
    const { directives, functions } = this.fileAt(location);
    if (directives.length === 0) return false;
    // A comment may stand on any line of a short statement, or above the annotations of a function.
    const { startLine, endLine } = location;
    const declared = functions.find(({ line, kind }) => line === startLine && kind !== 'module');
    const first = declared ? this.fileAt(location).body.step(declared.step).line : startLine;
    const last = declared || endLine - startLine > 8 ? startLine : endLine;
    for (let line = first; line <= last; line++) if (isSuppressed(directives, line, rule.id)) return true;
    return false;
  }

  private fileAt({ file }: Location): SourceFile {
    return this.current?.path === file ? this.current : this.program.file(this.program.fileAt(file) ?? -1);
  }
}

function withFewEntryPoints({ entryPoints = [], notes, ...evidence }: Evidence): Evidence {
  const omitted = entryPoints.length - ENTRY_POINTS_LISTED;
  return {
    ...evidence,
    notes: nonEmpty(notes),
    entryPoints: nonEmpty(entryPoints.slice(0, ENTRY_POINTS_LISTED)),
    omittedEntryPoints: omitted > 0 ? omitted : undefined,
  };
}

/** Within a severity: loops by their worth, then the other performance findings, then upkeep. */
function rankOf({ category }: RuleDescription, { worth }: FindingDraft): number {
  if (worth !== undefined) return Math.round(-10 * worth);
  return category === 'Performance' ? AFTER_LOOPS : AFTER_LOOPS + 1;
}
