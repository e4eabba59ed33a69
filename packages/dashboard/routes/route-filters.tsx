import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { linkToRoutes } from '../model/address.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import type { Filter, RouteFacet } from '../model/filter.js';
import { number } from '../model/format.js';
import { matchingRoutes, type RouteMatches } from '../model/matches.js';

const GROUPS: { facet: RouteFacet; title: string; names: Record<string, string> }[] = [
  { facet: 'cost', title: 'Cost', names: { growing: 'Growing', flat: 'Flat', unknown: 'Unknown' } },
  {
    facet: 'kind',
    title: 'Kind',
    names: { route: 'Routes', job: 'Jobs', listener: 'Listeners', command: 'Commands', startup: 'Start-up' },
  },
  { facet: 'findings', title: 'Findings', names: { any: 'With findings', new: 'With new findings' } },
];

interface RouteFiltersProps {
  embedded: EmbeddedReport;
  matches: RouteMatches;
  filter: Filter;
  /** Stands at the end of the line. */
  children: ComponentChildren;
}

export function RouteFilters({ embedded, matches, filter, children }: RouteFiltersProps): JSX.Element {
  // Options come from the whole report, so that they keep their places while the counts change.
  const groups = useMemo(() => {
    const all = matchingRoutes(embedded, {});
    return GROUPS.map(({ facet, title, names }) => {
      const present = all.counts(facet);
      return { facet, title, options: Object.entries(names).filter(([value]) => present.has(value)) };
    }).filter(({ facet, options }) => options.length > (facet === 'kind' ? 1 : 0));
  }, [embedded]);
  const isFiltered = Boolean(filter.text) || GROUPS.some(({ facet }) => filter[facet]?.length);
  return (
    <div class="route-filters">
      {groups.map(({ facet, title, options }) => {
        const counts = matches.counts(facet);
        return (
          <div key={facet} class="segments" role="group" aria-label={title}>
            {options.map(([value, name]) => {
              const isChosen = filter[facet]?.includes(value) ?? false;
              const choose = (): void => location.assign(linkToRoutes({ ...filter, [facet]: isChosen ? [] : [value] }));
              return (
                <button key={value} aria-pressed={isChosen} onClick={choose}>
                  {facet === 'cost' && <span class="dot" data-growth={value} />}
                  {name} <strong>{number(counts.get(value) ?? 0)}</strong>
                </button>
              );
            })}
          </div>
        );
      })}
      <span class="muted" aria-live="polite">
        {isFiltered && `${number(matches.items.length)} of ${number(embedded.index.entryPoints.length)}`}
      </span>
      {isFiltered && <a href={linkToRoutes({})}>Clear all</a>}
      <span class="route-filters-aside">{children}</span>
    </div>
  );
}
