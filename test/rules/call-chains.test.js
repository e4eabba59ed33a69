import { makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';

async function loopFindings(files) {
  const { findings } = await analyzeFolder(makeProject(files));
  return findings.filter(({ evidence }) => evidence.trigger === 'loop');
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('a very long chain is followed to its end, and its path is shortened', async () => {
  const chain = lines(3000, (index) => `function step${index}(id) { return step${index + 1}(id); }`);
  const source = `${chain}\nfunction step3000(id) { return fetch('/items/' + id); }\nexport const all = (ids) => ids.map((id) => step0(id).title);`;
  const [finding] = await loopFindings({ 'chain.js': source });
  const [{ hops, omittedHops }] = finding.evidence.paths;
  expect(hops.at(-1)).toMatchObject({ call: 'fetch', line: 3001 });
  expect(hops.length + omittedHops).toBe(3002);
});

test('functions that call each other, and types that inherit from each other, end', async () => {
  const findings = await loopFindings({
    'cycle.py': `import requests
class A(B): pass
class B(A): pass
def ping(n): return pong(n)
def pong(n): return ping(n) or A().missing()
def even(n): return odd(n)
def odd(n): return even(n) or requests.get(n)
def run(ns):
    for n in ns: ping(n)
    for n in ns: even(n)
`,
  });
  expect(findings.map(({ locations }) => locations[0].startLine)).toEqual([10]);
});

test('a specific name is guessed at low confidence, and a common one not at all', async () => {
  const findings = await loopFindings({
    'remote.js': `export class Remote { get(id) { return fetch(id); } pullInvoiceTotal(id) { return fetch(id); } }`,
    'use.js': `export function common(things) { for (const thing of things) thing.get(1); }
export function specific(things) { for (const thing of things) thing.pullInvoiceTotal(1); }`,
  });
  expect(findings.map(({ locations, confidence }) => [locations[0].method, confidence])).toEqual([['specific', 'low']]);
});

test.each([
  [2, 1],
  [9, 0],
])('with one of %i implementations doing I/O, there are %i findings', async (count, expected) => {
  const plain = lines(count - 1, (index) => `class Plain${index} implements Step { run(id: string) { return id; } }`);
  const findings = await loopFindings({
    'steps.ts': `interface Step { run(id: string): unknown }
class Remote implements Step { run(id: string) { return fetch(id); } }
${plain}
export function all(step: Step, ids: string[]) { for (const id of ids) step.run(id); }`,
  });
  expect(findings.map(({ confidence }) => confidence)).toEqual(Array(expected).fill('medium'));
});

test('the summary counts a call once, though two loops lead to it', async () => {
  const { summary, findings } = await analyzeFolder(
    makeProject({
      'a.js': `const load = (id) => fetch(id);
export const first = (ids) => ids.map(load);
export const second = (ids) => ids.map(load);`,
    }),
  );
  const estimates = findings
    .filter(({ evidence }) => evidence.trigger === 'loop')
    .map(({ latencyEstimate }) => latencyEstimate);
  // 20 × 50 ms now, and three rounds of up to eight calls after the fix.
  expect(estimates).toMatchObject(Array(2).fill({ currentMs: 1000, optimizedMs: 150, savingMs: 850 }));
  expect(summary).toMatchObject({ estimatedCurrentLatencyMs: 1000, estimatedSavingMs: 850 });
});
