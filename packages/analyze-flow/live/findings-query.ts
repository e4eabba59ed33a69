import { z } from 'zod';
import { LANGUAGES } from '../../records/languages.js';
import { TEMPLATE_LANGUAGES } from '../../records/templates.js';
import type { Category, Finding } from '../model/report.js';
import { isWithin } from '../report/asked-file.js';
import { ruleNamed } from '../report/rule-help.js';
import { RULES } from '../rules/index.js';
import type { Scan } from './live-report.js';
import { allows, FILE_OR_FOLDER, fromRoot, pageOf, paging, requireBaseline, SEARCH, SEVERITY } from './query.js';
import type { CommonQuery, Page, PageSizes } from './query.js';

const CATEGORIES = ['Performance', 'Duplication', 'Design', 'Unused Code', 'Structure'] satisfies Category[];

export interface FindingsQuery extends CommonQuery {
  category?: string;
  rule?: string;
  language?: string;
  path?: string;
}

/** A misspelt filter is an error: an empty page would read as "no problems". */
export function findingsQuery(sizes: PageSizes): z.ZodType<FindingsQuery> {
  return z.strictObject({
    severity: SEVERITY,
    category: z.enum(CATEGORIES).optional(),
    rule: z.string().optional().describe('A rule id, such as redundant-io-call'),
    language: z.enum([...LANGUAGES, ...TEMPLATE_LANGUAGES]).optional(),
    path: FILE_OR_FOLDER,
    search: SEARCH,
    new: z.boolean().optional().describe('With a baseline: only the findings that it lacks, or only those it has'),
    ...paging(sizes),
  });
}

export function findingsPage({ report, search, analysis }: Scan, query: FindingsQuery): Page & { findings: Finding[] } {
  if (query.rule !== undefined) ruleNamed(RULES, query.rule);
  requireBaseline(query, report);
  const folder = fromRoot(query.path ?? '', report);
  const matches = (finding: Finding): boolean =>
    allows(query.severity, finding.severity) &&
    allows(query.category, finding.category) &&
    allows(query.rule, finding.ruleId) &&
    allows(query.language, finding.language) &&
    allows(query.new, finding.isNew) &&
    finding.locations.some(({ file }) => isWithin(file, folder));
  const [page, findings] = pageOf(search.findings(query.search ?? '').filter(matches), query);
  return { ...page, coverage: query.path === undefined ? undefined : analysis.coverageOf(folder), findings };
}
