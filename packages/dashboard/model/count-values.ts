import type { Finding } from '../../analyze-flow/model/report.js';

type ValuesOf = (finding: Finding) => Iterable<string>;

/** How often each value occurs, in the order of first appearance. */
export function countValues(findings: Finding[], valuesOf: ValuesOf): Map<string, number> {
  const counts = new Map<string, number>();
  for (const finding of findings) {
    for (const value of valuesOf(finding)) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

export function mostCommon(findings: Finding[], valuesOf: ValuesOf): [value: string, count: number][] {
  return [...countValues(findings, valuesOf)].sort(([, a], [, b]) => b - a).slice(0, 5);
}
