// SARIF 2.1.0, within what GitHub code scanning accepts.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { counted, printable, withCommas } from '../../common/terminal.js';
import type { CallPath, Finding, Location, ReportHead, RuleDescription, Severity } from '../model/report.js';
import type { ReportSource } from './json.js';
import { explanationParts } from './rule-help.js';
import { estimateText, gapsOf } from './wording.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
// GitHub rejects a log with more results or locations, and cuts longer descriptions.
const MOST_RESULTS = 25_000;
const MOST_RELATED_LOCATIONS = 100;
const MOST_CODE_FLOWS = 20;
const LONGEST_DESCRIPTION = 1024;

const LEVELS: Readonly<Record<Severity, string>> = { HIGH: 'error', MEDIUM: 'warning', LOW: 'note' };

type Place = (location: Location, message?: string) => object;

/** Says so if the log cannot hold all the findings. */
export function sarifWarnings({ summary: { findingsCount } }: ReportHead): string[] {
  if (findingsCount <= MOST_RESULTS) return [];
  const kept = counted(MOST_RESULTS, 'most important finding');
  return [`The SARIF log holds the ${kept} of ${withCommas(findingsCount)}, since GitHub accepts no more.`];
}

export function* sarifJson(report: ReportSource): Generator<string> {
  const notifications = [...gapsOf(report), ...sarifWarnings(report)].map((note) => ({
    level: 'warning',
    message: messageOf(note),
  }));
  const run = {
    tool: { driver: { name: report.toolName, semanticVersion: report.version, rules: report.rules.map(ruleOf) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
  };
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[${JSON.stringify(run).slice(0, -1)},"results":[`;
  const place = placeBelow(folderInRepository(report.projectPath));
  let count = 0;
  for (const finding of newFirst(report)) {
    if (++count > MOST_RESULTS) break;
    const ruleIndex = report.rules.findIndex(({ id }) => id === finding.ruleId);
    yield `${count > 1 ? ',' : ''}\n${JSON.stringify(resultOf(finding, ruleIndex, place))}`;
  }
  yield '\n]}]}\n';
}

function* newFirst({ findings, summary }: ReportSource): Generator<Finding> {
  if (summary.newFindingsCount) for (const finding of findings) if (finding.isNew) yield finding;
  for (const finding of findings) if (!finding.isNew) yield finding;
}

function ruleOf(rule: RuleDescription): object {
  const { id, title, category, severity, explanation } = rule;
  const parts = explanationParts(rule);
  return {
    id,
    name: id.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: title },
    fullDescription: { text: explanation.reports.slice(0, LONGEST_DESCRIPTION) },
    help: {
      text: parts.map(({ heading, text }) => `${heading}: ${text}`).join('\n\n'),
      markdown: parts.map(({ heading, text }) => `**${heading}:** ${text}`).join('\n\n'),
    },
    defaultConfiguration: { level: LEVELS[severity] },
    properties: { tags: [category.toLowerCase().replace(' ', '-')] },
  };
}

function resultOf(finding: Finding, ruleIndex: number, place: Place): object {
  const { evidence, locations, fingerprint, isNew } = finding;
  const related = locations.slice(1, MOST_RELATED_LOCATIONS).map((location) => place(location));
  if (evidence.loop) related.unshift(place(evidence.loop, evidence.loop.description));
  return {
    ruleId: finding.ruleId,
    ruleIndex,
    level: LEVELS[finding.severity],
    message: messageOf([finding.message, finding.recommendation.summary, estimateText(finding)].join(' ').trim()),
    locations: locations.slice(0, 1).map((location) => place(location)),
    relatedLocations:
      related.length > 0 ? related.map((location, index) => ({ id: index + 1, ...location })) : undefined,
    codeFlows: evidence.paths?.slice(0, MOST_CODE_FLOWS).map((callPath) => codeFlowOf(callPath, finding, place)),
    // GitHub reads only the first key.
    partialFingerprints: { primaryLocationLineHash: `${fingerprint}:1`, 'analyzeFlow/v1': fingerprint },
    baselineState: isNew === undefined ? undefined : isNew ? 'new' : 'unchanged',
    properties: { confidence: finding.confidence },
  };
}

function codeFlowOf({ hops, backend, stack }: CallPath, { evidence: { loop } }: Finding, place: Place): object {
  const steps = hops.map(({ file, line, call }) => place({ file, startLine: line, endLine: line }, call));
  if (loop) steps.unshift(place({ ...loop, endLine: loop.startLine }, loop.description));
  return {
    message: messageOf(`The path to the ${backend} call (${stack})`),
    threadFlows: [{ locations: steps.map((location) => ({ location })) }],
  };
}

function placeBelow(folder: readonly string[]): Place {
  return ({ file, startLine, endLine }, message) => ({
    physicalLocation: {
      artifactLocation: { uri: [...folder, ...file.split('/')].map(uriSegment).join('/'), uriBaseId: '%SRCROOT%' },
      region: { startLine, endLine },
    },
    message: message === undefined ? undefined : messageOf(message),
  });
}

/** The way down to the project from the root of its git repository. Outside one, the project is the root. */
function folderInRepository(projectPath: string): string[] {
  const names: string[] = [];
  for (let folder = projectPath; !existsSync(path.join(folder, '.git')); folder = path.dirname(folder)) {
    if (folder === path.dirname(folder)) return [];
    names.unshift(path.basename(folder));
  }
  return names;
}

/** The round trip through bytes replaces lone surrogates, which `encodeURIComponent` throws on. */
function uriSegment(name: string): string {
  return encodeURIComponent(Buffer.from(name).toString());
}

/** In SARIF even plain text has placeholders, `{0}`, and links, `[text](target)`. The user's code must make neither. */
function messageOf(text: string): { text: string } {
  const plain = printable(text).replace(/[{}]/g, '$&$&');
  return { text: plain.includes('](') ? plain.replace(/[\\[\]]/g, '\\$&') : plain };
}
