import type { Finding } from '../../analyze-flow/model/report.js';
import { folderOf } from '../../analyze-flow/report/analytics.js';
import { growthOf, type ListedEntryPoint, type ReportIndex } from '../../analyze-flow/report/report-index.js';

/** The value of `entry` for a finding that no known entry point reaches. */
export const NO_ENTRY = 'none';

export type Facets<Item, Name extends string = string> = Record<Name, (item: Item, index: ReportIndex) => string[]>;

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
  // The page links by id, since labels repeat. The links of earlier releases have the label.
  entry: (finding, index) => {
    const entries = index.entryPointsOf(finding);
    return entries.length > 0 ? entries.flatMap(({ id, label }) => [id, label]) : [NO_ENTRY];
  },
  finding: ({ fingerprint }) => [fingerprint],
} satisfies Facets<Finding>;

export const ROUTE_FACETS = {
  cost: ({ cost }) => [growthOf(cost)],
  kind: ({ kind }) => [kind],
  findings: (entry, index) => {
    if (entry.findings.length === 0) return [];
    return index.findingsOf(entry).some(({ isNew }) => isNew) ? ['any', 'new'] : ['any'];
  },
  route: ({ id }) => [id],
} satisfies Facets<ListedEntryPoint>;

export type Facet = keyof typeof FACETS;
export type RouteFacet = keyof typeof ROUTE_FACETS;
export const FACET_NAMES = Object.keys(FACETS) as Facet[];
export const ROUTE_FACET_NAMES = Object.keys(ROUTE_FACETS) as RouteFacet[];

/** An item must have every word of `text`, and one of the chosen values of each of its facets. */
export type Filter = { text?: string } & Partial<Record<Facet | RouteFacet, string[]>>;

export function isWithin(folder: string, outer: string): boolean {
  return folder.startsWith(outer) && (folder.length === outer.length || folder[outer.length] === '/');
}

export function toggled(filter: Filter, facet: Facet | RouteFacet, value: string): Filter {
  const chosen = filter[facet] ?? [];
  return {
    ...filter,
    [facet]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value],
  };
}
