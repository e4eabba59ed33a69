import type { Operand } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import {
  binary,
  cast,
  collection,
  construct,
  fixedValue,
  index,
  member,
  nameRead,
  nullValue,
  numberValue,
  operator,
  sharedMeaning,
  textValue,
  type Entry,
} from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType, readType } from './flow-types.js';

export const NUMBERS = 'int_literal float_literal imaginary_literal';
export const TEXTS = 'interpreted_string_literal raw_string_literal rune_literal';

/** The type of a literal's braces. Inside a slice or a map it may be left out, and follows from the outer type. */
function literalType(braces: SyntaxNode): SyntaxNode | undefined {
  const { parent } = braces;
  if (parent?.type !== 'literal_element') return parent?.field('type');
  const outer = parent.parent?.type === 'keyed_element' ? parent.parent.parent : parent.parent;
  const outerType = outer && literalType(outer);
  return outerType?.field('element') ?? outerType?.field(parent.fieldName === 'key' ? 'key' : 'value');
}

/** A key that is computed is an entry of its own, before its value. */
function entriesOf(flow: FlowBuilder, braces: SyntaxNode, type: string, namesAre: 'fields' | 'values'): Entry[] {
  const isKnownStruct = (): boolean => flow.types.some(({ name, kind }) => name === type && kind === 'struct');
  return braces.children.flatMap((element): Entry[] => {
    if (element.type !== 'keyed_element') return [element];
    const key = element.field('key')?.firstChild;
    const value = element.field('value');
    if (key?.type.endsWith('string_literal')) return [{ label: key.text.slice(1, -1), value }];
    if (key?.type !== 'identifier' || namesAre === 'values') return element.children;
    // A type that is declared elsewhere may be a map, and then the key is a variable.
    if (flow.scopes.lookUp(key.text) && !isKnownStruct()) flow.read(key.text);
    return [{ label: key.text, value }];
  });
}

const literalValue: Meaning = (node, flow): Operand => {
  const written = literalType(node);
  const type = node.fieldName === 'body' ? readType(flow, written) : flowType(written);
  const isList = type.endsWith('[]');
  if (isList || type.startsWith('map<')) {
    const entries = entriesOf(flow, node, type, 'values');
    return cast(flow, node, collection(flow, node, isList ? 'list' : 'object', entries), type);
  }
  const args = entriesOf(flow, node, type, 'fields');
  if (type && type !== 'struct') return construct(flow, node, { type, args });
  return collection(flow, node, node.child('keyed_element') ? 'object' : 'list', args);
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning(NUMBERS, numberValue),
  ...sharedMeaning(TEXTS, ({ text }) => textValue(text.slice(1, -1))),
  // The grammar has a node for `iota`, which is still a name that a variable can have.
  ...sharedMeaning('identifier iota', nameRead),
  true: fixedValue(true),
  false: fixedValue(false),
  nil: nullValue,
  composite_literal: (node, flow) => flow.value(node.field('body')),
  literal_value: literalValue,
  expression_list: (node, flow) => {
    const items = node.children;
    return items.length > 1 ? collection(flow, node, 'list', items) : flow.value(items[0]);
  },
  selector_expression: (node, flow) => member(flow, node, flow.value(node.field('operand')), node.field('field')),
  index_expression: (node, flow) =>
    index(flow, node, flow.value(node.field('operand')), flow.value(node.field('index'))),
  slice_expression: (node, flow) => {
    const parts = [node.field('operand'), node.field('start'), node.field('end'), ...node.fields('capacity')];
    return operator(flow, node, 'slice', flow.values(parts));
  },
  type_assertion_expression: (node, flow) =>
    cast(flow, node, flow.value(node.field('operand')), readType(flow, node.field('type'))),
  binary_expression: binary(),
  unary_expression: (node, flow) => {
    const name = node.field('operator')?.type ?? '';
    const operand = flow.value(node.field('operand'));
    return name === '&' || name === '*' ? operand : operator(flow, node, name === '^' ? '~' : name, [operand]);
  },
};
