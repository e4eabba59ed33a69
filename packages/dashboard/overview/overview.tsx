import type { JSX } from 'preact';
import type { Report } from '../../analyze-flow/model/report.js';
import type { Analytics } from '../../analyze-flow/report/analytics.js';
import { Icon } from '../components/icon.js';
import { Prose } from '../components/text.js';
import { baseName, counted, dateAndTime, nameOf, number, projectName } from '../model/format.js';
import { LatencyCard, SeverityCard } from './charts.js';
import { FolderCard, RulesCard, UnusedCodeCard } from './code-cards.js';
import { FixFirst, NoFindings } from './fix-first.js';
import { ApiCard, McpCard } from './integrations.js';
import { EntryPointsCard, LoopHotspotsCard, QueriesCard } from './io-cards.js';
import { NotAnalyzedCard } from './not-analyzed.js';
import { SummaryCards } from './summary-cards.js';

export interface ReportProps {
  report: Report;
  analytics: Analytics;
}

export function Overview({ live, ...data }: ReportProps & { live: boolean }): JSX.Element {
  const { report } = data;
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
            <FixFirst findings={report.findings} />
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

function Heading({ report }: { report: Report }): JSX.Element {
  const languages = Object.entries(report.summary.filesByLanguage).sort(([, a], [, b]) => b - a);
  return (
    <div class="heading">
      <h1>{projectName(report)}</h1>
      {languages.map(([language, files]) => (
        <span key={language} class="chip" title={counted(files, 'file')}>
          {nameOf(language)} <span class="muted">{number(files)}</span>
        </span>
      ))}
      <p class="muted">
        Scanned {dateAndTime(report.generatedAt)} with{' '}
        {report.configFile === null ? 'the default settings' : baseName(report.configFile)}
      </p>
    </div>
  );
}

/** Results that may be incomplete say so before they are read. */
function Gaps({ report }: { report: Report }): JSX.Element | null {
  const { failedFiles, warnings } = report.notAnalyzed;
  const gaps = failedFiles.length > 0 ? [`${counted(failedFiles.length, 'file')} could not be analysed.`] : [];
  const [first] = [...gaps, ...warnings];
  if (first === undefined) return null;
  return (
    <p class="notice" role="note">
      <Icon name="warning" />
      <span>
        <Prose text={first} />
      </span>
      <button class="button quiet" onClick={() => document.querySelector('.not-analyzed')?.scrollIntoView()}>
        Details
      </button>
    </p>
  );
}
