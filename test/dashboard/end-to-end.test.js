import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { analyzeFlow, makeProject } from '../support/commands.js';
import { describeInBrowser, expectTexts } from './browser.js';

const EXAMPLE = fileURLToPath(new URL('../../examples/bookshop', import.meta.url));

describeInBrowser('the page that a scan writes', (open) => {
  test("shows the report's findings, and every card opens", async () => {
    const cwd = makeProject();
    expect(analyzeFlow([EXAMPLE, '--quiet'], { cwd }).status).toBe(0);
    const { findings } = JSON.parse(readFileSync(path.join(cwd, 'analyze-flow-report.json'), 'utf8'));
    const { page } = await open(pathToFileURL(path.join(cwd, 'analyze-flow-dashboard.html')).href);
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
