import type { JSX } from 'preact';
import { Icon, type IconName } from '../components/icon.js';
import { counted, duration, number } from '../model/format.js';
import { linkTo } from '../model/address.js';
import type { ReportProps } from '../model/view-props.js';

export function SummaryCards({ report: { summary, rules }, analytics }: ReportProps): JSX.Element {
  const { findingsCount, newFindingsCount, findingsBySeverity, estimatedSavingMs } = summary;
  const ioFindings = analytics.byBackend.reduce((sum, { count }) => sum + count, 0);
  return (
    <div class="stats">
      {newFindingsCount !== undefined && (
        <Stat
          icon="list"
          label="New findings"
          value={number(newFindingsCount)}
          note={`since the baseline, of ${number(findingsCount)}`}
          href={linkTo({ baseline: ['new'] })}
        />
      )}
      <Stat
        icon="bolt"
        label="Estimated saving"
        value={duration(estimatedSavingMs)}
        note={`from ${counted(ioFindings, 'query or API problem')}`}
        href={linkTo({ backend: ['database', 'remote'] })}
      />
      <Stat
        icon="warning"
        label="High severity"
        value={number(findingsBySeverity.HIGH)}
        note={findingsBySeverity.HIGH > 0 ? 'to fix first' : 'nothing urgent'}
        href={linkTo({ severity: ['HIGH'] })}
      />
      {newFindingsCount === undefined && (
        <Stat
          icon="list"
          label="Findings"
          value={number(findingsCount)}
          note={`from ${analytics.byRule.length} of ${counted(rules.length, 'rule')}`}
          href={linkTo({})}
        />
      )}
      <Stat
        icon="file"
        label="Files scanned"
        value={number(summary.filesScanned)}
        note={counted(summary.methodsScanned, 'method')}
      />
    </div>
  );
}

interface StatProps {
  icon: IconName;
  label: string;
  value: string;
  note: string;
  href?: string;
}

function Stat({ icon, label, value, note, href }: StatProps): JSX.Element {
  const content = (
    <>
      <span class="stat-label">{label}</span>
      <Icon name={icon} />
      <strong>{value}</strong>
      <span class="muted">{note}</span>
    </>
  );
  return href ? (
    <a class="card stat" href={href}>
      {content}
    </a>
  ) : (
    <div class="card stat">{content}</div>
  );
}
