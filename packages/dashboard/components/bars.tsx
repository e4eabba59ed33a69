import type { JSX } from 'preact';
import type { Severity } from '../../analyze-flow/model/report.js';
import { duration, nameOf, number, SEVERITIES } from '../model/format.js';

const widthOf = (value: number, whole: number): { width: string } => ({ width: `${(100 * value) / (whole || 1)}%` });

export function Bar({ value, of, tone = 'accent' }: { value: number; of: number; tone?: string }): JSX.Element {
  return (
    <span class="bar" aria-hidden="true">
      {value > 0 && <span class={`tone-${tone}`} style={widthOf(value, of)} />}
    </span>
  );
}

export function SeverityBar({ counts, of }: { counts: Record<Severity, number>; of: number }): JSX.Element {
  const present = SEVERITIES.filter((severity) => counts[severity] > 0);
  const label = present.map((severity) => `${number(counts[severity])} ${nameOf(severity)}`).join(', ');
  return (
    <span class="bar" role="img" aria-label={label} title={label}>
      {present.map((severity) => (
        <span key={severity} data-severity={severity} style={widthOf(counts[severity], of)} />
      ))}
    </span>
  );
}

export function BeforeAndAfter({ currentMs, optimizedMs }: { currentMs: number; optimizedMs: number }): JSX.Element {
  const longer = Math.max(currentMs, optimizedMs);
  return (
    <div class="before-after">
      <span>Before</span>
      <Bar value={currentMs} of={longer} tone="before" />
      <strong>{duration(currentMs)}</strong>
      <span>After</span>
      <Bar value={optimizedMs} of={longer} tone="after" />
      <strong>{duration(optimizedMs)}</strong>
    </div>
  );
}
