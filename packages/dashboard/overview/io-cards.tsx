import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Finding } from '../../analyze-flow/model/report.js';
import { Bar } from '../components/bars.js';
import { CappedList } from '../components/capped-list.js';
import { Card, Nothing } from '../components/card.js';
import { Icon } from '../components/icon.js';
import { Place, Prose } from '../components/text.js';
import { mostCommon } from '../model/count-values.js';
import { FACETS } from '../model/filter.js';
import { counted, duration, nameOf, number } from '../model/format.js';
import { linkTo, linkToFinding, linkToRoute } from '../model/address.js';
import type { ReportProps } from '../model/view-props.js';

const BACKENDS = ['database', 'remote'] as const;

export function QueriesCard({ report, analytics: { byBackend, byStack } }: ReportProps): JSX.Element {
  const calls = useMemo(() => mostCommon(report.findings, ioCallsOf), [report]);
  return (
    <Card title="Query and API problems" icon="database" aside="findings">
      <div class="tiles">
        {BACKENDS.map((backend) => (
          <a key={backend} class="tile" href={linkTo({ backend: [backend] })}>
            <span>
              <Icon name={backend} /> {nameOf(backend)}
            </span>
            <strong>{number(byBackend.find(({ key }) => key === backend)?.count ?? 0)}</strong>
          </a>
        ))}
      </div>
      {byBackend.length === 0 && <Nothing>No repeated query or remote call was reported.</Nothing>}
      <div class="chips">
        {byStack.map(({ key, count }) => (
          <a key={key} class="chip" href={linkTo({ stack: [key] })}>
            {key} <span class="muted">{number(count)}</span>
          </a>
        ))}
      </div>
      {calls.length > 0 && <h3>Calls behind the most findings</h3>}
      {calls.map(([call, count]) => (
        <a key={call} class="row" href={linkTo({ call: [call] })}>
          <code class="label">{call}</code>
          <strong>{number(count)}</strong>
        </a>
      ))}
    </Card>
  );
}

const ioCallsOf = (finding: Finding): Set<string> => new Set(FACETS.call(finding));

export function LoopHotspotsCard({ report, analytics: { loopHotspots } }: ReportProps): JSX.Element {
  const linkToId = (id: string): string => {
    const finding = report.findings.find((candidate) => candidate.id === id);
    return finding ? linkToFinding(finding) : linkTo({ text: id });
  };
  return (
    <Card title="Loop hotspots" icon="loop" aside="estimated saving">
      {loopHotspots.length === 0 && <Nothing>No loop was reported.</Nothing>}
      <CappedList class="ranking" items={loopHotspots} first={5}>
        {({ findingId, estimatedSavingMs, description, file, startLine, depth }) => (
          <Ranked
            href={linkToId(findingId)}
            ms={estimatedSavingMs}
            most={loopHotspots[0]?.estimatedSavingMs}
            name={<Prose text={description} />}
          >
            <Place file={file} line={startLine} short />
            {depth > 1 && <span>{depth} deep</span>}
          </Ranked>
        )}
      </CappedList>
    </Card>
  );
}

export function EntryPointsCard({ analytics: { slowestEntryPoints: entries } }: ReportProps): JSX.Element {
  return (
    <Card title="Slowest entry points" icon="entry" aside="estimated latency">
      {entries.length === 0 && <Nothing>No route, job or listener is known to make a round trip.</Nothing>}
      <CappedList class="ranking" items={entries} first={5}>
        {({ id, label, kind, count, estimatedCurrentMs }) => (
          <Ranked
            href={linkToRoute({ id })}
            ms={estimatedCurrentMs}
            most={Math.max(...entries.map((entry) => entry.estimatedCurrentMs))}
            name={label}
          >
            {kind} · {counted(count, 'finding')}
          </Ranked>
        )}
      </CappedList>
    </Card>
  );
}

interface RankedProps {
  href: string;
  name: ComponentChildren;
  ms: number;
  /** The largest `ms` in the list. */
  most: number | undefined;
  children: ComponentChildren;
}

function Ranked({ href, name, ms, most = 0, children }: RankedProps): JSX.Element {
  return (
    <a class="ranked" href={href}>
      <span class="label">{name}</span>
      <strong>{ms > 0 ? duration(ms) : '–'}</strong>
      <span class="facts">{children}</span>
      <Bar value={ms} of={most} />
    </a>
  );
}
