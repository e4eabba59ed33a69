import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { analyzeProject } from '../../dist/analyze-flow/analyze.js';
import { openProject } from '../../dist/analyze-flow/stream/project-stream.js';
import { extractLines } from '../../dist/codeframe/extract.js';

const MARK = /(?:\/\/|#|\/\*|--) finding\b/;

/** The report on a folder, with its findings as a list. */
export async function analyzeFolder(folder, options = {}) {
  const project = await openProject([{ name: folder, lines: extractLines(folder, { workers: 1 }) }]);
  const whole = (report) => ({ ...report, entryPoints: [...report.entryPoints], findings: [...report.findings] });
  return analyzeProject(project, options, whole).finally(() => project.close());
}

function markedLines(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .flatMap((entry) => {
      const file = path.join(entry.parentPath, entry.name);
      const name = path.relative(folder, file).replaceAll(path.sep, '/');
      const lines = readFileSync(file, 'utf8').split('\n');
      return lines.flatMap((line, index) => (MARK.test(line) ? [`${name}:${index + 1}`] : []));
    });
}

/** What a user reads of a finding. */
function describeFinding({ severity, confidence, locations: [first], message, evidence, recommendation }) {
  return [
    `${first.file}:${first.startLine} ${severity}, ${confidence} confidence, ${recommendation.fix}`,
    message,
    ...(evidence.paths ?? []).map(({ stack, hops }) => `path (${stack}): ${hops.map(({ call }) => call).join(' > ')}`),
    ...(evidence.entryPoints ?? []).map(({ kind, label }) => `reached from ${kind} ${label}`),
    ...(evidence.notes ?? []),
    recommendation.summary,
    recommendation.improvedCode.replace(/^/gm, '  | '),
  ].join('\n');
}

/**
 * Runs a rule, or a list of them, on each small project in test/fixtures/<group>. A line on which a location must start has the comment
 * `finding`; every other line must be left alone. `only` picks projects by name.
 */
export function describeRule(ruleId, { group = `rules/${ruleId}`, only = /./ } = {}) {
  const root = fileURLToPath(new URL(`../fixtures/${group}`, import.meta.url));
  test.each(readdirSync(root).filter((name) => only.test(name)))(`${ruleId} on %s`, async (name) => {
    const folder = path.join(root, name);
    const { findings, notAnalyzed } = await analyzeFolder(folder);
    const ofRule = findings.filter((finding) => [ruleId].flat().includes(finding.ruleId));
    const reported = ofRule.flatMap(({ locations }) => locations.map(({ file, startLine }) => `${file}:${startLine}`));

    expect([notAnalyzed.failedFiles, notAnalyzed.filesWithSyntaxErrors, notAnalyzed.warnings]).toEqual([[], [], []]);
    expect([...new Set(reported)].sort()).toEqual(markedLines(folder).sort());
    expect(ofRule.map(describeFinding).join('\n\n')).toMatchSnapshot();
  });
}
