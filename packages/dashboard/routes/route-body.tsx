import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { CostedEntryPoint, EntryCost } from '../../analyze-flow/model/report.js';
import { CappedList } from '../components/capped-list.js';
import { CopyButton } from '../components/copy-button.js';
import { Place } from '../components/text.js';
import { linkTo, linkToRoute, wholeUrl } from '../model/address.js';
import { fixPlaces } from '../model/cost-tree.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { counted, duration } from '../model/format.js';
import { CostTree } from './cost-tree.js';
import { Fix } from './fix.js';
import { Formula, Meaning } from './formula.js';

export function RouteBody({ route, embedded }: { route: CostedEntryPoint; embedded: EmbeddedReport }): JSX.Element {
  const { id, framework, file, line, handler, cost, calls, findings } = route;
  const fixes = useMemo(() => fixPlaces(calls), [calls]);
  const others = embedded.index.findingsOf(route).filter(({ fingerprint }) => !fixes.has(fingerprint));
  return (
    <div class="route-body">
      <div class="route-tree">
        <section>
          <h3>From the handler to the round trips</h3>
          {calls.length > 0 ? (
            <CostTree nodes={calls} tree={{ cost, fixes, embedded }} />
          ) : (
            <p class="muted">
              {cost.degree === null
                ? 'The code that handles it was not found or not understood, so it may make any number of round trips.'
                : 'No query or remote call was found on its way.'}
            </p>
          )}
        </section>
        {others.length > 0 && (
          <section>
            <h3>{fixes.size > 0 ? 'Other findings on its way' : 'Findings on its way'}</h3>
            <CappedList class="other-fixes" items={others} first={3}>
              {(finding) => <Fix finding={finding} embedded={embedded} />}
            </CappedList>
          </section>
        )}
      </div>
      <div class="route-facts">
        <Letters cost={cost} />
        <Unfollowed cost={cost} />
        <section>
          <h3>Declared{framework && ` with ${framework}`}</h3>
          <Place file={file} line={line} />
        </section>
        <div class="route-actions">
          <CopyButton label="Copy link" text={wholeUrl(linkToRoute(route))} />
          <CopyButton label="Copy path" text={`${handler.file}:${handler.line}`} />
          {findings.length > 0 && (
            <a class="button quiet" href={linkTo({ entry: [id] })}>
              {findings.length === 1 ? 'Show its finding' : `Show its ${counted(findings.length, 'finding')}`}
            </a>
          )}
        </div>
      </div>
    </div>
  );
}

function Letters({ cost }: { cost: EntryCost }): JSX.Element | null {
  const { text, variables, estimatedMs } = cost;
  if (variables.length === 0 && estimatedMs === 0) return null;
  return (
    <section>
      <h3>Cost</h3>
      <p class="letter">
        <strong>
          <Formula text={text} of={cost} />
        </strong>
      </p>
      {variables.map((variable) => (
        <p key={variable.letter} class="letter">
          <Meaning variable={variable} />
          <Place file={variable.file} line={variable.line} short />
        </p>
      ))}
      <p class="muted">About {duration(estimatedMs)} of waiting, at the assumed sizes and latencies.</p>
    </section>
  );
}

function Unfollowed({ cost: { unfollowed } }: { cost: EntryCost }): JSX.Element | null {
  if (unfollowed.length === 0) return null;
  return (
    <section>
      <h3>Not followed, and may cost more</h3>
      <CappedList class="unfollowed-calls" items={unfollowed} first={5}>
        {({ call, file, line }) => (
          <>
            <code>{call}</code>
            <Place file={file} line={line} short />
          </>
        )}
      </CappedList>
    </section>
  );
}
