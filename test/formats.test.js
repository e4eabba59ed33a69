// What users stored with an earlier release must open in this one. The samples are never written again.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { analyzeFlow } from './support/commands.js';
import { schemaErrors } from './support/extract.js';

const root = fileURLToPath(new URL('fixtures/formats', import.meta.url));
const reportSchema = JSON.parse(readFileSync(new URL('../schemas/report.schema.json', import.meta.url), 'utf8'));

describe.each(readdirSync(root))('format %s', (version) => {
  const cwd = path.join(root, version);
  const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
  const stored = JSON.parse(read('report.json'));
  const flags = ['--config', 'analyze-flow.yaml', '--baseline', 'report.json', '--fail-on', 'low', '--no-dashboard'];
  // A later release may rank a loop or estimate its fix anew. The finding, and what the config assumes of it, stay.
  const essence = ({
    ruleId,
    severity,
    evidence,
    fingerprint,
    locations,
    latencyEstimate: { currentMs, operations, cacheLatencyMs },
  }) => [
    fingerprint,
    ruleId,
    evidence.loop ? undefined : severity,
    locations,
    { currentMs, operations, cacheLatencyMs },
  ];

  test('the stream and the report fit the schemas', () => {
    const records = read('stream.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(records.flatMap(schemaErrors)).toEqual([]);
    expect(new Ajv({ strict: false }).validate(reportSchema, stored)).toBe(true);
  });

  test.each([
    ['the stored stream', ['analyze', 'stream.jsonl']],
    ['a new scan', ['project']],
  ])('%s, with the stored config, gives the findings of the stored baseline', (_, input) => {
    const { status, stdout } = analyzeFlow([...input, ...flags, '--output', '-'], { cwd });
    expect(status).toBe(0);
    expect(stored.findings).toHaveLength(3);
    expect(JSON.parse(stdout).findings.map(essence).sort()).toEqual(stored.findings.map(essence).sort());
  });
});
