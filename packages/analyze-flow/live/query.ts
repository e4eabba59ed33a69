// What the lists of findings and of routes share, in the HTTP API and in MCP.
import { z } from 'zod';
import { AnalyzeFlowError } from '../../common/errors.js';
import type { Report } from '../model/report.js';
import type { Coverage } from '../report/asked-file.js';

export interface PageSizes {
  usual: number;
  most: number;
}

export interface CommonQuery {
  severity?: string;
  search?: string;
  new?: boolean;
  offset: number;
  limit: number;
}

export interface Page {
  /** How many match, on all pages. */
  total: number;
  offset: number;
  limit: number;
  /** Null on the last page. */
  nextOffset: number | null;
  /** Where a file or folder was asked for: whether it was read. */
  coverage?: Coverage;
}

export const SEVERITY = z.enum(['HIGH', 'MEDIUM', 'LOW']).optional();
export const FILE_OR_FOLDER = z
  .string()
  .optional()
  .describe("A file or folder, relative to the project's root. The answer's coverage says whether it was read");
export const SEARCH = z
  .string()
  .optional()
  .describe('Words that must all occur in a route, file, FILE:LINE, method, call, rule, fix or message');

export function paging({ usual, most }: PageSizes): Record<'offset' | 'limit', z.ZodType<number>> {
  return { offset: z.int().min(0).default(0), limit: z.int().min(1).max(most).default(usual) };
}

export function pageOf<T>(matching: readonly T[], { offset, limit }: CommonQuery): [Page, T[]] {
  const nextOffset = offset + limit < matching.length ? offset + limit : null;
  return [{ total: matching.length, offset, limit, nextOffset }, matching.slice(offset, offset + limit)];
}

export function requireBaseline(query: CommonQuery, { summary }: Report): void {
  if (query.new !== undefined && summary.newFindingsCount === undefined) {
    throw new AnalyzeFlowError('usage', 'the filter "new" needs a report made with --baseline');
  }
}

export const allows = <T>(wanted: T | undefined, actual: T): boolean => wanted === undefined || wanted === actual;

/** `./src`, `src\` and `<project>/src` all become `src/`. The root becomes empty. */
export function fromRoot(path: string, { projectPath }: Report): string {
  const slashed = (text: string): string => `${text.replaceAll('\\', '/').replace(/\/+$/, '')}/`;
  const [typed, root] = [slashed(path), slashed(projectPath)];
  return typed.startsWith(root) ? typed.slice(root.length) : typed.replace(/^\.?\//, '');
}
