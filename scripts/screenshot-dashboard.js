// `node scripts/screenshot-dashboard.js`: takes docs/dashboard.png from a scan of the example.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt, inRoot, run } from './project.js';

ensureBuilt();
const { launchChromium } = await import('../test/dashboard/chromium.js');
const browser = await launchChromium();
const cwd = mkdtempSync(path.join(tmpdir(), 'analyze-flow-screenshot-'));
try {
  run(process.execPath, [inRoot('dist/analyze-flow/cli/main.js'), inRoot('examples/bookshop'), '--quiet'], { cwd });
  const page = await browser.newPage({ viewport: { width: 1280, height: 1200 }, deviceScaleFactor: 1.5 });
  await page.goto(pathToFileURL(path.join(cwd, 'analyze-flow-dashboard.html')).href);
  await page.locator('.route > summary').first().click();
  await page.locator('.route-body').waitFor();
  await page.mouse.move(0, 0);
  const { y, height } = await page.locator('.route-table').boundingBox();
  await page.screenshot({
    path: inRoot('docs/dashboard.png'),
    clip: { x: 0, y: 0, width: 1280, height: y + height + 15 },
  });
} finally {
  await browser.close();
  rmSync(cwd, { recursive: true });
}
