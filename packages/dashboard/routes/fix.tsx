import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding } from '../../analyze-flow/model/report.js';
import { Place, Prose, SeverityBadge } from '../components/text.js';
import { Unpacked } from '../components/unpacked.js';
import { ExistingAndImproved } from '../findings/comparison.js';
import { linkToFinding } from '../model/address.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { asWords } from '../model/format.js';

export function Fix({ finding, embedded }: { finding: Finding; embedded: EmbeddedReport }): JSX.Element {
  const [showsCode, setShowsCode] = useState(false);
  const { id, severity, isNew, message, recommendation } = finding;
  const [place] = finding.locations;
  return (
    <div class="fix">
      <p>
        <SeverityBadge severity={severity} /> {isNew && <span class="badge new">New</span>} <Prose text={message} />
      </p>
      <p class="fix-summary">
        <strong>{asWords(recommendation.fix)}</strong> <Prose text={recommendation.summary} />
      </p>
      <div class="route-actions">
        <button class="button quiet" aria-expanded={showsCode} onClick={() => setShowsCode(!showsCode)}>
          {showsCode ? 'Hide the code' : 'Show the code'}
        </button>
        <a class="button quiet" href={linkToFinding(finding)}>
          Open {id}
        </a>
        {place && <Place file={place.file} line={place.startLine} short />}
      </div>
      {showsCode && (
        <Unpacked item={finding} by={embedded.withCode}>
          {(whole) => <ExistingAndImproved finding={whole} />}
        </Unpacked>
      )}
    </div>
  );
}
