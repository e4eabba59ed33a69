import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { loadConfig } from '../../dist/analyze-flow/config/load.js';
import { DEFAULT_SETTINGS } from '../../dist/analyze-flow/config/settings.js';
import { makeProject } from '../support/commands.js';

const read = (name) => readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');
const isValid = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read('schemas/config.schema.json')));

async function loads(config) {
  const loading = loadConfig(makeProject({ 'analyze-flow.json': JSON.stringify(config) }), undefined, []);
  return loading.then(
    () => true,
    () => false,
  );
}

const numberKeys = Object.keys(DEFAULT_SETTINGS).filter((key) => typeof DEFAULT_SETTINGS[key] === 'number');

test.each(numberKeys)('the schema and the loader agree on the range of %s', async (key) => {
  for (const value of [-1, 0, 0.4, 0.5, 1, 2, 2.5, 3, true]) {
    expect([value, isValid({ [key]: value })]).toEqual([value, await loads({ [key]: value })]);
  }
});

test.each([
  [true, DEFAULT_SETTINGS],
  [true, { $schema: 'x', analyzeFlow: { excludes: 'a,b', rules: { 'similar-methods': 'off' } } }],
  [true, { 'analyze-flow': { 'loop-iterations': 3 } }],
  [false, { exclude: [] }],
  [false, { rules: { similar: 'off' } }],
  [false, { analyzeFlow: { rules: { 'similar-methods': 'loud' } } }],
])('both say %s to %j', async (expected, config) => {
  expect([isValid(config), await loads(config)]).toEqual([expected, expected]);
});

test('the docs list every key with its default', () => {
  const rows = read('docs/configuration.md').matchAll(/^\| `(\w+)` +\| `(.*?)` +\|/gm);
  expect(Object.fromEntries([...rows].map(([, key, value]) => [key, JSON.parse(value)]))).toEqual(DEFAULT_SETTINGS);
});
