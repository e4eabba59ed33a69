import type { JSX } from 'preact';
import type { LatencyEstimate, Location, Reason, RuleDescription } from '../../analyze-flow/model/report.js';
import type { ListedEntryPoint } from '../../analyze-flow/report/report-index.js';
import { BeforeAndAfter } from '../components/bars.js';
import { CappedList } from '../components/capped-list.js';
import { Place, Prose } from '../components/text.js';
import { asWords, counted, number } from '../model/format.js';
import { shortFormula } from '../model/formula.js';
import { linkToRoute } from '../model/address.js';

const isEstimate = (estimate: Partial<LatencyEstimate>): estimate is LatencyEstimate => 'currentMs' in estimate;

export function Estimate({ estimate }: { estimate: Partial<LatencyEstimate> }): JSX.Element | null {
  if (!isEstimate(estimate)) return null;
  const { currentMs, optimizedMs, operations, backend, backendLatencyMs, cacheLatencyMs, iterationsPerLoop } = estimate;
  const { operationsAfter = 1, concurrency } = estimate;
  const fromMemory = `${number(operations - operationsAfter)} served from memory at ${number(cacheLatencyMs)} ms each`;
  const after = concurrency
    ? `the same calls, ${concurrency} at a time`
    : `${counted(operationsAfter, 'such call')} and ${fromMemory}`;
  return (
    <section class="estimate">
      <h3>Estimated improvement</h3>
      <BeforeAndAfter currentMs={currentMs} optimizedMs={optimizedMs} />
      <p class="footnote">
        Assumes {counted(operations, `${backend} call`)} at {number(backendLatencyMs)} ms each
        {iterationsPerLoop !== undefined &&
          `, with ${counted(iterationsPerLoop, 'iteration')} for a loop whose size the source does not give`}
        . After the fix, {after}.
      </p>
    </section>
  );
}

const BASES: Record<Reason['basis'], string> = {
  measured: 'Measured in a trace',
  code: 'The source shows it',
  library: 'The library is known to work this way',
  name: 'Only a name suggests it',
};

export function Reasons({ reasons = [] }: { reasons?: Reason[] }): JSX.Element | null {
  if (reasons.length === 0) return null;
  return (
    <section class="reasons">
      <h3>Why it grows</h3>
      {reasons.map(({ claim, basis, file, line }) => (
        <p key={claim}>
          <Prose text={claim.charAt(0).toUpperCase() + claim.slice(1)} />, <Place file={file} line={line} />{' '}
          <span class="chip" title={BASES[basis]}>
            {basis}
          </span>
        </p>
      ))}
    </section>
  );
}

export function EntryPoints({ entryPoints }: { entryPoints: readonly ListedEntryPoint[] }): JSX.Element | null {
  if (entryPoints.length === 0) return null;
  return (
    <section>
      <h3>Reached from</h3>
      <CappedList class="rows" items={entryPoints} first={4}>
        {({ id, kind, label, file, line, cost }) => (
          <a class="row" href={linkToRoute({ id })} title={`${label}\n${file}:${line}`}>
            <span class="chip">{kind}</span>
            <code class="label">{label}</code>
            <span class="label muted">{cost.degree === null ? 'unknown' : shortFormula(cost.formula)}</span>
          </a>
        )}
      </CappedList>
    </section>
  );
}

export function Places({ locations }: { locations: Location[] }): JSX.Element {
  return (
    <section>
      <h3>{counted(locations.length, 'place')}</h3>
      <CappedList class="places" items={locations} first={5}>
        {({ file, startLine, method }) => (
          <span class="facts">
            <Place file={file} line={startLine} short />
            {method && <span>in {method}</span>}
          </span>
        )}
      </CappedList>
    </section>
  );
}

export function Measures({ measures = {} }: { measures?: Record<string, number> }): JSX.Element | null {
  const entries = Object.entries(measures);
  if (entries.length === 0) return null;
  return (
    <section class="chips" aria-label="Measures">
      {entries.map(([name, value]) => (
        <span key={name} class="chip">
          {asWords(name)} <strong>{number(value)}</strong>
        </span>
      ))}
    </section>
  );
}

export function Notes({ notes = [] }: { notes?: string[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <section>
      <h3>Notes</h3>
      {notes.map((note) => (
        <p key={note} class="muted">
          <Prose text={note} />
        </p>
      ))}
    </section>
  );
}

export function RuleHelp({ rule: { id, explanation } }: { rule: RuleDescription }): JSX.Element {
  const { reports, why, fix, staysQuiet } = explanation;
  const parts = {
    'What it reports': reports,
    'Why it matters': why,
    'How to fix it': fix,
    'Stays quiet on': staysQuiet,
  };
  return (
    <details class="rule-help">
      <summary>
        About <code>{id}</code>
      </summary>
      <dl>
        {Object.entries({ ...parts, 'To silence it': `Put \`analyze-flow-ignore ${id}\` in a comment.` }).map(
          ([term, text]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>
                <Prose text={text} />
              </dd>
            </div>
          ),
        )}
      </dl>
    </details>
  );
}
