// The MCP tools, as plain data: the status route names them without loading the SDK.
import { z } from 'zod';
import { AnalyzeFlowError } from '../../common/errors.js';
import type { Finding, Report } from '../model/report.js';
import { ruleNamed } from '../report/rule-help.js';
import { gapsOf } from '../report/wording.js';
import { describeRule, RULES } from '../rules/index.js';
import type { LiveReport } from '../server/live-report.js';
import { findingsPage, querySchema } from '../server/query.js';

// Answers go into a model's context, so every list in them is bounded.
const TOP_FINDINGS = 5;
const LONGEST_LIST = 20;
const LONGEST_MESSAGE = 400;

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
    'Start here. Counts of findings, the estimated latency to save, the top findings, and what was not analysed.',
    z.strictObject({}),
    async (live) => overview(await live.current()),
  ),
  tool(
    'list_findings',
    'Findings in brief, the most important first, filtered and paged. get_finding has the details of one.',
    querySchema(20, 50),
    async (live, query) => {
      const page = findingsPage(await live.current(), query);
      return { ...page, findings: page.findings.map(inBrief) };
    },
  ),
  tool(
    'get_finding',
    'One finding with its code, the call path to the I/O, its entry points, and the shape of the fix.',
    z.strictObject({
      id: z.string().describe('Such as AF-0001, or a fingerprint. Only fingerprints outlast a rescan'),
    }),
    async (live, { id }) => {
      const { findings } = await live.current();
      const finding = findings.find((each) => each.id === id.toUpperCase() || each.fingerprint === id);
      if (!finding) throw new AnalyzeFlowError('usage', `there is no finding "${id}". list_findings has the ids`);
      return withShortLists(finding);
    },
  ),
  tool(
    'explain_rule',
    'What a rule reports, why that matters, how to fix it, and when it stays quiet.',
    z.strictObject({ ruleId: z.string().describe('Such as redundant-io-call') }),
    (_, { ruleId }) => describeRule(ruleNamed(RULES, ruleId)),
  ),
  tool(
    'rescan',
    'Analyses the project again after an edit, and says which findings went and which came.',
    z.strictObject({}),
    async (live) => {
      const { before, after } = await live.rescan();
      const changes = { resolved: lacking(before, after), introduced: lacking(after, before) };
      return { ...changes, summary: after.summary, notAnalyzed: gapsOf(after) };
    },
  ),
];

function overview(report: Report): object {
  const { projectPath, generatedAt, summary, findings } = report;
  const topFindings = findings.slice(0, TOP_FINDINGS).map(inBrief);
  return { projectPath, generatedAt, summary, topFindings, notAnalyzed: gapsOf(report) };
}

function inBrief(finding: Finding): object {
  const { id, fingerprint, ruleId, severity, confidence, isNew, message, locations, latencyEstimate } = finding;
  return {
    ...{ id, fingerprint, ruleId, severity, confidence, isNew },
    message: message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message,
    location: locations[0],
    estimatedSavingMs: latencyEstimate.savingMs,
  };
}

/** The findings of one report that the other lacks. */
function lacking(report: Report, other: Report): object {
  const known = new Set(other.findings.map(({ fingerprint }) => fingerprint));
  const findings = report.findings.filter(({ fingerprint }) => !known.has(fingerprint));
  return { total: findings.length, findings: findings.slice(0, LONGEST_LIST).map(inBrief) };
}

/** A finding can have a thousand places. Each long list ends in a count of what it leaves out. */
function withShortLists(finding: Finding): object {
  const shorten = (_: string, value: unknown): unknown =>
    Array.isArray(value) && value.length > LONGEST_LIST
      ? [...(value as unknown[]).slice(0, LONGEST_LIST), `… and ${value.length - LONGEST_LIST} more`]
      : value;
  return JSON.parse(JSON.stringify(finding, shorten)) as object;
}
