import type { JSX } from 'preact';
import type { Finding, Report } from '../../analyze-flow/model/report.js';
import { Card, EmptyState } from '../components/card.js';
import { Place, Prose, Saving, SeverityBadge } from '../components/text.js';
import { CallPaths } from '../findings/call-paths.js';
import { asWords, counted } from '../model/format.js';
import { linkTo, linkToFinding } from '../model/route.js';

const SHOWN = 6;
/** With no more findings than this, the card has room for the first one's path. */
const FEW = 4;

/** The report is already ordered by severity, then by estimated saving. */
export function FixFirst({ findings }: { findings: Finding[] }): JSX.Element {
  return (
    <Card title="Fix these first" icon="bolt" class="fix-first" aside={<a href={linkTo({})}>All findings</a>}>
      <ol>
        {findings.slice(0, SHOWN).map((finding, position) => (
          <li key={finding.id}>
            <TopFinding finding={finding} rank={position + 1} />
            {position === 0 && findings.length <= FEW && (
              <CallPaths loop={finding.evidence.loop} paths={finding.evidence.paths?.slice(0, 1) ?? []} />
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}

function TopFinding({ finding, rank }: { finding: Finding; rank: number }): JSX.Element {
  const [place] = finding.locations;
  return (
    <a href={linkToFinding(finding)}>
      <span class="rank">{rank}</span>
      <span class="top-finding">
        <span class="message">
          <Prose text={finding.message} />
        </span>
        <span class="facts">
          <SeverityBadge severity={finding.severity} />
          {finding.isNew && <span class="badge new">New</span>}
          <span class="chip">{asWords(finding.recommendation.fix)}</span>
          {finding.confidence !== 'high' && <span class="chip">{finding.confidence} confidence</span>}
          {place && <Place file={place.file} line={place.startLine} short />}
        </span>
      </span>
      <Saving milliseconds={finding.latencyEstimate.savingMs} />
    </a>
  );
}

export function NoFindings({ report: { summary, rules } }: { report: Report }): JSX.Element {
  if (summary.filesScanned === 0 || rules.length === 0) {
    return (
      <EmptyState icon="warning" title="Nothing was analysed">
        <p>
          {summary.filesScanned === 0
            ? 'No source file was read. Check the path, and what the ignore files and the config leave out.'
            : 'No rule ran. The overview says why each was skipped.'}
        </p>
      </EmptyState>
    );
  }
  return (
    <EmptyState icon="check" title="No findings">
      <p>
        {counted(rules.length, 'rule')} found nothing to report in {counted(summary.filesScanned, 'file')}. To keep it
        so, run <code>analyze-flow --fail-on high</code> in CI.
      </p>
    </EmptyState>
  );
}
