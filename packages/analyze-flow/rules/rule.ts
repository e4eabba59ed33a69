import type { PassingFacts } from '../../records/packed-flow.js';
import type { Costs } from '../cost/costs.js';
import type { FindingDraft } from '../model/finding.js';
import type { Program } from '../model/program.js';
import type { RuleDescription } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { Settings } from '../model/settings.js';
import type { SourceFile } from '../model/source-file.js';
import type { Spool } from '../program/spool.js';
import type { Requests } from '../requests/requests.js';

export interface Rule extends RuleDescription {
  /** `--fast` leaves it out. */
  slow?: boolean;
  /** CodeFrame's facts are enough for it. Other rules see only files that have flow. */
  worksWithoutFlow?: boolean;
  /** Other rules never see a template. */
  readsTemplates?: boolean;
  /** Called once per analysis. Whatever the rule must remember lives in this call, and must be small. */
  start(context: RuleContext): RulePasses;
}

export interface RuleContext {
  settings: Settings;
  /** Where the project's configuration files are. */
  root: string;
  /** Whole from the second pass on. */
  program: Program;
  /** Types and call targets, from the second pass on. */
  resolver: Resolver;
  /** How often each site goes to a backend, from the third pass on. */
  costs: Costs;
  /** Which entry points wait for a loop, from the third pass on. */
  requests: Requests;
  /** For bulk that a later pass needs. */
  spool: Spool;
  /** Findings in files that are not reported on, and suppressed ones, are dropped here. */
  report: (finding: FindingDraft) => void;
  /** For work on one file after the passes. If it fails, the user is warned and keeps the other findings. */
  inFile: (file: SourceFile, work: () => void) => void;
}

/** A rule takes part in the passes that it needs. The first two visit every file: see `file.head.isReported`. */
export interface RulePasses {
  /** First pass, as each record goes by. Only here are there tokens and unreachable ranges. */
  asRead?(file: SourceFile, passing: PassingFacts): void;
  /** Second pass, when all declarations are known. */
  withProgram?(file: SourceFile): void;
  /** Third pass, over the reported files that do I/O, directly or through calls. */
  withIo?(file: SourceFile): void;
  finish?(): void;
}
