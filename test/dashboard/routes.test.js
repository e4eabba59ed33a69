import { card, describeInBrowser, expectFindings, expectTexts, hashOf, press } from './browser.js';
import { hostileReport, manyRoutesReport, routesReport, smallReport } from './reports.js';

const ALL = ['/checkout', '/orders', '/orders', 'sendReminders', '/legacy/{page}'];
const expectRoutes = (page, paths) => expectTexts(page, '.route h2', paths);
const row = (page, position) => page.locator('.route > summary').nth(position);

describeInBrowser('the routes', (open) => {
  test.each([
    ['a desktop', { width: 1280, height: 720 }],
    ['a phone', { width: 360, height: 740 }],
  ])('are the first screen on %s, the costliest first', async (_, viewport) => {
    const { page } = await open(routesReport(), { viewport, offline: true });
    await expectRoutes(page, ALL);
    expect(await row(page, 0).innerText()).toMatch(
      /POST\s+\/checkout[^]*1 \+ N queries\s+N is the rows of orders.findAll\(\)\s+High\s+Batch read\s+Change checkout/,
    );
    const { y, height } = await row(page, 0).boundingBox();
    expect(y + height).toBeLessThan(viewport.height);
  });

  test('say what is not known, and never call it flat', async () => {
    const { page } = await open(routesReport());
    expect(await row(page, 4).innerText()).toMatch(/Unknown\s+The handler was not understood/);
    await page.getByRole('button', { name: 'Flat 1' }).click();
    await expectRoutes(page, ['sendReminders']);
    await expectTexts(page, '.unfollowed', ['1 call could not be followed']);
    await expectTexts(page, '.unfollowed-calls li', ['plugins.get(name).runReminders.java:17']);
  });

  test('open as a tree, each level with its multiplier, its code and its fix', async () => {
    const { page } = await open(routesReport());
    await row(page, 0).click();
    const calls = ['pricing.priceOf(sku)', 'load(sku)', 'prices.findBySku(sku)'];
    await expectTexts(page, '.node-label', ['handle', 'orders.findAll()', 'for each order in orders', ...calls]);
    await expectTexts(page, '.node-formula', ['1 + N', '1', 'N', 'N', 'N', 'N']);
    await expectTexts(page, '.node-loop .times', ['× N']);
    await expectTexts(page, '.node-loop > .node-row .code-line', ['for (Order order : orders) {']);
    await expectTexts(page, '.node-loop > .fix .fix-summary', ['Batch read Change checkout.']);
    await page.getByRole('button', { name: 'Show the code' }).click();
    await expectTexts(page, '.improved pre', ['var prices = pricing.pricesOf(skus);\n']);
    await page.getByRole('button', { name: 'for each order in orders' }).click();
    await expectTexts(page, '.node-formula', ['1 + N', '1', 'N']);
    await page.getByRole('link', { name: 'Open AF-0001' }).click();
    await expectFindings(page, [1]);
    await page.goBack();
    await expectTexts(page, '.route[open] h2', ['/checkout']);
  });

  test('fold what does not grow, and a long formula', async () => {
    const report = routesReport();
    const [{ calls, cost }] = report.entryPoints;
    const [query, loop] = calls[0].children;
    calls[0].children = [query, query, query, loop];
    cost.queries = '3 + 9·N + N·M + 2·N·K';
    cost.text = `${cost.queries} queries`;
    const { page } = await open(report, { hash: '#routes?route=POST-checkout' });
    await expectTexts(page, '.cost-text', ['2·N·K + … queries']);
    await page.getByText(cost.text).waitFor();
    await expectTexts(page, '.node-round-trip .node-formula', ['N']);
    await page.getByRole('button', { name: '3 calls that do not grow' }).click();
    await expectTexts(page, '.node-round-trip .node-formula', ['1', '1', '1', 'N']);
  });

  test('show a finding that no loop of the tree has, and what a large tree leaves out', async () => {
    const report = routesReport();
    Object.assign(report.entryPoints[0].calls[0], { children: [], omittedChildren: 7 });
    const { page } = await open(report, { hash: '#routes?route=POST-checkout' });
    await expectTexts(page, '.omitted', ['7 more calls, left out here but counted above']);
    await expectTexts(page, '.other-fixes .fix-summary', ['Batch read Change checkout.']);
  });

  test('of one label each have their own link and their own findings', async () => {
    const { page } = await open(routesReport(), { hash: '#findings?finding=print-listOrders' });
    await page.getByRole('link', { name: 'GET /orders' }).click();
    await expectTexts(page, '.route[open] .route-name .place', ['Orders.java:26']);
    expect(await hashOf(page)).toBe('#routes?route=admin-orders');
    await page.getByRole('link', { name: 'Show its finding' }).click();
    await expectFindings(page, [3]);
    await page.getByRole('link', { name: 'Overview' }).click();
    await card(page, 'Slowest entry points').getByRole('link', { name: 'GET /orders' }).first().click();
    await page.getByRole('link', { name: 'Show its finding' }).click();
    await expectFindings(page, [2]);
  });

  test.each([
    ['?kind=job', ['sendReminders']],
    ['?cost=unknown&cost=flat', ['sendReminders', '/legacy/{page}']],
    ['?findings=any&q=get', ['/orders', '/orders']],
    ['?q=admin/Orders.java:26', ['/orders']],
    ['?q=checkout.java:12', ['/checkout']],
    ['?q=N%2B1', ALL.slice(0, 3)],
    ['?q=orders', ['/orders', '/orders', '/checkout']],
  ])('the URL %s gives its routes', async (query, paths) => {
    await expectRoutes((await open(routesReport(), { hash: `#routes${query}` })).page, paths);
  });

  test('a link to a route that is gone says so', async () => {
    const { page } = await open(routesReport(), { hash: '#routes?route=gone' });
    expect(await page.locator('.empty-state').innerText()).toContain('not in this report');
  });

  test('a search also finds the findings that no route meets', async () => {
    const { page } = await open(routesReport());
    await page.getByRole('searchbox').fill('unused parameter');
    await expectTexts(page, '.top-finding .message', ['Look at cleanUp.']);
    await page.getByRole('link', { name: 'All findings' }).click();
    await expectFindings(page, [5]);
  });

  test('lead to the high findings that no route meets, and to what was not analysed', async () => {
    const report = routesReport();
    report.entryPoints.shift();
    const { page } = await open(report);
    await page.getByRole('link', { name: '1 high finding on no known route' }).click();
    await expectFindings(page, [1]);
    await page.goBack();
    await page.getByRole('button', { name: 'Details' }).click();
    await page.waitForFunction(() => document.querySelector('.not-analyzed')?.getBoundingClientRect().y < innerHeight);
  });

  test('with a baseline, those with a new finding come first', async () => {
    const report = routesReport();
    for (const finding of report.findings) finding.isNew = finding.id === 'AF-0003';
    report.summary.newFindingsCount = 1;
    const { page } = await open(report);
    expect(await row(page, 0).innerText()).toMatch(/Orders.java:26[^]*New/);
    await page.getByRole('link', { name: '1 new finding since the baseline' }).click();
    await expectFindings(page, [3]);
  });

  test('give way to the overview in a project that has none', async () => {
    const { page } = await open({ ...smallReport(), entryPoints: [] });
    await card(page, 'Fix these first').waitFor();
    await page.getByRole('link', { name: 'Routes 0' }).click();
    await expectTexts(page, '.empty-state h2', ['No entry point was found']);
  });

  test('work by keyboard alone', async () => {
    const { page } = await open(routesReport());
    await press(page, '/', 'g', 'e', 't');
    await expectRoutes(page, ['/orders', '/orders']);
    await press(page, 'Enter', 'j', 'Space');
    await expectTexts(page, '.fix-summary', ['Batch read Change listOrders.']);
    await press(page, 'Tab', 'Enter');
    await expectTexts(page, '.node-label', ['handle']);
    await press(page, 'k', 'Enter');
    await expectTexts(page, '.fix-summary', ['Batch read Change notify.']);
  });

  test('fit a phone when open, even with very long names', async () => {
    const { page } = await open(hostileReport(), { viewport: { width: 360, height: 740 } });
    await row(page, 0).click();
    await page.locator('.fix').waitFor();
    const widest = await page
      .locator('.route-body :is(.node-row, .fix, section)')
      .evaluateAll((parts) => Math.max(...parts.map((part) => part.getBoundingClientRect().right)));
    expect(widest).toBeLessThanOrEqual(360);
  });

  test('of 5,000, one page is drawn and all are searched', async () => {
    const { page } = await open(manyRoutesReport());
    await page.getByRole('button', { name: 'Show more (4,970 left)' }).click();
    await expectTexts(page, ':focus h2', ['/service30/things30/{id}']);
    expect(await page.locator('.route').count()).toBe(60);
    await page.getByRole('searchbox').fill('things4999/');
    await expectRoutes(page, ['/service39/things4999/{id}']);
    expect(await page.locator('.fix').last().innerText()).toContain('handle999Request');
  });
});
