// The view, its filter and its open cards live in the URL's fragment, which also works for a page opened from disk.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Finding } from '../../analyze-flow/model/report.js';
import { FACET_NAMES, ROUTE_FACET_NAMES, type Filter } from './filter.js';

const VIEWS = ['routes', 'overview', 'findings'] as const;
export type View = (typeof VIEWS)[number];

export interface Address {
  view: View;
  filter: Filter;
  /** The keys of the open cards, once the reader has opened or closed one. */
  open?: string[];
}

/** Goes to an address, without a new entry in the history unless the view changes. */
export type Navigate = (address: Address) => void;

const PARAMETERS = [...FACET_NAMES, ...ROUTE_FACET_NAMES];

export function hrefOf({ view, filter, open }: Address): string {
  const query = new URLSearchParams(filter.text ? { q: filter.text } : {});
  for (const name of PARAMETERS) for (const value of filter[name] ?? []) query.append(name, value);
  for (const key of open?.length === 0 ? [''] : (open ?? [])) query.append('open', key);
  return query.size > 0 ? `#${view}?${query.toString()}` : `#${view}`;
}

export const linkTo = (filter: Filter): string => hrefOf({ view: 'findings', filter });
export const linkToRoutes = (filter: Filter): string => hrefOf({ view: 'routes', filter });
/** By fingerprint and by id, so that the links still hold after the next scan. */
export const linkToFinding = ({ fingerprint }: Finding): string => linkTo({ finding: [fingerprint] });
export const linkToRoute = ({ id }: { id: string }): string => linkToRoutes({ route: [id] });
export const wholeUrl = (link: string): string => location.href.replace(/#.*/, '') + link;

function currentAddress(home: View): Address {
  const [, name, parameters] = /^#(\w+)(\?.*)?$/.exec(location.hash) ?? [];
  const view = VIEWS.find((known) => known === name);
  if (!view) return { view: home, filter: {} };
  const query = new URLSearchParams(parameters);
  const filter: Filter = { text: query.get('q') ?? '' };
  for (const name of PARAMETERS) filter[name] = [...new Set(query.getAll(name))];
  return { view, filter, open: query.has('open') ? query.getAll('open').filter(Boolean) : undefined };
}

export function useAddress(home: View): [Address, Navigate] {
  const [address, setAddress] = useState(() => currentAddress(home));
  useLayoutEffect(() => {
    const follow = (): void => setAddress(currentAddress(home));
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, [home]);
  const navigate: Navigate = (next) => {
    setAddress(next);
    if (next.view === address.view) history.replaceState(null, '', hrefOf(next));
    else history.pushState(null, '', hrefOf(next));
  };
  return [address, navigate];
}
