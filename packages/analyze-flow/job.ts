// One run, from its input to its written files. The command, the library and the servers all go through here.
import { extractPacked, type ExtractOptions } from '../codeframe/extract.js';
import { AnalyzeFlowError } from '../common/errors.js';
import { statIfPresent } from '../common/file-writer.js';
import type { AnalysisOptions, UseReport } from './analyze.js';
import type { Report } from './model/report.js';
import { readBaseline } from './report/baseline.js';
import type { ReportSource } from './report/json.js';
import { Outputs, type OutputPaths } from './report/outputs.js';
import { openProject, type ProjectStream, type RecordSource } from './stream/project-stream.js';
import { streamSource } from './stream/sources.js';

export interface Job extends AnalysisOptions {
  /** A folder or file to extract, or the streams of an earlier extraction, where `-` is stdin. */
  input: { path: string; extraction?: ExtractOptions } | { streams: readonly string[] };
  /** An earlier report. It is read unless `baseline` has its fingerprints already. */
  baselineFile?: string;
  allowPartial?: boolean;
  outputs?: OutputPaths;
}

/** Checks all that it can before the analysis starts. `use` gets the report once the files are written. */
export async function runJob<T>(job: Job, use: UseReport<T>): Promise<T> {
  const { input, sourceRoot, configFile, baselineFile, signal } = job;
  signal?.throwIfAborted();
  const sources = sourcesOf(job);
  if (sourceRoot !== undefined && !statIfPresent(sourceRoot)?.isDirectory()) {
    throw new AnalyzeFlowError('input', `the source root ${sourceRoot} is not a folder`);
  }
  const baseline = await baselineOf(job);
  const streams = 'streams' in input ? input.streams.map((stream) => (stream === '-' ? '/dev/stdin' : stream)) : [];
  const outputs = new Outputs(job.outputs ?? {}, { streams, configFile, baselineFile });
  let project: ProjectStream | undefined;
  try {
    project = await openProject(sources, job.allowPartial);
    // The rules and the catalog take as long to load as the workers take to start, which they are doing now.
    const { analyzeProject } = await import('./analyze.js');
    return await analyzeProject(project, { ...job, baseline }, async (report, analysis) => {
      await outputs.write(report, signal);
      return use(report, analysis);
    });
  } finally {
    outputs.discard();
    await project?.close();
  }
}

export async function baselineOf({ baseline, baselineFile }: Job): Promise<ReadonlySet<string> | undefined> {
  return baseline ?? (baselineFile === undefined ? undefined : readBaseline(baselineFile));
}

/** The report in memory, so that it outlasts the job. It equals the parsed JSON report: no key is `undefined`. */
export function wholeReport({ entryPoints = [], findings, ...head }: ReportSource): Report {
  return {
    ...(JSON.parse(JSON.stringify(head)) as typeof head),
    entryPoints: [...entryPoints],
    findings: [...findings],
  };
}

function sourcesOf({ input, signal, fast }: Job): RecordSource[] {
  if ('streams' in input) return input.streams.map(streamSource);
  const records = extractPacked(input.path, { ...input.extraction, signal }, { tokens: !fast });
  return [{ name: input.path, records }];
}
