import type { JSX } from 'preact';
import type { Summary } from '../../analyze-flow/model/report.js';
import { BeforeAndAfter } from '../components/bars.js';
import { Card, Nothing } from '../components/card.js';
import { nameOf, number, percent, SEVERITIES } from '../model/format.js';
import { linkTo } from '../model/address.js';
import type { ReportProps } from '../model/view-props.js';

export function LatencyCard({ summary }: { summary: Summary }): JSX.Element {
  const { estimatedCurrentLatencyMs: currentMs, estimatedOptimizedLatencyMs: optimizedMs } = summary;
  return (
    <Card title="Estimated latency" icon="clock">
      {currentMs > optimizedMs ? (
        <>
          <p class="headline">
            <strong>{percent(1 - optimizedMs / currentMs)} less</strong> waiting in the reported calls
          </p>
          <BeforeAndAfter currentMs={currentMs} optimizedMs={optimizedMs} />
          <p class="footnote">
            An estimate for one run through every reported place, with each call counted once. It is not the time of one
            request.
          </p>
        </>
      ) : (
        <Nothing>No finding has an estimated saving.</Nothing>
      )}
    </Card>
  );
}

export function SeverityCard({ analytics: { total, byCategory } }: ReportProps): JSX.Element {
  const shares = SEVERITIES.map((severity) => (100 * total.bySeverity[severity]) / total.count);
  // Arcs stand a little apart, unless one is the whole ring. A small one gives up at most half its length.
  const gap = shares.includes(100) ? 0 : 0.8;
  const arcs = shares.map((share) => Math.max(share - gap, share / 2));
  return (
    <Card title="Severity" icon="chart">
      <div class="severity-chart">
        <svg viewBox="0 0 100 100" role="img" aria-label={`${number(total.count)} findings by severity`}>
          {SEVERITIES.map((severity, position) => (
            <circle
              key={severity}
              data-severity={severity}
              cx={50}
              cy={50}
              r={43}
              pathLength={100}
              transform="rotate(-90 50 50)"
              stroke-dasharray={`${arcs[position] ?? 0} 100`}
              stroke-dashoffset={-shares.slice(0, position).reduce((sum, share) => sum + share, gap / 2)}
            />
          ))}
          <text x={50} y={53} class="total">
            {number(total.count)}
          </text>
          <text x={50} y={65}>
            {total.count === 1 ? 'finding' : 'findings'}
          </text>
        </svg>
        <ul>
          {SEVERITIES.map((severity) => (
            <li key={severity}>
              <a class="row" href={linkTo({ severity: [severity] })}>
                <span class="dot" data-severity={severity} />
                <span class="label">{nameOf(severity)}</span>
                <strong>{number(total.bySeverity[severity])}</strong>
              </a>
            </li>
          ))}
        </ul>
      </div>
      <div class="chips">
        {byCategory.map(({ key, count }) => (
          <a key={key} class="chip" href={linkTo({ category: [key] })}>
            {key} <span class="muted">{number(count)}</span>
          </a>
        ))}
      </div>
    </Card>
  );
}
