// Functions that are given a query and hand it back with further conditions.
import type { Operand } from '../../../records/flow.js';
import { variableOperand } from '../../../records/operands.js';
import type { Scope } from '../../model/scope.js';
import type { Value } from '../../model/values.js';

/** None of these changes what a query's rows are, or which relations come with them. */
const NARROWS = /^(filter(_by)?|exclude|where|order_by|distinct|limit|offset)$/;

/** The query that a call gives back, if it is the first argument and the function only narrows it. */
export function narrowedArgument(scope: Scope, call: number, declared: Value): Value | undefined {
  const { declaration: target, library } = scope.callAt(call);
  const isOpen = declared.kind === 'unknown' || (declared.kind === 'handle' && declared.model === undefined);
  if (target === undefined || library || !isOpen) return undefined;
  const query = scope.valueOf(scope.body.argument(scope.body.step(call), 0), call);
  if (query.kind !== 'handle' || query.model === undefined) return undefined;
  const { file, index, declaration } = scope.resolver.program.function(target);
  const parameter = declaration.parameters?.find((variable) => file.variable(variable).kind === 'parameter');
  if (parameter === undefined) return undefined;
  const { body } = file;
  const isNarrowed = (operand: Operand | undefined): boolean => {
    let current = operand;
    for (let link = body.producer(current); link?.op === 'call' && NARROWS.test(link.name);) {
      current = link.on;
      link = body.producer(current);
    }
    return current === variableOperand(parameter);
  };
  const returns = file.returnsOf(index);
  const onlyNarrows =
    returns.length > 0 &&
    returns.every((step) => isNarrowed(body.step(step).on)) &&
    body.assignmentsOf(parameter).every((step) => isNarrowed(body.step(step).args[0]));
  return onlyNarrows ? query : undefined;
}
