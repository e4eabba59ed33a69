// The routes of a real scan, over the HTTP API and MCP.
import { routeInFull } from '../../dist/analyze-flow/mcp/answers.js';
import { ReportIndex } from '../../dist/analyze-flow/report/report-index.js';
import { writeFiles } from '../support/commands.js';
import { connect, httpTransport } from '../support/mcp.js';
import { serve } from '../support/server.js';
import { makeShop, readJson, serviceWith } from '../support/shop.js';

const controller = (name, prefix, methods) => `package shop.web;
import java.util.List;
import org.springframework.web.bind.annotation.*;
import shop.*;

@RestController
@RequestMapping("${prefix}")
public class ${name} {
    private Orders orders;
    private Stock stock;
    private ItemRepository items;
${methods.join('\n')}
}
`;
const health = '@GetMapping("/health") public String health() { return "up"; }';

const cwd = makeShop({
  'src/shop/web/OrderController.java': controller('OrderController', '/api', [
    '@PostMapping("/orders") public void place(@RequestBody List<Long> ids) { orders.place(ids); }',
    '@GetMapping("/orders/{id}") public Item one(@PathVariable Long id) { return stock.reserve(id); }',
    health,
  ]),
  'src/shop/web/AdminController.java': controller('AdminController', '/api', [health]),
});
let url, report, client, call;
beforeAll(async () => {
  ({ url } = await serve([], { cwd }));
  report = readJson(cwd, 'analyze-flow-report.json');
  ({ client, call } = await connect(httpTransport(url)));
});
afterAll(() => client.close());

const get = async (path) => (await fetch(url + path)).json();
const labelsIn = ({ routes }) => routes.map(({ label }) => label);
const [PLACE, ONE, HEALTH] = ['POST /api/orders', 'GET /api/orders/{id}', 'GET /api/health'];

test("the API's pages add up to the report's entry points, without their trees", async () => {
  const pages = [await get('/api/routes?limit=3'), await get('/api/routes?limit=3&offset=3')];
  expect(pages).toMatchObject([
    { total: 4, nextOffset: 3 },
    { total: 4, nextOffset: null },
  ]);
  const withoutTrees = report.entryPoints.map((entry) => ({ ...entry, calls: undefined }));
  expect(pages.flatMap(({ routes }) => routes)).toEqual(withoutTrees);
});

test.each([
  [{ cost: 'growing' }, [PLACE]],
  [{ cost: 'flat', method: 'get', path: '/api/orders' }, [ONE]],
  [{ path: '/api/ord' }, []],
  [{ kind: 'job' }, []],
  [{ severity: 'HIGH' }, [PLACE]],
  [{ file: './src/shop/web/AdminController.java' }, [HEALTH]],
  [{ search: 'get health' }, [HEALTH, HEALTH]],
  [{ search: 'Orders.java:8' }, [PLACE]],
  [{ search: 'N+1' }, [PLACE]],
])('the routes are filtered by %j', async (filter, labels) => {
  expect(labelsIn(await get(`/api/routes?${new URLSearchParams(filter)}`))).toEqual(labels);
  expect(labelsIn(await call('list_routes', filter))).toEqual(labels);
});

test('the API gives one route with its tree and its findings', async () => {
  const [route] = report.entryPoints;
  expect(await get(`/api/routes/${encodeURIComponent(route.id)}`)).toEqual({ route, findings: [report.findings[0]] });
});

test("the slowest entry points have the routes' own estimates", async () => {
  const { slowestEntryPoints } = await get('/api/analytics');
  expect(slowestEntryPoints).toMatchObject([
    { label: PLACE, count: 1, estimatedCurrentMs: report.entryPoints[0].cost.estimatedMs },
    { label: ONE, count: 0 },
  ]);
});

test('a finding is found by its route', async () => {
  const { findings } = await call('list_findings', { search: PLACE });
  expect(findings).toMatchObject([{ location: { file: 'src/shop/Orders.java' } }]);
});

test('MCP leads from the summary to a route, its tree and its fix', async () => {
  const [top] = (await call('get_summary')).topRoutes;
  expect(top).toMatchObject({ label: PLACE, growth: 'growing', variables: { N: expect.any(String) } });
  const route = await call('get_route', { id: top.id });
  expect(route.calls).toEqual(report.entryPoints[0].calls);
  expect(route.findings).toMatchObject([{ recommendation: { summary: report.findings[0].recommendation.summary } }]);
  expect(await call('get_route', { id: PLACE })).toEqual(route);
  expect((await call('get_route', { id: HEALTH })).error).toContain('2 routes have the label');
});

test('a rescan says which costs changed', async () => {
  writeFiles(cwd, { 'src/shop/Orders.java': serviceWith('Orders', 'System.out.println(id);') });
  const { routes } = (await call('rescan')).changedCosts;
  expect(routes).toEqual([expect.objectContaining({ label: PLACE, before: report.entryPoints[0].cost.text })]);
  expect(routes[0].after).not.toContain('N');
});

test('MCP cuts a large tree down to what grows, and counts the rest', () => {
  const node = (degree, children) => ({ label: `degree ${degree}`, degree, children });
  const flat = Array.from({ length: 100 }, () => node(0));
  const route = { findings: [], calls: [node(1, [...flat, node(1, [node(1)])])] };
  const [handler] = routeInFull(route, { index: new ReportIndex([]) }).calls;
  expect([handler.children.length, handler.omittedChildren]).toEqual([78, 23]);
  expect(handler.children.at(-1)).toEqual(node(1, [node(1)]));
});
