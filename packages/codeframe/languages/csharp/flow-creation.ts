// `new`, initializers and collection expressions.
import type { Operand } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { assign, cast, collection, construct, member, sharedMeaning, type Entry } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { argumentsOf, elementOf } from './flow-expressions.js';
import { flowType, targetType } from './flow-types.js';
import { accessParts, itemsOf } from './headers.js';

const setsMembers = (items: readonly SyntaxNode[]): boolean => items[0]?.type === 'assignment_expression';

/** Reads `{ A = 1, [key] = 2, B = { C = 3 } }` as assignments to the parts of `object`. */
function initializeMembers(flow: FlowBuilder, object: Operand, items: readonly SyntaxNode[]): void {
  for (const item of items) {
    const left = item.field('left');
    const right = item.field('right');
    if (item.type !== 'assignment_expression' || !left) {
      flow.run(item);
      continue;
    }
    const target = left.type === 'identifier' ? member(flow, left, object, left) : elementOf(flow, left, object, left);
    const nested = right?.type === 'initializer_expression' ? itemsOf(right) : [];
    if (setsMembers(nested)) initializeMembers(flow, target, nested);
    else assign(flow, item, target, flow.value(right));
  }
}

const objectCreation: Meaning = (node, flow) => {
  const type = flowType(node.field('type')) || targetType(flow, node);
  const args = argumentsOf(node.child('argument_list'));
  const initializer = node.child('initializer_expression');
  const items = itemsOf(initializer);
  if (items.length > 0 && !setsMembers(items)) {
    if (args.length > 0) construct(flow, node, { type, args });
    return cast(flow, node, flow.value(initializer), type);
  }
  const object = construct(flow, node, { type, args });
  initializeMembers(flow, object, items);
  return object;
};

const arrayCreation: Meaning = (node, flow) => {
  const written = node.field('type');
  const type = flowType(written);
  const elements = node.child('initializer_expression');
  const sizes = written?.childrenOfType('array_rank_specifier') ?? [];
  for (let inner = written?.field('type'); inner?.type === 'array_type'; inner = inner.field('type'))
    sizes.unshift(...inner.childrenOfType('array_rank_specifier'));
  const args = sizes.flatMap((rank) => rank.children);
  if (!elements) return construct(flow, node, { type, args });
  flow.runAll(args);
  return cast(flow, node, flow.value(elements), type);
};

/** In `new { A = 1, b.C, d }`, the keys are `A`, `C` and `d`. */
const anonymousObject: Meaning = (node, flow) => {
  const parts = node.allChildren;
  const entries = parts.flatMap((part, position): Entry[] => {
    if (!part.isNamed || parts[position + 1]?.type === '=') return [];
    const key = parts[position - 1]?.type === '=' ? parts[position - 2] : (accessParts(part).name ?? part);
    return [{ label: key?.type === 'identifier' ? key.text : undefined, value: part }];
  });
  return collection(flow, node, 'object', entries);
};

const collectionExpression: Meaning = (node, flow) => {
  const entries = itemsOf(node).map((item) => ({ label: item.child('spread_element') && '...', value: item }));
  return cast(flow, node, collection(flow, node, 'list', entries), targetType(flow, node));
};

const withExpression: Meaning = (node, flow) => {
  const changes = node
    .childrenOfType('with_initializer')
    .map((change) => ({ label: change.firstChild?.text, value: change.children.at(-1) }));
  return collection(flow, node, 'object', [{ label: '...', value: node.allChildren[0] }, ...changes]);
};

export const creationMeanings: Record<string, Meaning> = {
  ...sharedMeaning('object_creation_expression implicit_object_creation_expression', objectCreation),
  ...sharedMeaning('array_creation_expression stackalloc_expression', arrayCreation),
  initializer_expression: (node, flow) => collection(flow, node, 'list', itemsOf(node)),
  anonymous_object_creation_expression: anonymousObject,
  collection_expression: collectionExpression,
  with_expression: withExpression,
};
