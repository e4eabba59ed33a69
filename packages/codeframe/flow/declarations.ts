// Functions and types.
import { nonEmpty } from '../../common/collections.js';
import type { Annotation, FlowField, FlowFunction, FlowType, Operand } from '../../records/flow.js';
import type { SyntaxNode } from '../syntax/node.js';
import { type FlowBuilder, type VariableParts } from './builder.js';
import { assign } from './expressions.js';
import { leave } from './statements.js';
import { normalizedTokens } from './tokens.js';

export interface Parameter extends Omit<VariableParts, 'kind'> {
  /** The name, or the whole pattern where the parameter is destructured. */
  name: SyntaxNode;
  default?: SyntaxNode;
  /** Binds the names of a destructured parameter. */
  destructure?: (value: Operand) => void;
}

export interface FunctionParts extends Pick<
  FlowFunction,
  'kind' | 'receiver' | 'returns' | 'typeParameters' | 'modifiers' | 'annotations'
> {
  name?: SyntaxNode | string;
  /** `self`, `cls`, or a Go method's receiver. */
  self?: Parameter;
  parameters?: readonly Parameter[];
  body: SyntaxNode | undefined;
  /** The body is an expression, whose value is returned. */
  returnsBody?: boolean;
  /** The function sees no variable around it, unless `prologue` captures it. */
  isolated?: boolean;
  /** Runs inside the function, before its body: captures, named results, `: base(…)`. */
  prologue?: () => void;
}

/** Reads a function of any kind, and returns its step, which as a value is the closure. */
export function defineFunction(flow: FlowBuilder, node: SyntaxNode, parts: FunctionParts): number {
  const { name, body } = parts;
  const outer = flow.state;
  const isMember = flow.steps[flow.block]?.op === 'type';
  if (body && outer.index === 0) flow.outermostBodies.push(body);
  return flow.open('function', node, {}, (step) => {
    const definition: FlowFunction = {
      kind: parts.kind,
      name: typeof name === 'object' ? name.text : name,
      step,
      line: typeof name === 'object' ? name.line : node.line,
      endLine: node.endLine,
      owner: isMember ? flow.type : undefined,
      receiver: parts.receiver,
      parent: outer.index,
      parameters: undefined,
      returns: parts.returns === '' ? undefined : parts.returns,
      typeParameters: nonEmpty(parts.typeParameters),
      modifiers: nonEmpty(body ? parts.modifiers : [...new Set([...(parts.modifiers ?? []), 'abstract'])]),
      annotations: nonEmpty(parts.annotations),
      tokens: body && flow.keepsTokens ? normalizedTokens(body, flow.syntax) : undefined,
    };
    flow.state = { index: flow.functions.push(definition) - 1, exit: undefined, targets: [], label: undefined };
    flow.scopes.within(parts.isolated ? 'isolated' : 'function', () => {
      if (parts.self) flow.addVariable(parts.self.name, { ...parts.self, kind: 'receiver' }, 'block');
      definition.parameters = nonEmpty(parts.parameters?.map((parameter) => declareParameter(flow, parameter)));
      parts.prologue?.();
      if (body && parts.returnsBody) leave(flow, body, 'return', flow.value(body));
      else flow.run(body);
    });
    flow.state = outer;
  });
}

function declareParameter(flow: FlowBuilder, parameter: Parameter): number {
  const { name, type, annotations, destructure } = parameter;
  const traits = parameter.default ? [...(parameter.traits ?? []), 'optional' as const] : parameter.traits;
  // `lambda x=x: …` reads the outer `x`, so a default that repeats the name must not find the parameter.
  if (parameter.default?.text === name.text) flow.scopes.readOutside(name.text);
  const fallback = parameter.default?.text === name.text ? null : flow.value(parameter.default);
  const variable = flow.addVariable(name, { kind: 'parameter', type, traits, annotations }, 'block');
  if (fallback !== null) assign(flow, name, flow.scopes.mentionVariable(variable), fallback, 'default');
  destructure?.(flow.scopes.mentionVariable(variable, true));
  return variable;
}

export interface TypeParts extends Pick<
  FlowType,
  'kind' | 'namespace' | 'bases' | 'typeParameters' | 'modifiers' | 'annotations'
> {
  name: SyntaxNode | string | undefined;
}

/** Reads a type, and returns its step. `readMembers` defines its functions and fields. */
export function defineType(flow: FlowBuilder, node: SyntaxNode, parts: TypeParts, readMembers: () => void): number {
  const { name } = parts;
  const outer = flow.type;
  return flow.open('type', node, {}, (step) => {
    const type: FlowType = {
      kind: parts.kind,
      name: typeof name === 'object' ? name.text : (name ?? ''),
      step,
      line: typeof name === 'object' ? name.line : node.line,
      endLine: node.endLine,
      namespace: parts.namespace === flow.namespace ? undefined : parts.namespace,
      outer: outer < 0 ? undefined : outer,
      bases: nonEmpty(parts.bases),
      typeParameters: nonEmpty(parts.typeParameters),
      modifiers: nonEmpty(parts.modifiers),
      annotations: nonEmpty(parts.annotations),
    };
    flow.type = flow.types.push(type) - 1;
    const { exit } = flow.state;
    readMembers();
    flow.state.exit = exit;
    flow.type = outer;
  });
}

/** Adds a field to the type that is being read. */
export function defineField(
  flow: FlowBuilder,
  name: SyntaxNode,
  parts: Pick<FlowField, 'type' | 'modifiers' | 'annotations' | 'value'> & { name?: string },
): void {
  const type = flow.types[flow.type];
  if (!type) return;
  (type.fields ??= []).push({
    name: parts.name ?? name.text,
    line: name.line,
    type: parts.type === '' ? undefined : parts.type,
    modifiers: nonEmpty(parts.modifiers),
    annotations: nonEmpty(parts.annotations),
    value: parts.value ?? undefined,
  });
}

/** Once the lines are joined, nothing would show where such a comment ends. */
const TEXT_OR_LINE_COMMENT = /("""[^]*?"""|(["'`])(?:(?!\2)[^\\]|\\.)*\2|\/\*[^]*?\*\/)|(?<=^|[\s,])(?:\/\/|# ).*\n/g;

/** Splits an annotation, attribute or decorator as written, such as `@Get("/a")` or `ORM\Entity`. */
export function annotationFrom(text: string): Annotation {
  const open = text.indexOf('(');
  const name = (open < 0 ? text : text.slice(0, open)).replace(/[@\s]/g, '').replaceAll('\\', '.').replace(/^\./, '');
  const inside =
    open < 0
      ? ''
      : text
          .slice(open + 1, text.lastIndexOf(')'))
          .replace(TEXT_OR_LINE_COMMENT, '$1')
          .replace(/\s+/g, ' ')
          .trim();
  return inside ? { name, arguments: inside } : { name };
}
