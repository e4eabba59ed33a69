import { once } from 'node:events';
import { createServer } from 'node:http';
import { dashboardHtml } from '../../dist/analyze-flow/report/html.js';
import { card, describeInBrowser, expectFindings, expectTexts, hashOf, press } from './browser.js';
import { emptyReport, hostileReport, largeReport, MARKUP, smallReport } from './reports.js';

describeInBrowser('the overview', (openPage) => {
  const open = (report, options) => openPage(report, { hash: '#overview', ...options });

  test('opens offline, and says what to fix first', async () => {
    const { page, requests, errors } = await open(smallReport(), { offline: true });
    await expectTexts(page, '.stat strong', ['2.94 s', '3', '6', '40']);
    await expectTexts(page, '.before-after strong', ['3.2 s', '257 ms']);
    const first = card(page, 'Fix these first').getByRole('listitem').first();
    expect(await first.innerText()).toMatch(/checkout calls pricing.priceOf[^]*1.88 s\s+estimated saving/);
    expect((await first.boundingBox()).y).toBeLessThan(450);
    expect({ requests, errors }).toEqual({ requests: [], errors: [] });
    await first.click();
    await expectFindings(page, [1]);
  });

  test.each([
    ['Severity', 'Medium', [4]],
    ['Query and API problems', 'Remote API', [2]],
    ['Query and API problems', 'Spring Data', [1, 3]],
    ['Query and API problems', 'prices.findBySku', [1, 2, 3]],
    ['Loop hotspots', 'notify.ts', [2]],
    ['Unused code', 'cleanUp.py', [5]],
    ['Folder structure', 'jobs', [5, 6]],
    ['Folder structure', 'Missing test folder', [6]],
  ])('%s leads from "%s" to its findings', async (title, link, numbers) => {
    const { page } = await open(smallReport());
    await card(page, title).getByRole('link', { name: link }).click();
    await expectFindings(page, numbers);
  });

  test('says what was not analysed, and how to turn on the API and MCP', async () => {
    const { page } = await open(smallReport());
    expect(await page.getByRole('note').innerText()).toContain('1 file could not be analysed');
    expect(await card(page, 'Not analysed').textContent()).toMatch(
      /Huge.java.*too large.*cut short.*Odd.java.*Lines 3, 9.*nested-loops.*Test: 7 files/,
    );
    expect(await card(page, 'Analytics API').textContent()).toMatch(/Off.*analyze-flow --serve.*\/api\/findings/);
    expect(await card(page, 'MCP server').textContent()).toMatch(/Off.*analyze-flow mcp/);
  });

  test.each([
    [200, 'Live'],
    [500, 'Unreachable'],
  ])('when served, shows a %i from /api/mcp as %s', async (status, shown) => {
    const mcp = { enabled: true, transport: 'streamable-http', url: 'the-url', tools: ['one_tool'] };
    const server = createServer(({ url }, response) => {
      if (url === '/api/mcp') response.writeHead(status).end(JSON.stringify(mcp));
      else response.end([...dashboardHtml(smallReport(), { live: true })].join(''));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const origin = `http://127.0.0.1:${server.address().port}`;
      const { page, requests, errors } = await open(`${origin}/dashboard`);
      await expectTexts(page, '.status', ['Live', shown]);
      expect(/the-url.*one_tool/.test(await card(page, 'MCP server').textContent())).toBe(status === 200);
      expect(requests.splice(0)).toEqual([`${origin}/api/mcp`]);
      if (status !== 200) errors.length = 0;
    } finally {
      server.close().closeAllConnections();
    }
  });

  test('tells a clean project from a scan that read nothing', async () => {
    const report = emptyReport();
    const { page } = await open(report);
    await expectTexts(page, '.empty-state h2', ['No findings']);
    expect(await page.locator('main').innerText()).not.toMatch(/NaN|undefined/);
    report.summary.filesScanned = 0;
    await expectTexts((await open(report, { hash: '#findings' })).page, '.empty-state h2', ['Nothing was analysed']);
  });

  test('follows the system theme, and remembers a switch', async () => {
    const { page } = await open(smallReport(), { colorScheme: 'dark' });
    const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeLessThan(50);
    await page.getByRole('button', { name: 'Switch between light and dark' }).click();
    expect(await brightness()).toBeGreaterThan(200);
    await page.reload();
    expect(await brightness()).toBeGreaterThan(200);
  });

  test.each(['#overview', '#findings', '#routes'])('%s fits a phone, even with very long names', async (hash) => {
    const { page } = await open(hostileReport(), { hash, viewport: { width: 360, height: 740 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });
});

describeInBrowser('the findings', (open) => {
  const openFindings = async (query = '', report = smallReport()) =>
    (await open(report, { hash: `#findings${query}` })).page;

  test('a card has the code, the estimate with its assumptions, and the path as steps', async () => {
    const page = await openFindings();
    await expectTexts(page, '.existing .marked', ['    lines.add(pricing.priceOf(order.getSku()));\n']);
    await expectTexts(page, '.existing .hljs-keyword', ['for']);
    await expectTexts(page, '.improved pre', ['var prices = pricing.pricesOf(skus);\n']);
    const steps = ['for each order in orders', 'pricing.priceOf(sku)', 'load(sku)', 'prices.findBySku(sku)'];
    await expectTexts(page, '.step-what', steps);
    await expectTexts(page, '.reasons p', ['orders is the rows of orders.findAll(), src/orders/checkout.java:9 code']);
    expect(await page.locator('.estimate').textContent()).toMatch(
      /2 s.*119 ms.*100 database calls at 20 ms each, with 10 iterations for a loop/,
    );
  });

  test('a shortened path says how many calls it leaves out', async () => {
    const report = smallReport();
    report.findings[0].evidence.paths[0].omittedHops = 9;
    const page = await openFindings('', report);
    await expectTexts(page, '.step:nth-last-child(-n+2) .step-what', ['9 calls left out', 'prices.findBySku(sku)']);
  });

  test('similar methods stand side by side, with their differences marked', async () => {
    const page = await openFindings('?rule=similar-methods');
    await page.locator('.similar').first().waitFor();
    const [left, right] = await Promise.all([0, 1].map((index) => page.locator('.similar').nth(index).boundingBox()));
    expect(right.y).toBe(left.y);
    await page.getByRole('button', { name: 'Compare' }).last().click();
    const firstLines = ['total', 'totalOnceMore'].map((name) => `List<Line> ${name}(List<Order> orders) {\n`);
    await expectTexts(page, '.similar .marked', firstLines);
  });

  test('search takes every word, in any case, also from paths and routes', async () => {
    const page = await openFindings();
    const search = page.getByRole('searchbox');
    await search.pressSequentially('FINDBYSKU get /orders');
    await expectFindings(page, [2, 3]);
    expect(await hashOf(page)).toBe('#findings?q=FINDBYSKU+get+%2Forders');
    await search.fill('.*');
    await expectTexts(page, '.empty-state h2', ['No finding matches']);
    await page.getByRole('link', { name: 'Show all findings' }).click();
    await expectFindings(page, [1, 2, 3, 4, 5, 6]);
    expect(await search.inputValue()).toBe('');
  });

  test('filters combine, and survive a reload and the back button', async () => {
    const page = await openFindings();
    const choose = (name) => page.getByRole('checkbox', { name }).click();
    await choose(/^High/);
    await expectFindings(page, [1, 2, 3]);
    await choose(/^Medium 1/);
    await expectFindings(page, [1, 2, 3, 4]);
    await choose(/^Java 3/);
    await expectFindings(page, [1, 3, 4]);
    await choose(/^orders 2/);
    await expectFindings(page, [1, 3]);
    expect(await hashOf(page)).toBe('#findings?severity=HIGH&severity=MEDIUM&language=java&folder=src%2Forders');
    await page.reload();
    await expectFindings(page, [1, 3]);
    expect(await page.getByRole('checkbox', { checked: true }).count()).toBe(4);
    await page.goBack();
    await expectFindings(page, [1, 3, 4]);
  });

  test.each([
    ['?category=Unused+Code', [5]],
    ['?rule=redundant-io-call&q=export', [3]],
    ['?finding=print-total', [4]],
    ['?entry=GET+%2Forders', [2, 3]],
    ['?entry=none', [4, 5, 6]],
    ['?q=listOrders.java:12', [3]],
    ['?q=Pricing.java:44:7', [1, 2, 3]],
    ['?q=Pricing.java:4', []],
    ['?q=Redundant+I/O+call', [1, 2, 3]],
    ['?q=Module+without+tests', [6]],
    ['?q=n%2B1', [1, 2, 3]],
    ['?unknown=1&folder=web', [2]],
    ['?severity=%E0%A4%A&rule=__proto__', []],
  ])('the URL %s gives its findings', async (query, numbers) => {
    await expectFindings(await openFindings(query), numbers);
  });

  test('with a baseline, leads to the new findings', async () => {
    const report = smallReport();
    for (const finding of report.findings) finding.isNew = finding.id === 'AF-0003';
    report.summary.newFindingsCount = 1;
    const { page } = await open(report, { hash: '#overview' });
    expect(await card(page, 'Fix these first').getByRole('listitem').first().innerText()).toMatch(/listOrders[^]*New/);
    await page.getByRole('link', { name: 'New findings' }).click();
    await expectFindings(page, [3]);
    await page.getByRole('link', { name: 'Clear all' }).click();
    await expectFindings(page, [3, 1, 2, 4, 5, 6]);
  });

  test('an opened finding is still open after a reload, and on the way back', async () => {
    const page = await openFindings('', largeReport(300));
    const expectOpen = async () => {
      await expectFindings(page, [45], '[open] .finding-id');
      await expectFindings(page, [45], 'summary:focus .finding-id');
    };
    await page.getByRole('button', { name: 'Show more' }).click();
    for (const id of ['AF-0001', 'AF-0045']) await page.getByText(id).click();
    await page.reload();
    await expectOpen();
    await page.getByRole('link', { name: 'GET /things/44' }).click();
    await expectTexts(page, '.route h2', ['/things/44']);
    await page.goBack();
    await expectOpen();
    await page.getByText('AF-0045').click();
    await page.reload();
    await page.getByText('AF-0001').waitFor();
    expect(await page.locator('.finding[open]').count()).toBe(0);
  });

  test('works by keyboard alone', async () => {
    const { page } = await open(smallReport(), { hash: '#overview' });
    await press(page, '/', 'j', 'o', 'b', 's');
    await expectFindings(page, [5, 6]);
    await press(page, 'Escape');
    await expectFindings(page, [1, 2, 3, 4, 5, 6]);
    await press(page, 'Enter', 'j', 'j', 'k', 'Enter');
    await expectTexts(page, ':focus .finding-id', ['AF-0002']);
    await expectTexts(page, '.advice code', ['checkout', 'notify']);
    await press(page, '/', 'Tab', 'Tab', 'Space');
    await expectFindings(page, [1, 2, 3]);
  });

  test('of 20,000, one page is drawn and all are searched', async () => {
    const page = await openFindings('', largeReport());
    await expectTexts(page, 'h1', ['20,000 findings']);
    await page.getByRole('button', { name: 'Show more (19,970 left)' }).click();
    await expectTexts(page, ':focus .finding-id', ['AF-0031']);
    expect(await page.locator('.finding').count()).toBe(60);
    await page.getByRole('searchbox').fill('handle19999Request');
    await expectFindings(page, [20_000]);
    expect(await page.locator('.existing pre').textContent()).toContain('handle19999Request');
  });

  test("the user's text is shown everywhere, and never acted on", async () => {
    const { page } = await open(hostileReport());
    const shown = `${MARKUP} \\u001b[31m \\u202e \\u001b`;
    const expectInert = async (selectors) => {
      for (const selector of selectors) expect(await page.locator(selector).first().textContent()).toContain(shown);
      expect(await page.locator('img, #app script, a[href]:not([href^="#"])').count()).toBe(0);
      expect(await page.evaluate(() => window.attacked)).toBeUndefined();
    };
    await page.locator('.route > summary').first().click();
    await expectInert(['.route h2', '.method', '.cost-text', '.letter:has(var)', '.node-label', '.code-line', '.fix']);
    await page.getByRole('link', { name: 'Overview' }).click();
    await expectInert(['.message', '.place:has(.place-folder)', '.ranked .label', '.not-analyzed']);
    await page.getByRole('link', { name: 'All findings' }).click();
    for (const header of await page.locator('.finding:not([open]) > summary').elementHandles()) await header.click();
    await expectInert(['.finding h2', '.existing pre', '.improved pre', '.similar pre', '.step-what', '.advice']);
    await page.getByRole('searchbox').fill(`checkout.java ${MARKUP}`);
    await page.reload();
    await expectFindings(page, [1]);
    await expectInert(['.message']);
  });
});
