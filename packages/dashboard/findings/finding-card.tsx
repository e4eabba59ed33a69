import type { JSX } from 'preact';
import type { Finding } from '../../analyze-flow/model/report.js';
import { CopyButton } from '../components/copy-button.js';
import { Icon } from '../components/icon.js';
import { Place, Prose, Saving, SeverityBadge } from '../components/text.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { asWords } from '../model/format.js';
import { linkToFinding, wholeUrl } from '../model/address.js';
import { CallPaths } from './call-paths.js';
import { ExistingAndImproved, SimilarBodies } from './comparison.js';
import { EntryPoints, Estimate, Measures, Notes, Places, Reasons, RuleHelp } from './evidence.js';

export function FindingHeader({ finding }: { finding: Finding }): JSX.Element {
  const { id, severity, title, message, confidence, isNew, locations } = finding;
  const [place] = locations;
  return (
    <>
      <Icon name="chevron" />
      <div class="finding-heading">
        <div class="finding-title">
          <SeverityBadge severity={severity} />
          {isNew && <span class="badge new">New</span>}
          <h2>{title}</h2>
          {confidence !== 'high' && <span class="chip">{confidence} confidence</span>}
        </div>
        <p class="message">
          <Prose text={message} />
        </p>
        <div class="facts">
          <span class="finding-id">{id}</span>
          {place && <Place file={place.file} line={place.startLine} />}
        </div>
      </div>
      <Saving milliseconds={finding.latencyEstimate.savingMs} />
    </>
  );
}

export function FindingBody({ finding, embedded }: { finding: Finding; embedded: EmbeddedReport }): JSX.Element {
  const rule = embedded.report.rules.find(({ id }) => id === finding.ruleId);
  const { evidence, recommendation, locations, language } = finding;
  const [place] = locations;
  return (
    <div class="finding-body">
      <p class="advice">
        <strong>{asWords(recommendation.fix)}</strong>
        <span>
          <Prose text={recommendation.summary} />
        </span>
      </p>
      {evidence.similarBodies && <SimilarBodies bodies={evidence.similarBodies} language={language} />}
      <ExistingAndImproved finding={finding} />
      <div class="evidence">
        <div>
          {evidence.paths && <CallPaths loop={evidence.loop} paths={evidence.paths} />}
          {locations.length > 1 && !evidence.similarBodies && <Places locations={locations} />}
        </div>
        <div>
          <Reasons reasons={finding.reasons} />
          <Estimate estimate={finding.latencyEstimate} />
          <EntryPoints entryPoints={embedded.index.entryPointsOf(finding)} />
          <Measures measures={evidence.measures} />
          <Notes notes={evidence.notes} />
        </div>
      </div>
      <div class="finding-footer">
        {rule && <RuleHelp rule={rule} />}
        {place && <CopyButton label="Copy path" text={`${place.file}:${place.startLine}`} />}
        <CopyButton label="Copy link" text={wholeUrl(linkToFinding(finding))} />
      </div>
    </div>
  );
}
