import type { Exit, UnreachableRange } from '../../records/flow.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { SourceFile } from '../model/source-file.js';
import type { Rule } from './rule.js';
import { isAcceptedByLinter } from './unused-code/linter-suppressions.js';
import { comment, statement, whereabouts } from './unused-code/sketches.js';

const OTHER_LINTERS = /unreachable|CS0162|W0101|S1763|govet/i;
const HOW_PATHS_LEFT: Record<Exit, string> = {
  return: 'has returned or thrown',
  throw: 'has thrown or never ends',
  break: 'has left the loop',
  continue: 'has jumped elsewhere',
};

export const unreachableCode: Rule = {
  id: 'unreachable-code',
  title: 'Unreachable code',
  category: 'Unused Code',
  severity: 'MEDIUM',
  explanation: {
    reports: 'Statements that stand after every path has returned, thrown or jumped away.',
    why: 'They never run. Either they are left over and mislead the reader, or they were meant to run and this is a bug.',
    fix: 'Delete them, or move them before the exit if they should run.',
    staysQuiet:
      "Hoisted declarations, `finally`, labels, a defensive `break`, a generator's marker `yield`, and what another linter is told to accept.",
  },
  start: ({ report }) => ({
    asRead(file, { unreachable }): void {
      // A Blade template's own `@if` is only text to the parser, so the PHP between two of them looks unconditional.
      if (!file.head.isReported || file.path.endsWith('.blade.php')) return;
      for (const range of unreachable) {
        if (file.hasSyntaxErrorIn(file.function(range.function).line, file.function(range.function).endLine)) continue;
        if (isAcceptedByLinter(file, range, OTHER_LINTERS)) continue;
        report(diagnose(file, range));
      }
    },
  }),
};

function diagnose(file: SourceFile, range: UnreachableRange): FindingDraft {
  const { line, endLine, after } = range;
  const lines = line === endLine ? `line ${line}` : `lines ${line} to ${endLine}`;
  const exit = lastExitBefore(file, range);
  return {
    message: `The code on ${lines} ${whereabouts(file, range.function)} never runs: every path before it ${HOW_PATHS_LEFT[after]}.`,
    locations: [file.location(range.function, line, endLine)],
    identity: after,
    quote: { startLine: Math.max(exit?.line ?? line - 1, line - 10, 1), endLine },
    recommendation: {
      fix: 'remove',
      summary: `Delete ${lines}. If that code should run, move it before the exit.`,
      improvedCode: [...(exit ? [exit.code] : []), comment(file, `${lines} removed`)].join('\n'),
    },
  };
}

function lastExitBefore(file: SourceFile, range: UnreachableRange): { line: number; code: string } | undefined {
  const { body } = file;
  const exits = body.find(
    file.function(range.function).step,
    ({ op, line }, index) => op in HOW_PATHS_LEFT && line < range.line && body.functionOf(index) === range.function,
  );
  const exit = body.producer(exits.at(-1));
  if (!exit) return undefined;
  const value = exit.op === 'return' || exit.op === 'throw' ? expressionText(file, exit.on) : '';
  return {
    line: exit.line,
    code: statement(file, exit.op === 'throw' ? thrown(file, value) : `${exit.op} ${value}`.trim()),
  };
}

function thrown({ language }: SourceFile, value: string): string {
  if (language === 'go') return `panic(${value})`;
  if (language === 'php' && !/^(new |\$|\w+::)/.test(value)) return `exit(${value})`;
  return `${language === 'python' ? 'raise' : 'throw'} ${value}`.trim();
}
