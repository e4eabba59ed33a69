// A template is a function. The names that it reads before it sets them are its parameters.
import { getOrCreate, nonEmpty } from '../../common/collections.js';
import type { Flow, FlowVariable, Operand } from '../../records/flow.js';
import { nameOf, variableOf, variableOperand } from '../../records/operands.js';
import { packStep, unpackStep } from '../../records/steps.js';
import type { TemplateLanguage } from '../../records/templates.js';

export function withContextAsParameters(flow: Flow, language: TemplateLanguage): Flow {
  const { functions, imports = [] } = flow;
  const variables: FlowVariable[] = [...(flow.variables ?? [])];
  const steps = flow.steps.map(unpackStep);
  const imported = new Set(['_self', ...imports.map(({ local }) => local)]);
  const isFree = (name: string): boolean =>
    language === 'blade' ? name.startsWith('$') : !imported.has(name) && !/^[@#]/.test(name);
  const added = new Map<string, number>();
  const assigned = new Set<number>();
  const owners = new Map(functions.map(({ step }, index) => [step, index]));

  const asParameter = (variable: number, { function: owner }: FlowVariable): number => {
    const definition = functions[owner];
    if (definition) (definition.parameters ??= []).push(variable);
    return variable;
  };
  const read = (operand: Operand, owner: number, line: number): Operand => {
    const own = variables[variableOf(operand)];
    // PHP has one variable for what the view gave and what the template sets later.
    if (own?.function === 0 && own.kind !== 'parameter' && language === 'blade' && !assigned.has(variableOf(operand))) {
      own.kind = 'parameter';
      asParameter(variableOf(operand), own);
    }
    const name = nameOf(operand);
    if (name === undefined || !isFree(name)) return operand;
    const variable = getOrCreate(added, `${owner} ${name}`, () => {
      const parameter: FlowVariable = { name, kind: 'parameter', line, function: owner, reads: 0 };
      return asParameter(variables.push(parameter) - 1, parameter);
    });
    const parameter = variables[variable];
    if (parameter) parameter.reads++;
    return variableOperand(variable);
  };

  steps.forEach((step, index) => {
    if (!owners.has(index)) owners.set(index, owners.get(step.parent) ?? 0);
    // A fragment is given the context anew. A macro or a closure sees that of its file.
    const owner = language === 'thymeleaf' ? (owners.get(index) ?? 0) : 0;
    step.args = step.args.map((operand) => read(operand, owner, step.line));
    if (step.op === 'assign' && !step.name && variableOf(step.on) >= 0) assigned.add(variableOf(step.on));
    else step.on = read(step.on, owner, step.line);
  });
  for (const definition of functions) definition.parameters = nonEmpty(definition.parameters);
  return { ...flow, variables: nonEmpty(variables), steps: steps.map(packStep) };
}
