// Calls that are given a function, and give one that does what it does.
import { variableOperand } from '../../records/operands.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { firstKnown, UNKNOWN, type Value } from '../model/values.js';

/** These run the function less often than they are called. */
const SPARING_WRAPPERS = /memo|cache|once|lazy|debounce|throttle|batch|singleton/i;

/** The function that a call wraps. `returned` is what the project's own code shows the call to give. */
export function wrappedFunction(scope: Scope, index: number, returned: Value): Value {
  const { name, args } = scope.body.step(index);
  const { declaration } = scope.callAt(index);
  const functionAt = (position: number): Value => {
    const value = scope.valueOf(args[position], index);
    return value.kind === 'function' ? value : UNKNOWN;
  };
  if (scope.conventions.wrapsFunction.test(name)) return functionAt(0);
  const [closure] = returned.kind === 'function' ? returned.targets : [];
  if (closure === undefined || declaration === undefined || SPARING_WRAPPERS.test(name)) return UNKNOWN;
  return firstKnown(parametersRunBy(scope.resolver, declaration, closure), functionAt);
}

/** The positions of a function's parameters that a closure inside it calls. */
function parametersRunBy({ program }: Resolver, wrapper: number, closure: number): number[] {
  if (program.fileOfFunction(wrapper) !== program.fileOfFunction(closure)) return [];
  const { file, declaration } = program.function(wrapper);
  const { body } = file;
  const closureStep = program.function(closure).declaration.step;
  return (declaration.parameters ?? []).flatMap((variable, position) => {
    const isRun = body.usesOf(variable).some((use) => {
      const { op, name, on } = body.step(use);
      const isCall = op === 'apply' || (op === 'call' && /^(apply|call)$/.test(name));
      return isCall && on === variableOperand(variable) && body.contains(closureStep, use);
    });
    return isRun ? [position] : [];
  });
}
