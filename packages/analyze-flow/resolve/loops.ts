// The loops around a step: statements, comprehensions, and callbacks that run once per element.
import type { Operand } from '../../records/flow.js';
import { stepOf, variableOf } from '../../records/operands.js';
import type { Site } from '../model/call.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import type { Location } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import { expressionFor } from './anonymous-functions.js';
import { iteratedBy } from './callbacks.js';

/** Innermost first, as far as the code runs in place: a named function or a stored lambda ends the search. */
export function loopsAround(scope: Scope, step: number): Loop[] {
  const { body } = scope;
  const loops: Loop[] = [];
  for (let block = body.step(step).parent; block > 0; block = body.step(block).parent) {
    const { op, name, on } = body.step(block);
    if (op === 'type') break;
    if (op === 'loop')
      loops.push({ kind: name === 'each' || name === 'count' ? name : 'while', step: block, block, source: on });
    if (op !== 'function') continue;
    const place = placeOfLambda(scope, block);
    if (place < 0) break;
    if (scope.useOfFunction(place) === 'each') loops.push(callbackLoop(scope, callTaking(scope, place), block));
    block = place;
  }
  return loops;
}

/** The expression that a function is, if it runs right where it stands. Otherwise -1. */
export function placeOfLambda(scope: Scope, functionStep: number): number {
  const { body, file } = scope;
  const isLambda = file.function(body.functionOf(functionStep)).kind === 'lambda';
  const expression = isLambda ? functionStep : functionStep > 0 ? expressionFor(body, functionStep) : -1;
  if (expression < 0 || scope.useOfFunction(expression) === 'stored') return -1;
  // A wrapper gives the function back, to be called later.
  const user = body.userOf(expression);
  const result = body.steps[body.userOf(user)]?.op === 'await' ? undefined : scope.valueOf(user, user);
  const isWrapped =
    result?.kind === 'function' && result.targets.includes(file.head.firstFunction + body.functionOf(functionStep));
  return isWrapped && body.step(user).op !== 'return' ? -1 : expression;
}

/** The loops around a site, and for a function or a message that is handed to `map` or the like, that loop too. */
export function loopsAt(scope: Scope, { step, handedTo }: Pick<Site, 'step' | 'handedTo'>): Loop[] {
  const own =
    handedTo && scope.callbackUse(handedTo.step, handedTo.position) === 'each'
      ? [callbackLoop(scope, handedTo.step, step)]
      : [];
  const implied = messageLoop(scope, scope.body.step(step).on);
  return [...own, ...(implied ? [implied] : []), ...loopsAround(scope, step)];
}

/** The loop of a higher-order message, if the operand is the property that sends one. */
export function messageLoop(scope: Scope, operand: Operand): Loop | undefined {
  if (!scope.conventions.standsForEachElement(scope, operand)) return undefined;
  const { body } = scope;
  const step = stepOf(operand);
  return { kind: 'callback', step, block: body.userOf(step), source: body.step(step).on, standIn: operand };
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
  if (isBesideStatement && file.dialect.semantics.hasFunctionObjects && scope.callAt(loopStep).io) return 'results';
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
  const { spelling } = file.dialect;
  if (kind !== 'each' || !spelling.pattern) return undefined;
  const parts = body
    .children(block)
    .map((step) => body.step(step))
    .filter(({ op, on }) => op === 'assign' && file.variables[variableOf(on)]?.kind === 'loop');
  const access = body.producer(parts[0]?.args[0])?.op;
  const names = parts.map(({ on }) => expressionText(file, on)).join(', ');
  return access === 'member' || access === 'index' ? spelling.pattern(names, access) : undefined;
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
