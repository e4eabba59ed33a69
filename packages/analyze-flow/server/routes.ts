// What each address answers to GET. No route reads a path from the request.
import { AnalyzeFlowError } from '../../common/errors.js';
import { TOOLS } from '../mcp/tools.js';
import type { Report } from '../model/report.js';
import { analyticsOf } from '../report/analytics.js';
import { dashboardHtml } from '../report/html.js';
import { reportJson } from '../report/json.js';
import { findingsPage, querySchema, type Query } from './query.js';

export const MCP_PATH = '/api/mcp';

export interface Reply {
  type: 'application/json' | 'text/html';
  pieces: Iterable<string>;
}

type Route = (report: Report, url: URL) => Reply;

export const json = (value: unknown): Reply => ({ type: 'application/json', pieces: [`${JSON.stringify(value)}\n`] });

export const ROUTES: ReadonlyMap<string, Route> = new Map<string, Route>([
  ['/dashboard', (report) => ({ type: 'text/html', pieces: dashboardHtml(report, { live: true }) })],
  ['/api/report', withoutQuery((report) => ({ type: 'application/json', pieces: reportJson(report) }))],
  ['/api/summary', withoutQuery((report) => json(report.summary))],
  ['/api/analytics', withoutQuery((report) => json(analyticsOf(report.findings)))],
  ['/api/findings', (report, url) => json(findingsPage(report, queryFrom(url.searchParams)))],
  [
    MCP_PATH,
    withoutQuery((_, url) =>
      json({ enabled: true, transport: 'streamable-http', url: url.href, tools: TOOLS.map(({ name }) => name) }),
    ),
  ],
]);

function withoutQuery(route: Route): Route {
  return (report, url) => {
    if (url.search)
      throw new AnalyzeFlowError('usage', `${url.pathname} takes no query. /api/findings has the filters`);
    return route(report, url);
  };
}

const QUERY = querySchema(100, 1000);

function queryFrom(parameters: URLSearchParams): Query {
  const entries = [...parameters].map(([name, text]) => {
    if (parameters.getAll(name).length > 1) throw new AnalyzeFlowError('usage', `bad query: ${name} is given twice`);
    return [name, valueOf(name, text)] as const;
  });
  const { data, error } = QUERY.safeParse(Object.fromEntries(entries));
  if (data) return data;
  const problems = error.issues.map(({ path, message }) => [...path, message].join(': '));
  throw new AnalyzeFlowError('usage', `bad query: ${problems.join('; ')}`);
}

/** Text that is not what its parameter takes stays text, for the schema to complain of. */
function valueOf(name: string, text: string): unknown {
  if (name === 'offset' || name === 'limit') return /^-?\d+$/.test(text) ? Number(text) : text;
  if (name === 'new') return text === 'true' || text === 'false' ? text === 'true' : text;
  if (name === 'severity') return text.toUpperCase();
  if (name === 'category') return text.toLowerCase().replace(/\b\w/g, (letter) => letter.toUpperCase());
  return text;
}
