// Sentences about a report that the terminal, SARIF and MCP share. They hold the user's text unescaped.
import { counted, withCommas } from '../../common/terminal.js';
import type { Finding, ReportHead } from '../model/report.js';

const EXAMPLES_SHOWN = 5;

export function duration(milliseconds: number): string {
  const [amount, unit] = milliseconds >= 1000 ? [milliseconds / 1000, 's'] : [milliseconds, 'ms'];
  return `${withCommas(amount < 10 ? Math.round(10 * amount) / 10 : Math.round(amount))} ${unit}`;
}

/** Empty for a finding that has no latency to save. */
export function estimateText({ latencyEstimate }: Finding): string {
  const { currentMs, optimizedMs = 0, operations = 0, backend = '', backendLatencyMs = 0 } = latencyEstimate;
  if (currentMs === undefined) return '';
  const assumed = `${counted(operations, `${backend} call`)} of ${duration(backendLatencyMs)}`;
  const { operationsAfter = 1, concurrency } = latencyEstimate;
  const after = concurrency ? `run ${concurrency} at a time` : `become ${operationsAfter}`;
  return `Estimated ${duration(currentMs)} → ${duration(optimizedMs)}, if ${assumed} ${after}.`;
}

/** What the analysis did not see, one sentence each. Long lists are cut. */
export function gapsOf({ notAnalyzed }: ReportHead): string[] {
  const { failedFiles, filesWithSyntaxErrors, skippedRules, warnings } = notAnalyzed;
  const reasons = [...new Set(skippedRules.map(({ reason }) => reason))];
  return [
    ...firstFew(failedFiles, 'unreadable file', ({ file, reason }) => `Could not read ${file}: ${reason}`),
    ...firstFew(
      filesWithSyntaxErrors,
      'such file',
      ({ file, lines }) => `Syntax error at ${file}:${lines[0] ?? 1}. The rest of the file was analysed.`,
    ),
    ...reasons.map((reason) => {
      const ids = skippedRules.filter((rule) => rule.reason === reason).map(({ ruleId }) => ruleId);
      return `Skipped ${ids.join(', ')}. ${reason}.`;
    }),
    ...firstFew(warnings, 'warning', (warning) => warning, 2 * EXAMPLES_SHOWN),
  ];
}

function firstFew<T>(
  items: readonly T[],
  noun: string,
  describe: (item: T) => string,
  most = EXAMPLES_SHOWN,
): string[] {
  const shown = items.slice(0, most).map(describe);
  if (items.length > most) shown.push(`… and ${counted(items.length - most, `more ${noun}`)}. The report lists them.`);
  return shown;
}
