import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { analyticsOf } from '../../analyze-flow/report/analytics.js';
import { Gaps, Heading } from '../components/heading.js';
import { NoFindings } from '../findings/no-findings.js';
import { TopFindings } from '../findings/top-findings.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { newFirst } from '../model/matches.js';
import { LatencyCard, SeverityCard } from './charts.js';
import { FolderCard, RulesCard, UnusedCodeCard } from './code-cards.js';
import { ApiCard, McpCard } from './integrations.js';
import { EntryPointsCard, LoopHotspotsCard, QueriesCard } from './io-cards.js';
import { NotAnalyzedCard } from './not-analyzed.js';
import { SummaryCards } from './summary-cards.js';

export function Overview({
  embedded: { report, index },
  live,
}: {
  embedded: EmbeddedReport;
  live: boolean;
}): JSX.Element {
  const data = useMemo(() => ({ report, analytics: analyticsOf(index) }), [report, index]);
  return (
    <div class="overview">
      <Heading report={report} />
      <Gaps report={report} />
      <SummaryCards {...data} />
      {report.findings.length === 0 ? (
        <NoFindings report={report} />
      ) : (
        <>
          <div class="lead">
            <TopFindings
              title={report.summary.newFindingsCount === 0 ? 'Nothing is new. Fix these first' : 'Fix these first'}
              findings={newFirst(report.findings)}
              all={{}}
            />
            <LatencyCard summary={report.summary} />
            <SeverityCard {...data} />
          </div>
          <div class="thirds">
            <QueriesCard {...data} />
            <LoopHotspotsCard {...data} />
            <EntryPointsCard {...data} />
            <RulesCard {...data} />
            <UnusedCodeCard {...data} />
            <FolderCard {...data} />
          </div>
        </>
      )}
      <div class="thirds">
        <NotAnalyzedCard report={report} />
        <ApiCard live={live} />
        <McpCard live={live} />
      </div>
    </div>
  );
}
