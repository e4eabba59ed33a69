import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { printable } from '../../common/terminal.js';
import type { Finding } from '../model/report.js';
import type { ReportSource } from './json.js';

/** Findings are embedded in blocks, so that neither the writer nor the browser needs them as one string. */
const FINDINGS_PER_BLOCK = 200;

export interface DashboardOptions {
  /** The page is served beside the API, and may ask it for the MCP status. */
  live?: boolean;
}

/** The dashboard as one self-contained page, in pieces: the bundled front end, and the report as inert JSON. */
export function* dashboardHtml(report: ReportSource, { live = false }: DashboardOptions = {}): Iterable<string> {
  const { findings, ...head } = report;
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
<noscript>The dashboard needs JavaScript. The JSON report has the same findings.</noscript>
`;
  yield dataBlock('head', head);
  let block: Finding[] = [];
  for (const finding of findings) {
    if (block.push(finding) < FINDINGS_PER_BLOCK) continue;
    yield findingsBlock(block);
    block = [];
  }
  if (block.length > 0) yield findingsBlock(block);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

/** Code is most of a report's bytes, which decide how fast the page opens. It stays packed until a card shows it. */
function findingsBlock(findings: Finding[]): string {
  const code = findings.map(({ recommendation, evidence: { similarBodies } }) => ({ recommendation, similarBodies }));
  const packed = gzipSync(JSON.stringify(code, withVisibleText)).toString('base64');
  const codeBlock = `<script type="application/gzip" data-report="code">${packed}</script>\n`;
  return dataBlock('findings', findings.map(withoutCode)) + codeBlock;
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
function dataBlock(part: 'head' | 'findings', value: unknown): string {
  const json = JSON.stringify(value, withVisibleText).replaceAll('<', '\\u003c');
  return `<script type="application/json" data-report="${part}">${json}</script>\n`;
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
