// `npm run bench`: measures speed and memory beside the targets. docs/performance.md says how to get the inputs.
import { createHash } from 'node:crypto';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measure, medianOf } from './bench/measure.js';
import { ensureBuilt, inRoot } from './project.js';

ensureBuilt();
const { deepCallChain, everyNthFile, manyRoutes, nearIdenticalMethods } = await import('./bench/corpora.js');
const text = { type: 'string' };
const { values: options } = parseArgs({
  options: {
    jdk: text,
    pmd: text,
    small: text,
    typescript: text,
    node: text,
    application: text,
    against: text,
    only: text,
    runs: { ...text, default: '3' },
  },
});
const given = (name) => options[name] && path.resolve(process.env.INIT_CWD ?? '.', options[name]);
const [jdk, pmd, small, typescript] = ['jdk', 'pmd', 'small', 'typescript'].map(given);
const javaBase = jdk && path.join(jdk, 'java.base');
const cwd = mkdtempSync(path.join(tmpdir(), 'analyze-flow-bench-'));
const runs = Number(options.runs);

const codeframe = (node, ...args) => [node, inRoot('dist/codeframe/cli/main.js'), 'extract', ...args];
const analyzeFlow = (node, ...args) => [node, inRoot('dist/analyze-flow/cli/main.js'), ...args];
const node = process.execPath;

/** The commands take turns, so that a slow spell of the machine falls on all of them alike. */
function sideBySide(entries, rounds = runs) {
  const samples = Array.from({ length: rounds }, () =>
    entries.map(([, command, settings]) => measure(command, { cwd, ...settings })),
  );
  return entries.map(([label], position) => {
    const result = medianOf(samples.map((round) => round[position]));
    const figures = `${result.wall.toFixed(2).padStart(7)} s ${result.cpu.toFixed(2).padStart(7)} s CPU ${result.memory.toFixed(0).padStart(5)} MB`;
    console.log(`  ${label.padEnd(48)}${figures}`);
    return result;
  });
}

function show(label, command, settings = {}) {
  return sideBySide([[label, command, settings]], settings.runs)[0];
}

function judge(label, value, relation, target) {
  const holds = relation === 'at least' ? value >= target : value <= target;
  console.log(`  ${holds ? 'met   ' : 'MISSED'} ${label}: ${value.toFixed(2)} (${relation} ${target})`);
}

/** A digest of the last report's findings. It must not change when only speed is meant to. */
function findings() {
  const report = JSON.parse(readFileSync(path.join(cwd, 'analyze-flow-report.json'), 'utf8'));
  const digest = createHash('sha1').update(JSON.stringify(report.findings)).digest('hex').slice(0, 12);
  console.log(`  ${report.findings.length} findings, digest ${digest}`);
}

function againstPmd() {
  const rules = ['UnusedPrivateMethod', 'UnusedLocalVariable', 'UnusedFormalParameter'].map(
    (rule) => `bestpractices.xml/${rule}`,
  );
  const ruleList = [...rules, 'design.xml/CyclomaticComplexity'].map((rule) => `category/java/${rule}`).join();
  const cli = ['java', '-cp', path.join(pmd, '*'), 'net.sourceforge.pmd.cli.PmdCli'];
  // PMD ends with 4 when it has findings, and with 5 when a file gave it an error.
  const settings = { okStatuses: [0, 4, 5] };
  const checkFlags = ['-d', javaBase, '-R', ruleList, '-t', '2', '--no-cache', '--no-progress'];
  const [check, cpd, fast, full] = sideBySide([
    ['PMD, four rules, 2 threads', [...cli, 'check', ...checkFlags], settings],
    ['PMD CPD, 100 tokens', [...cli, 'cpd', '-d', javaBase, '--minimum-tokens', '100'], settings],
    ['analyze-flow --fast', analyzeFlow(node, javaBase, '--fast')],
    ['analyze-flow, all rules and the dashboard', analyzeFlow(node, javaBase)],
  ]);
  findings();
  judge('times faster than PMD and CPD', (check.wall + cpd.wall) / full.wall, 'at least', 4);
  judge('--fast over a full run', fast.wall / full.wall, 'at most', 0.95);
}

function extraction() {
  const copy = everyNthFile(javaBase, path.join(cwd, 'copy'), 1);
  const before = () => appendFileSync(path.join(copy, 'java/lang/Object.java'), '// changed\n');
  const [bare, full, resumed] = sideBySide([
    ['bare parse, one thread', [node, inRoot('scripts/bench/bare-parse.js'), copy]],
    ['codeframe extract', codeframe(node, copy, 'copy.jsonl')],
    ['--resume after one changed file', codeframe(node, copy, 'copy.jsonl', '--resume'), { before }],
  ]);
  judge('CPU over the bare parse', full.cpu / bare.cpu, 'at most', 2.5);
  judge('times faster with --resume', full.wall / resumed.wall, 'at least', 5);
}

function flatness(whole, runtime) {
  const tenth = everyNthFile(whole, mkdtempSync(path.join(cwd, 'tenth-')), 10);
  // Reads a megabyte at a time, about ten a second: slower than extraction writes.
  writeFileSync(path.join(cwd, 'slow.sh'), 'while [ "$(head -c 1000000 | wc -c)" -gt 0 ]; do sleep 0.1; done');
  const stages = {
    extract: (input) => [codeframe(runtime, input, `${path.basename(input)}.jsonl`, '--workers', '2')],
    analyze: (input) => [analyzeFlow(runtime, 'analyze', `${path.basename(input)}.jsonl`)],
    'extract into a slow pipe': (input) => [codeframe(runtime, input, '--workers', '2'), { pipeTo: 'sh slow.sh' }],
  };
  for (const [stage, commandFor] of Object.entries(stages)) {
    const [part, all] = [tenth, whole].map((input) => {
      const [command, settings] = commandFor(input);
      return show(`${stage}, ${input === whole ? 'all files' : 'every tenth file'}`, command, { ...settings, runs: 1 });
    });
    judge('memory, all over a tenth', all.memory / part.memory, 'at most', 1.5);
    judge('memory in MB', all.memory, 'at most', 300);
    judge('time, all over a tenth', all.wall / part.wall, 'at most', 12);
  }
}

function againstEarlierBuild() {
  const application = given('application');
  const [earlier, now] = sideBySide([
    ['the earlier build', [node, path.join(given('against'), 'dist/analyze-flow/cli/main.js'), application]],
    ['this build', analyzeFlow(node, application)],
  ]);
  judge('time over the earlier build', now.wall / earlier.wall, 'at most', 1.2);
}

function hardCases() {
  const cases = {
    '5,000 near-identical methods': nearIdenticalMethods,
    'a call chain 5,000 deep': deepCallChain,
    '5,000 routes': manyRoutes,
  };
  for (const [label, make] of Object.entries(cases)) {
    judge('seconds', show(label, analyzeFlow(node, make(path.join(cwd, make.name)))).wall, 'at most', 10);
    findings();
  }
}

function startUp() {
  judge('seconds', show('--help', analyzeFlow(node, '--help'), { runs: 9 }).wall, 'at most', 0.2);
  const input = small ?? inRoot('examples/bookshop');
  judge('seconds', show(path.basename(input), analyzeFlow(node, input), { runs: 5 }).wall, 'at most', 1);
}

const SECTIONS = [
  ['start-up', [], startUp],
  ['hard-cases', [], hardCases],
  ['application', ['application', 'against'], againstEarlierBuild],
  ['extraction', ['jdk'], extraction],
  ['pmd', ['jdk', 'pmd'], againstPmd],
  ['java-memory', ['jdk'], () => flatness(jdk, node)],
  ['typescript-memory', ['typescript'], () => flatness(typescript, given('node') ?? node)],
];

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
try {
  for (const [name, needs, section] of SECTIONS) {
    if (options.only && !options.only.split(',').includes(name)) continue;
    const missing = needs.filter((option) => !options[option]);
    console.log(`\n${name}${missing.length > 0 ? `: not run, it needs --${missing.join(' and --')}` : ''}`);
    if (missing.length === 0) section();
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
