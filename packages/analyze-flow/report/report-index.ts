// The dashboard bundles this file, so it imports nothing of Node's.
import { append } from '../../common/collections.js';
import type { CostedEntryPoint, EntryCost, Finding } from '../model/report.js';

/** An entry point as a list shows it: without its tree. */
export type ListedEntryPoint = Omit<CostedEntryPoint, 'calls'>;

export const GROWTHS = ['growing', 'flat', 'unknown'] as const;
export type Growth = (typeof GROWTHS)[number];

export function growthOf({ degree }: EntryCost): Growth {
  return degree === null ? 'unknown' : degree > 0 ? 'growing' : 'flat';
}

/** Leads from a report's entry points to their findings, and back. Every list is in the report's order. */
export class ReportIndex<Entry extends ListedEntryPoint = ListedEntryPoint> {
  private readonly byFingerprint: Map<string, Finding>;
  private readonly byId: Map<string, Entry>;
  private readonly reaching = new Map<string, Entry[]>();

  constructor(
    readonly findings: readonly Finding[],
    readonly entryPoints: readonly Entry[] = [],
  ) {
    this.byFingerprint = new Map(findings.map((finding) => [finding.fingerprint, finding]));
    this.byId = new Map(entryPoints.map((entry) => [entry.id, entry]));
    for (const entry of entryPoints)
      for (const fingerprint of entry.findings) append(this.reaching, fingerprint, entry);
  }

  finding(fingerprint: string): Finding | undefined {
    return this.byFingerprint.get(fingerprint);
  }

  entryPoint(id: string): Entry | undefined {
    return this.byId.get(id);
  }

  /** Of an entry point, or of a node of its tree. */
  findingsOf({ findings = [] }: { findings?: readonly string[] }): Finding[] {
    return findings.flatMap((fingerprint) => this.finding(fingerprint) ?? []);
  }

  /** All that reach it, where the finding's own evidence names only the nearest few. */
  entryPointsOf({ fingerprint }: Finding): readonly Entry[] {
    return this.reaching.get(fingerprint) ?? [];
  }
}
