// Runs a suite in real Chromium. Every page is watched for requests and console errors.
import path from 'node:path';
import { makeProject } from '../support/commands.js';
import { chromiumPath, launchChromium, NO_CHROMIUM, writeDashboard } from './chromium.js';

/** `define` gets `open(reportOrUrl, { hash, ...contextOptions })`, which gives `{ page, requests, errors }`. */
export function describeInBrowser(title, define) {
  if (!chromiumPath && process.env.REQUIRE_BROWSER !== '1') {
    process.stderr.write(`SKIPPED the browser tests of "${title}": ${NO_CHROMIUM}\n`);
    describe.skip(title, () => define(undefined));
    return;
  }

  describe(title, () => {
    let browser;
    const visits = [];
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      const ended = visits.splice(0);
      for (const { page } of ended) await page.close();
      expect(ended.flatMap(({ errors }) => errors)).toEqual([]);
      expect(ended.flatMap(({ requests }) => requests)).toEqual([]);
    });

    // A test that expects a request or an error takes it out of the list.
    define(async (report, { hash = '', ...options } = {}) => {
      const url =
        typeof report === 'string' ? report : await writeDashboard(report, path.join(makeProject(), 'd.html'));
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
      const visit = { page, requests: [], errors: [] };
      visits.push(visit);
      page.on('request', (request) => request.url().split('#')[0] === url || visit.requests.push(request.url()));
      page.on('console', (message) => message.type() === 'error' && visit.errors.push(message.text()));
      page.on('pageerror', (error) => visit.errors.push(error.message));
      await page.goto(url + hash);
      return visit;
    });
  });
}

/** Waits until the elements of a selector have these texts, and fails with the difference if they never do. */
export async function expectTexts(page, selector, expected) {
  const haveTexts = ([wanted, texts]) =>
    JSON.stringify(Array.from(document.querySelectorAll(wanted), (element) => element.textContent)) === texts;
  await page.waitForFunction(haveTexts, [selector, JSON.stringify(expected)], { timeout: 15_000 }).catch(() => {});
  expect(await page.locator(selector).allTextContents()).toEqual(expected);
}

export const card = (page, name) => page.getByRole('region', { name, exact: true });
export const hashOf = (page) => page.evaluate(() => location.hash);

export function expectFindings(page, numbers, selector = '.finding-id') {
  const ids = numbers.map((number) => `AF-${String(number).padStart(4, '0')}`);
  return expectTexts(page, selector, ids);
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
