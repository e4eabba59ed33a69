import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { TopBar } from './components/top-bar.js';
import { FindingsView } from './findings/findings-view.js';
import { useAddress, type View } from './model/address.js';
import type { EmbeddedReport } from './model/embedded-report.js';
import { projectName } from './model/format.js';
import { Overview } from './overview/overview.js';
import { RoutesView } from './routes/routes-view.js';

export function App({ embedded, live }: { embedded: EmbeddedReport; live: boolean }): JSX.Element {
  const { report } = embedded;
  const [address, navigate] = useAddress(homeOf(embedded));
  const { view } = address;
  const main = useRef<HTMLElement>(null);
  const shownView = useRef(view);

  useEffect(() => {
    document.title = `${projectName(report)} · Analyze Flow`;
    embedded.prepareSearch();
  }, [embedded, report]);

  useLayoutEffect(() => {
    if (shownView.current === view) return;
    shownView.current = view;
    if (!address.open) window.scrollTo(0, 0);
    // The link that led here is gone, and would leave the keyboard nowhere.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [view]);

  const list = { embedded, address, navigate };
  return (
    <>
      <button class="button skip-link" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <TopBar {...list} />
      <main ref={main} tabIndex={-1}>
        {view === 'routes' && <RoutesView {...list} />}
        {view === 'findings' && <FindingsView {...list} />}
        {view === 'overview' && <Overview embedded={embedded} live={live} />}
      </main>
      <footer>
        Analyze Flow {report.version} · Every count and latency is an estimate from the source and the configured
        assumptions, not a measurement.
      </footer>
    </>
  );
}

/** A library's lone `main` is no reason to open on a list of one row. */
function homeOf({ index }: EmbeddedReport): View {
  return index.entryPoints.some(({ kind, findings }) => kind === 'route' || findings.length > 0)
    ? 'routes'
    : 'overview';
}
