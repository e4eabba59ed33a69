// Calls and conversions. Syntax alone cannot tell `f[T](x)` from `handlers[i](x)`, so the variables in view decide.
import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { apply, call, cast, construct, index, member, nameRead, type Entry } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType, readType } from './flow-types.js';

const NAMES = words('identifier type_identifier package_identifier');
const LITERAL_KEYS = words('int_literal interpreted_string_literal');

function startsWithVariable(flow: FlowBuilder, node: SyntaxNode | undefined): boolean {
  const name = node?.find(NAMES)[0];
  return name !== undefined && flow.scopes.lookUp(name.text) !== undefined;
}

/** Calls `callee`, or `callee[…]` where there are `brackets`. */
function invoke(
  flow: FlowBuilder,
  node: SyntaxNode,
  callee: SyntaxNode | undefined,
  brackets: SyntaxNode[],
  args: Entry[],
): Operand {
  const [key] = brackets;
  // No method has type parameters, so `variable.name[…]` is an element too.
  if (key && (startsWithVariable(flow, callee) || startsWithVariable(flow, key) || LITERAL_KEYS.has(key.type))) {
    return apply(flow, node, { callee: index(flow, node, flow.value(callee), flow.value(key)), args });
  }
  const typeArguments = brackets.map((type) => flowType(type));
  const name = callee?.field('field') ?? (callee?.type === 'qualified_type' ? callee.field('name') : undefined);
  return name
    ? call(flow, node, { on: flow.value(callee?.firstChild), name, args, typeArguments })
    : apply(flow, node, { callee: flow.value(callee), args, typeArguments });
}

const callExpression: Meaning = (node, flow) => {
  const callee = node.field('function');
  const written = node.field('arguments')?.children ?? [];
  const args = written.map((arg): Entry =>
    arg.type === 'variadic_argument' ? { label: '...', value: arg.firstChild } : arg,
  );
  const name = callee?.type === 'identifier' ? callee.text : '';
  if ((name === 'make' || name === 'new') && !flow.scopes.lookUp(name)) {
    const [first] = written;
    const isType = /type$|^type_identifier$/.test(first?.type ?? '');
    if (name === 'make' || (isType && !startsWithVariable(flow, first))) {
      return construct(flow, node, { type: readType(flow, first), args: args.slice(1) });
    }
    // `new(value)` is a pointer to a copy of the value.
    return flow.value(first);
  }
  if (callee?.type === 'index_expression' && NAMES.has(callee.field('index')?.type ?? '')) {
    return invoke(flow, node, callee.field('operand'), callee.fields('index'), args);
  }
  return invoke(flow, node, callee, node.field('type_arguments')?.children ?? [], args);
};

const conversion: Meaning = (node, flow) => {
  const type = node.field('type');
  return type?.type === 'generic_type'
    ? invoke(flow, node, type.field('type'), type.field('type_arguments')?.children ?? [], node.fields('operand'))
    : cast(flow, node, flow.value(node.field('operand')), readType(flow, type));
};

export const callMeanings: Record<string, Meaning> = {
  call_expression: callExpression,
  type_conversion_expression: conversion,
  // A real type is never read as a value: these are expressions that the grammar has taken for types.
  type_identifier: nameRead,
  qualified_type: (node, flow) => member(flow, node, flow.read(node.firstChild?.text ?? ''), node.field('name')),
  generic_type: (node, flow) =>
    index(flow, node, flow.value(node.field('type')), flow.value(node.field('type_arguments'))),
};
