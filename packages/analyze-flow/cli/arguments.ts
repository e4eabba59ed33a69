// The command line, read and checked. It imports nothing heavy, so that --help is quick.
import { withExtractionFlags, type ExtractionFlags } from '../../codeframe/cli/options.js';
import { argumentParser, wholeNumber } from '../../common/arguments.js';
import { AnalyzeFlowError } from '../../common/errors.js';
import type { Severity } from '../model/report.js';

export const DEFAULT_REPORT = 'analyze-flow-report.json';
export const DEFAULT_DASHBOARD = 'analyze-flow-dashboard.html';
export const DEFAULT_PORT = 8765;
export const DEFAULT_HOST = '127.0.0.1';

const USAGE = `Finds what makes a backend service slow, such as N+1 queries, from its source alone.

  analyze-flow [path]                 analyse a folder or file (default: the current folder)
  analyze-flow analyze <stream...>    analyse what codeframe extract wrote: .jsonl files, or - for stdin
  analyze-flow rules [rule-id]        list the rules, or explain one
  analyze-flow mcp [path]             serve the findings to a coding agent: MCP over stdio`;

export interface Flags extends ExtractionFlags {
  config?: string;
  fast?: boolean;
  baseline?: string;
  'source-root'?: string;
  'allow-partial'?: boolean;
  output?: string;
  'html-output'?: string;
  'no-dashboard'?: boolean;
  sarif?: string;
  'fail-on'?: Severity;
  serve?: boolean;
  port?: number;
  host?: string;
  quiet?: boolean;
  routes?: boolean;
  explain?: { file: string; line: number };
}

export interface Invocation {
  command: 'scan' | 'analyze' | 'rules' | 'mcp';
  operands: string[];
  flags: Flags;
}

const ANALYSIS = ['config', 'fast', 'baseline', 'source-root', 'allow-partial'];
const OUTPUT = ['output', 'html-output', 'no-dashboard', 'sarif', 'fail-on', 'quiet', 'routes', 'explain'];
const SERVER = ['serve', 'port', 'host'];
const EXTRACTION = ['workers', 'no-ignore', 'max-file-size'];

const FLAGS_OF: Readonly<Record<Invocation['command'], string[]>> = {
  scan: [...ANALYSIS, ...OUTPUT, ...SERVER, ...EXTRACTION],
  analyze: [...ANALYSIS, ...OUTPUT, ...SERVER],
  rules: [],
  mcp: ['config', 'fast', 'baseline', 'quiet', ...EXTRACTION],
};

export function parseArguments(args: string[]): Invocation {
  const text = { type: 'string', requiresArg: true } as const;
  const flags = withExtractionFlags(argumentParser('analyze-flow', args))
    .usage(USAGE)
    .options({
      config: { ...text, describe: 'Settings file (default: analyze-flow.yaml or the like in the project)' },
      fast: { type: 'boolean', describe: 'Leave out the slowest rules' },
      baseline: { ...text, describe: 'An earlier report: only the findings that it lacks count' },
      'source-root': { ...text, describe: 'Where the sources are, if not where they were extracted' },
      'allow-partial': { type: 'boolean', describe: 'Accept a stream that was cut short, or lacks a shard' },
      output: { ...text, describe: `JSON report, or - for stdout (default: ${DEFAULT_REPORT})` },
      'html-output': { ...text, describe: `Dashboard (default: ${DEFAULT_DASHBOARD})` },
      'no-dashboard': { type: 'boolean', describe: 'Write no dashboard' },
      sarif: { ...text, describe: 'Also write SARIF 2.1.0, for GitHub code scanning' },
      'fail-on': { ...text, coerce: severityFrom, describe: 'high, medium or low: exit 1 on a finding this severe' },
      quiet: { type: 'boolean', describe: 'Print no summary, warnings or progress' },
      routes: { type: 'boolean', describe: 'Print every entry point with its cost, in place of the summary' },
      explain: {
        ...text,
        coerce: placeFrom,
        describe: 'FILE:LINE: say why that line is reported or not, and write nothing',
      },
      serve: { type: 'boolean', describe: 'Then serve the dashboard, the API and MCP until Ctrl-C' },
      port: {
        ...text,
        coerce: wholeNumber('--port', 0, 65_535),
        describe: `0 picks a free one (default: ${DEFAULT_PORT})`,
      },
      host: { ...text, describe: `Address to listen on (default: ${DEFAULT_HOST})` },
    })
    .group(ANALYSIS, 'Analysis:')
    .group(OUTPUT, 'Output:')
    .group(SERVER, 'Server:')
    .group(EXTRACTION, 'Extraction:')
    .example('analyze-flow src --serve', 'Analyse src, and serve the dashboard')
    .example('analyze-flow --routes', 'List the routes, the costliest first')
    .example('analyze-flow --baseline main.json --fail-on high', 'Fail a build on a new N+1')
    .example('codeframe extract . | analyze-flow analyze -', 'Run the two stages apart')
    .example('analyze-flow --explain shop/views.py:31', 'Say how often a line queries, and why')
    .example('analyze-flow rules redundant-io-call', 'Explain a rule')
    .epilogue('Exit codes: 0 done, 1 findings reach --fail-on, 2 bad usage or input.')
    .parseSync();

  const words = flags._.map(String);
  const command = (['analyze', 'rules', 'mcp'] as const).find((name) => name === words[0]) ?? 'scan';
  const invocation = { command, operands: command === 'scan' ? words : words.slice(1), flags } as const;
  const problem = operandProblem(invocation) ?? flagProblem(invocation);
  if (problem) throw new AnalyzeFlowError('usage', `${problem}. See analyze-flow --help`);
  return invocation;
}

function severityFrom(text: string): Severity {
  const severity = text.toUpperCase();
  if (severity === 'HIGH' || severity === 'MEDIUM' || severity === 'LOW') return severity;
  throw new Error(`--fail-on takes high, medium or low, not "${text}"`);
}

/** Editors and compilers add a column, which is of no use here. */
function placeFrom(text: string): Flags['explain'] {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(text) ?? [];
  if (!file || Number(line) < 1) throw new Error(`--explain takes FILE:LINE, such as src/orders.ts:31, not "${text}"`);
  return { file, line: Number(line) };
}

function operandProblem({ command, operands }: Invocation): string | undefined {
  const [first, extra] = operands;
  if (operands.includes('')) return 'an argument is empty';
  if (command === 'analyze') {
    if (first === undefined) return 'analyze needs a stream: a .jsonl file, or - for stdin';
    if (operands.indexOf('-') !== operands.lastIndexOf('-')) return 'stdin can be read only once';
    if (operands.includes('-') && process.stdin.isTTY) return 'stdin is a terminal: pipe codeframe extract into it';
    return undefined;
  }
  if (command === 'scan' && (first === '-' || first?.endsWith('.jsonl') || (first === 'analyse' && extra))) {
    return `to analyse a stream, run: analyze-flow analyze ${first === 'analyse' ? extra : first}`;
  }
  return extra === undefined ? undefined : `unexpected argument "${extra}"`;
}

function flagProblem({ command, flags }: Invocation): string | undefined {
  for (const [name, value] of Object.entries(flags)) {
    if (!FLAGS_OF.scan.includes(name) || value === undefined) continue;
    if (!FLAGS_OF[command].includes(name)) return `--${name} does not apply to analyze-flow ${command}`;
    if (value === '') return `--${name} needs a value`;
    if (flags.explain && [...OUTPUT, ...SERVER].includes(name) && !/^(explain|quiet|no-dashboard)$/.test(name))
      return `--${name} does not go with --explain, which only prints`;
    if ((name === 'port' || name === 'host') && !flags.serve) return `--${name} needs --serve`;
  }
  return flags['no-dashboard'] && flags['html-output'] ? '--no-dashboard contradicts --html-output' : undefined;
}
