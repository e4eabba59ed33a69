// `node scripts/diff-findings.js OTHER_CHECKOUT FOLDER…`: what this build reports differently from another built one.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ensureBuilt, root, run } from './project.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rule: { type: 'string', default: '' }, wording: { type: 'boolean', default: false } },
});
const [other, ...folders] = positionals;
if (folders.length === 0) {
  console.error('usage: node scripts/diff-findings.js [--rule PATTERN] [--wording] OTHER_CHECKOUT FOLDER…');
  process.exit(2);
}
const reports = path.join(tmpdir(), 'analyze-flow-diff');

/** A report is kept by its build and its folder's path, so empty `reports` after editing a folder. */
function findingsOf(checkout, folder) {
  const commands = path.resolve(checkout, 'dist/commands');
  const digest = createHash('sha1').update(path.resolve(folder));
  for (const name of readdirSync(commands).sort()) digest.update(readFileSync(path.join(commands, name)));
  const report = path.join(reports, `${digest.digest('hex')}.json`);
  const flags = ['--output', report, '--no-dashboard', '--quiet'];
  if (!existsSync(report))
    run(process.execPath, [path.join(commands, 'analyze-flow.js'), path.resolve(folder), ...flags], { cwd: reports });
  const { findings } = JSON.parse(readFileSync(report, 'utf8'));
  return new Map(
    findings.filter(({ ruleId }) => ruleId.match(values.rule)).map((finding) => [finding.fingerprint, finding]),
  );
}

const placeOf = ({ locations: [{ file, startLine }] }) => `${file}:${startLine}`;
const aspectsOf = ({ severity, locations, message, evidence, recommendation }) => ({
  severity,
  lines: locations.map(({ startLine }) => startLine).join(),
  ...(values.wording && { message, evidence: JSON.stringify(evidence), fix: JSON.stringify(recommendation) }),
});

ensureBuilt();
mkdirSync(reports, { recursive: true });
for (const folder of folders) {
  const [before, after] = [findingsOf(other, folder), findingsOf(root, folder)];
  console.log(`== ${folder}: ${before.size} findings before, ${after.size} now`);
  const tell = (sign, finding, text = finding.message) =>
    console.log(`${sign} ${finding.ruleId} ${finding.severity} ${placeOf(finding)} ${text}`);
  for (const [fingerprint, finding] of before) if (!after.has(fingerprint)) tell('-', finding);
  for (const [fingerprint, finding] of after) {
    if (!before.has(fingerprint)) {
      tell('+', finding);
      continue;
    }
    const earlier = aspectsOf(before.get(fingerprint));
    for (const [aspect, now] of Object.entries(aspectsOf(finding)))
      if (now !== earlier[aspect]) tell('~', finding, `${aspect}: ${earlier[aspect]} → ${now}`);
  }
}
