// The service method that takes over one of a controller's calls.
import type { FlowVariable, Operand } from '../../../records/flow.js';
import { stepOf, variableOf } from '../../../records/operands.js';
import { CodeWriter } from '../../fixes/code-writer.js';
import { expressionText } from '../../model/expression-text.js';
import type { Program } from '../../model/program.js';
import type { Confidence } from '../../model/report.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { ELIDED } from '../../model/wording.js';

export interface Access {
  step: number;
  /** The repository, as the code names it. */
  source: Operand;
  /** The repository's method, where the project declares it. */
  declaration: number | undefined;
  confidence: Confidence;
}

export function serviceSketch(
  program: Program,
  file: SourceFile,
  { step, source, declaration }: Access,
  service: string,
): string {
  const { body } = file;
  const code = new CodeWriter(file.dialect);
  const handler = file.functions[file.outermostNamed(body.functionOf(step))];
  const called = declaration === undefined ? undefined : program.function(declaration).declaration;
  const method = !called && handler?.name && !handler.name.startsWith('__') ? handler.name : body.step(step).name;
  const returns = file.dialect.upkeep.putsTypesFirst ? (called?.returns ?? '…') : undefined;
  const start = body.step(body.chainStart(step)).on;
  const isHeldQuery = variableOf(start) >= 0 && stepOf(source) < body.chainStart(step) && start !== source;
  const inputs = inputsOf(file, step, isHeldQuery ? start : source);
  const signature = { name: method, parameters: inputs, returns };
  const written = expressionText(file, source);
  const held = /^(?:(?:\$?this|self|\w)(?:\.|->))?[$_]?(\w+)/.exec(written)?.[1] ?? 'repository';
  const field = file.types.flatMap(({ fields = [] }) => fields).find(({ name }) => name.replace(/^[$_]/, '') === held);
  const rename = (part: Operand): string | undefined => {
    if (part === source || (part === start && body.origin(start, step) === source))
      return code.ownField(held) + written.slice(written.indexOf(held) + held.length);
    return part === start && isHeldQuery ? `${rename(source) ?? ''}.…` : undefined;
  };
  const { self = 'this', qualifiesTypes } = file.dialect.upkeep.controllers ?? {};
  const result = (call: string): string => code.statement(returns === 'void' ? call : `return ${call}`);
  const caller = (receiver: string): string[] => [
    '',
    code.comment('in the controller'),
    code.statement(`${code.member(receiver, method)}(${inputs.map(({ name }) => name).join(', ')})`),
  ];
  const moved = expressionText(file, step, rename);
  const type = field?.type ?? file.variables[variableOf(source)]?.type ?? ELIDED;
  if (lastSegment(type).replace(/^I(?=[A-Z])/, '') === service)
    return [
      code.comment(`in ${service}`),
      ...code.method(service, signature, [
        result(expressionText(file, step, (part) => (part === source ? self : undefined))),
      ]),
      ...caller(expressionText(file, source)),
    ].join('\n');
  return [
    ...code.classHolding(
      service,
      { name: held, type: qualifiesTypes ? lastSegment(type) : type },
      code.method(service, signature, [result(moved)]),
    ),
    ...caller(handler?.owner === undefined ? code.variableName(service) : code.ownField(service)),
  ].join('\n');
}

/** The handler's variables that a call is given. */
function inputsOf(file: SourceFile, call: number, source: Operand): FlowVariable[] {
  const inputs = new Set<FlowVariable>();
  expressionText(file, call, (part) => {
    const variable = part === source ? undefined : file.variables[variableOf(part)];
    if (variable && variable.function > 0 && variable.kind !== 'receiver') inputs.add(variable);
    return part === source ? '' : undefined;
  });
  return [...inputs];
}
