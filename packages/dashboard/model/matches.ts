import type { Finding } from '../../analyze-flow/model/report.js';
import type { ReportIndex } from '../../analyze-flow/report/report-index.js';
import { countValues } from './count-values.js';
import type { EmbeddedReport, RouteRow } from './embedded-report.js';
import { FACETS, isWithin, ROUTE_FACETS, type Facet, type Facets, type Filter, type RouteFacet } from './filter.js';

export interface Matches<Item, Name> {
  items: readonly Item[];
  /** What would match if a facet had no choice made. */
  ignoring: (facet: Name) => readonly Item[];
  /** How many of those have each of the facet's values. */
  counts: (facet: Name) => Map<string, number>;
}

export type FindingMatches = Matches<Finding, Facet>;
export type RouteMatches = Matches<RouteRow, RouteFacet>;

export function matchingFindings({ search, index }: EmbeddedReport, filter: Filter): FindingMatches {
  return matching(newFirst(search.findings(filter.text ?? '')), FACETS, filter, index);
}

export function matchingRoutes({ search, index }: EmbeddedReport, filter: Filter): RouteMatches {
  const hasNew = (route: RouteRow): boolean => ROUTE_FACETS.findings(route, index).includes('new');
  return matching(firstThose(search.entryPoints(filter.text ?? ''), hasNew), ROUTE_FACETS, filter, index);
}

/** Whoever scans with a baseline has seen the old findings before. */
export const newFirst = (findings: readonly Finding[]): Finding[] =>
  firstThose(findings, ({ isNew }) => isNew === true);

function firstThose<Item>(items: readonly Item[], isFirst: (item: Item) => boolean): Item[] {
  return [...items.filter(isFirst), ...items.filter((item) => !isFirst(item))];
}

function matching<Item, Name extends Facet | RouteFacet>(
  withText: readonly Item[],
  facets: Facets<Item, Name>,
  filter: Filter,
  index: ReportIndex,
): Matches<Item, Name> {
  const passes = (item: Item, facet: Name): boolean =>
    facets[facet](item, index).some((value) =>
      filter[facet]?.some((chosen) => (facet === 'folder' ? isWithin(value, chosen) : value === chosen)),
    );
  const passing = (names: Name[]): Item[] => withText.filter((item) => names.every((name) => passes(item, name)));
  const active = (Object.keys(facets) as Name[]).filter((facet) => filter[facet]?.length);
  const items = passing(active);
  const ignoring = (facet: Name): Item[] =>
    active.includes(facet) ? passing(active.filter((other) => other !== facet)) : items;
  return { items, ignoring, counts: (facet) => countValues(ignoring(facet), (item) => facets[facet](item, index)) };
}
