// Severity and order follow what a fix is worth.
import { analyzeService, handler } from './service.js';

const ROWS = 'for (const order of await db.order.findMany())';
const READ = 'await db.line.findMany({ where: { id: order.id } });';

describe('severity', () => {
  const onRoutes = {
    readPerRow: [`${ROWS} ${READ}`, 'HIGH'],
    readPerInput: [`for (const order of body.orders) ${READ}`, 'HIGH'],
    writePerRow: [`${ROWS} await db.order.update({ where: { id: order.id } });`, 'HIGH'],
    bulkRequest: ['for (const order of body.orders) await cancel(order);', 'HIGH'],
    cacheThatNeverHits: [
      `const seen = new Map(); ${ROWS} if (!seen.has(order.id)) seen.set(order.id, await db.line.count({ order }));`,
      'HIGH',
    ],
    cacheThatHits: [
      `const seen = new Map(); ${ROWS} if (!seen.has(order.shopId)) seen.set(order.shopId, await db.shop.count({ order }));`,
      'MEDIUM',
      /cache/,
    ],
    smallInsideLarge: [`${ROWS} for (const tag of order.tags) await db.tag.findFirst({ tag });`, 'HIGH'],
    mailEach: [`${ROWS} await fetch(order.hook, { method: 'POST' });`, 'MEDIUM', /remote call of its own/],
    checkedWrite: [`${ROWS} await cancel(order);`, 'MEDIUM', /work of its own/],
    someElements: [`for (const order of body.orders) if (order.late) ${READ}`, 'MEDIUM', /only some/],
    pickedTags: [
      'const tags = await db.tag.findMany({ body }); for (const tag of tags) await db.link.count({ tag });',
      'MEDIUM',
      /few of these/,
    ],
    allTags: ['const tags = await db.tag.findMany(); for (const tag of tags) await db.link.count({ tag });', 'HIGH'],
    unknownList: [`for (const order of this.pending) ${READ}`, 'MEDIUM', /nothing shows where/],
    roles: ['for (const role of body.roles) await db.role.findFirst({ role });', 'LOW', /small by nature/],
    configured: [`for (const order of this.config.mirrors) ${READ}`, 'LOW', /small by nature/],
  };
  const elsewhere = {
    nightly: [`@Cron('0 0 * * *') async nightly() { ${ROWS} ${READ} }`, 'MEDIUM', /no request/],
    onModuleInit: [`async onModuleInit() { ${ROWS} ${READ} }`, 'LOW', /start-up/],
    unreachedRows: [`async unreachedRows() { ${ROWS} ${READ} }`, 'HIGH', /No entry point is known/],
    unreachedList: [`async unreachedList(orders) { for (const order of orders) ${READ} }`, 'MEDIUM', /nothing shows/],
  };
  let report;
  beforeAll(async () => {
    const members = [
      ...Object.entries(onRoutes).map(([name, [code]]) => handler(name, code)),
      ...Object.values(elsewhere).map(([code]) => code),
    ];
    const helpers = `async function cancel(order) { await store(order); }
async function store(order) { await db.order.update({ where: { id: order.id } }); }`;
    report = await analyzeService(members.join('\n'), helpers);
  });

  test.each(Object.entries({ ...onRoutes, ...elsewhere }))('%s', (name, [, severity, note = /^$/]) => {
    const found = report.loopsIn(name).map((finding) => [finding.severity, finding.evidence.notes?.join(' ') ?? '']);
    expect(found).toEqual([[severity, expect.stringMatching(note)]]);
  });

  test("a read over a query's rows on a GET comes before a write, and before what no route reaches", () => {
    const order = report.findings.map(({ locations }) => locations[0].method);
    expect(order.indexOf('readPerRow')).toBeLessThan(order.indexOf('writePerRow'));
    expect(order.indexOf('writePerRow')).toBeLessThan(order.indexOf('unreachedRows'));
  });
});

describe('one defect', () => {
  test('loops inside each other make one finding', async () => {
    const code = `${ROWS} {\n const lines = ${READ}\n for (const line of lines) await db.part.findFirst({ line }); }`;
    const { loopsIn } = await analyzeService(handler('nested', code));
    expect(loopsIn('nested').map(({ locations }) => locations.length)).toEqual([2]);
  });

  test("a loop that only multiplies a callee's loop is a part of that finding", async () => {
    const helper = `async function load(order) { for (const line of order.lines) await db.part.findFirst({ line }); }`;
    const { findings, route } = await analyzeService(handler('outer', `${ROWS} await load(order);`), helper);
    const aboutLoops = findings.filter(({ evidence }) => evidence.loop);
    const starts = ({ evidence }) => evidence.paths.map(({ hops }) => hops[0].method);
    expect(aboutLoops.map(starts)).toEqual([['load', 'Shop.outer']]);
    expect(route('outer').cost.degree).toBe(2);
  });

  test('chunks that are gathered from rows are no rows', async () => {
    const gather = `const batches = []; ${ROWS} batches.push([order]);`;
    const { loopsIn } = await analyzeService(
      handler('sum', `${gather} for (const batch of batches) await db.line.count({ batch });`),
    );
    expect(loopsIn('sum')).toEqual([]);
  });

  test('loops with different calls stay apart', async () => {
    const { loopsIn } = await analyzeService(
      handler('both', `${ROWS} ${READ}\n${ROWS} await db.box.count({ order });`),
    );
    expect(loopsIn('both')).toHaveLength(2);
  });

  test('the headline names the call that every pass makes, and the collection', async () => {
    const code = `${ROWS} { if (order.draft) await db.draft.findFirst({ order }); ${READ} }`;
    const [{ message }] = (await analyzeService(handler('list', code))).loopsIn('list');
    expect(message).toMatch(/^`db.line.findMany` queries the database for each row of `db.order.findMany\(\)`\./);
  });
});

test('an estimate uses the page size, and keeps the calls that a fix only runs side by side', async () => {
  const { loopsIn } = await analyzeService(
    handler('paged', `for (const order of await db.order.findMany({ take: 50 })) ${READ}`) +
      handler('remote', `${ROWS} await fetch(order.url);`),
  );
  expect(loopsIn('paged')[0].latencyEstimate).toMatchObject({ operations: 50, operationsAfter: 1, currentMs: 250 });
  expect(loopsIn('remote')[0].latencyEstimate).toMatchObject({ operationsAfter: 20, concurrency: 8, optimizedMs: 150 });
});
