// Lists of functions that are collected first and then all run: `async.series(jobs)`, `pool.invokeAll(tasks)`.
import type { Operand } from '../../records/flow.js';
import { stepOf, variableOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';

/** Whether a list goes to a call that runs each of its functions, straight away or by way of a variable. */
export function isRunAsTasks(scope: Scope, list: Operand): boolean {
  const { body } = scope;
  const users =
    variableOf(list) >= 0 ? body.usesOf(variableOf(list)) : stepOf(list) >= 0 ? [body.userOf(stepOf(list))] : [];
  return users.some((user) => {
    const { op, name = '', on = null, args = [] } = body.steps[user] ?? {};
    if (op === 'assign') return stepOf(list) >= 0 && variableOf(on) >= 0 && isRunAsTasks(scope, on);
    return op === 'call' && args[0] === list && scope.conventions.runsTasks.test(name);
  });
}

/** The same for the `return` in `ids.map((id) => () => load(id))`. */
export function returnsTask(scope: Scope, returnStep: number): boolean {
  const { body, file } = scope;
  const mapping = body.userOf(file.function(body.functionOf(returnStep)).step);
  return body.steps[mapping]?.name === 'map' && isRunAsTasks(scope, mapping);
}
