import { AnalyzeFlowError } from '../../common/errors.js';
import type { Analysis } from '../analyze.js';
import { runJob, wholeReport, type Job } from '../job.js';
import type { CostedEntryPoint, Report } from '../model/report.js';
import type { ReportSource } from '../report/json.js';
import { ReportIndex } from '../report/report-index.js';
import { ReportSearch } from '../report/search.js';

/** All that a server answers from. */
export interface Scan {
  report: Report;
  index: ReportIndex<CostedEntryPoint>;
  search: ReportSearch<CostedEntryPoint>;
  /** It is kept, not made again for each question: that takes long, and stdin can be read only once. */
  analysis: Analysis;
  /** Ends `analysis`, and removes its temporary file. */
  release: () => void;
}

export function keptScan(source: ReportSource, analysis: Analysis): Scan {
  const report = wholeReport(source);
  const index = new ReportIndex(report.findings, report.entryPoints);
  return { report, index, search: new ReportSearch(index, report.rules), analysis, release: analysis.keep() };
}

/** The latest scan. A rescan replaces it, and writes no output. */
export class LiveReport {
  private readonly stopper = new AbortController();
  private latest: Promise<Scan>;

  /** Without a scan to start from, it begins one. */
  constructor(
    private readonly job: Job,
    first?: Scan,
  ) {
    this.latest = first ? Promise.resolve(first) : this.scan();
  }

  /**
   * Waits for a scan that is under way, so that an answer is never older than the last request to scan.
   * Ask its analysis at once: the next scan releases it.
   */
  current(): Promise<Scan> {
    return this.latest;
  }

  /** Scans run one after another. One that fails leaves the report as it was. */
  async rescan(): Promise<{ before: Scan; after: Scan }> {
    if ('streams' in this.job.input) {
      throw new AnalyzeFlowError('usage', 'this report came from a stream. To scan again, serve a path instead');
    }
    const before = this.latest;
    const after = before.then(async ({ release }) => {
      const next = await this.scan();
      release();
      return next;
    });
    this.latest = after.catch(() => before);
    await this.latest;
    return { before: await before, after: await after };
  }

  /** Ends a scan that is under way, and waits for all workers and temporary files to go. */
  async stop(): Promise<void> {
    this.stopper.abort();
    (await this.latest.catch(() => undefined))?.release();
  }

  private scan(): Promise<Scan> {
    return runJob({ ...this.job, signal: this.stopper.signal }, keptScan);
  }
}
