import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { printable } from '../../common/terminal.js';
import type { CostedEntryPoint, Finding } from '../model/report.js';
import type { ReportSource } from './json.js';

/** Long lists are embedded in blocks, so that neither the writer nor the browser needs them as one string. */
const FINDINGS_PER_BLOCK = 200;
const ROUTES_PER_BLOCK = 50;

export interface DashboardOptions {
  /** The page is served beside the API, and may ask it for the MCP status. */
  live?: boolean;
}

/** The dashboard as one self-contained page, in pieces: the bundled front end, and the report as inert JSON. */
export function* dashboardHtml(report: ReportSource, { live = false }: DashboardOptions = {}): Iterable<string> {
  const { entryPoints = [], findings, ...head } = report;
  const script = bundled('page.js');
  const style = bundled('page.css');
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    `connect-src ${live ? "'self'" : "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Analyze Flow</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(bundled('logo.svg'))}">
<style>${style}</style>
</head>
<body>
<div id="app" data-live="${String(live)}"></div>
<noscript>The dashboard needs JavaScript. The JSON report has the same routes and findings.</noscript>
`;
  yield dataBlock('head', head);
  for (const block of blocksOf(entryPoints, ROUTES_PER_BLOCK)) yield routesBlock(block);
  for (const block of blocksOf(findings, FINDINGS_PER_BLOCK)) yield findingsBlock(block);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

function* blocksOf<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let block: T[] = [];
  for (const item of items) {
    if (block.push(item) < size) continue;
    yield block;
    block = [];
  }
  if (block.length > 0) yield block;
}

function routesBlock(routes: CostedEntryPoint[]): string {
  const rows = routes.map(({ cost, ...route }) => ({
    ...route,
    calls: undefined,
    cost: { ...cost, unfollowed: [] },
    unfollowedCount: cost.unfollowed.length,
  }));
  const trees = routes.map(({ calls, cost: { unfollowed } }) => ({ calls, unfollowed }));
  return dataBlock('routes', rows) + packedBlock('trees', trees);
}

function findingsBlock(findings: Finding[]): string {
  const code = findings.map(({ recommendation, evidence: { similarBodies } }) => ({ recommendation, similarBodies }));
  return dataBlock('findings', findings.map(withoutCode)) + packedBlock('code', code);
}

function withoutCode(finding: Finding): Finding {
  const { evidence, recommendation } = finding;
  const similarBodies = evidence.similarBodies?.map((body) => ({ ...body, snippet: undefined }));
  return {
    ...finding,
    evidence: { ...evidence, similarBodies },
    recommendation: { ...recommendation, existingCode: undefined, improvedCode: '' },
  };
}

/** With no `<` left in it, no text of the user's can end the element or open a comment. */
function dataBlock(part: 'head' | 'routes' | 'findings', value: unknown): string {
  const json = JSON.stringify(value, withVisibleText).replaceAll('<', '\\u003c');
  return `<script type="application/json" data-report="${part}">${json}</script>\n`;
}

/** Code and trees are most of a report's bytes, which decide how fast the page opens. They stay packed until shown. */
function packedBlock(part: 'trees' | 'code', value: unknown): string {
  const packed = gzipSync(JSON.stringify(value, withVisibleText)).toString('base64');
  return `<script type="application/gzip" data-report="${part}">${packed}</script>\n`;
}

/** A browser hides control characters and obeys the marks that reorder text, so they are spelled out. */
function withVisibleText(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/[^\n]+/g, printable) : value;
}

function bundled(name: string): string {
  return readFileSync(new URL(`../../dashboard/${name}`, import.meta.url), 'utf8');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
