import type { Finding } from '../../analyze-flow/model/report.js';
import { folderOf } from '../../analyze-flow/report/analytics.js';

/** What findings are filtered by, under the names that the URL uses. Each gives a finding's values. */
export const FACETS = {
  severity: ({ severity }) => [severity],
  category: ({ category }) => [category],
  rule: ({ ruleId }) => [ruleId],
  language: ({ language }) => [language],
  folder: (finding) => [folderOf(finding)],
  baseline: ({ isNew }) => (isNew === undefined ? [] : [isNew ? 'new' : 'known']),
  backend: ({ latencyEstimate, evidence }) => {
    const backend = latencyEstimate.backend ?? evidence.paths?.[0]?.backend;
    return backend ? [backend] : [];
  },
  stack: ({ evidence }) => evidence.paths?.map(({ stack }) => stack) ?? [],
  call: ({ evidence }) => evidence.paths?.flatMap(({ hops }) => hops.at(-1)?.call ?? []) ?? [],
  entry: ({ evidence }) => evidence.entryPoints?.map(({ label }) => label) ?? [],
  finding: ({ fingerprint }) => [fingerprint],
} satisfies Record<string, (finding: Finding) => string[]>;

export type Facet = keyof typeof FACETS;
export const FACET_NAMES = Object.keys(FACETS) as Facet[];

/** A finding must have every word of `text`, and one of the chosen values of each facet. */
export type Filter = { text?: string } & Partial<Record<Facet, string[]>>;

export function passes(finding: Finding, facet: Facet, chosen: string[]): boolean {
  return FACETS[facet](finding).some((value) =>
    facet === 'folder' ? chosen.some((folder) => isWithin(value, folder)) : chosen.includes(value),
  );
}

export function isWithin(folder: string, outer: string): boolean {
  return folder.startsWith(outer) && (folder.length === outer.length || folder[outer.length] === '/');
}

export function toggled(filter: Filter, facet: Facet, value: string): Filter {
  const chosen = filter[facet] ?? [];
  return {
    ...filter,
    [facet]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value],
  };
}
