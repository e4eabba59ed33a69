import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Finding } from '../../analyze-flow/model/report.js';
import { EmptyState } from '../components/card.js';
import { Icon } from '../components/icon.js';
import { useShortcut } from '../components/shortcut.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { FACET_NAMES, toggled, type Filter } from '../model/filter.js';
import { asWords, counted, nameOf, number } from '../model/format.js';
import { linkTo } from '../model/route.js';
import type { FindingSearch } from '../model/search.js';
import { NoFindings } from '../overview/fix-first.js';
import { Facets } from './facets.js';
import { FindingCard } from './finding-card.js';

const PAGE_SIZE = 30;

interface FindingsViewProps {
  embedded: EmbeddedReport;
  search: FindingSearch;
  filter: Filter;
}

export function FindingsView({ embedded, search, filter }: FindingsViewProps): JSX.Element {
  const { report } = embedded;
  const matches = useMemo(() => search.matches(filter), [search, filter]);
  const { length: total } = report.findings;
  const { length: matching } = matches.findings;
  if (total === 0) return <NoFindings report={report} />;
  return (
    <div class="findings-view">
      <Facets all={report.findings} matches={matches} filter={filter} />
      <div class="results">
        <div class="results-heading">
          <h1 aria-live="polite">
            {matching < total && `${number(matching)} of `}
            {counted(total, 'finding')}
          </h1>
          <ActiveFilters filter={filter} findings={matches.findings} />
          <span class="key-hints muted">
            <kbd>j</kbd> <kbd>k</kbd> move <kbd>Enter</kbd> open
          </span>
        </div>
        {matching > 0 ? (
          <FindingList embedded={embedded} findings={matches.findings} />
        ) : (
          <EmptyState icon="search" title="No finding matches">
            <p>
              {filter.finding?.length
                ? 'The linked finding is not among these results. It may have been fixed.'
                : 'Try fewer words, or take a filter away.'}
            </p>
            <a class="button" href={linkTo({})}>
              Show all findings
            </a>
          </EmptyState>
        )}
      </div>
    </div>
  );
}

function ActiveFilters({ filter, findings }: { filter: Filter; findings: Finding[] }): JSX.Element {
  const chosen = FACET_NAMES.flatMap((facet) => (filter[facet] ?? []).map((value) => ({ facet, value })));
  const idOf = (fingerprint: string): string =>
    findings.find((finding) => finding.fingerprint === fingerprint)?.id ?? fingerprint;
  return (
    <>
      {chosen.map(({ facet, value }) => (
        <a key={facet + value} class="chip active" href={linkTo(toggled(filter, facet, value))} title="Remove filter">
          <span class="label">
            {asWords(facet)}: {facet === 'finding' ? idOf(value) : facet === 'folder' ? value : nameOf(value)}
          </span>
          <Icon name="close" />
        </a>
      ))}
      {(chosen.length > 0 || filter.text) && <a href={linkTo({})}>Clear all</a>}
    </>
  );
}

/** Only a page of cards is in the document, which keeps a search as quick in a large report as in a small one. */
function FindingList({ embedded, findings }: { embedded: EmbeddedReport; findings: Finding[] }): JSX.Element {
  // A new list of findings starts again at one page. The cards that it still has are kept as they are.
  const [extended, setExtended] = useState({ findings, shown: PAGE_SIZE });
  const shown = extended.findings === findings ? extended.shown : PAGE_SIZE;
  const showMore = (): void => setExtended({ findings, shown: shown + PAGE_SIZE });
  const list = useRef<HTMLDivElement>(null);
  const headers = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>('.finding > summary') ?? [])];

  function moveFocus(step: number): void {
    const all = headers();
    const current = all.findIndex((header) => header.parentElement?.contains(document.activeElement));
    if (current + step === shown && shown < findings.length) showMore();
    else all[Math.max(0, current + step)]?.focus();
  }
  useShortcut('j', () => moveFocus(1));
  useShortcut('k', () => moveFocus(-1));

  useLayoutEffect(() => {
    if (shown > PAGE_SIZE) headers()[shown - PAGE_SIZE]?.focus();
    else window.scrollTo(0, 0);
  }, [shown, findings]);

  return (
    <div class="finding-list" ref={list}>
      {findings.slice(0, shown).map((finding, position) => (
        <FindingCard key={finding.id} finding={finding} embedded={embedded} isFirst={position === 0} />
      ))}
      {findings.length > shown && (
        <button class="button" onClick={showMore}>
          Show more ({number(findings.length - shown)} left)
        </button>
      )}
    </div>
  );
}
