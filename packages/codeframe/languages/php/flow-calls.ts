// Calls, constructions and member access.
import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { apply, call, construct, index, member, sharedMeaning, type Entry } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { readType } from './flow-declarations.js';
import { dottedName } from './flow-types.js';
import { INCLUDES, NAMES, withoutDollar } from './headers.js';

const TEXT = words('string_content');
export const EXIT = /^(exit|die)$/i;

/** A `throw` or `exit`. Within a larger expression, as in `x or die()`, it does not end the path. */
export function abort(flow: FlowBuilder, node: SyntaxNode, value: Operand): null {
  flow.emit('throw', node, { on: value });
  if (node.type === 'exit_statement' || node.parent?.type === 'expression_statement') flow.state.exit = 'throw';
  return null;
}

function argumentsOf(list: SyntaxNode | undefined): Entry[] {
  return (list?.children ?? []).map((argument) => {
    const value = argument.children.at(-1);
    return { label: value?.type === 'variadic_unpacking' ? '...' : argument.field('name')?.text, value };
  });
}

/** Whether the arguments are `(...)`, which makes a closure rather than a call. */
const makesClosure = (list: SyntaxNode | undefined): boolean => list?.firstChild?.type === 'variadic_placeholder';

/** `compact('a', ['b'])` reads `$a` and `$b`. */
function compact(flow: FlowBuilder, node: SyntaxNode, list: SyntaxNode): Operand {
  const step = call(flow, node, { name: 'compact', args: argumentsOf(list) });
  const others = flow.step(step).args.filter((argument) => textOf(argument) === undefined);
  flow.step(step).args = [...list.find(TEXT).map(({ text }) => flow.read(`$${text}`)), ...others];
  return step;
}

const functionCall: Meaning = (node, flow) => {
  const callee = node.field('function');
  const list = node.field('arguments');
  if (!callee || !NAMES.has(callee.type)) {
    const value = flow.value(callee);
    return makesClosure(list) ? value : apply(flow, node, { callee: value, args: argumentsOf(list) });
  }
  const name = dottedName(callee.text).replace(/^\./, '');
  if (makesClosure(list)) return flow.emit('reference', node, { name });
  if (EXIT.test(name)) return abort(flow, node, flow.value(list));
  return name === 'compact' && list ? compact(flow, node, list) : call(flow, node, { name, args: argumentsOf(list) });
};

const receiverOf = (flow: FlowBuilder, node: SyntaxNode): Operand =>
  flow.value(node.field('object') ?? node.field('scope'));

const methodCall: Meaning = (node, flow) => {
  const on = receiverOf(flow, node);
  const written = node.field('name');
  const name = written?.type === 'name' ? written : undefined;
  if (!name) flow.run(written);
  const list = node.field('arguments');
  if (makesClosure(list)) return flow.emit('reference', node, { on, name: name?.text });
  const args = argumentsOf(list);
  if (on === 'super' && name?.text === '__construct') return construct(flow, node, { type: 'super', args });
  return call(flow, node, { on, name: name ?? '', args });
};

const propertyAccess: Meaning = (node, flow) => {
  const on = receiverOf(flow, node);
  const name = node.field('name');
  if (node.field('scope') && name?.type === 'variable_name') return member(flow, node, on, withoutDollar(name));
  return name?.type === 'name' ? member(flow, node, on, name) : index(flow, node, on, flow.value(name));
};

const constantAccess: Meaning = (node, flow) => {
  const [scope, name] = node.children;
  const on = flow.value(scope);
  // `Status::{$case}` computes the name.
  const isComputed = node.child('{') ?? name?.child('{');
  return isComputed
    ? index(flow, node, on, flow.value(name?.child('{') ? name.firstChild : name))
    : member(flow, node, on, name);
};

const objectCreation: Meaning = (node, flow) => {
  const subject = node.firstChild;
  if (subject?.type === 'anonymous_class') {
    const base = (subject.child('base_clause') ?? subject.child('class_interface_clause'))?.firstChild?.text ?? '';
    const args = argumentsOf(subject.child('arguments'));
    return construct(flow, node, { type: dottedName(base), args, body: () => readType(flow, subject) });
  }
  const args = argumentsOf(node.child('arguments'));
  return subject && NAMES.has(subject.type)
    ? construct(flow, node, { type: dottedName(subject.text), args })
    : construct(flow, node, { type: '', args, body: () => flow.value(subject) });
};

const builtIn =
  (name: string): Meaning =>
  (node, flow) =>
    call(flow, node, { name, args: node.children });

export const callMeanings: Record<string, Meaning> = {
  ...sharedMeaning('member_call_expression nullsafe_member_call_expression scoped_call_expression', methodCall),
  ...sharedMeaning(
    'member_access_expression nullsafe_member_access_expression scoped_property_access_expression',
    propertyAccess,
  ),
  ...sharedMeaning([...INCLUDES].join(' '), builtIn('include')),
  ...sharedMeaning('throw_expression exit_statement', (node, flow) => abort(flow, node, flow.value(node.firstChild))),
  function_call_expression: functionCall,
  class_constant_access_expression: constantAccess,
  object_creation_expression: objectCreation,
  unset_statement: builtIn('unset'),
  echo_statement: builtIn('echo'),
  print_intrinsic: builtIn('print'),
};
