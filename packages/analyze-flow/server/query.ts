// Filters and paging, shared by the HTTP API and MCP.
import { z } from 'zod';
import { AnalyzeFlowError } from '../../common/errors.js';
import { LANGUAGES } from '../../records/languages.js';
import type { Category, Finding, Report } from '../model/report.js';
import { ruleNamed } from '../report/rule-help.js';
import { RULES } from '../rules/index.js';

const CATEGORIES = ['Performance', 'Duplication', 'Design', 'Unused Code', 'Structure'] satisfies Category[];

/** A misspelt filter is an error: an empty page would read as "no problems". */
export function querySchema(defaultLimit: number, mostLimit: number): z.ZodType<Query> {
  return z.strictObject({
    severity: z.enum(['HIGH', 'MEDIUM', 'LOW']).optional(),
    category: z.enum(CATEGORIES).optional(),
    rule: z.string().optional().describe('A rule id, such as redundant-io-call'),
    language: z.enum(LANGUAGES).optional(),
    path: z.string().optional().describe("A file or folder, relative to the project's root"),
    search: z.string().optional().describe('Words that the title, message, files and methods must all contain'),
    new: z.boolean().optional().describe('With a baseline: only the findings that it lacks, or only those it has'),
    offset: z.int().min(0).default(0),
    limit: z.int().min(1).max(mostLimit).default(defaultLimit),
  });
}

export interface Query {
  severity?: string;
  category?: string;
  rule?: string;
  language?: string;
  path?: string;
  search?: string;
  new?: boolean;
  offset: number;
  limit: number;
}

export interface Page {
  /** How many findings match, on all pages. */
  total: number;
  offset: number;
  limit: number;
  /** Null on the last page. */
  nextOffset: number | null;
  findings: Finding[];
}

export function findingsPage(report: Report, query: Query): Page {
  const { offset, limit } = query;
  if (query.rule !== undefined) ruleNamed(RULES, query.rule);
  if (query.new !== undefined && report.summary.newFindingsCount === undefined) {
    throw new AnalyzeFlowError('usage', 'the filter "new" needs a report made with --baseline');
  }
  const matching = report.findings.filter(matcher(query, report.projectPath));
  const nextOffset = offset + limit < matching.length ? offset + limit : null;
  return { total: matching.length, offset, limit, nextOffset, findings: matching.slice(offset, offset + limit) };
}

function matcher(query: Query, projectPath: string): (finding: Finding) => boolean {
  const folder = folderPrefix(query.path ?? '', projectPath);
  const words = query.search?.toLowerCase().split(/\s+/) ?? [];
  const allows = <T>(wanted: T | undefined, actual: T): boolean => wanted === undefined || wanted === actual;
  return (finding) =>
    allows(query.severity, finding.severity) &&
    allows(query.category, finding.category) &&
    allows(query.rule, finding.ruleId) &&
    allows(query.language, finding.language) &&
    allows(query.new, finding.isNew) &&
    finding.locations.some(({ file }) => `${file}/`.startsWith(folder)) &&
    words.every((word) => searchText(finding).includes(word));
}

/** `./src`, `src\` and `<project>/src` all become `src/`. The root becomes empty. */
function folderPrefix(path: string, projectPath: string): string {
  const slashed = (text: string): string => `${text.replaceAll('\\', '/').replace(/\/+$/, '')}/`;
  const [typed, root] = [slashed(path), slashed(projectPath)];
  return typed.startsWith(root) ? typed.slice(root.length) : typed.replace(/^\.?\//, '');
}

function searchText({ id, ruleId, title, message, locations }: Finding): string {
  return [id, ruleId, title, message, ...locations.flatMap(({ file, method }) => [file, method])]
    .join(' ')
    .toLowerCase();
}
