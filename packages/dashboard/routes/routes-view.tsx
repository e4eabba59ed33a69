import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { CardList } from '../components/card-list.js';
import { EmptyState } from '../components/card.js';
import { Gaps, Heading } from '../components/heading.js';
import { Icon } from '../components/icon.js';
import { Unpacked } from '../components/unpacked.js';
import { TopFindings } from '../findings/top-findings.js';
import { linkTo, linkToRoutes } from '../model/address.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { NO_ENTRY } from '../model/filter.js';
import { counted } from '../model/format.js';
import { matchingFindings, matchingRoutes } from '../model/matches.js';
import type { ListProps } from '../model/view-props.js';
import { RouteBody } from './route-body.js';
import { RouteFilters } from './route-filters.js';
import { RouteHeader } from './route-header.js';

export function RoutesView({ embedded, address, navigate }: ListProps): JSX.Element {
  const { report, index } = embedded;
  const { filter } = address;
  const { text = '' } = filter;
  const matches = useMemo(() => matchingRoutes(embedded, filter), [embedded, filter]);
  const findings = useMemo(() => (text.trim() ? matchingFindings(embedded, { text }).items : []), [embedded, text]);
  const isLinked = Boolean(filter.route?.length);
  return (
    <div class="routes-view">
      <Heading report={report} />
      <Gaps report={report} />
      {isLinked ? (
        <a class="way-back" href={linkToRoutes({})}>
          <Icon name="chevron" /> All routes
        </a>
      ) : (
        index.entryPoints.length > 0 && (
          <RouteFilters embedded={embedded} matches={matches} filter={filter}>
            <OtherFindings embedded={embedded} />
          </RouteFilters>
        )
      )}
      {matches.items.length > 0 ? (
        <section class="card route-table" aria-label="Routes">
          <div class="route-columns" aria-hidden="true">
            <h3>Route</h3>
            <h3>Round trips in one run</h3>
            <h3>Findings and their fix</h3>
          </div>
          <CardList
            {...{ address, navigate }}
            items={matches.items}
            keyOf={({ id }) => id}
            opensFirst={matches.items.length === 1}
            cardClass="route"
            header={(route) => <RouteHeader route={route} findings={index.findingsOf(route)} />}
            body={(route) => (
              <Unpacked item={route} by={embedded.withTree}>
                {(whole) => <RouteBody route={whole} embedded={embedded} />}
              </Unpacked>
            )}
          />
        </section>
      ) : (
        findings.length === 0 && <NoRoutes isLinked={isLinked} hasAny={index.entryPoints.length > 0} />
      )}
      {findings.length > 0 && (
        <TopFindings
          title={`${matches.items.length > 0 ? 'The search also finds' : 'No route matches, but the search finds'} ${counted(findings.length, 'finding')}`}
          findings={findings}
          all={{ text }}
        />
      )}
    </div>
  );
}

/** The findings that matter, and that the rows alone would hide. */
function OtherFindings({ embedded }: { embedded: EmbeddedReport }): JSX.Element | null {
  const { newFindingsCount } = embedded.report.summary;
  const filter = newFindingsCount === undefined ? { severity: ['HIGH'], entry: [NO_ENTRY] } : { baseline: ['new'] };
  const count = useMemo(() => matchingFindings(embedded, filter).items.length, [embedded]);
  if (count === 0) return newFindingsCount === 0 ? <span class="muted">No new finding since the baseline</span> : null;
  return (
    <a href={linkTo(filter)}>
      {newFindingsCount === undefined
        ? `${counted(count, 'high finding')} on no known route`
        : `${counted(count, 'new finding')} since the baseline`}
    </a>
  );
}

function NoRoutes({ isLinked, hasAny }: { isLinked: boolean; hasAny: boolean }): JSX.Element {
  return hasAny ? (
    <EmptyState icon="search" title="No route matches">
      <p>
        {isLinked
          ? 'The linked route is not in this report. It may have been moved, renamed or removed.'
          : 'Try fewer words, or take a filter away.'}
      </p>
      <a class="button" href={linkToRoutes({})}>
        Show all routes
      </a>
    </EmptyState>
  ) : (
    <EmptyState icon="entry" title="No entry point was found">
      <p>No route, job, listener or command of a known framework is declared here. Findings do not depend on them.</p>
      <a class="button" href={linkTo({})}>
        Show the findings
      </a>
    </EmptyState>
  );
}
