// The dashboard bundles this file, so it imports nothing of Node's.
import { getOrCreate } from '../../common/collections.js';
import type { EntryPoint, Finding, Loop, Severity } from '../model/report.js';
import type { ReportIndex } from './report-index.js';

/** How many loop hotspots and entry points are kept. */
const RANKING_LENGTH = 20;

/** Savings here add up each finding's own estimate, so unlike the summary's they can count a call twice. */
export interface Tally {
  count: number;
  bySeverity: Record<Severity, number>;
  estimatedSavingMs: number;
}

export interface Group extends Tally {
  key: string;
}

/** A loop, with the findings that are about it. */
export interface LoopHotspot extends Loop, Tally {
  /** The most important of them. */
  findingId: string;
}

/** An entry point, with the findings that a run of it meets. */
export interface SlowEntryPoint extends EntryPoint, Tally {
  id: string;
  /** Of all the round trips of one run. */
  estimatedCurrentMs: number;
}

/** Every list but the last is ordered by estimated saving, then by count. */
export interface Analytics {
  total: Tally;
  byRule: Group[];
  byCategory: Group[];
  /** From HIGH to LOW. */
  bySeverity: Group[];
  byLanguage: Group[];
  /** By the folder of the first location; `.` is the project's root. */
  byFolder: Group[];
  byBackend: Group[];
  /** A finding counts for each library that its paths end in. */
  byStack: Group[];
  loopHotspots: LoopHotspot[];
  slowestEntryPoints: SlowEntryPoint[];
}

export function folderOf({ locations }: Pick<Finding, 'locations'>): string {
  const file = locations[0]?.file ?? '';
  return file.includes('/') ? file.slice(0, file.lastIndexOf('/')) : '.';
}

export function analyticsOf(index: ReportIndex): Analytics {
  const total = emptyTally();
  const rules = new Grouping();
  const categories = new Grouping();
  const severities = new Grouping();
  const languages = new Grouping();
  const folders = new Grouping();
  const backends = new Grouping();
  const stacks = new Grouping();
  const loops = new Map<string, LoopHotspot>();

  for (const finding of index.findings) {
    const { loop, paths = [] } = finding.evidence;
    const { backend = paths[0]?.backend } = finding.latencyEstimate;
    count(total, finding);
    rules.add(finding.ruleId, finding);
    categories.add(finding.category, finding);
    severities.add(finding.severity, finding);
    languages.add(finding.language, finding);
    folders.add(folderOf(finding), finding);
    if (backend) backends.add(backend, finding);
    for (const stack of new Set(paths.map((path) => path.stack))) stacks.add(stack, finding);
    if (loop) {
      const start = (): LoopHotspot => ({ ...loop, findingId: finding.id, ...emptyTally() });
      count(getOrCreate(loops, `${loop.startLine}:${loop.file}`, start), finding);
    }
  }

  const severityOrder = Object.keys(total.bySeverity);
  return {
    total,
    byRule: rules.ranked(),
    byCategory: categories.ranked(),
    bySeverity: severities.ranked().sort((a, b) => severityOrder.indexOf(a.key) - severityOrder.indexOf(b.key)),
    byLanguage: languages.ranked(),
    byFolder: folders.ranked(),
    byBackend: backends.ranked(),
    byStack: stacks.ranked(),
    loopHotspots: [...loops.values()].sort((a, b) => byImpact(a, b) || b.depth - a.depth).slice(0, RANKING_LENGTH),
    slowestEntryPoints: slowestEntryPoints(index),
  };
}

/** Routes come first, since someone waits for them. */
function slowestEntryPoints(index: ReportIndex): SlowEntryPoint[] {
  return index.entryPoints
    .filter(({ cost }) => cost.estimatedMs > 0)
    .sort((a, b) => Number(b.kind === 'route') - Number(a.kind === 'route') || b.cost.estimatedMs - a.cost.estimatedMs)
    .slice(0, RANKING_LENGTH)
    .map((entry) => {
      const { id, kind, label, file, line, cost } = entry;
      const tally = emptyTally();
      for (const finding of index.findingsOf(entry)) count(tally, finding);
      // A finding's estimate is for its costliest caller, which may be another.
      const estimatedSavingMs = Math.min(tally.estimatedSavingMs, cost.estimatedMs);
      return { id, kind, label, file, line, estimatedCurrentMs: cost.estimatedMs, ...tally, estimatedSavingMs };
    });
}

class Grouping {
  private readonly groups = new Map<string, Group>();

  add(key: string, finding: Finding): void {
    count(
      getOrCreate(this.groups, key, () => ({ key, ...emptyTally() })),
      finding,
    );
  }

  ranked(): Group[] {
    return [...this.groups.values()].sort(byImpact);
  }
}

const emptyTally = (): Tally => ({ count: 0, bySeverity: { HIGH: 0, MEDIUM: 0, LOW: 0 }, estimatedSavingMs: 0 });
const byImpact = (a: Tally, b: Tally): number => b.estimatedSavingMs - a.estimatedSavingMs || b.count - a.count;
/** Estimates have one decimal, and so have their sums. */
const sum = (a: number, b: number): number => Math.round((a + b) * 10) / 10;

function count(tally: Tally, { severity, latencyEstimate }: Finding): void {
  tally.count++;
  tally.bySeverity[severity]++;
  tally.estimatedSavingMs = sum(tally.estimatedSavingMs, latencyEstimate.savingMs ?? 0);
}
