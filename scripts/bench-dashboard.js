// `node scripts/bench-dashboard.js [findings] [routes]`: how long a large dashboard takes to open and to search.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { ensureBuilt } from './project.js';

const RUNS = 5;
/** It starts broad, where nearly everything matches, and ends at a few. */
const TYPED = 'service1 handle12';

const [findings = 20_000, routes = 5000] = process.argv.slice(2).map(Number);
if (![findings, routes].every((size) => Number.isInteger(size) && size > 0)) {
  console.error('The arguments are a number of findings and a number of routes, such as 20000 5000.');
  process.exit(2);
}
ensureBuilt();
const { launchChromium, writeDashboard } = await import('../test/dashboard/chromium.js');
const { largeReport, manyRoutesReport } = await import('../test/dashboard/reports.js');

/** Runs in the page, before its own script. `opened` is the time of the first frame that shows the list. */
function installClock() {
  window.nextPaint = () =>
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  window.opened = new Promise((resolve) =>
    document.addEventListener('DOMContentLoaded', () => resolve(window.nextPaint())),
  );
}

/** Runs in the page: the time from a change of the search text to the frame that shows its results. */
async function timeSearch(text) {
  const input = document.querySelector('input[type=search]');
  const start = performance.now();
  input.value = text;
  input.dispatchEvent(new Event('input'));
  return (await window.nextPaint()) - start;
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms, of ${sorted.length}`;
}

async function measure(title, report, hash) {
  const file = path.join(folder, 'dashboard.html');
  const url = await writeDashboard(report, file);
  const times = { open: [], firstKey: [], laterKeys: [] };
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(installClock);
    await page.goto(url + hash);
    times.open.push(await page.evaluate(() => window.opened));
    for (let length = 1; length <= TYPED.length; length++) {
      times[length === 1 ? 'firstKey' : 'laterKeys'].push(await page.evaluate(timeSearch, TYPED.slice(0, length)));
    }
    await page.close();
  }
  console.log(`\n${title}, ${(statSync(file).size / 1e6).toFixed(1)} MB`);
  console.log(`Open: ${spread(times.open)}`);
  console.log(`First key, straight after opening: ${spread(times.firstKey)}`);
  console.log(`Later keys: ${spread(times.laterKeys)}`);
}

const browser = await launchChromium();
const folder = mkdtempSync(path.join(tmpdir(), 'analyze-flow-bench-'));
try {
  console.log(`${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}, Chromium ${browser.version()}`);
  await measure(`${routes} routes`, manyRoutesReport(routes), '#routes');
  await measure(`${findings} findings`, largeReport(findings), '#findings');
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
