// A loop of any form as one over a list, in the user's own names.
import type { Operand } from '../../records/flow.js';
import { stepOf, variableOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { IoLoop } from '../cost/repeats.js';
import { inputsOf } from '../dataflow/operands.js';
import { variationIn } from '../dataflow/variation.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import type { Iteration, LoopBindings } from '../model/spelling.js';
import { bareName, ELIDED, plural } from '../model/wording.js';
import { boundName, elementVariable, patternOf, sourceText } from '../resolve/loops.js';
import { FixWriter } from './fix-writer.js';
import type { Differs } from './query-inputs.js';

const TAKES_NEXT = /^(next|poll|pop|shift|Dequeue)$/;

export interface LoopShape extends Iteration {
  /** Gives the source a name, if it is a call: the fix uses it more than once, and must not run it again. */
  preamble: string[];
  /** An operand of the loop's body, in terms of `element`. */
  textOf(operand: Operand): string;
  /** Whether an operand uses what the loop's body works out, and not the element alone. */
  needsBody(operand: Operand): boolean;
  /** Whether an operand comes from the element, or from what a pass makes of it. A session or a context does not. */
  differs: Differs;
  /** The variables that exist only inside the loop. */
  locals: string[];
  /** It reads a cursor or empties a queue, so a fix cannot run it twice. */
  runsOnce: boolean;
}

export function shapeOf(scope: Scope, { loop }: IoLoop): LoopShape {
  const varies = variationIn(scope, loop);
  const { file, body } = scope;
  const style = new FixWriter(file.dialect);
  const variable = elementVariable(scope, loop);
  const isOfHeader = (operand: Operand): boolean =>
    file.variables[variableOf(operand)]?.kind === 'loop' &&
    body.assignmentsOf(variableOf(operand)).some((step) => body.step(step).parent === loop.block);
  const isWorkedOut = (operand: Operand): boolean =>
    body
      .assignmentsOf(variableOf(operand))
      .filter((step) => body.contains(loop.block, step) && !isFromParameter(scope, step)).length >
    Number(isOfHeader(operand) || (variableOf(operand) === variable && loop.kind === 'each'));
  const needsBody = (operand: Operand): boolean =>
    stepOf(operand) < 0 ? isWorkedOut(operand) : [...inputsOf(scope, stepOf(operand))].some(isWorkedOut);
  const isOfPass = (operand: Operand): boolean => {
    const declared = file.variables[variableOf(operand)];
    if (!declared) return false;
    const { step } = file.function(declared.function);
    const isInside = (place: number): boolean => place === loop.block || body.contains(loop.block, place);
    const { line, endLine } = body.step(loop.block);
    const isDeclaredInside = declared.line > line && declared.line <= endLine;
    return isDeclaredInside || isInside(step) || body.assignmentsOf(variableOf(operand)).some(isInside);
  };
  // A local that a branch chooses can differ though no element goes into it.
  const isChosen = (operand: Operand): boolean => {
    const assignments = body.assignmentsOf(variableOf(operand)).filter((step) => body.contains(loop.block, step));
    const values = variableOf(operand) < 0 ? [operand] : assignments.map((step) => body.step(step).args[0]);
    return values.length > 1 || values.some((value) => body.producer(value)?.op === 'either');
  };
  const standsForElement = (operand: Operand): boolean =>
    operand === loop.standIn || (operand === loop.block && body.producer(operand)?.op === 'reference');
  const differs: Differs = (operand = null) => {
    const inputs = stepOf(operand) < 0 ? [operand] : [...inputsOf(scope, stepOf(operand))];
    const isFromPass = inputs.some((input) => isOfPass(input) && (varies(input) || isChosen(input)));
    return (
      standsForElement(operand) ||
      isFromPass ||
      isChosen(operand) ||
      (varies(operand) && TAKES_NEXT.test(body.producer(operand)?.name ?? ''))
    );
  };
  const locals = body
    .find(loop.block, ({ op, on }, step) => op === 'assign' && body.assignmentsOf(variableOf(on))[0] === step)
    .map((step) => body.step(step).on)
    .filter((local) => variableOf(local) >= 0 && differs(local))
    .map((local) => expressionText(file, local));

  if (loop.kind === 'each' || loop.kind === 'callback') {
    const name = file.variables[variable]?.name ?? style.variable('item');
    const element = patternOf(scope, loop) ?? name;
    const written = elementsText(scope, loop) || style.variable('items');
    const isCall =
      /^(await|operator)$/.test(body.producer(loop.source)?.op ?? '') ||
      (stepOf(loop.source) >= 0 && scope.callAt(stepOf(loop.source)).io !== undefined) ||
      /\([^)]/.test(written);
    const wanted = style.variable(
      /^\$?\w{3,}$/.test(element) && !/data$/i.test(element) ? plural(bareName(element)) : 'items',
    );
    const isTaken = written.split(/[^\w$.>]+/).some((path) => path.split(/\.|->/)[0] === wanted);
    const free = isTaken ? style.variable('elements') : wanted;
    const source = isCall && free !== element ? free : written;
    const isAwait = body.producer(loop.source)?.op === 'await';
    const unawaited = isAwait ? written.replace(/^\((await .*)\)$/s, '$1') : written;
    const preamble =
      source === written ? [] : [style.declare(source, style.spelling.materialized?.(unawaited) ?? unawaited)];
    // `computeIfAbsent(id, key -> load(key))` passes the element on under another name.
    const rename = (part: Operand): string | undefined => {
      const inner = file.variables[variableOf(part)];
      const { step, parameters } = file.function(inner?.function ?? 0);
      const isHandedOn =
        step > loop.block &&
        parameters?.[0] === variableOf(part) &&
        body.steps[body.userOf(step)]?.args[0] === variableOperand(variable);
      return isHandedOn || standsForElement(part) ? element : undefined;
    };
    const plain = { element, source };
    const iteration =
      (loop.kind === 'each' ? style.spelling.iteration?.(plain, bindingsOf(scope, loop)) : undefined) ?? plain;
    const textOf = (operand: Operand): string => expressionText(file, operand, rename);
    return { ...iteration, preamble, needsBody, differs, locals: [name, ...locals], runsOnce: false, textOf };
  }

  const takesElement = ({ op, name, args }: Step): boolean =>
    op === 'index' || name === 'get' ? variable >= 0 && args[0] === variableOperand(variable) : TAKES_NEXT.test(name);
  const [taken] = body.find(loop.block, takesElement);
  const element = style.variable('item');
  const source = taken === undefined ? ELIDED : expressionText(file, body.step(taken).on);
  const takenText = expressionText(file, taken);
  const rename = (part: Operand): string | undefined =>
    taken !== undefined && expressionText(file, part) === takenText ? element : undefined;
  // Where no list is in sight, the loop stays as it is written.
  const asWritten = taken === undefined && { element: ELIDED, header: headerOf(scope, loop), needsList: true };
  return {
    element,
    source,
    ...asWritten,
    differs,
    locals,
    runsOnce: taken === undefined && loop.kind === 'while',
    preamble: [],
    needsBody,
    textOf: (operand) => expressionText(file, operand, rename),
  };
}

function bindingsOf(scope: Scope, loop: Loop): LoopBindings {
  const { body, file } = scope;
  const ranged = scope.asCollection(scope.valueOf(loop.source, loop.step));
  const position = variableOperand(elementVariable(scope, loop));
  const written = expressionText(file, loop.source);
  const readsSource = ({ op, on, args }: Step): boolean =>
    op === 'index' && args[0] === position && expressionText(file, on) === written;
  return {
    key: boundName(scope, loop, 'key'),
    value: boundName(scope, loop, 'value'),
    isOverMap: ranged.kind === 'collection' && ranged.key !== undefined,
    indexesSource: body.find(loop.block, readsSource).length > 0,
  };
}

/** What a loop runs over. A batch of all of a filtered list would take in the elements that the loop leaves alone. */
function elementsText(scope: Scope, loop: Loop): string {
  const [list, whole] = [sourceText(scope, loop), expressionText(scope.file, loop.source)];
  return whole.startsWith(list) && /\.(filter|Where|[dD]istinct)\(/.test(whole.slice(list.length)) ? whole : list;
}

function headerOf({ file }: Scope, { kind, source }: Loop): string {
  const condition = expressionText(file, source) || ELIDED;
  const { spelling } = file.dialect;
  return kind === 'count'
    ? spelling.controlHead('for', `${ELIDED}; ${condition}; ${ELIDED}`)
    : spelling.controlHead('while', condition);
}

/** A callback's `({ id }) =>` takes `id` out of its parameter. */
function isFromParameter({ body, file }: Scope, assignment: number): boolean {
  const whole = file.variables[variableOf(body.producer(body.step(assignment).args[0])?.on)];
  return whole?.kind === 'parameter' && /^[[{]/.test(whole.name);
}
