import { groupBy } from '../../common/collections.js';
import type { FlowFunction } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import type { FindingDraft } from '../model/finding.js';
import type { SourceFile } from '../model/source-file.js';
import { changedBy } from './changed-variables.js';
import { blockOf, collectionOf, splitIntoPasses } from './loop-heavy-method/passes.js';
import type { Rule } from './rule.js';

const EACH_CALL = /^(forEach|ForEach|forEachOrdered|each)$/;
const LISTENS = /^(addEventListener|addListener|on|once)$/;
const LONGEST_EXPRESSION = 8;
/** With less of its code in loops, a function is long for other reasons. */
const LEAST_SHARE_IN_LOOPS = 0.15;

/** What belongs to a function itself, without the named functions and the types inside it. */
interface Extent {
  lines: number;
  /** Those of its lines that hold a step, and so are neither blank nor a comment. */
  codeLines: number;
  /** Those of its code lines that are part of a loop. */
  loopLines: number;
  loops: number[];
}

export const loopHeavyMethod: Rule = {
  id: 'loop-heavy-method',
  title: 'Large method with many loops',
  category: 'Performance',
  severity: 'LOW',
  explanation: {
    reports: 'A function of at least `loopHeavyMinLines` lines of code that has at least `loopHeavyMinLoops` loops.',
    why: 'In a long run of loops it is hard to see what the cost grows with, or that the same data is walked again, and no pass can be measured or tested alone.',
    fix: 'Give each pass a function of its own, and merge the passes over the same collection.',
    staysQuiet:
      'Functions below either size, one whose loops are a small part of it, and one that only wraps a script. Blank lines, comments, loops over a literal list and comprehensions without another loop in them do not count. The named functions, event listeners and classes inside a function count on their own.',
  },
  start: ({ settings: { loopHeavyMinLines, loopHeavyMinLoops }, report }) => ({
    asRead(file) {
      if (!file.head.isReported) return;
      file.functions.forEach((definition, index) => {
        if (lineCount(definition) < loopHeavyMinLines || !standsAlone(file, definition)) return;
        if (wrapsScript(file, definition)) return;
        const extent = extentOf(file, definition);
        const { lines, codeLines, loopLines, loops } = extent;
        if (codeLines < loopHeavyMinLines || loops.length < loopHeavyMinLoops) return;
        if (loopLines < LEAST_SHARE_IN_LOOPS * codeLines) return;
        const measures = { lines, loops: loops.length, loopHeavyMinLines, loopHeavyMinLoops };
        report({ ...describe(file, index, extent), evidence: { measures } });
      });
    },
  }),
};

function lineCount({ line, endLine }: { line: number; endLine: number }): number {
  return endLine - line + 1;
}

/** A callback is part of the function that it is written in, unless it waits for an event. */
function standsAlone(file: SourceFile, { kind, name, step, parent = 0 }: FlowFunction): boolean {
  const isListener = LISTENS.test(file.body.steps[file.body.userOf(step)]?.name ?? '');
  return kind !== 'module' && (name !== undefined || isListener || file.function(parent).kind === 'module');
}

function wrapsScript(file: SourceFile, { name, step }: FlowFunction): boolean {
  if (!file.dialect.upkeep.wrapsScripts || name !== undefined) return false;
  const user = file.body.steps[file.body.userOf(step)];
  return user?.op === 'apply' && user.on === step;
}

function extentOf(file: SourceFile, definition: FlowFunction): Extent {
  const { body } = file;
  const loops: number[] = [];
  const code = new Set([definition.line, definition.endLine]);
  let lines = lineCount(definition);
  for (let index = definition.step + 1; index <= body.lastIn(definition.step); index++) {
    const step = body.step(index);
    if (step.op === 'type' || (step.op === 'function' && standsAlone(file, file.function(body.functionOf(index))))) {
      lines -= lineCount(step);
      index = body.lastIn(index);
      continue;
    }
    const repeats = step.op === 'loop' || (step.op === 'call' && EACH_CALL.test(step.name));
    if (repeats && !walksLiteral(file, index) && !isPlainComprehension(file, index)) loops.push(index);
    code.add(step.line).add(step.endLine);
    // Between the ends of a block or a long expression, only the steps inside tell code from comments.
    if (body.isBlock(index) || step.endLine - step.line > LONGEST_EXPRESSION) continue;
    for (let line = step.line + 1; line < step.endLine; line++) code.add(line);
  }
  const spans = loops.map((loop) => body.step(loop));
  const inLoops = [...code].filter((at) => spans.some(({ line, endLine }) => line <= at && at <= endLine));
  return { lines, codeLines: code.size, loopLines: inLoops.length, loops };
}

/** It is a value, as `map` and `filter` give in other languages, and there is nothing to extract. */
function isPlainComprehension({ body }: SourceFile, loop: number): boolean {
  return body.steps[body.userOf(loop)]?.name === 'collect' && body.find(loop, ({ op }) => op === 'loop').length === 0;
}

/** Such a loop is a short way to write a few statements, and its cost grows with nothing. */
function walksLiteral({ body }: SourceFile, loop: number): boolean {
  const written = body.producer(body.step(loop).on);
  const source = written?.op === 'cast' ? body.producer(written.on) : written;
  return source?.op === 'list' && !source.details?.labels?.includes('...');
}

function describe(file: SourceFile, index: number, { lines, loops }: Extent): FindingDraft {
  const name = file.function(index).name;
  const { collection: walkedAgain, passes } = mostWalked(file, loops);
  const again = walkedAgain ? `, ${passes} of them over \`${walkedAgain}\`` : '';
  const merge = walkedAgain ? `, and see whether one pass over \`${walkedAgain}\` can do the work of ${passes}` : '';
  const shown = file.outermostNamed(index) === index ? file.qualifiedName(index) : name;
  return {
    message: `${shown ? `\`${shown}\`` : 'This function'} has ${loops.length} loops in ${lines} lines${again}.`,
    locations: [file.locationOfFunction(index)],
    identity: name ?? '',
    recommendation: {
      fix: 'extract-function',
      summary: `Move each outer loop into a function named after what it does${merge}.`,
      improvedCode: splitIntoPasses(file, file.function(index), loops),
    },
  };
}

/** The collection with the most passes that follow each other, if any has two. Only such passes could be merged. */
function mostWalked(file: SourceFile, loops: number[]): { collection?: string; passes: number } {
  const { body } = file;
  const byCollection = groupBy(
    loops.filter((loop) => collectionOf(file, loop)),
    // A variable that is assigned again, or a namesake, is another collection.
    (loop) => {
      const root = variableOf(body.step(body.chainStart(loop)).on);
      return `${collectionOf(file, loop)} ${root} ${body.definitionOf(root, loop)}`;
    },
  );
  const runs = [...byCollection.values()].map((passes) =>
    passes.reduce<number[]>(
      (run, pass) => (follows(file, run.at(-1), pass) && !needsResult(file, run[0], pass) ? [...run, pass] : run),
      [],
    ),
  );
  const [[first, ...later] = []] = runs.sort((a, b) => b.length - a.length);
  return first !== undefined && later.length > 0
    ? { collection: collectionOf(file, first), passes: later.length + 1 }
    : { passes: 0 };
}

/** Whether a pass reads what an earlier one fills, or what is worked out between them. It must then wait for its turn. */
function needsResult(file: SourceFile, earlier: number | undefined, later: number): boolean {
  if (earlier === undefined) return false;
  const { body } = file;
  const [first, second] = [blockOf(file, earlier), blockOf(file, later)];
  const results = new Set(changedBy(file, first));
  for (let step = body.lastIn(first) + 1; step < Math.min(later, second); step++)
    if (body.step(step).op === 'assign') results.add(variableOf(body.step(step).on));
  const isInSecond = (step: number): boolean => body.contains(second, step);
  const filledToo = changedBy(file, second);
  return [...results].some(
    (variable) =>
      body.usesOf(variable).some(isInSecond) &&
      !filledToo.includes(variable) &&
      !body.assignmentsOf(variable).some(isInSecond),
  );
}

/** Whether a loop runs after another: not inside it, not in another arm, and not at another depth of loops. */
function follows({ body }: SourceFile, earlier: number | undefined, later: number): boolean {
  if (earlier === undefined) return true;
  if (body.contains(earlier, later)) return false;
  for (const [loop, other] of [
    [earlier, later],
    [later, earlier],
  ] as const) {
    for (let block = body.step(loop).parent; !body.contains(block, other); block = body.step(block).parent) {
      const { op, parent, details } = body.step(block);
      if (op === 'loop' || op === 'function' || (loop === earlier && details?.exit)) return false;
      if (op === 'arm' && body.contains(parent, other)) return false;
    }
  }
  return true;
}
