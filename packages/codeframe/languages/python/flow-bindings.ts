// The ways in which a name gets a value.
import { at } from '../../../common/collections.js';
import type { Operand, VariableKind } from '../../../records/flow.js';
import { numberLiteral } from '../../../records/operands.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { defineField, defineType } from '../../flow/declarations.js';
import { assign, cast, index, operator, sharedMeaning } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType, readNamesIn } from './flow-types.js';
import { declaresAlias, STARRED, UNPACKINGS } from './headers.js';

interface Binding {
  kind: VariableKind;
  type?: string;
  /** The name ends with the current block, as a comprehension's does. */
  inBlock?: boolean;
}

/** Whether the code being read belongs to a class, rather than to a function in or around it. */
export function inClassBody(flow: FlowBuilder): boolean {
  return flow.type >= 0 && at(flow.types, flow.type).step > at(flow.functions, flow.state.index).step;
}

/** The variable that an assignment to a name writes to. */
export function variableFor(flow: FlowBuilder, name: SyntaxNode, { kind, type, inBlock }: Binding): Operand {
  if (inBlock) return flow.declare(name, { kind, type });
  const known = flow.scopes.lookUp(name.text);
  if (known?.function !== flow.state.index) return flow.declareOnce(name, { kind, type }, 'function');
  if (type) known.type ??= type;
  return flow.write(name.text);
}

/** Stores a value in a name, an attribute, an element, or a tuple of those. A bare annotation has no value. */
export function bind(flow: FlowBuilder, target: SyntaxNode | undefined, value: Operand, binding: Binding): void {
  if (!target) return;
  if (isWrapper(target)) bind(flow, target.firstChild, value, binding);
  else if (UNPACKINGS.has(target.type)) unpack(flow, target, value, binding);
  else if (target.type !== 'identifier') {
    const typed = value === null ? null : cast(flow, target, value, binding.type);
    const place = flow.value(target);
    if (typed !== null) assign(flow, target, place, typed);
  } else if (inClassBody(flow) && !binding.inBlock) defineField(flow, target, { type: binding.type, value });
  else {
    const variable = variableFor(flow, target, binding);
    if (value !== null) assign(flow, statementOf(target), variable, value);
  }
}

function isWrapper(target: SyntaxNode): boolean {
  const { type } = target;
  if (type === 'tuple_pattern') return !target.child(',');
  return type === 'as_pattern_target' || type === 'parenthesized_expression' || STARRED.has(type);
}

function statementOf(target: SyntaxNode): SyntaxNode {
  const { parent } = target;
  return parent?.type === 'assignment' ? parent : target;
}

function unpack(flow: FlowBuilder, targets: SyntaxNode, value: Operand, { kind, inBlock }: Binding): void {
  const parts = targets.children;
  const star = parts.findIndex(({ type }) => STARRED.has(type));
  parts.forEach((part, position) => {
    const key = numberLiteral(star >= 0 && position > star ? position - parts.length : position);
    const piece = position === star ? operator(flow, part, 'slice', [value, key]) : index(flow, part, value, key);
    bind(flow, part, piece, { kind: kind === 'local' ? 'pattern' : kind, inBlock });
  });
}

const assignment: Meaning = (node, flow) => {
  const targets: (SyntaxNode | undefined)[] = [];
  let right: SyntaxNode | undefined = node;
  for (; right?.type === 'assignment'; right = right.field('right')) targets.push(right.field('left'));
  const annotation = node.field('type');
  readNamesIn(flow, annotation);
  const value = flow.value(right);
  if (declaresAlias(node)) defineAlias(flow, node, targets[0], right);
  for (const target of targets) bind(flow, target, value, { kind: 'local', type: flowType(annotation) });
};

export function defineAlias(
  flow: FlowBuilder,
  node: SyntaxNode,
  name: SyntaxNode | undefined,
  target: SyntaxNode | undefined,
): void {
  defineType(flow, node, { kind: 'alias', name, bases: [flowType(target)].filter(Boolean) }, () => undefined);
}

function capture(flow: FlowBuilder, name: SyntaxNode | undefined): void {
  if (name) bind(flow, name, null, { kind: 'pattern' });
}

/** Outside imports, which are read as a whole, a dotted name stands only in a pattern. */
const dottedName: Meaning = (node, flow) => {
  const [first, ...rest] = node.children;
  if (rest.length === 0 && node.parent?.type !== 'class_pattern') {
    capture(flow, first);
    return;
  }
  return rest.reduce<Operand>((on, name) => flow.emit('member', name, { name: name.text, on }), flow.value(first));
};

/** `x as y`, in a `with` or in a `case`. */
const asPattern: Meaning = (node, flow) => {
  const value = flow.value(node.firstChild);
  const alias = node.field('alias');
  if (alias) bind(flow, alias, value, { kind: 'resource' });
  else capture(flow, node.child('identifier'));
  return alias ? null : value;
};

export const bindingMeanings: Record<string, Meaning> = {
  assignment,
  augmented_assignment: (node, flow) => {
    const target = flow.value(node.field('left'));
    assign(flow, node, target, flow.value(node.field('right')), node.field('operator')?.type);
  },
  named_expression: (node, flow) => {
    const value = flow.value(node.field('value'));
    bind(flow, node.field('name'), value, { kind: 'local' });
    return value;
  },
  as_pattern: asPattern,
  dotted_name: dottedName,
  splat_pattern: (node, flow) => capture(flow, node.firstChild),
  keyword_pattern: (node, flow) => flow.combine(node, flow.values(node.children.slice(1))),
  ...sharedMeaning('global_statement nonlocal_statement', (node, flow) => {
    const from = node.type === 'global_statement' ? 'top' : 'outer';
    if (!inClassBody(flow)) for (const name of node.children) flow.scopes.capture(name.text, from);
  }),
};
