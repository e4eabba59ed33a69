import { createReadStream } from 'node:fs';
import { AnalyzeFlowError, causeOf } from '../../common/errors.js';
import { linesOf } from '../../records/lines.js';
import { REPORT_SCHEMA_VERSION } from '../model/report.js';

/** A finding as `reportJson` writes it, whole on its line. */
const FINDING_LINE = /^ {4}(\{"id":.*\})(,?)\r?$/s;

/** The fingerprints of an earlier report. */
export async function readBaseline(file: string): Promise<Set<string>> {
  const fail = (problem: string, cause?: unknown): never => {
    throw new AnalyzeFlowError('input', `cannot use ${file} as the baseline: ${problem}`, { cause });
  };
  const { toolName, schemaVersion, findings } = await readWithoutBulk(file).then(keysOf, (error: unknown) =>
    fail(error instanceof SyntaxError ? 'it is not valid JSON' : causeOf(error), error),
  );
  if (toolName !== 'analyze-flow' || !Array.isArray(findings)) return fail('it is not an analyze-flow report');
  if (typeof schemaVersion === 'number' && schemaVersion > REPORT_SCHEMA_VERSION) {
    fail(`its schemaVersion ${schemaVersion} is newer than this analyze-flow reads (${REPORT_SCHEMA_VERSION})`);
  }
  return new Set(
    findings.map((finding, index) => {
      const { fingerprint } = keysOf(finding);
      return typeof fingerprint === 'string' ? fingerprint : fail(`finding ${index + 1} has no fingerprint`);
    }),
  );
}

/** Cuts each finding down to its fingerprint as it goes by. A report that was reformatted is parsed whole. */
async function readWithoutBulk(file: string): Promise<unknown> {
  const kept: string[] = [];
  for await (const line of linesOf(createReadStream(file))) {
    const [, finding, comma = ''] = FINDING_LINE.exec(line) ?? [];
    kept.push(finding ? JSON.stringify(JSON.parse(finding), ['fingerprint']) + comma : line);
  }
  return JSON.parse(kept.join('\n'));
}

function keysOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value ? (value as Record<string, unknown>) : {};
}
