import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ReportIndex } from '../../analyze-flow/report/report-index.js';
import { CardList, KeyHints } from '../components/card-list.js';
import { EmptyState } from '../components/card.js';
import { Icon } from '../components/icon.js';
import { Unpacked } from '../components/unpacked.js';
import { linkTo, linkToRoutes } from '../model/address.js';
import { FACET_NAMES, toggled, type Facet, type Filter } from '../model/filter.js';
import { asWords, counted, nameOf, number } from '../model/format.js';
import { matchingFindings } from '../model/matches.js';
import type { ListProps } from '../model/view-props.js';
import { Facets } from './facets.js';
import { FindingBody, FindingHeader } from './finding-card.js';
import { NoFindings } from './no-findings.js';

export function FindingsView({ embedded, address, navigate }: ListProps): JSX.Element {
  const { report, index, search } = embedded;
  const { filter } = address;
  const { text = '' } = filter;
  const matches = useMemo(() => matchingFindings(embedded, filter), [embedded, filter]);
  const routes = useMemo(() => (text.trim() ? search.entryPoints(text).length : 0), [search, text]);
  const { length: total } = report.findings;
  const { length: matching } = matches.items;
  if (total === 0) return <NoFindings report={report} />;
  return (
    <div class="findings-view">
      <Facets index={index} matches={matches} filter={filter} />
      <div class="results">
        <div class="results-heading">
          <h1 aria-live="polite">
            {matching < total && `${number(matching)} of `}
            {counted(total, 'finding')}
          </h1>
          <ActiveFilters filter={filter} index={index} />
          {routes > 0 && <a href={linkToRoutes({ text })}>The search also finds {counted(routes, 'route')}</a>}
          <KeyHints />
        </div>
        {matching > 0 ? (
          <CardList
            {...{ address, navigate }}
            items={matches.items}
            keyOf={({ fingerprint }) => fingerprint}
            opensFirst
            cardClass="card finding"
            header={(finding) => <FindingHeader finding={finding} />}
            body={(finding) => (
              <Unpacked item={finding} by={embedded.withCode}>
                {(whole) => <FindingBody finding={whole} embedded={embedded} />}
              </Unpacked>
            )}
          />
        ) : (
          <EmptyState icon="search" title="No finding matches">
            <p>
              {filter.finding?.length
                ? 'The linked finding is not among these results. It may have been fixed.'
                : 'Try fewer words, or take a filter away.'}
            </p>
            <a class="button" href={linkTo({})}>
              Show all findings
            </a>
          </EmptyState>
        )}
      </div>
    </div>
  );
}

function ActiveFilters({ filter, index }: { filter: Filter; index: ReportIndex }): JSX.Element {
  const chosen = FACET_NAMES.flatMap((facet) => (filter[facet] ?? []).map((value) => ({ facet, value })));
  const shown = (facet: Facet, value: string): string => {
    if (facet === 'finding') return index.finding(value)?.id ?? value;
    if (facet === 'entry') return index.entryPoint(value)?.label ?? value;
    return facet === 'folder' ? value : nameOf(value);
  };
  return (
    <>
      {chosen.map(({ facet, value }) => (
        <a key={facet + value} class="chip active" href={linkTo(toggled(filter, facet, value))} title="Remove filter">
          <span class="label">
            {asWords(facet)}: {shown(facet, value)}
          </span>
          <Icon name="close" />
        </a>
      ))}
      {(chosen.length > 0 || filter.text) && <a href={linkTo({})}>Clear all</a>}
    </>
  );
}
