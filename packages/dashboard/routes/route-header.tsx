import type { JSX } from 'preact';
import type { Finding } from '../../analyze-flow/model/report.js';
import { growthOf } from '../../analyze-flow/report/report-index.js';
import { firstOfEach } from '../../common/collections.js';
import { Icon } from '../components/icon.js';
import { Place, Prose, SeverityBadge } from '../components/text.js';
import type { RouteRow } from '../model/embedded-report.js';
import { asWords, counted, number } from '../model/format.js';
import { piecesOf, shortText } from '../model/formula.js';
import { newFirst } from '../model/matches.js';
import { Formula, Meaning } from './formula.js';

const LETTERS_SHOWN = 4;
const FIXES_SHOWN = 2;

export function RouteHeader({ route, findings }: { route: RouteRow; findings: Finding[] }): JSX.Element {
  const { kind, method, path, label, handler } = route;
  return (
    <>
      <Icon name="chevron" />
      <div class="route-name">
        <span class="method" data-method={method}>
          {method ?? kind}
        </span>{' '}
        <h2>{path === undefined ? label : <UrlPattern path={path} />}</h2>
        <span class="facts">
          <Place file={handler.file} line={handler.line} short />
          {method !== undefined && <span class="label">{handler.method?.split('.').at(-1)}</span>}
        </span>
      </div>
      <Cost route={route} />
      <Fixes findings={newFirst(findings)} />
    </>
  );
}

/** A long one wraps before a slash. */
function UrlPattern({ path }: { path: string }): JSX.Element {
  return (
    <>
      {path.split(/(\{[^{}]*\}|…)|(?=\/)/).map((part, position) =>
        position % 2 ? (
          part && <span class="muted">{part}</span>
        ) : (
          <>
            {part.startsWith('/') && <wbr />}
            {part}
          </>
        ),
      )}
    </>
  );
}

function Cost({ route: { cost, unfollowedCount } }: { route: RouteRow }): JSX.Element {
  const growth = growthOf(cost);
  const text = shortText(cost);
  const variables = cost.variables.filter(({ letter }) => piecesOf(text).includes(letter));
  return (
    <div class="route-cost" data-growth={growth}>
      <strong class="cost-text" title={text === cost.text ? undefined : cost.text}>
        {growth === 'unknown' ? 'Unknown' : <Formula text={text} of={cost} />}
      </strong>
      {growth === 'unknown' && <span class="cost-note">The handler was not understood</span>}
      {variables.slice(0, LETTERS_SHOWN).map((variable) => (
        <span key={variable.letter} class="cost-note label" title={variable.meaning}>
          <Meaning variable={variable} />
        </span>
      ))}
      {variables.length > LETTERS_SHOWN && (
        <span class="cost-note">and {counted(variables.length - LETTERS_SHOWN, 'more letter')}</span>
      )}
      {unfollowedCount > 0 && (
        <span class="cost-note unfollowed">{counted(unfollowedCount, 'call')} could not be followed</span>
      )}
    </div>
  );
}

function Fixes({ findings }: { findings: Finding[] }): JSX.Element | null {
  const [first] = findings;
  if (!first) return null;
  const shown = firstOfEach(findings, ({ recommendation }) => recommendation.fix).slice(0, FIXES_SHOWN);
  return (
    <div class="route-fixes">
      <span class="facts">
        <SeverityBadge severity={first.severity} />
        {first.isNew && <span class="badge new">New</span>}
        <strong class="label">{shown.map(({ recommendation }) => asWords(recommendation.fix)).join(', ')}</strong>
        {findings.length > 1 && <span class="finding-count">{number(findings.length)} findings</span>}
      </span>
      <span class="route-advice">
        <Prose text={first.recommendation.summary} />
      </span>
    </div>
  );
}
