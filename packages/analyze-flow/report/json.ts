import type { CostedEntryPoint, Finding, ReportHead } from '../model/report.js';

/** A report whose long lists are read one item at a time, as often as needed. A `Report` is one too. */
export interface ReportSource extends ReportHead {
  entryPoints?: Iterable<CostedEntryPoint>;
  findings: Iterable<Finding>;
}

/** The report as JSON, in pieces, so that it is never one string. */
export function* reportJson({ entryPoints = [], findings, ...head }: ReportSource): Generator<string> {
  yield JSON.stringify(head, null, 2).slice(0, -2);
  yield* listJson('entryPoints', entryPoints);
  yield* listJson('findings', findings);
  yield '\n}\n';
}

function* listJson(key: string, items: Iterable<unknown>): Generator<string> {
  yield `,\n  "${key}": [`;
  let separator = '\n';
  for (const item of items) {
    yield `${separator}    ${JSON.stringify(item)}`;
    separator = ',\n';
  }
  yield '\n  ]';
}
