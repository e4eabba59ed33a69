import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ANALYZE_FLOW, analyzeFlow, codeframe, makeProject, recordsIn, writeFiles } from '../support/commands.js';
import { connect, httpTransport } from '../support/mcp.js';
import { serve } from '../support/server.js';
import { HOSTILE_TEXT, makeShop, serviceWith } from '../support/shop.js';

const overHttp = async (cwd, args = []) => httpTransport((await serve(args, { cwd })).url);
const overStdio = (cwd, args = []) =>
  new StdioClientTransport({ command: process.execPath, args: [ANALYZE_FLOW, 'mcp', cwd, '--quiet', ...args] });

const loopsIn = ({ findings }) =>
  findings.filter(({ ruleId }) => ruleId === 'redundant-io-call').map(({ location }) => path.basename(location.file));

describe.each([
  ['Streamable HTTP', overHttp],
  ['stdio', overStdio],
])('over %s', (_, transportTo) => {
  const cwd = makeShop({ 'src/shop/Returns.java': serviceWith('Returns', `stock.reserve(id); // ${HOSTILE_TEXT}`) });
  let client, call;
  beforeAll(async () => ({ client, call } = await connect(transportTo(cwd))));
  afterAll(() => client.close());

  test('the tools describe their input', async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual([
      'get_summary',
      'list_findings',
      'get_finding',
      'list_routes',
      'get_route',
      'explain_line',
      'explain_rule',
      'rescan',
    ]);
    expect(tools[1].inputSchema.properties.severity.enum).toEqual(['HIGH', 'MEDIUM', 'LOW']);
    expect(tools[1].inputSchema.required ?? []).toEqual([]);
  });

  test('from the summary to a finding and its rule', async () => {
    const { summary, topFindings } = await call('get_summary');
    expect(summary.findingsByRule['redundant-io-call']).toBe(2);
    expect(loopsIn({ findings: topFindings })).toEqual(['Orders.java', 'Returns.java']);

    const page = await call('list_findings', { severity: 'HIGH', offset: 1, limit: 1 });
    expect(page).toMatchObject({ total: 2, nextOffset: null, findings: [{ id: 'AF-0002' }] });
    expect(page.findings[0]).not.toHaveProperty('recommendation');

    const finding = await call('get_finding', { id: 'AF-0002' });
    expect(finding.recommendation.existingCode.code).toContain(HOSTILE_TEXT);
    expect(finding.evidence.paths[0].hops.at(-1)).toMatchObject({ file: 'src/shop/Stock.java', line: 5 });
    expect(await call('get_finding', { id: finding.fingerprint })).toEqual(finding);
    expect((await call('explain_rule', { ruleId: finding.ruleId })).explanation.fix).toMatch(/\w/);
  });

  test('a line is explained', async () => {
    const { method, calls, findings } = await call('explain_line', { file: 'src/shop/Orders.java', line: 8 });
    expect(method).toBe('Orders.place');
    expect(calls[0].roundTrips).toMatchObject([
      { at: { file: 'src/shop/Stock.java', line: 5 }, repetitions: [{ times: 'once per element' }] },
    ]);
    expect(loopsIn({ findings })).toEqual(['Orders.java']);
  });

  test('a tool without input needs no arguments', async () => {
    expect((await client.callTool({ name: 'get_summary' })).isError).toBeUndefined();
  });

  test.each([
    ['get_finding', { id: 'AF-9999' }, /no finding "AF-9999"/],
    ['get_route', { id: 'GET /nowhere' }, /no route "GET \/nowhere"/],
    ['explain_line', { file: 'src/shop/Gone.java', line: 1 }, /no such file/],
    ['explain_line', { file: 'src/shop/Orders.java', line: 0 }, /line/],
    ['explain_rule', { ruleId: 'redundant-io' }, /Did you mean redundant-io-call/],
    ['list_findings', { limit: 5000 }, /limit/],
    ['list_findings', { sevrity: 'HIGH' }, /sevrity/],
  ])('%s with %j is an error', async (name, input, cause) => {
    expect((await call(name, input)).error).toMatch(cause);
  });

  test('a failed rescan keeps the report, and the next sees the edits', async () => {
    writeFiles(cwd, { 'analyze-flow.json': '{' });
    expect((await call('rescan')).error).toContain('analyze-flow.json');
    expect(loopsIn(await call('list_findings'))).toEqual(['Orders.java', 'Returns.java']);

    rmSync(path.join(cwd, 'analyze-flow.json'));
    writeFiles(cwd, {
      'src/shop/Orders.java': serviceWith('Orders', 'System.out.println(id);'),
      'src/shop/Gifts.java': serviceWith('Gifts'),
    });
    const { resolved, introduced } = await call('rescan');
    expect([loopsIn(resolved), loopsIn(introduced)]).toEqual([['Orders.java'], ['Gifts.java']]);
    expect(loopsIn(await call('list_findings'))).toEqual(['Gifts.java', 'Returns.java']);
    expect(loopsIn(await call('explain_line', { file: 'src/shop/Gifts.java', line: 8 }))).toEqual(['Gifts.java']);
  });
});

describe('asked about a path without findings', () => {
  const outer = makeProject({
    'Outside.java': 'class Outside {}',
    'app/.gitignore': 'old/\n',
    'app/old/Old.java': 'class Old {}',
    'app/src/Clean.java': 'public class Clean {}',
    'app/src/Broken.java': 'public class Broken { void run( { }',
    'app/src/Huge.java': `class Huge {} // ${'x'.repeat(2000)}`,
    'app/src/notes.txt': '',
    'app/src/test/CleanTest.java': 'class CleanTest {}',
    'app/docs/notes.txt': '',
  });
  let client, call;
  beforeAll(
    async () => ({ client, call } = await connect(overStdio(path.join(outer, 'app'), ['--max-file-size', '1000']))),
  );
  afterAll(() => client.close());

  test.each([
    ['src/Clean.java', 'analyzed', /whole file/],
    ['src/Broken.java', 'partly-analyzed', /syntax error at line 1/],
    ['src/test/CleanTest.java', 'reference-only', /test code/],
    ['src/Huge.java', 'not-read', /could not be read/],
    ['src/Missing.java', 'not-read', /no such file/],
    ['src/notes.txt', 'not-read', /language that is not analysed/],
    ['old/Old.java', 'not-read', /ignore rule/],
    ['old', 'not-read', /ignore rule/],
    ['docs', 'not-read', /0 files/],
    ['src', 'partly-analyzed', /2 files.*syntax errors: 1.*references: 1.*Unreadable: 1/],
    ['../Outside.java', 'not-read', /outside the analysed folder/],
    ['../Missing.java', 'not-read', /outside the analysed folder/],
  ])('it says that %s is %s', async (asked, status, cause) => {
    const answer = { total: 0, coverage: { status, note: expect.stringMatching(cause) } };
    expect(await call('list_findings', { path: asked, category: 'Performance' })).toMatchObject(answer);
    expect(await call('list_routes', { file: asked })).toMatchObject(answer);
  });
});

test('only the latest scan keeps a temporary file', async () => {
  const TMPDIR = makeProject();
  const { url } = await serve([], { cwd: makeShop(), env: { TMPDIR } });
  const { client, call } = await connect(httpTransport(url));
  const [first] = readdirSync(TMPDIR);
  await Promise.all([call('rescan'), call('rescan')]);
  expect(readdirSync(TMPDIR)).toEqual([expect.not.stringMatching(first)]);
  await client.close();
});

test('a report that came from a stream explains its lines, but cannot be scanned again', async () => {
  const cwd = makeShop();
  codeframe(['extract', '.', 'facts.jsonl'], { cwd });
  const { client, call } = await connect(overHttp(cwd, ['analyze', 'facts.jsonl']));
  rmSync(path.join(cwd, 'facts.jsonl'));
  expect((await call('rescan')).error).toContain('came from a stream');
  expect(loopsIn(await call('explain_line', { file: 'src/shop/Orders.java', line: 8 }))).toEqual(['Orders.java']);
  await client.close();
});

test('on stdio it answers, leaves no file, and ends when its input does', () => {
  const [cwd, TMPDIR] = [makeShop(), makeProject()];
  const request = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'rescan', arguments: {} } };
  const { status, stdout } = analyzeFlow(['mcp'], { cwd, env: { TMPDIR }, input: `${JSON.stringify(request)}\n` });
  expect(status).toBe(0);
  expect(recordsIn(stdout)).toMatchObject([
    { id: 1, result: { content: [{ text: expect.stringContaining('summary') }] } },
  ]);
  expect([readdirSync(cwd), readdirSync(TMPDIR)]).toEqual([['src'], []]);
});
