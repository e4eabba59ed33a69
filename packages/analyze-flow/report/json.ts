import type { Finding, ReportHead } from '../model/report.js';

/** A report whose findings are read one at a time, as often as needed. A `Report` is one too. */
export interface ReportSource extends ReportHead {
  findings: Iterable<Finding>;
}

/** The report as JSON, in pieces, so that it is never one string. */
export function* reportJson({ findings, ...head }: ReportSource): Generator<string> {
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "findings": [`;
  let separator = '\n';
  for (const finding of findings) {
    yield `${separator}    ${JSON.stringify(finding)}`;
    separator = ',\n';
  }
  yield '\n  ]\n}\n';
}
