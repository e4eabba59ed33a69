import { AnalyzeFlowError } from '../../common/errors.js';
import { runJob, wholeReport, type Job } from '../job.js';
import type { Report } from '../model/report.js';

/** The report that a server answers from. A rescan replaces it, and writes no file. */
export class LiveReport {
  private readonly stopper = new AbortController();
  private latest: Promise<Report>;

  /** Without a report to start from, it begins a scan. */
  constructor(
    private readonly job: Job,
    first?: Report,
  ) {
    this.latest = first ? Promise.resolve(first) : this.scan();
  }

  /** Waits for a scan that is under way, so that an answer is never older than the last request to scan. */
  current(): Promise<Report> {
    return this.latest;
  }

  /** Scans run one after another. One that fails leaves the report as it was. */
  async rescan(): Promise<{ before: Report; after: Report }> {
    if ('streams' in this.job.input) {
      throw new AnalyzeFlowError('usage', 'this report came from a stream. To scan again, serve a path instead');
    }
    const before = this.latest;
    const after = before.then(() => this.scan());
    this.latest = after.catch(() => before);
    await this.latest;
    return { before: await before, after: await after };
  }

  /** Ends a scan that is under way, and waits for its workers and temporary files to go. */
  async stop(): Promise<void> {
    this.stopper.abort();
    await this.latest.catch(() => undefined);
  }

  private scan(): Promise<Report> {
    return runJob({ ...this.job, signal: this.stopper.signal }, wholeReport);
  }
}
