// The MCP tools, as plain data: the status route names them without loading the SDK.
import { z } from 'zod';
import { AnalyzeFlowError } from '../../common/errors.js';
import { findingsPage, findingsQuery } from '../live/findings-query.js';
import type { LiveReport, Scan } from '../live/live-report.js';
import { routesPage, routesQuery } from '../live/routes-query.js';
import type { CostedEntryPoint } from '../model/report.js';
import { ruleNamed } from '../report/rule-help.js';
import { gapsOf } from '../report/wording.js';
import { describeRule, RULES } from '../rules/index.js';
import {
  changedCosts,
  explanationInBrief,
  findingInBrief,
  lacking,
  overview,
  routeInBrief,
  routeInFull,
  withShortLists,
} from './answers.js';

const PAGE_SIZES = { usual: 20, most: 50 };

export interface Tool {
  name: string;
  description: string;
  input: z.ZodType;
  /** `input` has parsed the arguments. */
  run: (live: LiveReport, input: unknown) => Promise<object>;
}

function tool<T>(
  name: string,
  description: string,
  input: z.ZodType<T>,
  run: (live: LiveReport, input: T) => object | Promise<object>,
): Tool {
  return { name, description, input, run: async (live, parsed) => run(live, parsed as T) };
}

export const TOOLS: readonly Tool[] = [
  tool(
    'get_summary',
    'Start here. The costliest routes, the top findings, their counts, and what was not analysed.',
    z.strictObject({}),
    async (live) => overview(await live.current()),
  ),
  tool(
    'list_findings',
    'Findings in brief, the most important first, filtered and paged. get_finding has the details of one.',
    findingsQuery(PAGE_SIZES),
    async (live, query) => {
      const page = findingsPage(await live.current(), query);
      return { ...page, findings: page.findings.map(findingInBrief) };
    },
  ),
  tool(
    'get_finding',
    'One finding with its code, the call path to the I/O, its entry points, and the shape of the fix.',
    z.strictObject({
      id: z.string().describe('Such as AF-0001, or a fingerprint. Only fingerprints outlast a rescan'),
    }),
    async (live, { id }) => {
      const { index } = await live.current();
      const finding = index.finding(id) ?? index.findings.find((each) => each.id === id.toUpperCase());
      if (!finding) throw new AnalyzeFlowError('usage', `there is no finding "${id}". list_findings has the ids`);
      return withShortLists(finding);
    },
  ),
  tool(
    'list_routes',
    'Routes, jobs, listeners and commands, the costliest first, each with the queries and remote calls of one run ' +
      'as its data grows. An unknown cost is not a flat one, and unfollowed calls may cost more.',
    routesQuery(PAGE_SIZES),
    async (live, query) => {
      const scan = await live.current();
      const page = routesPage(scan, query);
      return { ...page, routes: page.routes.map((entry) => routeInBrief(entry, scan)) };
    },
  ),
  tool(
    'get_route',
    'One route with its cost, the tree of calls and loops from its handler to its queries, its findings and their fixes.',
    z.strictObject({ id: z.string().describe('An id from list_routes, or a label such as GET /orders/{id}') }),
    async (live, { id }) => {
      const scan = await live.current();
      return routeInFull(routeNamed(id, scan), scan);
    },
  ),
  tool(
    'explain_line',
    'Why a line is reported or not, as of the last scan: what its calls resolve to, whether they do I/O, how often ' +
      'they run, and the reasons. For a file that was not read, the error says why.',
    z.strictObject({ file: z.string().min(1).describe("Relative to the project's root"), line: z.int().min(1) }),
    async (live, { file, line }) => explanationInBrief((await live.current()).analysis.explain(file, line)),
  ),
  tool(
    'explain_rule',
    'What a rule reports, why that matters, how to fix it, and when it stays quiet.',
    z.strictObject({ ruleId: z.string().describe('Such as redundant-io-call') }),
    (_, { ruleId }) => describeRule(ruleNamed(RULES, ruleId)),
  ),
  tool(
    'rescan',
    'Analyses the project again after an edit, and says which findings went and came, and which costs changed.',
    z.strictObject({}),
    async (live) => {
      const { before, after } = await live.rescan();
      return {
        resolved: lacking(before, after),
        introduced: lacking(after, before),
        changedCosts: changedCosts(before, after),
        summary: after.report.summary,
        notAnalyzed: gapsOf(after.report),
      };
    },
  ),
];

function routeNamed(name: string, { index }: Scan): CostedEntryPoint {
  const [first, ...others] = index.entryPoints.filter(({ id, label }) => id === name || label === name);
  if (first && others.length === 0) return first;
  const problem = first ? `${others.length + 1} routes have the label "${name}"` : `there is no route "${name}"`;
  throw new AnalyzeFlowError('usage', `${problem}. list_routes has the ids`);
}
