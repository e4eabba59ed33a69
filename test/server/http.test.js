import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { refusalOf } from '../../dist/analyze-flow/server/guard.js';
import { analyzeFlow, codeframe, makeProject } from '../support/commands.js';
import { serve } from '../support/server.js';
import { expectRefusal, HOSTILE_TEXT, loopFiles, makeShop, readJson, serviceWith } from '../support/shop.js';
import { posixTest } from '../support/streams.js';

const cwd = makeShop({
  'src/shop/returns/Returns.java': serviceWith('Returns', `stock.reserve(id); // ${HOSTILE_TEXT}`),
});
let url, report;
beforeAll(async () => {
  ({ url } = await serve([], { cwd }));
  report = readJson(cwd, 'analyze-flow-report.json');
});

/** Unlike `fetch`, it sends the path and the Host as they are given. */
async function ask(path, options = {}, base = url) {
  const [response] = await once(request(base, { path, ...options }).end(), 'response');
  const body = await text(response);
  const isJson = response.headers['content-type']?.startsWith('application/json');
  return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(body) : body };
}
const found = async (query) => (await ask(`/api/findings?${query}`)).body;

test('it listens on loopback, and the API answers from the report that was written', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await ask('/api/report')).body).toEqual(report);
  expect((await ask('/api/summary')).body).toEqual(report.summary);
  expect((await ask('/api/analytics')).body.byRule[0]).toMatchObject({ key: 'redundant-io-call', count: 2 });
  expect((await ask('/api/mcp')).body).toEqual({
    enabled: true,
    transport: 'streamable-http',
    url: `${url}/api/mcp`,
    tools: expect.arrayContaining(['get_summary', 'list_findings', 'get_finding', 'list_routes', 'rescan']),
  });
});

test("the dashboard is live, and the user's text stays text", async () => {
  expect(await ask('/')).toMatchObject({ status: 302, headers: { location: '/dashboard' } });
  const { headers, body } = await ask('/dashboard');
  expect(headers).toMatchObject({ 'content-type': 'text/html; charset=utf-8', 'x-content-type-options': 'nosniff' });
  expect(body).toContain('data-live="true"');
  expect(body).toContain(report.findings[0].fingerprint);
  expect(body).not.toContain('<script>alert(1)');
  expect((await found('path=src/shop/returns')).findings[0].recommendation.existingCode.code).toContain(HOSTILE_TEXT);
});

test('findings are filtered', async () => {
  const [orders, returns] = ['src/shop/Orders.java', 'src/shop/returns/Returns.java'];
  expect(loopFiles(await found('severity=high&category=performance&language=java'))).toEqual([orders, returns]);
  expect(loopFiles(await found('severity=low'))).toEqual([]);
  expect(loopFiles(await found('path=./src/shop/returns/'))).toEqual([returns]);
  expect(loopFiles(await found('path=src/shop/ret'))).toEqual([]);
  expect(loopFiles(await found('search=ORDERS.java+place'))).toEqual([orders]);
  expect(loopFiles(await found('language=python'))).toEqual([]);
  expect((await found('rule=redundant-io-call')).total).toBe(2);
});

test('pages add up to the whole', async () => {
  const findings = [];
  for (let offset = 0; offset !== null;) {
    const page = await found(`limit=1&offset=${offset}`);
    expect(page.total).toBe(report.findings.length);
    findings.push(...page.findings);
    offset = page.nextOffset;
  }
  expect(findings).toEqual(report.findings);
});

test.each([
  ['/api/findings?severity=worst', 400, /severity.*HIGH/],
  ['/api/findings?limit=0', 400, /limit/],
  ['/api/findings?offset=x', 400, /offset/],
  ['/api/findings?sevrity=high', 400, /sevrity/],
  ['/api/findings?rule=a&rule=b', 400, /given twice/],
  ['/api/findings?rule=redundant-io', 400, /Did you mean redundant-io-call/],
  ['/api/findings?new=true', 400, /--baseline/],
  ['/api/routes?cost=high', 400, /cost.*growing/],
  ['/api/routes?new=true', 400, /--baseline/],
  ['/api/routes/%E0%A4%A', 404, /no entry point has the id/],
  ['/api/summary?severity=high', 400, /takes no query/],
  ['/api/finding', 404, /The routes: .*\/api\/findings/],
  ['/analyze-flow-report.json', 404, /no route/],
  ['/dashboard/../src/shop/Stock.java', 404, /no route/],
])('%s gets %d', async (path, status, cause) => {
  expect(await ask(path)).toMatchObject({ status, body: { error: expect.stringMatching(cause) } });
});

test('only MCP takes a POST', async () => {
  expect(await ask('/api/report', { method: 'POST' })).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
});

test('a foreign Host or Origin is refused', async () => {
  const statusWith = async (headers, method) => (await ask('/api/mcp', { headers, method })).status;
  expect(await statusWith({ Host: 'other.example' })).toBe(403);
  expect(await statusWith({ Host: 'localhost.other.example' })).toBe(403);
  expect(await statusWith({ Origin: 'https://other.example' }, 'POST')).toBe(403);
  expect(await statusWith({ Origin: 'null' })).toBe(403);
  expect(await statusWith({ Origin: 'http://localhost:1' })).toBe(403);
  expect(await statusWith({ Origin: url })).toBe(200);
  expect(await statusWith({ Host: 'localhost:9000', Origin: 'http://localhost:9000' })).toBe(200);
});

test('a server that --host opens to the network answers to addresses, but to no foreign name', () => {
  expect(refusalOf({ host: '192.0.2.7:8765' }, '0.0.0.0')).toBeUndefined();
  expect(refusalOf({ host: '192.0.2.7:8765' }, '127.0.0.1')).toMatch(/Host/);
  expect(refusalOf({ host: 'other.example:8765' }, '0.0.0.0')).toMatch(/Host/);
});

test('a busy port is refused before anything is written', () => {
  const other = makeShop();
  const { port } = new URL(url);
  expectRefusal(analyzeFlow(['--serve', '--port', port], { cwd: other }), `port ${port} is in use`);
  expect(readdirSync(other)).toEqual(['src']);
});

test('a bad input frees the port and ends the command', () => {
  expectRefusal(analyzeFlow(['missing', '--serve', '--port', '0'], { cwd }), /missing: no such file/);
});

posixTest('it serves a stream, and Ctrl-C stops it cleanly while a connection is open', async () => {
  const [project, TMPDIR] = [makeShop(), makeProject()];
  codeframe(['extract', '.', 'facts.jsonl'], { cwd: project });
  const server = await serve(['analyze', 'facts.jsonl'], { cwd: project, env: { TMPDIR } });
  const { body } = await ask('/api/findings', { headers: { Connection: 'keep-alive' } }, server.url);
  expect(loopFiles(body)).toEqual(['src/shop/Orders.java']);
  server.child.kill('SIGINT');
  expect((await server.ended).status).toBe(0);
  expect(readdirSync(TMPDIR)).toEqual([]);
});
