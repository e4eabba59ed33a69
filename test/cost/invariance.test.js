// A verdict follows what a program does, not how it is spelled or in which order its files come.
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { analyzeProject } from '../../dist/analyze-flow/analyze.js';
import { openProject } from '../../dist/analyze-flow/stream/project-stream.js';
import { extractLines } from '../../dist/codeframe/extract.js';
import { makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';
import { grows, LANGUAGES, meanings, spellings, write } from './programs.js';

const SEED = 20_260;
const loopFindings = (findings) => findings.filter(({ evidence }) => evidence.loop && evidence.paths);

// All programs of a language go into one project, since starting an analysis takes longer than running it.
test.each(Object.keys(LANGUAGES))(
  'in %s, swapped arms, other names, extracted helpers and other forms of a loop change no verdict',
  async (title) => {
    const language = LANGUAGES[title];
    const programs = fc
      .sample(fc.tuple(meanings, spellings), { seed: SEED, numRuns: 300 })
      .map(([meaning, spelling], index) => ({
        file: `p${index}.${language.extension}`,
        source: write(language, `p${index}`, meaning, spelling),
        expected: Number(grows(meaning)),
      }));
    const files = Object.fromEntries(programs.map(({ file, source }) => [file, source]));
    const { findings, notAnalyzed } = await analyzeFolder(makeProject({ ...language.shared, ...files }), {
      fast: true,
    });
    const found = (file) => loopFindings(findings).filter(({ locations }) => locations[0].file === file).length;

    expect([notAnalyzed.filesWithSyntaxErrors, notAnalyzed.warnings]).toEqual([[], []]);
    expect(new Set(programs.map(({ expected }) => expected)).size).toBe(2);
    const wrong = programs.filter(({ file, expected }) => found(file) !== expected);
    expect(wrong.map(({ source, expected }) => `expected ${expected} findings in\n${source}`).slice(0, 3)).toEqual([]);
  },
);

const RECURSIVE = {
  'connect.js': `import axios from 'axios';
export function reconnect(tries) { return connect(tries - 1); }
export function connect(tries) { if (tries > 0) return reconnect(tries); return axios.create(); }
`,
  'health.js': `import { connect } from './connect.js';
export const ping = () => connect(3).head('/health');
`,
  'stock.js': `import { reconnect } from './connect.js';
export async function restock(skus) {
  const shop = reconnect(1);
  for (const sku of skus) await shop.post('/stock/' + sku);
}
`,
};

test.each([
  ['functions that return each other', () => makeProject(RECURSIVE)],
  ['the example application', () => fileURLToPath(new URL('../../examples/bookshop', import.meta.url))],
])('the order of files changes no verdict in %s', async (_, folderOf) => {
  const folder = folderOf();
  const records = [];
  for await (const line of extractLines(folder, { workers: 1 })) records.push(line);
  const [run, done] = [records.shift(), records.pop()];
  const verdicts = async (ordered) => {
    const lines = (async function* () {
      yield* [run, ...ordered, done];
    })();
    const project = await openProject([{ name: folder, lines }]);
    const summarize = ({ findings }) =>
      loopFindings([...findings]).map(({ fingerprint, severity, confidence }) =>
        [fingerprint, severity, confidence].join(),
      );
    return (await analyzeProject(project, { fast: true }, summarize)).sort();
  };
  const expected = await verdicts(records);
  expect(expected).not.toEqual([]);
  const orders = fc.shuffledSubarray(records, { minLength: records.length });
  await fc.assert(
    fc.asyncProperty(orders, async (ordered) => expect(await verdicts(ordered)).toEqual(expected)),
    { seed: SEED, numRuns: 8 },
  );
});
