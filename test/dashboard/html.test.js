import { gunzipSync } from 'node:zlib';
import { dashboardHtml } from '../../dist/analyze-flow/report/html.js';
import { hostileReport, largeReport, smallReport } from './reports.js';

const pageOf = (report, options) => [...dashboardHtml(report, options)].join('');
const blocksIn = (page, part) =>
  Array.from(page.matchAll(new RegExp(`data-report="${part}">(.*?)</script>`, 'g')), ([, json]) => json);
const unpacked = (page, part) =>
  blocksIn(page, part).flatMap((packed) => JSON.parse(gunzipSync(Buffer.from(packed, 'base64'))));

test('embeds the whole report, with the code and the trees packed apart', () => {
  const { entryPoints, findings, ...head } = largeReport(450);
  const page = pageOf({ ...head, entryPoints, findings });
  expect(blocksIn(page, 'head').map((json) => JSON.parse(json))).toEqual([head]);
  const code = unpacked(page, 'code');
  const joined = blocksIn(page, 'findings')
    .flatMap((json) => JSON.parse(json))
    .map((finding, position) => {
      const { recommendation, similarBodies } = code[position];
      return { ...finding, recommendation, evidence: { ...finding.evidence, similarBodies } };
    });
  expect(joined).toEqual(findings);
  expect(page).not.toContain('totals.put');
  expect(unpacked(page, 'trees').map(({ calls }) => calls)).toEqual(entryPoints.map(({ calls }) => calls));
  expect(page).not.toContain('for (Order order');
});

test.each([
  ['findings', 'AF-0001', 200],
  ['entryPoints', 'GET /things/0', 50],
])('gives out %s before it has read them all', (list, first, blockSize) => {
  const report = largeReport(1000);
  let read = 0;
  function* counting() {
    for (const item of report[list]) {
      read++;
      yield item;
    }
  }
  for (const piece of dashboardHtml({ ...report, [list]: counting() })) if (piece.includes(first)) break;
  expect(read).toBe(blockSize);
});

test("leaves nothing in the user's text that could end a block", () => {
  const [json] = blocksIn(pageOf(hostileReport()), 'findings');
  expect(json).not.toContain('<');
  expect(JSON.parse(json)[0].message).toContain('</script><!--');
});

test('may connect nowhere offline, and only to its own server when live', () => {
  const policyOf = (options) => /Content-Security-Policy" content="(.*)"/.exec(pageOf(smallReport(), options))[1];
  expect(policyOf()).toMatch(/^default-src 'none'; script-src 'sha256-[^ ]+';.*connect-src 'none'/);
  expect(policyOf({ live: true })).toContain("connect-src 'self'");
  expect(policyOf()).not.toContain('unsafe');
});

test('carries the licences of the bundled libraries', () => {
  expect(pageOf(smallReport())).toMatch(/preact\s+The MIT License[^]*highlight\.js\s+BSD 3-Clause/);
});
