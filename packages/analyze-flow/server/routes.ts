// What each address answers to GET. None serves a file by a path from the request.
import { unescape } from 'node:querystring';
import type { z } from 'zod';
import { AnalyzeFlowError } from '../../common/errors.js';
import { findingsPage, findingsQuery } from '../live/findings-query.js';
import type { Scan } from '../live/live-report.js';
import { routesPage, routesQuery } from '../live/routes-query.js';
import { TOOLS } from '../mcp/tools.js';
import { analyticsOf } from '../report/analytics.js';
import { dashboardHtml } from '../report/html.js';
import { reportJson } from '../report/json.js';
import { HttpError } from './http-error.js';

export const MCP_PATH = '/api/mcp';
const ONE_ROUTE = '/api/routes/';
const PAGE_SIZES = { usual: 100, most: 1000 };

export interface Reply {
  type: 'application/json' | 'text/html';
  pieces: Iterable<string>;
}

type Route = (scan: Scan, url: URL) => Reply;

export const json = (value: unknown): Reply => ({ type: 'application/json', pieces: [`${JSON.stringify(value)}\n`] });

const ROUTES: ReadonlyMap<string, Route> = new Map<string, Route>([
  ['/dashboard', ({ report }) => ({ type: 'text/html', pieces: dashboardHtml(report, { live: true }) })],
  ['/api/report', withoutQuery(({ report }) => ({ type: 'application/json', pieces: reportJson(report) }))],
  ['/api/summary', withoutQuery(({ report }) => json(report.summary))],
  ['/api/analytics', withoutQuery(({ index }) => json(analyticsOf(index)))],
  [
    '/api/routes',
    withQuery(routesQuery(PAGE_SIZES), (scan, query) => {
      const page = routesPage(scan, query);
      return { ...page, routes: page.routes.map((route) => ({ ...route, calls: undefined })) };
    }),
  ],
  [`${ONE_ROUTE}{id}`, withoutQuery(oneRoute)],
  ['/api/findings', withQuery(findingsQuery(PAGE_SIZES), findingsPage)],
  [
    MCP_PATH,
    withoutQuery((_, url) =>
      json({ enabled: true, transport: 'streamable-http', url: url.href, tools: TOOLS.map(({ name }) => name) }),
    ),
  ],
]);

export function routeAt(pathname: string): Route {
  const route = ROUTES.get(pathname.startsWith(ONE_ROUTE) ? `${ONE_ROUTE}{id}` : pathname);
  if (!route) throw new HttpError(404, `no route ${pathname}. The routes: ${[...ROUTES.keys()].join(', ')}`);
  return route;
}

function oneRoute({ index }: Scan, { pathname }: URL): Reply {
  const id = unescape(pathname.slice(ONE_ROUTE.length));
  const route = index.entryPoint(id);
  if (!route) throw new HttpError(404, `no entry point has the id "${id}". /api/routes lists them`);
  return json({ route, findings: index.findingsOf(route) });
}

function withoutQuery(route: Route): Route {
  return (scan, url) => {
    if (!url.search) return route(scan, url);
    throw new AnalyzeFlowError('usage', `${url.pathname} takes no query. /api/routes and /api/findings have filters`);
  };
}

function withQuery<Query>(schema: z.ZodType<Query>, answer: (scan: Scan, query: Query) => object): Route {
  return (scan, { searchParams: parameters }) => {
    const entries = [...parameters].map(([name, text]) => {
      if (parameters.getAll(name).length > 1) throw new AnalyzeFlowError('usage', `bad query: ${name} is given twice`);
      return [name, valueOf(name, text)] as const;
    });
    const { success, data, error } = schema.safeParse(Object.fromEntries(entries));
    if (success) return json(answer(scan, data));
    const problems = error.issues.map(({ path, message }) => [...path, message].join(': '));
    throw new AnalyzeFlowError('usage', `bad query: ${problems.join('; ')}`);
  };
}

/** Text that is not what its parameter takes stays text, for the schema to complain of. */
function valueOf(name: string, text: string): unknown {
  if (name === 'offset' || name === 'limit') return /^-?\d+$/.test(text) ? Number(text) : text;
  if (name === 'new') return text === 'true' || text === 'false' ? text === 'true' : text;
  if (name === 'severity') return text.toUpperCase();
  if (name === 'category') return text.toLowerCase().replace(/\b\w/g, (letter) => letter.toUpperCase());
  return text;
}
