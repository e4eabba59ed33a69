import type { JSX } from 'preact';
import type { Finding } from '../../analyze-flow/model/report.js';
import { Card } from '../components/card.js';
import { Place, Prose, Saving, SeverityBadge } from '../components/text.js';
import { asWords } from '../model/format.js';
import { linkTo, linkToFinding } from '../model/address.js';
import type { Filter } from '../model/filter.js';
import { CallPaths } from './call-paths.js';

const SHOWN = 6;
/** With no more findings than this, the card has room for the first one's path. */
const FEW = 4;

interface TopFindingsProps {
  title: string;
  /** The most important first. */
  findings: readonly Finding[];
  /** The filter that shows them all. */
  all: Filter;
}

export function TopFindings({ title, findings, all }: TopFindingsProps): JSX.Element {
  return (
    <Card title={title} icon="bolt" class="fix-first" aside={<a href={linkTo(all)}>All findings</a>}>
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
