// The view and the filter live in the URL's fragment, which also works for a page opened from disk.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Finding } from '../../analyze-flow/model/report.js';
import { FACET_NAMES, type Filter } from './filter.js';

export interface Route {
  view: 'overview' | 'findings';
  filter: Filter;
}

/** Shows the findings that a filter gives, without a new entry in the history unless the view changes. */
export type Navigate = (filter: Filter) => void;

export const OVERVIEW_LINK = '#overview';

export function linkTo(filter: Filter): string {
  const query = new URLSearchParams(filter.text ? { q: filter.text } : {});
  for (const facet of FACET_NAMES) for (const value of filter[facet] ?? []) query.append(facet, value);
  return query.size > 0 ? `#findings?${query.toString()}` : '#findings';
}

/** By fingerprint, so that the link still holds after the next scan. */
export const linkToFinding = ({ fingerprint }: Finding): string => linkTo({ finding: [fingerprint] });

function currentRoute(): Route {
  const match = /^#findings(\?.*)?$/.exec(location.hash);
  if (!match) return { view: 'overview', filter: {} };
  const query = new URLSearchParams(match[1]);
  const filter: Filter = { text: query.get('q') ?? '' };
  for (const facet of FACET_NAMES) filter[facet] = [...new Set(query.getAll(facet))];
  return { view: 'findings', filter };
}

export function useRoute(): [Route, Navigate] {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const follow = (): void => setRoute(currentRoute());
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, []);
  const navigate: Navigate = (filter) => {
    setRoute({ view: 'findings', filter });
    if (route.view === 'findings') history.replaceState(null, '', linkTo(filter));
    else history.pushState(null, '', linkTo(filter));
  };
  return [route, navigate];
}
