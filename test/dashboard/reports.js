// Synthetic reports: a small one with every kind of finding, an empty one, a hostile one and a large one.
import { groupBy } from '../../dist/common/collections.js';

const LANGUAGES = { java: 'java', python: 'py', typescript: 'ts' };
const RULES = {
  'redundant-io-call': ['Performance', 'HIGH', 'Repeated remote/data call inside loop'],
  'similar-methods': ['Duplication', 'MEDIUM', 'Similar methods'],
  'unused-parameter': ['Unused Code', 'LOW', 'Unused parameter'],
  'missing-test-folder': ['Structure', 'LOW', 'Module without tests'],
};

const bodyOf = (name, filler) =>
  [
    `List<Line> ${name}(List<Order> orders) {`,
    '  for (Order order : orders) {',
    '    lines.add(pricing.priceOf(order.getSku()));',
    ...Array.from({ length: filler }, (_, line) => `    totals.put("column ${line}", order.amount(${line}) * rate);`),
    '  }',
    '}',
  ].join('\n');

function finding(ruleId, { folder, name, language = 'java', filler = 1 }) {
  const [category, severity, title] = RULES[ruleId];
  const file = `${folder}/${name}.${LANGUAGES[language]}`;
  return {
    ruleId,
    category,
    severity,
    title,
    message: `Look at \`${name}\`.`,
    confidence: 'high',
    fingerprint: `print-${name}`,
    language,
    locations: [{ file, startLine: 12, endLine: 12, method: name }],
    evidence: {},
    recommendation: {
      fix: 'remove',
      summary: `Change \`${name}\`.`,
      existingCode: { startLine: 10, code: bodyOf(name, filler) },
      improvedCode: 'var prices = pricing.pricesOf(skus);',
    },
    latencyEstimate: {},
  };
}

const entryPoint = (label) => ({
  id: label.replace(/\W+/g, '-'),
  kind: 'route',
  label,
  file: 'web/Routes.java',
  line: 8,
});

const roundTrip = (label, place, formula, { backend = 'database', stack = 'Spring Data' } = {}) => ({
  ...{ kind: 'round-trip', label, ...place, code: `return ${label};`, formula },
  degree: formula === '1' ? 0 : 1,
  io: { backend, stack, access: 'read' },
});

function loopNode({ fingerprint, evidence: { loop, paths } }) {
  const [{ hops, ...io }] = paths;
  const each = { formula: 'N', degree: 1 };
  const { call, file, line } = hops.at(-1);
  const calls = hops
    .slice(0, -1)
    .reduceRight(
      (child, hop) => ({ kind: 'call', label: hop.call, file: hop.file, line: hop.line, ...each, children: [child] }),
      roundTrip(call, { file, line }, 'N', io),
    );
  return {
    ...{ kind: 'loop', label: loop.description, file: loop.file, line: loop.startLine, times: 'N', ...each },
    ...{ code: 'for (Order order : orders) {', findings: [fingerprint], children: [calls] },
  };
}

/** A route that reads some rows, and then runs the loop of each finding over them. */
export function routeOf(label, findings = [], more = {}) {
  const [method, path] = label.split(' ');
  const handler = { file: 'web/Handlers.java', line: 20, method: 'handle' };
  const degree = Math.min(findings.length, 1);
  const formula = ['1', '1 + N'][findings.length] ?? `1 + ${findings.length}·N`;
  const rows = { file: handler.file, line: 21 };
  const children = [roundTrip('orders.findAll()', rows, '1'), ...findings.map(loopNode)];
  return {
    ...{ ...entryPoint(label), framework: 'Spring MVC', method, path, handler },
    cost: {
      ...{ formula, degree, queries: formula, remoteCalls: '0', text: degree ? `${formula} queries` : '1 query' },
      variables: degree ? [{ letter: 'N', meaning: 'the rows of `orders.findAll()`', ...rows }] : [],
      estimatedMs: findings.reduce((sum, { latencyEstimate }) => sum + latencyEstimate.currentMs, 20),
      unfollowed: [],
    },
    findings: findings.map(({ fingerprint }) => fingerprint),
    calls: [{ kind: 'function', label: 'handle', file: handler.file, line: 20, formula, degree, children }],
    ...more,
  };
}

function routesTo(findings) {
  const loops = findings.filter(({ evidence }) => evidence.entryPoints);
  const byLabel = groupBy(loops, ({ evidence }) => evidence.entryPoints[0].label);
  return Array.from(byLabel, ([label, met]) => routeOf(label, met));
}

export function loopFinding({ operations = 10, backend = 'database', route = 'GET /orders', ...place }) {
  const base = finding('redundant-io-call', place);
  const [{ file }] = base.locations;
  const backendLatencyMs = backend === 'database' ? 20 : 100;
  const [currentMs, optimizedMs] = [operations * backendLatencyMs, backendLatencyMs + operations - 1];
  const hops = [
    { file, line: 12, method: place.name, call: 'pricing.priceOf(sku)', confidence: 'high' },
    { file: 'shared/Pricing.java', line: 30, method: 'Pricing.priceOf', call: 'load(sku)', confidence: 'medium' },
    {
      file: 'shared/Pricing.java',
      line: 44,
      method: 'Pricing.load',
      call: 'prices.findBySku(sku)',
      confidence: 'high',
    },
  ];
  return {
    ...base,
    message: `\`${place.name}\` calls \`pricing.priceOf\` once for each order.`,
    evidence: {
      trigger: 'loop',
      loop: { file, startLine: 11, endLine: 14, description: 'for each order in orders', depth: 1 },
      paths: [{ backend, stack: backend === 'database' ? 'Spring Data' : 'axios', access: 'read', hops }],
      entryPoints: [entryPoint(route)],
    },
    reasons: [{ claim: '`orders` is the rows of `orders.findAll()`', basis: 'code', file, line: 9 }],
    recommendation: { ...base.recommendation, fix: 'batch-read' },
    latencyEstimate: {
      ...{ currentMs, optimizedMs, savingMs: currentMs - optimizedMs },
      ...{ operations, backend, backendLatencyMs, cacheLatencyMs: 1, iterationsPerLoop: 10 },
    },
  };
}

function similarFinding(place) {
  const base = finding('similar-methods', place);
  const similarBodies = [place.name, `${place.name}Again`, `${place.name}OnceMore`].map((method, position) => ({
    ...base.locations[0],
    method,
    score: 1 - position * 0.05,
    snippet: { startLine: 12, code: bodyOf(method, place.filler ?? 1) },
  }));
  return { ...base, evidence: { similarBodies, measures: { groupSize: 3 }, notes: ['They differ in `name` only.'] } };
}

export function reportOf(drafts, head = {}) {
  const findings = drafts.map((draft, position) => ({ id: `AF-${String(position + 1).padStart(4, '0')}`, ...draft }));
  const count = (key, value) => findings.filter((candidate) => candidate[key] === value).length;
  const total = (key) => findings.reduce((sum, { latencyEstimate }) => sum + (latencyEstimate[key] ?? 0), 0);
  const explanation = { reports: 'What it finds.', why: 'It costs time.', fix: 'Use `less`.', staysQuiet: 'Retries.' };
  return {
    toolName: 'analyze-flow',
    version: '1.2.3',
    schemaVersion: 1,
    generatedAt: '2030-01-02T03:04:05.000Z',
    projectPath: '/projects/store',
    configFile: null,
    summary: {
      filesScanned: 40,
      methodsScanned: 300,
      findingsCount: findings.length,
      estimatedCurrentLatencyMs: total('currentMs'),
      estimatedOptimizedLatencyMs: total('optimizedMs'),
      estimatedSavingMs: total('savingMs'),
      findingsBySeverity: Object.fromEntries(['HIGH', 'MEDIUM', 'LOW'].map((key) => [key, count('severity', key)])),
      findingsByRule: Object.fromEntries(Object.keys(RULES).map((id) => [id, count('ruleId', id)])),
      filesByLanguage: { java: 30, python: 6, typescript: 4 },
      suppressedCount: 0,
    },
    notAnalyzed: { failedFiles: [], filesWithSyntaxErrors: [], skippedRules: [], referenceOnlyFiles: {}, warnings: [] },
    rules: Object.entries(RULES).map(([id, [category, severity, title]]) => ({
      id,
      title,
      category,
      severity,
      explanation,
    })),
    entryPoints: routesTo(findings),
    ...head,
    findings,
  };
}

export const emptyReport = () => reportOf([]);

export const smallReport = () =>
  reportOf(
    [
      loopFinding({ folder: 'src/orders', name: 'checkout', operations: 100, route: 'POST /checkout' }),
      loopFinding({ folder: 'web', name: 'notify', language: 'typescript', backend: 'remote' }),
      loopFinding({ folder: 'src/orders/export', name: 'listOrders' }),
      similarFinding({ folder: 'src/orders-old', name: 'total' }),
      finding('unused-parameter', { folder: 'jobs', name: 'cleanUp', language: 'python' }),
      finding('missing-test-folder', { folder: 'jobs', name: 'schedule', language: 'python' }),
    ],
    {
      notAnalyzed: {
        failedFiles: [{ file: 'src/Huge.java', reason: 'It is too large.' }],
        filesWithSyntaxErrors: [{ file: 'src/Odd.java', lines: [3, 9] }],
        skippedRules: [{ ruleId: 'nested-loops', reason: 'It is off in the config' }],
        referenceOnlyFiles: { test: 7 },
        warnings: ['The stream was cut short.'],
      },
    },
  );

export const MARKUP = `</script><!--<script><img src=x onerror="window.attacked=1"> &amp; $& $' {{7*7}} javascript:attacked=1`;
export const HOSTILE = `${MARKUP} \u001b[31m \u202e \\u001b`;

/** The keys whose values the analyser chooses. All other text can come from the user's code. */
const OWN_KEYS = /^(id|ruleId|category|severity|confidence|language|backend|access|kind|trigger|generatedAt|toolName)$/;

export function hostileReport() {
  const poison = (key, value) => (typeof value === 'string' && !OWN_KEYS.test(key) ? `${value} ${HOSTILE}` : value);
  return JSON.parse(JSON.stringify(routesReport()), poison);
}

/** Equal parts of loops, similar methods and unused code, with 20-line quotes, in 1,200 folders. */
export function largeReport(size = 20_000) {
  const kinds = [loopFinding, similarFinding, (place) => finding('unused-parameter', place)];
  return reportOf(
    Array.from({ length: size }, (_, position) =>
      kinds[Math.floor((position * kinds.length) / size)]({
        folder: `services/service${position % 40}/src/main/java/com/example/area${(position >> 3) % 150}`,
        name: `handle${position}Request`,
        language: Object.keys(LANGUAGES)[position % 3],
        route: `GET /things/${position % 500}`,
        filler: 15,
      }),
    ),
  );
}

const UNKNOWN = { formula: '?', degree: null, queries: '?', remoteCalls: '?', text: '?', variables: [] };

/** The small report with every kind of entry point: two share a label, and a job and a route are not understood in full. */
export function routesReport() {
  const report = smallReport();
  const [checkout, notify, listOrders] = report.findings;
  const job = routeOf('sendReminders', [], { kind: 'job', method: undefined });
  job.cost.unfollowed = [{ call: 'plugins.get(name).run', file: 'jobs/Reminders.java', line: 17 }];
  const entryPoints = [
    routeOf('POST /checkout', [checkout]),
    routeOf('GET /orders', [notify]),
    routeOf('GET /orders', [listOrders], { id: 'admin-orders', handler: { file: 'admin/Orders.java', line: 26 } }),
    job,
    routeOf('ANY /legacy/{page}', [], { cost: { ...UNKNOWN, estimatedMs: 0, unfollowed: [] }, calls: [] }),
  ];
  return { ...report, entryPoints };
}

/** Every route meets five of 1,000 loop findings. */
export function manyRoutesReport(size = 5000) {
  const report = largeReport(3000);
  const entryPoints = Array.from({ length: size }, (_, position) => {
    const first = (position * 5) % 1000;
    return routeOf(`GET /service${position % 40}/things${position}/{id}`, report.findings.slice(first, first + 5));
  });
  return { ...report, entryPoints };
}
