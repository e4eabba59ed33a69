import type { Operand } from '../../../records/flow.js';
import { choose, nestedBranches } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import {
  apply,
  assign,
  binary,
  call,
  cast,
  collection,
  fixedValue,
  ignored,
  index,
  member,
  nullValue,
  numberValue,
  operator,
  sharedMeaning,
  suspension,
  template,
  textValue,
  type Entry,
} from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind } from './flow-patterns.js';
import { flowType, typeArgumentsOf } from './flow-types.js';
import { accessParts, itemsOf, withoutTypeArguments } from './headers.js';

export function argumentsOf(list: SyntaxNode | undefined): Entry[] {
  return itemsOf(list).map((argument) =>
    argument.type === 'argument' ? { label: argument.field('name')?.text, value: argument.children.at(-1) } : argument,
  );
}

/** `nameof(a.B)` refers to `a.B`, and is the text `B`. */
function nameOfValue(flow: FlowBuilder, node: SyntaxNode): Operand {
  const named = node.field('arguments')?.firstChild;
  flow.run(named);
  return textValue(named?.text.split('.').at(-1) ?? '');
}

const invocation: Meaning = (node, flow) => {
  const callee = node.field('function');
  if (!callee) return null;
  if (callee.type === 'identifier' && callee.text === 'nameof') return nameOfValue(flow, node);
  const args = argumentsOf(node.field('arguments'));
  const { receiver, name } = accessParts(callee);
  if (!name) return apply(flow, node, { callee: flow.value(callee), args, typeArguments: typeArgumentsOf(callee) });
  const on = flow.value(receiver);
  return call(flow, node, { on, name: withoutTypeArguments(name), args, typeArguments: typeArgumentsOf(name) });
};

export function elementOf(
  flow: FlowBuilder,
  node: SyntaxNode,
  on: Operand,
  subscript: SyntaxNode | undefined,
): Operand {
  const key = flow.combine(node, flow.values(subscript?.children ?? []));
  const isSlice = subscript?.firstChild?.firstChild?.type === 'range_expression';
  return isSlice ? operator(flow, node, 'slice', [on, key]) : index(flow, node, on, key);
}

const access: Meaning = (node, flow) => {
  const { receiver, name } = accessParts(node);
  const on = flow.value(receiver);
  const subscript = node.child('element_binding_expression');
  return subscript ? elementOf(flow, node, on, subscript) : member(flow, node, on, name && withoutTypeArguments(name));
};

const assignment: Meaning = (node, flow) => {
  const left = node.field('left');
  const how = node.field('operator')?.type;
  if (left?.type === 'tuple_expression') return bind(flow, left, flow.value(node.field('right')), 'pattern');
  const target = left?.type === 'identifier' && how === '=' ? flow.write(left.text) : flow.value(left);
  return assign(flow, node, target, flow.value(node.field('right')), how);
};

const unary: Meaning = (node, flow) => {
  const isPostfix = node.type === 'postfix_unary_expression';
  const parts = node.allChildren;
  const sign = (isPostfix ? parts.at(-1) : parts[0])?.type ?? '';
  const operand = flow.value(isPostfix ? parts[0] : parts.at(-1));
  if (sign === '++' || sign === '--') return assign(flow, node, operand, null, sign);
  return isPostfix ? operand : operator(flow, node, sign, [operand]);
};

/** After `is`, a dotted name is one identifier: see `prepareSource`. */
const identifier: Meaning = (node, flow) => {
  const { text } = node;
  if (!text.includes('.')) return flow.read(text);
  const [first = '', ...names] = text.split('.');
  return names.reduce((on, name) => member(flow, node, on, name), flow.read(first));
};

const interpolatedString: Meaning = (node, flow) => {
  const pieces = node
    .childrenOfType('interpolation', 'string_content', 'escape_sequence')
    .map((piece) => (piece.type === 'interpolation' ? piece : piece.text));
  return template(flow, node, pieces);
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning('integer_literal real_literal', numberValue),
  ...sharedMeaning('string_literal verbatim_string_literal character_literal', ({ text }) =>
    textValue(text.replace(/^@?["']|["'](u8)?$/gi, '')),
  ),
  ...sharedMeaning('member_access_expression conditional_access_expression', access),
  ...sharedMeaning('prefix_unary_expression postfix_unary_expression', unary),
  ...sharedMeaning('predefined_type qualified_name alias_qualified_name', (node) => flowType(node) || null),
  ...sharedMeaning('array_type nullable_type tuple_type pointer_type sizeof_expression', ignored),
  identifier,
  generic_name: (node, flow) => flow.read(withoutTypeArguments(node).text),
  this: fixedValue('this'),
  base: fixedValue('super'),
  boolean_literal: ({ text }) => text === 'true',
  null_literal: nullValue,
  raw_string_literal: (node) => textValue(node.child('raw_string_content')?.text ?? ''),
  interpolated_string_expression: interpolatedString,
  default_expression: fixedValue('default'),
  typeof_expression: (node, flow) => member(flow, node, flowType(node.field('type')) || null, 'class'),
  argument: (node, flow) => flow.value(node.children.at(-1)),
  invocation_expression: invocation,
  element_access_expression: (node, flow) =>
    elementOf(flow, node, flow.value(node.field('expression')), node.field('subscript')),
  tuple_expression: (node, flow) => collection(flow, node, 'list', argumentsOf(node)),
  assignment_expression: assignment,
  binary_expression: binary(),
  range_expression: (node, flow) => operator(flow, node, '..', flow.values(node.children)),
  conditional_expression: (node, flow) => choose(flow, node, 'ternary', nestedBranches(node)),
  cast_expression: (node, flow) => cast(flow, node, flow.value(node.field('value')), flowType(node.field('type'))),
  as_expression: (node, flow) => cast(flow, node, flow.value(node.field('left')), flowType(node.field('right'))),
  await_expression: suspension('await'),
  throw_expression: (node, flow) => void flow.emit('throw', node, { on: flow.value(node.firstChild) }),
};
