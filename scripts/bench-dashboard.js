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

const painted = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

/** Runs in the page. */
function search(text) {
  const input = document.querySelector('input[type=search]');
  input.value = text;
  input.dispatchEvent(new Event('input'));
}

/** Returns a function that times an action, up to its frame, by the clock and by the main thread's CPU time. */
async function stopwatchOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  let busyBefore = 0;
  return async (action) => {
    const start = performance.now();
    await action();
    await painted(page);
    const clock = performance.now() - start;
    const { metrics } = await session.send('Performance.getMetrics');
    const busy = 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
    const cpu = busy - busyBefore;
    busyBefore = busy;
    return { clock, cpu };
  };
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms, of ${sorted.length}`;
}

async function measure(title, report, hash) {
  const file = path.join(folder, 'dashboard.html');
  const url = await writeDashboard(report, file);
  const times = { Open: [], 'First key': [], 'Later keys': [] };
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const timed = await stopwatchOf(page);
    times.Open.push(await timed(() => page.goto(url + hash)));
    for (let length = 1; length <= TYPED.length; length++) {
      times[length === 1 ? 'First key' : 'Later keys'].push(
        await timed(() => page.evaluate(search, TYPED.slice(0, length))),
      );
    }
    await page.close();
  }
  console.log(`\n${title}, ${(statSync(file).size / 1e6).toFixed(1)} MB`);
  for (const [name, each] of Object.entries(times)) {
    console.log(`${name}: CPU ${spread(each.map(({ cpu }) => cpu))}; clock ${spread(each.map(({ clock }) => clock))}`);
  }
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
