// `analyze-flow [path]` and `analyze-flow analyze`.
import { once } from 'node:events';
import { AnalyzeFlowError } from '../../common/errors.js';
import { limitHeapGrowth, limitYoungSpace } from '../../common/heap.js';
import { createProgressBar } from '../../common/progress.js';
import { counted, printable } from '../../common/terminal.js';
import type { UseReport } from '../analyze.js';
import { runJob, type Job } from '../job.js';
import { SEVERITIES, type Severity } from '../model/report.js';
import type { ReportSource } from '../report/json.js';
import { FORMAT_NAMES, FORMATS, render, type Format, type OutputPaths } from '../report/outputs.js';
import { routeTable } from '../report/route-table.js';
import { sarifWarnings } from '../report/sarif.js';
import { fromHere } from '../report/screen-text.js';
import { terminalSummary } from '../report/terminal.js';
import { gapsOf } from '../report/wording.js';
import { DEFAULT_DASHBOARD, DEFAULT_REPORT, type Flags, type Invocation } from './arguments.js';
import { jobFrom } from './job-from-flags.js';
import { print, screenOf } from './screen.js';

const EXIT_FINDINGS = 1;

interface Destinations {
  files: OutputPaths;
  stdout?: Format;
}

export async function runAnalysis(invocation: Invocation): Promise<number> {
  return analyzeAndTell(await jobFrom(invocation), invocation.flags);
}

/** Runs the job, writes and prints what the flags ask for, and returns the exit code. */
export async function analyzeAndTell(job: Job, flags: Flags, keep?: UseReport<void>): Promise<number> {
  const destinations = destinationsOf(flags);
  return withProgress({ ...job, outputs: destinations.files }, flags, async (report, analysis) => {
    await keep?.(report, analysis);
    const failure = flags['fail-on'] && gateFailure(report, flags['fail-on']);
    // Set before any printing, because a closed pipe ends the process at once.
    if (failure) process.exitCode = EXIT_FINDINGS;
    if (destinations.stdout) await writeToStdout(await render(destinations.stdout, report));
    const stream = destinations.stdout ? process.stderr : process.stdout;
    if (flags.routes) print(stream, [...routeTable(report, screenOf(stream))]);
    if (!flags.quiet) printSummary(report, destinations.files, stream, flags);
    if (failure) print(process.stderr, [screenOf(process.stderr).colors.red(failure)]);
    return failure ? EXIT_FINDINGS : 0;
  });
}

/** Runs the job under a progress bar, which is gone by the time that `use` prints. */
export async function withProgress<T>(job: Job, flags: Flags, use: UseReport<T>): Promise<T> {
  const bar = await createProgressBar(!flags.quiet);
  limitYoungSpace();
  const onProgress: Job['onProgress'] = ({ phase, done, total }) => {
    if (phase === 'analyzing' && done === 1) limitHeapGrowth(total);
    bar.update(phase === 'reading' ? 'Reading  ' : 'Analysing', done, total);
  };
  try {
    return await runJob({ ...job, onProgress }, (report, analysis) => {
      bar.stop();
      return use(report, analysis);
    });
  } finally {
    bar.stop();
  }
}

function destinationsOf(flags: Flags): Destinations {
  const files: OutputPaths = {
    json: flags.output ?? DEFAULT_REPORT,
    html: flags['no-dashboard'] ? undefined : (flags['html-output'] ?? DEFAULT_DASHBOARD),
    sarif: flags.sarif,
  };
  const [stdout, second] = FORMATS.filter((format) => files[format] === '-' || files[format] === '/dev/stdout');
  if (second) throw new AnalyzeFlowError('usage', 'only one output can go to stdout');
  if (stdout) files[stdout] = undefined;
  return { files, stdout };
}

/** Why the build fails, if it does. With a baseline only new findings count. */
function gateFailure({ findings, summary }: ReportSource, threshold: Severity): string | undefined {
  let count = 0;
  for (const { severity, isNew } of findings) {
    if (SEVERITIES.indexOf(severity) > SEVERITIES.indexOf(threshold)) break;
    if (isNew !== false) count++;
  }
  if (count === 0) return undefined;
  const failing = counted(count, summary.newFindingsCount === undefined ? 'finding' : 'new finding');
  return `Failed: ${failing} ${count === 1 ? 'reaches' : 'reach'} --fail-on ${threshold.toLowerCase()}.`;
}

function printSummary(report: ReportSource, files: OutputPaths, stream: NodeJS.WriteStream, flags: Flags): void {
  const screen = screenOf(stream);
  const written = FORMATS.flatMap((format) =>
    files[format] ? `Wrote the ${FORMAT_NAMES[format]} to ${screen.colors.cyan(fromHere(files[format]))}` : [],
  );
  print(stream, [
    ...(flags.routes ? [] : terminalSummary(report, screen)),
    ...(written.length > 0 ? ['', ...written] : []),
  ]);
  const warnings = [...gapsOf(report), ...(flags.sarif ? sarifWarnings(report) : [])];
  const { yellow } = screenOf(process.stderr).colors;
  print(
    process.stderr,
    warnings.map((warning) => yellow(printable(warning))),
  );
}

async function writeToStdout(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}
