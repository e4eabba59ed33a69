// "Routes" are all entry points here, as on the dashboard: jobs, listeners and commands too.
import { z } from 'zod';
import type { CostedEntryPoint, EntryKind } from '../model/report.js';
import { isWithin } from '../report/asked-file.js';
import { growthOf, GROWTHS } from '../report/report-index.js';
import type { Scan } from './live-report.js';
import { allows, FILE_OR_FOLDER, fromRoot, pageOf, paging, requireBaseline, SEARCH, SEVERITY } from './query.js';
import type { CommonQuery, Page, PageSizes } from './query.js';

const KINDS = ['route', 'job', 'listener', 'command', 'startup'] satisfies EntryKind[];

export interface RoutesQuery extends CommonQuery {
  kind?: string;
  method?: string;
  path?: string;
  file?: string;
  cost?: string;
}

export function routesQuery(sizes: PageSizes): z.ZodType<RoutesQuery> {
  return z.strictObject({
    kind: z.enum(KINDS).optional(),
    method: z.string().optional().describe('An HTTP verb. A route that takes any verb matches each'),
    path: z.string().optional().describe('A URL pattern, or its first segments, such as /api/orders'),
    file: FILE_OR_FOLDER,
    cost: z.enum(GROWTHS).optional().describe('Whether its round trips grow with the data, do not, or are not known'),
    severity: SEVERITY.describe('Only those that meet a finding of this severity'),
    search: SEARCH,
    new: z.boolean().optional().describe('With a baseline: only those that meet a new finding, or only the others'),
    ...paging(sizes),
  });
}

export function routesPage(scan: Scan, query: RoutesQuery): Page & { routes: CostedEntryPoint[] } {
  const { report, index, search, analysis } = scan;
  requireBaseline(query, report);
  const folder = fromRoot(query.file ?? '', report);
  const matches = (entry: CostedEntryPoint): boolean => {
    const findings = index.findingsOf(entry);
    const hasNew = findings.some(({ isNew }) => isNew);
    return (
      allows(query.kind, entry.kind) &&
      allows(query.cost, growthOf(entry.cost)) &&
      allows(query.new, hasNew) &&
      (entry.method === 'ANY' || allows(query.method?.toUpperCase(), entry.method)) &&
      (query.path === undefined || (entry.path !== undefined && isWithin(entry.path, query.path))) &&
      (query.severity === undefined || findings.some(({ severity }) => severity === query.severity)) &&
      [entry, entry.handler].some(({ file }) => isWithin(file, folder))
    );
  };
  const [page, routes] = pageOf(search.entryPoints(query.search ?? '').filter(matches), query);
  return { ...page, coverage: query.file === undefined ? undefined : analysis.coverageOf(folder), routes };
}
