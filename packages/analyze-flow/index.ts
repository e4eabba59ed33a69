// The library behind `analyze-flow`. What it exports is a promise to users.
import { AnalyzeFlowError } from '../common/errors.js';
import { runJob, wholeReport } from './job.js';
import type { Report } from './model/report.js';

export { AnalyzeFlowError };
export type { CostedEntryPoint, Finding, Report, Severity } from './model/report.js';

export interface ScanProgress {
  /** Each phase counts the files from the start. */
  phase: 'reading' | 'analyzing';
  done: number;
  total: number;
}

export interface RunOptions {
  /** An abort stops the workers, writes nothing, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: ScanProgress) => void;
}

export interface ScanOptions extends RunOptions {
  /** By default, the config that the project's root holds. */
  configFile?: string;
  /** The path of an earlier JSON report. Each finding then says whether it `isNew`. */
  baseline?: string;
  /** Leaves out the slowest rules. */
  fast?: boolean;
  /** Parser threads. By default, as many as the machine or container has room for. */
  workers?: number;
  jsonOutput?: string;
  htmlOutput?: string;
  sarifOutput?: string;
}

const PATH_OPTIONS = ['configFile', 'baseline', 'jsonOutput', 'htmlOutput', 'sarifOutput'] as const;

/** Analyses source code. It prints nothing, writes only the outputs asked for, and fails with `AnalyzeFlowError`. */
export class AnalyzeFlow {
  private constructor(
    private readonly projectRoot: string,
    private readonly options: ScanOptions,
  ) {}

  /** Analyses a folder or a file. */
  static async scan(projectRoot = '.', options: ScanOptions = {}): Promise<Report> {
    requirePath('projectRoot', projectRoot);
    for (const name of PATH_OPTIONS) if (options[name] !== undefined) requirePath(name, options[name]);
    const { configFile, baseline, fast, workers, signal, onProgress } = options;
    const input = { path: projectRoot, extraction: { workers } };
    const outputs = { json: options.jsonOutput, html: options.htmlOutput, sarif: options.sarifOutput };
    return runJob({ input, outputs, configFile, baselineFile: baseline, fast, signal, onProgress }, wholeReport);
  }

  static builder(): AnalyzeFlowBuilder {
    let root = '.';
    const options: ScanOptions = {};
    const set = (more: ScanOptions): AnalyzeFlowBuilder => {
      Object.assign(options, more);
      return builder;
    };
    const builder: AnalyzeFlowBuilder = {
      projectRoot(path) {
        root = path;
        return builder;
      },
      configFile: (configFile) => set({ configFile }),
      baseline: (baseline) => set({ baseline }),
      fast: (fast = true) => set({ fast }),
      workers: (workers) => set({ workers }),
      jsonOutput: (jsonOutput) => set({ jsonOutput }),
      htmlOutput: (htmlOutput) => set({ htmlOutput }),
      sarifOutput: (sarifOutput) => set({ sarifOutput }),
      build: () => new AnalyzeFlow(root, { ...options }),
    };
    return builder;
  }

  /** Analyses the project as it is now. It may be called again. */
  analyze({ signal, onProgress }: RunOptions = {}): Promise<Report> {
    return AnalyzeFlow.scan(this.projectRoot, { ...this.options, signal, onProgress });
  }
}

/** `ScanOptions`, one call each. */
export interface AnalyzeFlowBuilder {
  projectRoot(path: string): AnalyzeFlowBuilder;
  configFile(path: string): AnalyzeFlowBuilder;
  baseline(path: string): AnalyzeFlowBuilder;
  fast(fast?: boolean): AnalyzeFlowBuilder;
  workers(count: number): AnalyzeFlowBuilder;
  jsonOutput(path: string): AnalyzeFlowBuilder;
  htmlOutput(path: string): AnalyzeFlowBuilder;
  sarifOutput(path: string): AnalyzeFlowBuilder;
  build(): AnalyzeFlow;
}

/** Callers in plain JavaScript have no compiler to tell them. */
function requirePath(name: string, value: unknown): void {
  if (typeof value !== 'string' || !value) throw new AnalyzeFlowError('usage', `${name} must be a path, as a string`);
}
