// Variables, which come to be by being written to.
import { words } from '../../../common/collections.js';
import type { Operand, VariableKind } from '../../../records/flow.js';
import { numberLiteral } from '../../../records/operands.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { assign, call, index } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { docOf, typeTags } from './doc-blocks.js';
import { bestType } from './flow-types.js';
import { withoutReference } from './headers.js';

const PREDEFINED = words('$this $GLOBALS $_SERVER $_GET $_POST $_FILES $_COOKIE $_SESSION $_REQUEST $_ENV');

/** Declares a variable if it is new, and notes that writing to it is seen elsewhere. */
export function shareVariable(flow: FlowBuilder, name: SyntaxNode, kind: VariableKind = 'local'): void {
  if (name.type !== 'variable_name' || PREDEFINED.has(name.text)) return;
  if (!flow.scopes.lookUp(name.text)) flow.declareOnce(name, { kind }, 'function');
  const variable = flow.scopes.lookUp(name.text);
  if (variable && !variable.traits?.includes('reference')) variable.traits = [...(variable.traits ?? []), 'reference'];
}

function placeOf(flow: FlowBuilder, target: SyntaxNode | undefined, kind: VariableKind): Operand {
  if (target?.type !== 'variable_name' || PREDEFINED.has(target.text)) return flow.value(target);
  // An arrow function starts with the variables around it.
  return flow.scopes.lookUp(target.text) ? flow.write(target.text) : flow.declareOnce(target, { kind }, 'function');
}

/** Stores a value in a target, or takes it apart over a list of targets. */
export function bind(flow: FlowBuilder, target: SyntaxNode, value: Operand, kind: VariableKind): void {
  if (target.type !== 'list_literal') {
    const place = withoutReference(target);
    if (target.type === 'by_ref') shareVariable(flow, place, kind);
    assign(flow, target, placeOf(flow, place, kind), value);
    return;
  }
  const parts = target.allChildren;
  let position = 0;
  parts.forEach((part, at) => {
    if (part.type === ',') position++;
    if (!part.isNamed || parts[at + 1]?.type === '=>') return;
    const key = parts[at - 1]?.type === '=>' ? flow.value(parts[at - 2]) : numberLiteral(position);
    bind(flow, part, index(flow, part, value, key), kind);
  });
}

/** Gives variables the types that a `@var` comment before a statement states. */
export function applyDocumentedTypes(flow: FlowBuilder, statement: SyntaxNode): void {
  const doc = docOf(statement);
  if (!doc) return;
  for (const { tag, type, variable: name } of typeTags(doc)) {
    const variable = flow.scopes.lookUp(name ?? statement.firstChild?.field('left')?.text ?? '');
    if (tag === 'var' && variable) variable.type = bestType(variable.type, type) || undefined;
  }
}

const assignment: Meaning = (node, flow) => {
  const left = node.field('left');
  if (left?.type !== 'list_literal')
    return assign(flow, node, placeOf(flow, left, 'local'), flow.value(node.field('right')));
  const value = flow.value(node.field('right'));
  bind(flow, left, value, 'pattern');
  return value;
};

export const variableMeanings: Record<string, Meaning> = {
  variable_name: ({ text }, flow) => (text === '$this' ? 'this' : flow.read(text)),
  dynamic_variable_name: (node, flow) => {
    const name = node.firstChild;
    // In a string, `${name}` is `$name`.
    return name?.type === 'name' ? flow.read(`$${name.text}`) : call(flow, node, { name: '$$', args: node.children });
  },
  by_ref: (node, flow) => {
    shareVariable(flow, withoutReference(node));
    return flow.value(node.firstChild);
  },
  assignment_expression: assignment,
  reference_assignment_expression: (node, flow) => {
    for (const side of node.children) shareVariable(flow, side);
    return assignment(node, flow);
  },
  augmented_assignment_expression: (node, flow) => {
    const left = node.field('left');
    const how = node.field('operator')?.type;
    if (left?.type === 'variable_name') placeOf(flow, left, 'local');
    return assign(flow, node, flow.value(left), flow.value(node.field('right')), how === '.=' ? '+=' : how);
  },
  update_expression: (node, flow) =>
    assign(flow, node, flow.value(node.field('argument')), null, node.field('operator')?.type),
  global_declaration: (node, flow) => {
    for (const name of node.children) {
      if (name.type === 'variable_name') shareVariable(flow, name);
      else flow.run(name);
    }
  },
  static_variable_declaration: (node, flow) => {
    const name = node.field('name');
    const value = flow.value(node.field('value'));
    if (name) shareVariable(flow, name);
    if (name && value !== null) assign(flow, node, flow.write(name.text), value, 'default');
  },
};
