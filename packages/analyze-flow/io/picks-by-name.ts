// A helper that does its I/O only for the element of one fixed name, as in a search of a request's cookies.
import type { Operand } from '../../records/flow.js';
import { stepOf, textOf, variableOperand } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import { elementVariable, type Loop } from '../resolve/loops.js';
import type { Site } from '../resolve/sites.js';
import type { Route } from './call-graph.js';
import { isNamedConstant } from './call-keys.js';
import { testsBefore } from './conditions.js';

const GIVES_NAME = /^(get)?([nN]ame|[kK]ey)$/;

/** Whether a route's helper is given the loop's element, and goes on only if that has a certain name. */
export function picksByName(scope: Scope, { step, handedTo }: Site, { next }: Route, loop: Loop): boolean {
  if (!next || (handedTo && handedTo.step !== loop.step)) return false;
  const position = handedTo ? 0 : scope.body.step(step).args.indexOf(variableOperand(elementVariable(scope, loop)));
  const { file, declaration } = scope.resolver.program.function(next.function);
  const parameter = declaration.parameters?.[position];
  if (parameter === undefined) return false;
  const helper = scope.resolver.in(file);
  const { body } = file;
  const blocks: number[] = [];
  for (let block = body.step(next.step).parent; block > 0; block = body.step(block).parent) blocks.push(block);
  return testsBefore(body, next.step, blocks).some((test) => comparesName(helper, test, variableOperand(parameter)));
}

function comparesName(scope: Scope, test: Operand, element: Operand): boolean {
  if (stepOf(test) < 0) return false;
  const { name, on, args } = scope.body.step(stepOf(test));
  if (name === '&&') return args.some((part) => comparesName(scope, part, element));
  if (!/^(==|[eE]quals(IgnoreCase)?)$/.test(name)) return false;
  const sides = args.length === 1 ? [on, ...args] : args;
  const isName = (side: Operand): boolean => {
    const read = scope.body.producer(side);
    return read?.on === element && GIVES_NAME.test(read.name);
  };
  return sides.some(isName) && sides.some((side) => Boolean(textOf(side)) || isNamedConstant(scope, side));
}
