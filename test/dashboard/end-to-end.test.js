import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { analyzeFlow, makeProject } from '../support/commands.js';
import { describeInBrowser, expectTexts } from './browser.js';

const EXAMPLE = fileURLToPath(new URL('../../examples/bookshop', import.meta.url));

describeInBrowser('the page that a scan writes', (open) => {
  const cwd = makeProject();
  const url = pathToFileURL(path.join(cwd, 'analyze-flow-dashboard.html')).href;
  let entryPoints, findings;
  beforeAll(() => {
    expect(analyzeFlow([EXAMPLE, '--quiet'], { cwd }).status).toBe(0);
    ({ entryPoints, findings } = JSON.parse(readFileSync(path.join(cwd, 'analyze-flow-report.json'), 'utf8')));
  });

  test("opens on the report's routes, and each leads through its code to its fix", async () => {
    const { page } = await open(url);
    await expectTexts(
      page,
      '.cost-text',
      entryPoints.map(({ cost }) => cost.text),
    );
    const row = page.locator('.route', { hasText: '/checkout/total' });
    await row.locator('summary').click();
    await expectTexts(page, '.node-loop > .node-row .code-line', ['for (Line line : cart) {']);
    expect(await row.locator('.node-loop > .fix').innerText()).toContain('Batch read');
    expect(await row.locator('.node-round-trip').innerText()).toMatch(/books.findById[^]*Database read/);
  });

  test("shows the report's findings, and every card opens", async () => {
    const { page } = await open(url);
    await page.getByRole('link', { name: /^Findings/ }).click();
    const firstPage = findings.slice(0, 30);
    await expectTexts(
      page,
      '.finding-id',
      firstPage.map(({ id }) => id),
    );
    for (const header of await page.locator('.finding:not([open]) > summary').elementHandles()) await header.click();
    await expectTexts(
      page,
      '.rule-help summary code',
      firstPage.map(({ ruleId }) => ruleId),
    );
    expect(await page.locator('main').innerText()).not.toMatch(/NaN|\[object /);
  });
});
