// The loops around a step: statements, comprehensions, and callbacks that run once per element.
import type { Operand } from '../../records/flow.js';
import { stepOf, variableOf } from '../../records/operands.js';
import { standsForEachElement } from '../catalog/php/higher-order-messages.js';
import { renderingAt } from '../catalog/php/renderings.js';
import { expressionText } from '../model/expression-text.js';
import type { Location } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import { expressionFor } from './anonymous-functions.js';
import { iteratedBy } from './callbacks.js';
import type { Site } from './sites.js';

export interface Loop {
  kind: 'each' | 'count' | 'while' | 'callback';
  /** The `loop` step, or the call that runs the callback. It tells one loop from another. */
  step: number;
  /** The block that repeats: the `loop` step or the lambda. For a function that is only named, the step that names it. */
  block: number;
  /** What an `each` loop or a callback runs over. The others have their condition here. */
  source: Operand;
  /** What stands for the element where no variable does: `$rows->each` in `$rows->each->save()`. */
  standIn?: Operand;
}

/** Innermost first, as far as the code runs in place: a named function or a stored lambda ends the search. */
export function loopsAround(scope: Scope, step: number): Loop[] {
  const { body, file } = scope;
  const loops: Loop[] = [];
  for (let block = body.step(step).parent; block > 0; block = body.step(block).parent) {
    const { op, name, on } = body.step(block);
    if (op === 'type') break;
    if (op === 'loop')
      loops.push({ kind: name === 'each' || name === 'count' ? name : 'while', step: block, block, source: on });
    if (op !== 'function') continue;
    const isLambda = file.function(body.functionOf(block)).kind === 'lambda';
    const expression = isLambda ? block : file.language === 'java' ? expressionFor(body, block) : -1;
    const use = expression < 0 ? 'stored' : scope.useOfFunction(expression);
    if (use === 'stored') break;
    if (use === 'each') loops.push(callbackLoop(scope, callTaking(scope, expression), block));
    block = expression;
  }
  return loops;
}

/** The loops around a site, and for a function or a message that is handed to `map` or the like, that loop too. */
export function loopsAt(scope: Scope, { step, handedTo }: Site): Loop[] {
  const own =
    handedTo && scope.callbackUse(handedTo.step, handedTo.position) === 'each'
      ? [callbackLoop(scope, handedTo.step, step)]
      : [];
  const implied = messageLoop(scope, scope.body.step(step).on) ?? renderingLoop(scope, step);
  return [...own, ...(implied ? [implied] : []), ...loopsAround(scope, step)];
}

/** The loop of a higher-order message, if the operand is the property that sends one. */
export function messageLoop(scope: Scope, operand: Operand): Loop | undefined {
  if (!standsForEachElement(scope, operand)) return undefined;
  const { body } = scope;
  const step = stepOf(operand);
  return { kind: 'callback', step, block: body.userOf(step), source: body.step(step).on, standIn: operand };
}

/** The library's own loop, if a call hands it rows to render. */
export function renderingLoop(scope: Scope, step: number): Loop | undefined {
  const rendering = renderingAt(scope, step);
  if (!rendering?.isMany) return undefined;
  const { on } = scope.body.step(step);
  const standIn = scope.body.step(step).args[0] === rendering.rows ? rendering.rows : on;
  return { kind: 'callback', step, block: step, source: rendering.rows, standIn };
}

function callTaking({ body }: Scope, functionStep: number): number {
  let user = body.userOf(functionStep);
  while (body.step(user).op === 'cast') user = body.userOf(user);
  return user;
}

function callbackLoop(scope: Scope, call: number, block: number): Loop {
  return { kind: 'callback', step: call, block, source: iteratedBy(scope, call) };
}

/** The variable that holds the current element or counts the passes, or -1. */
export function elementVariable({ body, file }: Scope, { kind, block, step: loopStep }: Loop): number {
  if (kind === 'callback') {
    const parameters =
      body.step(block).op === 'function' ? file.function(body.functionOf(block)).parameters : undefined;
    const folds = /^(reduce(Right)?|array_reduce|Aggregate)$/.test(body.step(loopStep).name);
    return (folds ? parameters?.[1] : undefined) ?? parameters?.[0] ?? -1;
  }
  const assignments = body
    .children(block)
    .map((step) => body.step(step))
    .filter(({ op, on }) => op === 'assign' && variableOf(on) >= 0);
  if (kind !== 'each') return variableOf(assignments.findLast(({ name }) => name !== '')?.on);
  const direct = assignments.filter(({ args }) => body.producer(args[0])?.op === 'element');
  const chosen = direct.find(({ args }) => body.producer(args[0])?.name === 'value') ?? direct[0];
  if (chosen) return variableOf(chosen.on);
  // Of a destructured element, only the second half of a pair stands for the whole.
  const parts = assignments.filter(({ on }) => file.variable(variableOf(on)).kind === 'loop');
  return parts.length > 2 ? -1 : variableOf(parts.at(-1)?.on);
}

/** What a loop runs over, without the calls that only make a stream of it or filter it. */
export function sourceText(scope: Scope, { kind, source, step: loopStep }: Loop): string {
  const { body, file } = scope;
  // A row mapper runs over what the statement beside it gives, which has no name yet.
  const isBesideStatement = kind === 'callback' && body.step(loopStep).args.length > 1;
  if (isBesideStatement && file.language === 'java' && scope.callAt(loopStep).io) return 'results';
  let operand = source;
  for (let step = body.producer(operand); step?.op === 'call' && step.on !== null; step = body.producer(operand)) {
    if (
      !/^(stream|parallelStream|filter|sorted|distinct|Where|Distinct)$/.test(step.name) ||
      (step.name === 'stream' && step.args.length > 0) ||
      /^(handle|class)$/.test(scope.valueOf(step.on, loopStep).kind)
    )
      break;
    operand = step.on;
  }
  return expressionText(file, operand);
}

/** Such as "for each item in order.items". */
export function describeLoop(scope: Scope, loop: Loop): string {
  const source = sourceText(scope, loop);
  if (loop.kind === 'while' || loop.kind === 'count') return source ? `while ${source}` : 'in an endless loop';
  const element = patternOf(scope, loop) ?? scope.file.variables[elementVariable(scope, loop)]?.name ?? 'element';
  return source ? `for each ${element} in ${source}` : `for each ${element}`;
}

export function locationOfLoop({ body, file }: Scope, { kind, step }: Loop): Location {
  if (kind !== 'callback') return file.locationOfStep(step);
  return { ...file.locationOfStep(step), endLine: body.step(step).endLine };
}

/** `{ id, name }` or `key, value`, where the loop's header takes the element apart. */
export function patternOf({ body, file }: Scope, { kind, block }: Loop): string | undefined {
  if (kind !== 'each' || !/^(python|\w+script)$/.test(file.language)) return undefined;
  const parts = body
    .children(block)
    .map((step) => body.step(step))
    .filter(({ op, on }) => op === 'assign' && file.variables[variableOf(on)]?.kind === 'loop');
  const access = body.producer(parts[0]?.args[0])?.op;
  const names = parts.map(({ on }) => expressionText(file, on)).join(', ');
  if (access === 'member') return `{ ${names} }`;
  if (access !== 'index') return undefined;
  return file.language === 'python' ? names : `[${names}]`;
}

/** The variable that a loop's header gives to each element's key or value. */
export function boundName({ body, file }: Scope, { block }: Loop, part: 'key' | 'value'): string | undefined {
  const binding = body
    .children(block)
    .map((step) => body.step(step))
    .find(({ op, args }) => {
      const bound = body.producer(args[0]);
      return op === 'assign' && bound?.op === 'element' && bound.name === part;
    });
  return binding && expressionText(file, binding.on);
}
