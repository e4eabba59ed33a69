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
  construct,
  fixedValue,
  ignored,
  index,
  member,
  nameRead,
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
import { noteCommonJsExport } from './flow-modules.js';
import { bind, isDestructuring, writing } from './flow-patterns.js';
import { flowType, readMentions, typeArgumentsIn, withArguments } from './flow-types.js';
import { prefixesEndingAt } from './generic-calls.js';
import { calleeOf, keyOf, unquoted, unwrapped } from './headers.js';

function entryOf(node: SyntaxNode): Entry {
  return node.type === 'spread_element' ? { label: '...', value: node.firstChild } : node;
}

function argumentsOf(node: SyntaxNode): Entry[] | undefined {
  const list = node.field('arguments');
  return list?.type === 'template_string' ? [list] : list?.children.map(entryOf);
}

function invoke(flow: FlowBuilder, node: SyntaxNode, callee: SyntaxNode | undefined): Operand {
  const parts = { args: argumentsOf(node), typeArguments: typeArgumentsIn(node.field('type_arguments')) };
  switch (callee?.type) {
    case 'super':
      return construct(flow, node, { type: 'super', ...parts });
    case 'import':
      return call(flow, node, { name: 'import', ...parts });
    case 'member_expression':
      return call(flow, node, {
        on: flow.value(callee.field('object')),
        name: callee.field('property') ?? '',
        ...parts,
      });
    default:
      return apply(flow, node, { callee: flow.value(callee), ...parts });
  }
}

const callExpression: Meaning = (node, flow) => {
  const { callee } = calleeOf(node);
  readMentions(flow, node.field('type_arguments'));
  let value = invoke(flow, node, callee);
  for (const prefix of prefixesEndingAt(node)) {
    const name = prefix.field('operator')?.type;
    value = name ? operator(flow, node, name, [value]) : flow.emit('await', node, { on: value });
  }
  return value;
};

const newExpression: Meaning = (node, flow) => {
  const constructed = unwrapped(node.field('constructor'));
  const written = constructed?.text.replace(/\s/g, '') ?? '';
  // An expression such as `new (pick())()` names no type, and nor does `new this()`, which is no constructor chaining.
  const isName = /^[\p{ID_Continue}$#.]+$/u.test(written) && written !== 'this';
  const typeArguments = node.field('type_arguments');
  readMentions(flow, typeArguments);
  return construct(flow, node, {
    type: isName ? withArguments(written, typeArguments) : '',
    args: argumentsOf(node),
    body: () => flow.value(constructed),
  });
};

const objectLiteral: Meaning = (node, flow) => {
  const entries = node.children.map((property): Entry => {
    if (property.type === 'shorthand_property_identifier') return { label: property.text, value: property };
    const key = keyOf(property);
    if (!key) return entryOf(property);
    const isComputed = key.type === 'computed_property_name';
    if (isComputed) flow.run(key);
    return { label: isComputed ? undefined : unquoted(key), value: property.field('value') ?? property };
  });
  return collection(flow, node, 'object', entries);
};

const assignment: Meaning = (node, flow) => {
  const left = unwrapped(node.field('left'));
  if (!left || isDestructuring(left)) {
    const value = flow.value(node.field('right'));
    bind(flow, left, value, writing(flow));
    return value;
  }
  const how = node.field('operator')?.type;
  let target: Operand;
  // TypeScript's grammar reads a `using` declaration as an assignment.
  if (node.child('using')) target = flow.declare(left, { kind: 'resource' });
  else target = left.type === 'identifier' && !how ? flow.write(left.text) : flow.value(left);
  const value = flow.value(node.field('right'));
  if (!how) noteCommonJsExport(flow, left, value);
  return assign(flow, node, target, value, how);
};

function asserted(flow: FlowBuilder, node: SyntaxNode, value?: SyntaxNode, type?: SyntaxNode): Operand {
  readMentions(flow, type);
  return cast(flow, node, flow.value(value), flowType(type));
}

const jsxTag: Meaning = (node, flow) => {
  // A name in lower case is an HTML element, not a variable.
  const parts = node.children.filter((part) => part.type !== 'identifier' || !/^[a-z]/.test(part.text));
  return flow.emit('other', node, { args: flow.values(parts).filter((value) => value !== null) });
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning('identifier shorthand_property_identifier', nameRead),
  ...sharedMeaning('null undefined', nullValue),
  ...sharedMeaning('member_expression nested_identifier', (node, flow) =>
    member(flow, node, flow.value(node.field('object')), node.field('property')),
  ),
  ...sharedMeaning('assignment_expression augmented_assignment_expression', assignment),
  ...sharedMeaning('jsx_opening_element jsx_self_closing_element', jsxTag),
  ...sharedMeaning('jsx_closing_element jsx_namespace_name', ignored),
  number: numberValue,
  true: fixedValue(true),
  false: fixedValue(false),
  this: fixedValue('this'),
  super: fixedValue('super'),
  meta_property: (node) => node.text.replace(/\s/g, ''),
  string: (node) => textValue(unquoted(node)),
  regex: (node, flow) => cast(flow, node, textValue(node.text), 'RegExp'),
  template_string: (node, flow) =>
    template(
      flow,
      node,
      node.children.map((piece) => (piece.type === 'template_substitution' ? piece : piece.text)),
    ),
  // On its own, a private name stands only in `#name in object`.
  private_property_identifier: (node, flow) => member(flow, node, 'this', node),
  subscript_expression: (node, flow) =>
    index(flow, node, flow.value(node.field('object')), flow.value(node.field('index'))),
  array: (node, flow) => collection(flow, node, 'list', node.children.map(entryOf)),
  object: objectLiteral,
  call_expression: callExpression,
  new_expression: newExpression,
  update_expression: (node, flow) =>
    assign(flow, node, flow.value(node.field('argument')), null, node.field('operator')?.type),
  binary_expression: binary(),
  unary_expression: (node, flow) =>
    operator(flow, node, node.field('operator')?.type ?? '', [flow.value(node.field('argument'))]),
  ternary_expression: (node, flow) => choose(flow, node, 'ternary', nestedBranches(node)),
  sequence_expression: (node, flow) => {
    const { children } = node;
    flow.runAll(children.slice(0, -1));
    return flow.value(children.at(-1));
  },
  await_expression: suspension('await'),
  yield_expression: suspension('yield'),
  as_expression: (node, flow) => asserted(flow, node, node.firstChild, node.children[1]),
  type_assertion: (node, flow) => asserted(flow, node, node.children[1], node.firstChild?.firstChild),
  satisfies_expression: (node, flow) => {
    readMentions(flow, node.children[1]);
    return flow.value(node.firstChild);
  },
};
