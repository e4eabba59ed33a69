import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { analyticsOf } from '../analyze-flow/report/analytics.js';
import { ReportIndex } from '../analyze-flow/report/report-index.js';
import { TopBar } from './components/top-bar.js';
import { FindingsView } from './findings/findings-view.js';
import type { EmbeddedReport } from './model/embedded-report.js';
import { projectName } from './model/format.js';
import { useRoute } from './model/route.js';
import { FindingSearch } from './model/search.js';
import { Overview } from './overview/overview.js';

export function App({ embedded, live }: { embedded: EmbeddedReport; live: boolean }): JSX.Element {
  const { report } = embedded;
  const [route, navigate] = useRoute();
  const analytics = useMemo(() => analyticsOf(new ReportIndex(report.findings, report.entryPoints)), [report]);
  const search = useMemo(() => new FindingSearch(report.findings), [report]);
  const main = useRef<HTMLElement>(null);
  const shownView = useRef(route.view);

  useEffect(() => {
    document.title = `${projectName(report)} · Analyze Flow`;
    search.prepareInBackground();
  }, [report, search]);

  useLayoutEffect(() => {
    if (shownView.current === route.view) return;
    shownView.current = route.view;
    window.scrollTo(0, 0);
    // The link that led here is gone, and would leave the keyboard nowhere.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [route.view]);

  return (
    <>
      <button class="button skip-link" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <TopBar route={route} navigate={navigate} findingsCount={report.findings.length} />
      <main ref={main} tabIndex={-1}>
        {route.view === 'findings' ? (
          <FindingsView embedded={embedded} search={search} filter={route.filter} />
        ) : (
          <Overview report={report} analytics={analytics} live={live} />
        )}
      </main>
      <footer>
        Analyze Flow {report.version} · Every latency is an estimate from the source and the configured assumptions, not
        a measurement.
      </footer>
    </>
  );
}
