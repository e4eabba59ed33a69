// `--explain FILE:LINE`. It writes no report.
import type { Place } from '../model/report.js';
import { explanationLines } from '../report/explanation-text.js';
import type { Invocation } from './arguments.js';
import { jobFrom } from './job-from-flags.js';
import { withProgress } from './run-analysis.js';
import { print, screenOf } from './screen.js';

export async function runExplain(invocation: Invocation, { file, line }: Place): Promise<number> {
  const job = await jobFrom(invocation);
  const explanation = await withProgress(job, invocation.flags, (_, analysis) => analysis.explain(file, line, '.'));
  print(process.stdout, explanationLines(explanation, screenOf(process.stdout)));
  return 0;
}
