import type { Exit, UnreachableRange } from '../../records/flow.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { SourceFile } from '../model/source-file.js';
import type { Rule } from './rule.js';
import { isAcceptedByLinter } from './unused-code/linter-suppressions.js';
import { comment, statement, whereabouts } from './unused-code/sketches.js';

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
      if (!file.head.isReported || file.dialect.upkeep.unusedCode.templates?.test(file.path)) return;
      for (const range of unreachable) {
        if (file.hasSyntaxErrorIn(file.function(range.function).line, file.function(range.function).endLine)) continue;
        if (isAcceptedByLinter(file, range, 'unreachable')) continue;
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
  const thrown = exit.op === 'throw' ? file.dialect.upkeep.unusedCode.thrown?.(value) : undefined;
  return { line: exit.line, code: statement(file, (thrown ?? `${exit.op} ${value}`).trim()) };
}
