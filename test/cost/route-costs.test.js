import { analyzeFlow, makeProject } from '../support/commands.js';
import { analyzeService, handler, serviceWith } from './service.js';

const COUNT = 'await db.order.count();';
const ORDERS = 'const orders = await db.order.findMany();';
const HELPERS = `
async function twice() { ${COUNT} ${COUNT} }
async function loadAll(ids) { for (const id of ids) await db.line.findMany({ where: { id } }); }
async function audit(verbose = false) { if (verbose) await db.log.findMany(); }
async function walk(parentId) { for (const child of await db.folder.findMany({ where: { parentId } })) await walk(child.id); }
class Signed { async canActivate() { return db.session.findFirst(); } }
class Ledger { async tallyOrders() { return db.order.count(); } }
`;

describe('the cost of a route', () => {
  const cases = {
    nothing: ['return 1;', 'no round trips', 0],
    helperTwice: ['await twice(); await twice();', '4 queries', 0],
    costliestArm: [`if (body.all) { ${COUNT} ${COUNT} } else { ${COUNT} }`, '2 queries', 0],
    earlyReturn: [`if (body.short) { ${COUNT} return; } ${COUNT} ${COUNT}`, '2 queries', 0],
    onlyOnFailure: [`try { ${COUNT} } catch { await db.log.create({}); }`, '1 query', 0],
    flagOff: [`${COUNT} await audit();`, '1 query', 0],
    flagOn: [`${COUNT} await audit(true);`, '2 queries', 0],
    twoConstants: ['await loadAll([1, 2]);', '2 queries', 0],
    perRow: [
      `${ORDERS} await loadAll(orders); await fetch('https://rates.example');`,
      '1 + N queries, 1 remote call',
      1,
    ],
    sameRowsTwice: [`${ORDERS} await loadAll(orders); for (const o of orders) ${COUNT}`, '1 + 2·N queries', 1],
    otherRows: [`${ORDERS} await loadAll(orders); await loadAll(body.ids);`, '1 + N + M queries', 1],
    nested: [
      `${ORDERS} for (const o of orders) await loadAll(await db.box.findMany({ o }));`,
      '1 + N + N·M queries',
      2,
    ],
    tree: ['await walk(null);', '1 + N queries', 1],
  };
  let report;
  beforeAll(async () => {
    const members = Object.entries(cases).map(([name, [code]]) => handler(name, code));
    const more = [
      handler('paged', 'await loadAll(await db.order.findMany({ take: 25 }));'),
      `@UseGuards(Signed) ${handler('guarded', COUNT)}`,
      handler('lost', 'return body.ledger.pick().tallyOrders(); }\nother() { class Other { tallyOrders() {} }'),
      handler('partly', `${COUNT} return HANDLERS[body.kind](body);`),
    ];
    report = await analyzeService([...members, ...more].join(''), HELPERS);
  });

  test.each(Object.entries(cases))('%s', (name, [, text, degree]) => {
    expect(report.route(name).cost).toMatchObject({ text, degree, unfollowed: [] });
  });

  test('each letter is named, with the page size', () => {
    const { variables, estimatedMs } = report.route('paged').cost;
    expect(variables).toMatchObject([{ letter: 'N', meaning: 'the rows of `db.order.findMany(…)`', most: 25 }]);
    expect(estimatedMs).toBe(26 * 5);
  });

  test('a guard counts', () => {
    const { cost, calls } = report.route('guarded');
    expect(cost.formula).toBe('2');
    expect(calls.map(({ label }) => label)).toEqual(['Signed.canActivate', 'Shop.guarded']);
  });

  test('a handler that was not understood is not flat', () => {
    expect(report.route('lost').cost).toMatchObject({ formula: '?', degree: null, text: 'unknown' });
    expect(report.route('lost').cost.unfollowed).toMatchObject([{ call: 'body.ledger.pick().tallyOrders' }]);
    expect(report.route('partly').cost).toMatchObject({ formula: '1', unfollowed: [{ call: 'HANDLERS[body.kind]' }] });
  });

  test('a finding belongs to the routes that it makes grow, and to no other', () => {
    const [{ fingerprint, evidence }] = report.loopsIn('loadAll');
    const meeting = report.entryPoints.filter(({ findings }) => findings.includes(fingerprint));
    expect(meeting.map(({ path }) => path).sort()).toEqual([
      '/nested',
      '/otherRows',
      '/paged',
      '/perRow',
      '/sameRowsTwice',
    ]);
    expect(evidence.entryPoints).toHaveLength(5);
  });

  test('the tree has each level with what it adds', () => {
    const lines = ({ kind, label, times, formula, children = [] }) => [
      `${kind} ${label}${times ? ` ×${times}` : ''} = ${formula}`,
      ...children.flatMap(lines).map((line) => `  ${line}`),
    ];
    expect(report.route('nested').calls.flatMap(lines)).toEqual([
      'function Shop.nested = 1 + N + N·M',
      '  round-trip db.order.findMany = 1',
      '  loop for each o in orders ×N = N + N·M',
      '    round-trip db.box.findMany = N',
      '    call loadAll = N·M',
      '      loop for each id in ids ×M = N·M',
      '        round-trip db.line.findMany = N·M',
    ]);
  });

  test('the costliest comes first', () => {
    expect(report.entryPoints[0].path).toBe('/nested');
    expect(report.entryPoints.at(-1).path).toBe('/nothing');
  });
});

test('a finding is met by all its routes, however few it lists', async () => {
  const members = Array.from({ length: 40 }, (_, index) => handler(`r${index}`, 'await loadAll(body.ids);'));
  const { entryPoints, loopsIn } = await analyzeService(members.join(''), HELPERS);
  const [{ fingerprint, evidence }] = loopsIn('loadAll');
  expect(entryPoints.filter(({ findings }) => findings.includes(fingerprint))).toHaveLength(40);
  expect([evidence.entryPoints.length, evidence.omittedEntryPoints]).toEqual([5, 35]);
});

test('a chain of 5,000 calls and a cycle have a cost', async () => {
  const chain = Array.from({ length: 5000 }, (_, index) => `function f${index}() { f${index + 1}(); }`);
  const cycle = `async function even(n) { ${COUNT} await odd(n); } async function odd(n) { await even(n); }`;
  const { route } = await analyzeService(
    handler('deep', 'for (const id of body.ids) await f0();') + handler('cycle', 'await odd(1);'),
    `${chain.join('\n')}\nasync function f5000() { ${COUNT} }\n${cycle}`,
  );
  expect([route('deep').cost.formula, route('cycle').cost.formula]).toEqual(['N', '1']);
});

describe('in the terminal', () => {
  const members =
    handler('orders', `${ORDERS} await loadAll(orders);`) +
    handler('count', COUNT) +
    `@Get('\u001b[31mred') odd() {}\n@Cron('0 * * * *') async sweep() { await twice(); }`;
  const run = (...flags) =>
    analyzeFlow(['.', '--no-dashboard', ...flags], { cwd: makeProject(serviceWith(members, HELPERS)) });

  test('--routes prints every entry point, and a path stays text', () => {
    const { status, stdout } = run('--routes', '--quiet');
    expect(status).toBe(0);
    expect(stdout).toMatchSnapshot();
  });

  test('the summary starts with the routes that grow', () => {
    expect(run().stdout).toMatch(
      /^1 of 4 entry points makes more .*\n\nGET +\/orders +1 \+ N queries\n +N = the rows of/,
    );
  });

  test('with the report on stdout, the table goes to stderr', () => {
    const { stdout, stderr } = run('--routes', '--output', '-');
    expect(JSON.parse(stdout).entryPoints).toHaveLength(4);
    expect(stderr).toMatch(/GET +\/count +1 query/);
  });
});
