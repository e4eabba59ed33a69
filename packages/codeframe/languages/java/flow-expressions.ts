import { choose, nestedBranches } from '../../flow/branches.js';
import type { Meaning } from '../../flow/builder.js';
import {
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
  textValue,
} from '../../flow/expressions.js';
import { anonymousClass, flowType } from './flow-declarations.js';

export const NUMBERS = `decimal_integer_literal hex_integer_literal octal_integer_literal binary_integer_literal
  decimal_floating_point_literal hex_floating_point_literal`;

const quoted: Meaning = ({ text }) => textValue(text.startsWith('"""') ? text.slice(3, -3) : text.slice(1, -1));

const methodInvocation: Meaning = (node, flow) => {
  // In `Outer.super.run()`, the receiver is `super`.
  const on = node.child('super') ? 'super' : flow.value(node.field('object'));
  return call(flow, node, { on, name: node.field('name') ?? '', args: node.field('arguments')?.children });
};

const objectCreation: Meaning = (node, flow) => {
  const type = flowType(node.field('type')?.text);
  // `outer.new Inner()` starts with an expression.
  if (node.allChildren[0]?.isNamed) flow.run(node.firstChild);
  const body = node.child('class_body');
  return construct(flow, node, {
    type,
    args: node.field('arguments')?.children,
    body: () => anonymousClass(flow, body, type),
  });
};

const methodReference: Meaning = (node, flow) => {
  const parts = node.allChildren;
  const [target] = parts;
  const on =
    target?.type.endsWith('type') || target?.type.endsWith('type_identifier')
      ? flowType(target.text).replace(/<.*/, '')
      : flow.value(target);
  return flow.emit('reference', node, { on, name: parts.at(-1)?.text });
};

const assignment: Meaning = (node, flow) => {
  const left = node.field('left');
  const how = node.field('operator')?.type;
  const target = left?.type === 'identifier' && how === '=' ? flow.write(left.text) : flow.value(left);
  return assign(flow, node, target, flow.value(node.field('right')), how);
};

const instanceOf: Meaning = (node, flow) => {
  const subject = flow.value(node.field('left'));
  const type = flowType(node.field('right')?.text);
  const name = node.field('name');
  if (name) assign(flow, node, flow.declare(name, { kind: 'pattern', type }), subject);
  return operator(flow, node, 'instanceof', [subject, type || flow.value(node.field('pattern'))]);
};

const typePattern: Meaning = (node, flow) => {
  const [type, name] = node.children.slice(-2);
  if (name?.type === 'identifier') flow.declare(name, { kind: 'pattern', type: flowType(type?.text) });
  return flowType(type?.text) || null;
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning(NUMBERS, numberValue),
  ...sharedMeaning('string_literal character_literal', quoted),
  ...sharedMeaning('type_pattern record_pattern_component', typePattern),
  ...sharedMeaning('type_identifier scoped_type_identifier generic_type array_type dimensions type_arguments', ignored),
  record_pattern: (node, flow) => {
    flow.runAll(node.child('record_pattern_body')?.children ?? []);
    return flowType(node.firstChild?.text) || null;
  },
  identifier: nameRead,
  true: fixedValue(true),
  false: fixedValue(false),
  null_literal: nullValue,
  this: fixedValue('this'),
  super: fixedValue('super'),
  class_literal: (node, flow) => member(flow, node, flowType(node.firstChild?.text), 'class'),
  field_access: (node, flow) => member(flow, node, flow.value(node.field('object')), node.field('field')),
  array_access: (node, flow) => index(flow, node, flow.value(node.field('array')), flow.value(node.field('index'))),
  array_initializer: (node, flow) => collection(flow, node, 'list', node.children),
  array_creation_expression: (node, flow) => {
    const type = `${flowType(node.field('type')?.text)}[]`;
    const elements = node.field('value');
    return elements
      ? cast(flow, node, flow.value(elements), type)
      : construct(flow, node, { type, args: node.childrenOfType('dimensions_expr') });
  },
  method_invocation: methodInvocation,
  method_reference: methodReference,
  object_creation_expression: objectCreation,
  explicit_constructor_invocation: (node, flow) => {
    flow.run(node.field('object'));
    construct(flow, node, {
      type: node.field('constructor')?.text ?? 'super',
      args: node.field('arguments')?.children,
    });
  },
  assignment_expression: assignment,
  update_expression: (node, flow) =>
    assign(flow, node, flow.value(node.firstChild), null, node.child('++') ? '++' : '--'),
  binary_expression: binary(),
  unary_expression: (node, flow) =>
    operator(flow, node, node.field('operator')?.type ?? '', [flow.value(node.field('operand'))]),
  ternary_expression: (node, flow) => choose(flow, node, 'ternary', nestedBranches(node)),
  cast_expression: (node, flow) =>
    cast(flow, node, flow.value(node.field('value')), flowType(node.field('type')?.text)),
  instanceof_expression: instanceOf,
};
