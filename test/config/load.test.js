import path from 'node:path';
import { CATALOG } from '../../dist/analyze-flow/catalog/index.js';
import { loadConfig as loadWith } from '../../dist/analyze-flow/config/load.js';
import { DEFAULT_SETTINGS } from '../../dist/analyze-flow/config/settings.js';
import { makeProject } from '../support/commands.js';

const SPRING = 'src/main/resources/application';
const loadConfig = (root, file) => loadWith(root, file, CATALOG.settingsFiles);
const load = (files) => loadConfig(makeProject(files), undefined);

/** The settings that differ from the defaults, of a config that must load without warnings. */
async function changed(name, content) {
  const { settings, file, warnings } = await load({ [name]: content });
  expect([file, warnings]).toEqual([name, []]);
  const differs = ([key, value]) => JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[key]);
  return Object.fromEntries(Object.entries(settings).filter(differs));
}

describe('discovery', () => {
  const texts = {
    yaml: 'analyzeFlow:\n  loopIterations: 7',
    json: '{"loopIterations": 7}',
    properties: 'analyzeFlow.loopIterations=7',
  };
  const order = [
    ...['yaml', 'yml', 'json', 'properties'].map((extension) => `analyze-flow.${extension}`),
    ...['properties', 'yaml', 'yml'].map((extension) => `${SPRING}.${extension}`),
  ];

  test.each(order)('%s goes before those after it', async (first) => {
    const files = order.slice(order.indexOf(first)).map((name) => [name, texts[name.split('.').at(-1)] ?? texts.yaml]);
    expect(await load(Object.fromEntries(files))).toMatchObject({ file: first, settings: { loopIterations: 7 } });
  });

  test('passes over files that hold no settings', async () => {
    const { file } = await load({
      'analyze-flow.yaml': '# nothing yet\n',
      'analyze-flow.yml': 'analyzeFlow:\n',
      'analyze-flow.json': '{"toolName": "analyze-flow", "findings": []}',
      'analyze-flow.properties/file': '',
      [`${SPRING}.properties`]: 'spring.application.name=analyze-flow\nloopIterations=3',
      [`${SPRING}.yml`]: texts.yaml,
    });
    expect(file).toBe(`${SPRING}.yml`);
  });

  test('falls back on the defaults', async () => {
    expect(await load({})).toEqual({ settings: DEFAULT_SETTINGS, file: null, warnings: [] });
  });

  test('a named file is the only one read, and is relative to the project only inside it', async () => {
    const root = makeProject({ 'app/analyze-flow.yaml': 'broken: [', 'app/ci/a.json': texts.json, 'b.yml': '' });
    const app = path.join(root, 'app');
    expect((await loadConfig(app, path.join(app, 'ci/a.json'))).file).toBe('ci/a.json');
    expect(await loadConfig(app, path.join(root, 'b.yml'))).toMatchObject({
      file: path.join(root, 'b.yml'),
      warnings: [expect.stringContaining('holds no settings')],
    });
  });

  test.each([
    ['missing.yaml', 'cannot read the config missing.yaml: no such file or directory'],
    ['folder', 'cannot read the config folder: it is a folder'],
    ['folder/a.toml', 'folder/a.toml: expected a .yaml, .yml, .json or .properties file'],
  ])('rejects --config %s', async (name, message) => {
    const root = makeProject({ 'folder/a.toml': 'a = 1' });
    await expect(loadConfig(root, path.join(root, name))).rejects.toMatchObject({ code: 'config', message });
  });
});

describe('formats', () => {
  const expected = {
    excludes: ['légacy', 'old'],
    dbLatencyMs: 1.5,
    includeTests: true,
    rules: { 'similar-methods': 'off' },
  };
  const samples = {
    'analyze-flow.yaml':
      'excludes:\n  - légacy\n  - old\ndbLatencyMs: 1.5\nincludeTests: yes\nrules:\n  similar-methods: off\n',
    'analyze-flow.json': `{"$schema": "x", // a comment\n"analyzeFlow": {"excludes": ["légacy", "old",], "dbLatencyMs": 1.5, "includeTests": true, "rules": {"similar-methods": false}}}`,
    'analyze-flow.properties':
      'excludes = légacy, \\\n  old\ndbLatencyMs: 1.5 \n! a comment \\\nincludeTests true\nrules.similar-methods=OFF\n',
    [`${SPRING}.yml`]:
      'analyze-flow.db-latency-ms: "1.5"\nanalyze-flow:\n  excludes: légacy,old\n  INCLUDE_TESTS: true\n  rules.similarMethods: "off"\n',
  };
  const savedAs = {
    'UTF-8': (text) => text,
    'a BOM and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };

  test.each(Object.keys(samples).flatMap((name) => Object.keys(savedAs).map((form) => [name, form])))(
    '%s in %s',
    async (name, form) => {
      expect(await changed(name, savedAs[form](samples[name]))).toEqual(expected);
    },
  );

  test('properties in Latin-1, or with Unicode escapes', async () => {
    const text = 'excludes=größé,caf\\u00e9,my\\ folder';
    expect(await changed('analyze-flow.properties', Buffer.from(text, 'latin1'))).toEqual({
      excludes: ['größé', 'café', 'my folder'],
    });
  });

  test('quotes around a property are dropped', async () => {
    expect(await changed('analyze-flow.properties', 'excludes="a,b"')).toEqual({ excludes: ['a', 'b'] });
  });

  test.each(['analyze-flow.properties', 'analyze-flow.yaml'])(
    '%s in a doubtful encoding gets a warning',
    async (name) => {
      const { warnings } = await load({ [name]: Buffer.from('excludes: l\xa8\xa6gacy', 'latin1') });
      expect(warnings).toEqual([expect.stringContaining(`${name} is not UTF-8`)]);
    },
  );

  test('a list may be split by commas, indexed or repeated, and a pattern stays whole', async () => {
    const lines = [
      String.raw`analyzeFlow.dbCallPatterns=.*Store\\.(find|get).*, \\w{1,3}\\.load,[,(]x`,
      'analyzeFlow.dbCallPatterns=again',
      'analyzeFlow.externalCallPatterns[0]=a,b',
      'analyzeFlow.externalCallPatterns[1]=c',
      'analyzeFlow.sourceIncludes={api,web}/src,lib',
    ];
    expect(await changed(`${SPRING}.properties`, lines.join('\n'))).toEqual({
      dbCallPatterns: [String.raw`.*Store\.(find|get).*`, String.raw`\w{1,3}\.load`, '[,(]x', 'again'],
      externalCallPatterns: ['a,b', 'c'],
      sourceIncludes: ['api/src', 'web/src', 'lib'],
    });
  });

  test('warns of a lost backslash and of a value set twice', async () => {
    const { settings, warnings } = await load({
      'analyze-flow.properties': 'dbCallPatterns=\\w+\nloopIterations=2\nloop-iterations=3',
    });
    expect(settings.loopIterations).toBe(3);
    expect(warnings).toEqual([
      expect.stringMatching(/^analyze-flow.properties:1: dbCallPatterns is read as "w\+"/),
      'analyze-flow.properties:3: loop-iterations overrides the value on line 2.',
    ]);
  });
});

describe("Spring's files", () => {
  const section = 'analyze-flow:\n  loop-iterations: 7\n';
  test.each([
    ['several documents', `server:\n  port: 1\n---\n${section}---\n- a list\n`],
    ['Maven placeholders', `version: @project.version@\n${section}name: @a@ and @b@\n`],
    ['templates and tabs', `{{- if .Values.x }}\na:\n\tb: "open\n${section}{{- end }}\n`],
    ['duplicate keys, tags and lost anchors', `a: 1\na: !custom 2\nb: *nowhere\n${section}`],
    ['keys that look like ours', `excludes: 5\nanalyze-flow-ui: x\nother:\n  analyzeFlow: {bad: 1}\n${section}`],
    ['an anchor from another section', 'base: &base {loopIterations: 7}\nanalyzeFlow:\n  <<: *base\n'],
    ['a placeholder with a default', 'analyzeFlow:\n  loopIterations: ${ITERATIONS:7}\n'],
  ])('may hold %s', async (_, text) => {
    expect(await changed(`${SPRING}.yml`, text)).toEqual({ loopIterations: 7 });
  });

  test('may hold broken escapes', async () => {
    const text = 'dir=C:\\users\\u12\nbanner=a\\\n  analyzeFlow.bad=1\n#---\nanalyzeFlow.loopIterations=7\nlast=\\';
    expect(await changed(`${SPRING}.properties`, text)).toEqual({ loopIterations: 7 });
  });

  test('a placeholder in a setting leaves the default, with a warning', async () => {
    const { settings, warnings } = await load({ [`${SPRING}.yml`]: 'analyzeFlow:\n  dbLatencyMs: @db.ms@\n' });
    expect(settings).toEqual(DEFAULT_SETTINGS);
    expect(warnings).toEqual([expect.stringContaining('application.yml:2: analyzeFlow.dbLatencyMs is left out')]);
  });
});

test.each([
  [
    'analyze-flow.yaml',
    '\nrepeatedCalThreshold: 2',
    '2: unknown key repeatedCalThreshold. Did you mean repeatedCallThreshold?',
  ],
  ['analyze-flow.yaml', 'exclude: [a]', '1: unknown key exclude. Did you mean excludes?'],
  ['analyze-flow.yaml', 'analyseFlow:\n  excludes: a', 'Did you mean analyzeFlow?'],
  ['analyze-flow.yaml', 'similar-methods: off', 'Did you mean rules.similar-methods?'],
  ['analyze-flow.yaml', 'zzz: 1', 'Expected one of: sourceIncludes, excludes,'],
  [
    'analyze-flow.yaml',
    'rules:\n  similar-method: off',
    '2: unknown rule in rules.similar-method. Did you mean similar-methods?',
  ],
  [
    'analyze-flow.yaml',
    'rules: {similar-methods: loud}',
    'rules.similar-methods: expected HIGH, MEDIUM, LOW or off, but found "loud"',
  ],
  ['analyze-flow.yaml', 'rules: [similar-methods]', 'expected `rules.<rule-id>` with HIGH'],
  [
    'analyze-flow.yaml',
    'similarityThreshold: 85',
    'similarityThreshold: expected a number above 0.4 and up to 1, but found 85',
  ],
  ['analyze-flow.yaml', 'loopIterations:', 'loopIterations: expected a whole number from 1 up, but found no value'],
  ['analyze-flow.yaml', 'loopIterations: [1]', 'expected one value for loopIterations'],
  ['analyze-flow.yaml', 'excludes:\n  - **/old', 'put **/old in quotes'],
  ['analyze-flow.yaml', 'excludes:\n  - !old', 'put !old in quotes'],
  ['analyze-flow.yaml', 'excludes: &a [*a]', 'too many YAML aliases'],
  ['analyze-flow.yaml', 'excludes: ../other', "expected a folder or glob below the project's root"],
  ['analyze-flow.yaml', 'dbCallPatterns: ["a\\.b"]', 'put a pattern in single quotes'],
  ['analyze-flow.yaml', 'loopIterations=3', '1: expected settings in the form `key: value`'],
  ['analyze-flow.json', '{\n"a": 1\n"b": 2}', '3: invalid JSON: comma expected'],
  ['analyze-flow.json', '[]', 'expected an object of settings'],
  ['analyze-flow.json', '{"includeTests": 1}', 'includeTests: expected true or false, but found 1'],
  ['analyze-flow.json', '{"dbCallPatterns": [5]}', 'dbCallPatterns[0]: expected a regular expression, as text'],
  ['analyze-flow.json', '{"__proto__": {"a": 1}}', 'unknown key __proto__.a'],
  ['analyze-flow.properties', 'dbLatencyMs=0,5', 'expected a number of milliseconds from 0 up, but found "0,5"'],
  ['analyze-flow.properties', 'dbCallPatterns=\\\\Qa.b\\\\E', "JavaScript's syntax, which has no \\Q"],
  [
    `${SPRING}.properties`,
    'a=1\nanalyzeFlow.dbCallPatterns=(a',
    '2: analyzeFlow.dbCallPatterns: expected a valid regular expression (unterminated group)',
  ],
  [
    `${SPRING}.yml`,
    'a: @b@\nanalyzeFlow:\n  loopIterations: 2.5',
    '3: analyzeFlow.loopIterations: expected a whole number',
  ],
])('%s with %j is an error', async (name, text, problem) => {
  const error = await load({ [name]: text }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'config', message: expect.stringContaining(problem) });
  expect(error.message.startsWith(`${name}:`)).toBe(true);
});
