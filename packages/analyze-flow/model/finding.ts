import type { Count } from './count.js';
import type { Backend, Confidence, Evidence, Location, Reason, Recommendation, Severity } from './report.js';

/** A finding as a rule states it. The report adds the id, fingerprint, snippets and estimate. */
export interface FindingDraft {
  /** What is wrong here, in the user's own names, with code between backticks. */
  message: string;
  /** The first decides the file, the order and the snippet. */
  locations: Location[];
  /** Tells this finding from others of its rule in its file and method. Names only: no line numbers. */
  identity: string;
  recommendation: Omit<Recommendation, 'existingCode'>;
  /** Where they differ from the rule's. */
  title?: string;
  severity?: Severity;
  /** Orders the findings of one severity, the largest first. Those without it come after them. */
  worth?: number;
  /** `high` by default. */
  confidence?: Confidence;
  /** With all the entry points that meet it. The report lists the first few. */
  evidence?: Evidence;
  /** The ids of the loops that it is about. */
  loops?: string[];
  reasons?: Reason[];
  /** The lines to quote. By default the loop in the evidence, or else the first location. */
  quote?: { startLine: number; endLine: number };
  cost?: Cost;
}

export interface Cost {
  backend: Backend;
  /** The I/O calls that run, each by a key that is the same in every finding that leads to it, with its loops' counts. */
  calls: { key: string; counts: readonly Count[] }[];
}

export type Advice = FindingDraft['recommendation'];

export const advice = (fix: string, summary: string, lines: string[]): Advice => ({
  fix,
  summary,
  improvedCode: lines.join('\n'),
});
