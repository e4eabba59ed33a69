// Sketches a function with its loops moved out, each into a function of its own.
import type { FlowFunction, Operand } from '../../../records/flow.js';
import { nameOf, stepOf, variableOf } from '../../../records/operands.js';
import { CodeWriter, signatureOf } from '../../fixes/code-writer.js';
import { expressionText } from '../../model/expression-text.js';
import type { SourceFile } from '../../model/source-file.js';
import { ELIDED } from '../../model/wording.js';
import { changedBy } from '../changed-variables.js';

const VIEW_CALL = /^(keySet|entrySet|keys|values|entries|items|stream|filter|enumerate|sorted)$/;
const SETTER = /^[sS]et[A-Z_]/;
const MOST_STEPS_SHOWN = 6;

export function collectionOf(file: SourceFile, loop: number): string {
  const { op, name, on } = file.body.step(loop);
  return op === 'call' || name === 'each' ? expressionText(file, on) : '';
}

export function splitIntoPasses(file: SourceFile, definition: FlowFunction, loops: number[]): string {
  const { body } = file;
  const code = new CodeWriter(file.dialect);
  const linesOf = (loop: number): string => {
    const { line, endLine } = body.step(loop);
    return endLine > line ? `lines ${line}–${endLine}` : `line ${line}`;
  };
  // One loop around all the others is no pass to split off.
  const outer = outermost(file, loops);
  const around = outer.length === 1 && loops.length > 1 ? outer[0] : undefined;
  const passes =
    around === undefined
      ? outer
      : outermost(
          file,
          loops.filter((loop) => loop !== around),
        );

  const taken = new Set<string>();
  const calls = passes.slice(0, MOST_STEPS_SHOWN).map((loop) => {
    const name =
      namesFor(file, loop)
        .map((words) => code.functionName(words))
        .find((free) => !taken.has(free)) ?? ELIDED;
    taken.add(name);
    const awaits = body.find(
      loop,
      ({ op }, index) => op === 'await' && body.functionOf(index) === body.functionOf(loop),
    );
    const call = `${awaits.length > 0 ? 'await ' : ''}${name}(${collectionOf(file, loop) || ELIDED})`;
    return `${code.statement(call)}  ${code.comment(linesOf(loop))}`;
  });
  const more = passes.length > calls.length ? `${passes.length - calls.length} more like these, and ` : '';
  const lines = [
    ...(around === undefined ? [] : [code.comment(`inside the loop of ${linesOf(around)}:`)]),
    ...calls,
    code.comment('each also takes what else it reads, and returns what it builds'),
    code.comment(`${more}the code between the loops, as it is`),
  ];
  return code.block(code.head(signatureOf(file, definition), definition.owner !== undefined), lines).join('\n');
}

function outermost(file: SourceFile, loops: number[]): number[] {
  return loops.filter((loop) => !loops.some((other) => file.body.contains(blockOf(file, other), loop)));
}

/** The block that repeats: the loop itself, or the callback of a `forEach`. */
export function blockOf({ body }: SourceFile, loop: number): number {
  const { op, args } = body.step(loop);
  return op === 'call' && body.producer(args[0])?.op === 'function' ? stepOf(args[0]) : loop;
}

/** Words for what a loop does, the best first: after what it walks, and after what it fills. */
function namesFor(file: SourceFile, loop: number): string[] {
  const subject = collectionOf(file, loop) ? subjectOf(file, file.body.step(loop).on) : '';
  const { body } = file;
  const block = blockOf(file, loop);
  const setters = body.find(block, ({ op, name }) => op === 'call' && SETTER.test(name));
  const results = [
    ...changedBy(file, block).map((variable) => `update ${file.variable(variable).name}`),
    ...setters.map((setter) => body.step(setter).name),
  ];
  return subject
    ? [`process ${subject}`, ...results, `process ${subject} again`, `finish ${subject}`]
    : [...results, 'process items', 'process remaining items'];
}

/** What a loop walks, in a word: `lines` of `order.getLines()`, `rates` of `rates.keySet()` or `Object.keys(rates)`. */
function subjectOf(file: SourceFile, source: Operand | undefined): string {
  const step = file.body.producer(source);
  if (!step) return file.variables[variableOf(source)]?.name ?? nameOf(source) ?? '';
  if (step.op === 'operator' && (step.name === '??' || step.name === '||')) return subjectOf(file, step.args[0]);
  if (step.op === 'call' && VIEW_CALL.test(step.name))
    return subjectOf(file, step.on === null || step.on === 'Object' ? step.args[0] : step.on);
  return step.op === 'call' || step.op === 'member' ? step.name.replace(/^get|\W/gi, '') : '';
}
