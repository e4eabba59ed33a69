import type { Finding } from '../../analyze-flow/model/report.js';
import { FACET_NAMES, passes, type Facet, type Filter } from './filter.js';

/** Small enough that preparing one slice never delays a key press. */
const SLICE = 500;

export interface Matches {
  findings: Finding[];
  /** What would match if a facet had no choice made, which is what its options are counted in. */
  ignoring: (facet: Facet) => Finding[];
}

export class FindingSearch {
  private readonly texts: string[] = [];

  constructor(private readonly findings: Finding[]) {}

  /** Spares the first key press the work of preparing every finding's text. */
  prepareInBackground(): void {
    if (this.texts.length === this.findings.length) return;
    setTimeout(() => {
      this.prepare(SLICE);
      this.prepareInBackground();
    });
  }

  matches(filter: Filter): Matches {
    const withText = this.containing(filter.text ?? '');
    const active = FACET_NAMES.filter((facet) => filter[facet]?.length);
    const passing = (facets: Facet[]): Finding[] =>
      withText.filter((finding) => facets.every((facet) => passes(finding, facet, filter[facet] ?? [])));
    const findings = passing(active);
    return {
      findings,
      ignoring: (facet) => (active.includes(facet) ? passing(active.filter((other) => other !== facet)) : findings),
    };
  }

  private containing(text: string): Finding[] {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return this.findings;
    this.prepare(Infinity);
    return this.findings.filter((_, position) => words.every((word) => this.texts[position]?.includes(word)));
  }

  private prepare(count: number): void {
    const { texts, findings } = this;
    for (const finding of findings.slice(texts.length, texts.length + count)) texts.push(searchableText(finding));
  }
}

function searchableText({ id, ruleId, title, message, locations, evidence }: Finding): string {
  const { paths = [], entryPoints = [], similarBodies = [] } = evidence;
  const parts = new Set([id, ruleId, title, message]);
  for (const { file, method = '' } of [...locations, ...similarBodies]) parts.add(file).add(method);
  for (const { stack, hops } of paths) {
    parts.add(stack);
    for (const { file, method = '', call } of hops) parts.add(file).add(method).add(call);
  }
  for (const { label } of entryPoints) parts.add(label);
  return [...parts].join('\n').toLowerCase();
}
