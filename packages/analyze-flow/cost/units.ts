// A unit is a function together with the lambdas that run in place in it. Each unit gets one summary.
import type { Operand } from '../../records/flow.js';
import { isLiteral, NULL_LITERAL, variableOperand } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { placeOfLambda } from '../resolve/loops.js';

/** The index of the function whose unit a step is in. */
export function unitAt(scope: Scope, step: number): number {
  const { body } = scope;
  let start = scope.file.function(body.functionOf(step)).step;
  for (let place = placeOfLambda(scope, start); place >= 0; place = placeOfLambda(scope, start))
    start = scope.file.function(body.functionOf(body.step(place).parent)).step;
  return body.functionOf(start);
}

/** The variables behind a function's slots, from the first parameter on. */
export function slotsOf(file: SourceFile, functionIndex: number): { variable: number; keyword: string }[] {
  const { parameters = [] } = file.function(functionIndex);
  return [
    ...parameters.map((variable) => ({ variable, keyword: file.variable(variable).name.replace('$', '') })),
    ...(file.dialect.habits.keywordFlags?.(file, functionIndex) ?? []),
  ];
}

/** How a function's code refers to its own object. */
export function receiverOf({ variables }: SourceFile, functionIndex: number): Operand {
  const variable = variables.findIndex(({ kind, function: owner }) => kind === 'receiver' && owner === functionIndex);
  return variable < 0 ? 'this' : variableOperand(variable);
}

/** What a call gives for each slot of a function: an operand, a default, or undefined where that cannot be told. */
export function argumentsAt(scope: Scope, step: number, target: number): (Operand | undefined)[] {
  const { body, file: caller, resolver } = scope;
  const use = body.step(step);
  const receiver = use.op === 'new' || use.op === 'apply' ? undefined : (use.on ?? 'this');
  if (use.details?.labels?.includes('...')) return [receiver];
  const { file, index, declaration } = resolver.program.function(target);
  const shift = Number(scope.callAt(step).isExtension ?? false);
  const given = slotsOf(file, index).map(({ variable, keyword }, position) => {
    const { traits = [] } = file.variable(variable);
    if (position >= (declaration.parameters?.length ?? 0)) return body.argument(use, -1, keyword) ?? false;
    const operand = position < shift ? use.on : body.argument(use, position - shift, keyword);
    if (traits.includes('rest')) return undefined;
    if (operand !== undefined || !caller.head.hasFlow) return operand;
    const fallback = traits.includes('optional') ? file.body.producer(file.body.assignmentsOf(variable)[0]) : undefined;
    if (fallback?.name !== 'default' || file.body.producer(fallback.args[0])?.args.length === 0) return NULL_LITERAL;
    return isLiteral(fallback.args[0]) ? fallback.args[0] : undefined;
  });
  return [receiver, ...given];
}
