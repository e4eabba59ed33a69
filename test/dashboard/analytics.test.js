import { analyticsOf } from '../../dist/analyze-flow/report/analytics.js';
import { ReportIndex } from '../../dist/analyze-flow/report/report-index.js';
import { largeReport, loopFinding, reportOf, routeOf, smallReport } from './reports.js';

const analyticsIn = ({ findings, entryPoints }) => analyticsOf(new ReportIndex(findings, entryPoints));
const rows = (groups) => groups.map(({ key, count, estimatedSavingMs }) => `${key}: ${count}, ${estimatedSavingMs} ms`);

test('groups findings, largest estimated saving first', () => {
  const analytics = analyticsIn(smallReport());
  expect(analytics.total).toEqual({ count: 6, bySeverity: { HIGH: 3, MEDIUM: 1, LOW: 2 }, estimatedSavingMs: 2943 });
  expect(rows(analytics.byRule)[0]).toBe('redundant-io-call: 3, 2943 ms');
  expect(rows(analytics.byCategory)[0]).toBe('Performance: 3, 2943 ms');
  expect(rows(analytics.bySeverity)).toEqual(['HIGH: 3, 2943 ms', 'MEDIUM: 1, 0 ms', 'LOW: 2, 0 ms']);
  expect(rows(analytics.byLanguage)).toEqual(['java: 3, 2052 ms', 'typescript: 1, 891 ms', 'python: 2, 0 ms']);
  expect(rows(analytics.byBackend)).toEqual(['database: 2, 2052 ms', 'remote: 1, 891 ms']);
  expect(rows(analytics.byStack)).toEqual(['Spring Data: 2, 2052 ms', 'axios: 1, 891 ms']);
  expect(analytics.byFolder.map(({ key }) => key)).toEqual([
    'src/orders',
    'web',
    'src/orders/export',
    'jobs',
    'src/orders-old',
  ]);
  expect(analytics.slowestEntryPoints).toMatchObject([
    { label: 'POST /checkout', count: 1, estimatedCurrentMs: 2020 },
    { label: 'GET /orders', count: 2, estimatedCurrentMs: 1220 },
  ]);
});

test('findings about one loop are one hotspot', () => {
  const inLoop = (name) => loopFinding({ folder: 'src', name });
  expect(analyticsIn(reportOf([inLoop('a'), inLoop('b'), inLoop('b')])).loopHotspots).toMatchObject([
    { file: 'src/b.java', startLine: 11, findingId: 'AF-0002', count: 2, estimatedSavingMs: 342 },
    { file: 'src/a.java', count: 1 },
  ]);
});

test('a finding counts once for a stack that it names twice', () => {
  const finding = loopFinding({ folder: 'src', name: 'a' });
  finding.evidence.paths.push({ ...finding.evidence.paths[0] });
  expect(analyticsIn(reportOf([finding])).byStack).toMatchObject([{ count: 1 }]);
});

test("the slowest entry points are the report's, also those that no finding names", () => {
  const finding = loopFinding({ folder: 'src', name: 'a' });
  const entryPoints = [
    routeOf('seed', [finding, finding], { kind: 'command' }),
    routeOf('GET /flat'),
    routeOf('GET /unnamed', [finding]),
  ];
  expect(analyticsIn(reportOf([finding], { entryPoints })).slowestEntryPoints).toEqual([
    {
      ...{ id: 'GET-unnamed', kind: 'route', label: 'GET /unnamed', file: 'web/Routes.java', line: 8 },
      ...{ estimatedCurrentMs: 220, estimatedSavingMs: 171, count: 1, bySeverity: { HIGH: 1, MEDIUM: 0, LOW: 0 } },
    },
    expect.objectContaining({ label: 'GET /flat', estimatedCurrentMs: 20, count: 0 }),
    expect.objectContaining({ label: 'seed', estimatedCurrentMs: 420 }),
  ]);
});

test('a file at the root is in the folder "."', () => {
  const finding = { ...loopFinding({ folder: 'src', name: 'a' }), locations: [{ file: 'main.go' }] };
  expect(analyticsIn({ findings: [finding] }).byFolder).toMatchObject([{ key: '.' }]);
});

test('rankings are bounded, and empty without findings', () => {
  const { loopHotspots, slowestEntryPoints } = analyticsIn(largeReport(300));
  expect([loopHotspots.length, slowestEntryPoints.length]).toEqual([20, 20]);
  expect(analyticsIn(reportOf([]))).toMatchObject({ total: { count: 0 }, byRule: [], loopHotspots: [] });
});
