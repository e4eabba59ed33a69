// Spring MVC renders the view whose name a handler returns, with what the handler has put into its model.
import { textOf, variableOperand } from '../../../records/operands.js';
import { annotationNamed } from '../../model/declarations.js';
import type { Context, Rendering } from '../../model/rendering.js';
import type { Scope } from '../../model/scope.js';
import { uncapitalized } from '../../model/wording.js';
import { ContextReader } from './contexts.js';
import { namedBy } from './names.js';
import type { Renderer } from './renderer.js';

const MODEL_TYPE = /^(Model|ModelMap|ModelAndView|Context|WebContext|Map<String,\s*Object>)$/;
const NO_VIEW = /^"?(redirect|forward):/;

export const springRenderer: Renderer = { renderingsIn, userBases: [] };

function renderingsIn(scope: Scope): Rendering[] {
  const { body, file } = scope;
  if (!file.imports.some(({ module }) => /^org\.(thymeleaf|springframework\.(ui|web|stereotype))/.test(module)))
    return [];
  return body.steps.flatMap(({ op, name, on, args }, step): Rendering[] => {
    const isNamed =
      op === 'new' ? name === 'ModelAndView' : op === 'call' && (name === 'setViewName' || name === 'process');
    const operand = op === 'return' && returnsViewName(scope, step) ? on : isNamed ? args[0] : undefined;
    if (operand === undefined || operand === null) return [];
    const found = namedBy(scope, operand, step);
    const { annotations } = file.function(body.functionOf(step));
    // A helper's text, and what some engine processes, is a view's name only if there is such a view.
    const isSure = name !== 'process' && (op !== 'return' || annotationNamed(annotations, /Mapping$/) !== undefined);
    const isPassedOn = body.producer(operand)?.op === 'call' && scope.callAt(operand as number).targets.length > 0;
    if (found.targets.length === 0 && (!isSure || isPassedOn || NO_VIEW.test(found.name))) return [];
    return [{ ...found, file: file.id, step, contexts: [modelAt(scope, step), attributesOfClass(scope, step)] }];
  });
}

function returnsViewName({ body, file }: Scope, step: number): boolean {
  const { owner, returns, annotations = [] } = file.function(body.functionOf(step));
  const all = [...annotations, ...(file.types[owner ?? -1]?.annotations ?? [])];
  return (
    returns === 'String' &&
    annotationNamed(all, /^Controller$/) !== undefined &&
    !annotationNamed(all, /^(ResponseBody|ModelAttribute)$/)
  );
}

function modelAt(scope: Scope, step: number): Context {
  const { body, file, resolver } = scope;
  const reader = new ContextReader(scope);
  const { op, args } = body.step(step);
  const name = op === 'new' && args.length === 3 ? textOf(args[1]) : undefined;
  if (name !== undefined) reader.add(name, args[2] ?? null, step);
  if (op !== 'return') reader.arguments(step, 1).chainedTo(step);
  const index = body.functionOf(step);
  readModels(reader, scope, index, step);
  // The handler may have a helper fill its model.
  for (const call of body.find(file.function(index).step, ({ op: kind }) => kind === 'call')) {
    const passesModel = body
      .step(call)
      .args.some((operand) => /^(model|modelMap|mav)$/.test(scope.nameOf(operand) ?? ''));
    for (const id of passesModel ? scope.callAt(call).targets : []) {
      const helper = resolver.program.function(id);
      const inHelper = resolver.in(helper.file);
      readModels(new ContextReader(inHelper, reader.context, 1, call), inHelper, helper.index, helper.declaration.step);
    }
  }
  return reader.context;
}

function readModels(reader: ContextReader, { file }: Scope, index: number, step: number): void {
  file.variables.forEach(({ type = '', function: owner }, variable) => {
    if (owner === index && MODEL_TYPE.test(type)) reader.map(variableOperand(variable), step);
  });
}

/** What the controller's `@ModelAttribute` methods return. */
function attributesOfClass(scope: Scope, step: number): Context {
  const { body, file } = scope;
  const reader = new ContextReader(scope);
  file.functions.forEach(({ owner, annotations, returns = '', step: start }, index) => {
    const annotation = owner === body.typeOf(step) ? annotationNamed(annotations, /^ModelAttribute$/) : undefined;
    if (!annotation) return;
    const name = /"(\w+)"/.exec(annotation.arguments ?? '')?.[1] ?? uncapitalized(returns);
    for (const returned of file.returnsOf(index)) reader.add(name, body.step(returned).on, returned);
    readModels(reader, scope, index, start);
  });
  return reader.context;
}
