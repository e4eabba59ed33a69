// An `IQueryable` that only wraps a list, so that running it reaches no database.
import type { Operand } from '../../../records/flow.js';
import { stepOf, variableOf } from '../../../records/operands.js';
import type { Scope } from '../../model/scope.js';

/** Whether a call runs a private method's parameter, for which every caller passes `list.AsQueryable()`. */
export function queriesGivenList(scope: Scope, step: number): boolean {
  const { body, file } = scope;
  const { name, modifiers, parameters = [] } = file.function(body.functionOf(step));
  const position = parameters.indexOf(variableOf(body.step(body.chainStart(step)).on));
  if (position < 0 || !modifiers?.includes('private')) return false;
  const callers = body.find(0, (other) => other.op === 'call' && other.name === name);
  return callers.length > 0 && callers.every((caller) => wrapsList(scope, body.step(caller).args[position], caller));
}

function wrapsList(scope: Scope, operand: Operand | undefined, atStep: number): boolean {
  const { body } = scope;
  for (let link = stepOf(body.origin(operand, atStep)); link >= 0; link = stepOf(body.step(link).on)) {
    const { name, on } = body.step(link);
    if (name === 'AsQueryable') return scope.valueOf(on, link).kind === 'collection';
  }
  return false;
}
