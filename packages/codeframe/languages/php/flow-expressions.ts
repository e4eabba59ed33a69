import { words } from '../../../common/collections.js';
import { choose, nestedBranches, switchOver, type Case } from '../../flow/branches.js';
import type { Meaning } from '../../flow/builder.js';
import {
  binary,
  cast,
  collection,
  index,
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
import { abort, EXIT } from './flow-calls.js';
import { dottedName } from './flow-types.js';

const TEXT_PARTS = words('string_content escape_sequence nowdoc_string');
const STRINGS = words('encapsed_string heredoc_body shell_command_expression');

const unquoted = (text: string): string => text.replace(/^b?["'`]|["'`]$/gi, '');

/** A string in which variables may stand. */
const interpolated: Meaning = (node, flow) => {
  const { source } = node.tree;
  const pieces: (string | SyntaxNode)[] = [];
  const parts = node.allChildren;
  const isQuoted = node.type !== 'heredoc_body';
  let start = isQuoted ? (parts[0]?.end ?? node.start) : node.start;
  for (const part of isQuoted ? parts.slice(1, -1) : parts) {
    if (TEXT_PARTS.has(part.type)) continue;
    if (part.start > start) pieces.push(source.slice(start, part.start));
    if (part.isNamed) pieces.push(part);
    start = part.end;
  }
  const end = isQuoted ? node.end - 1 : node.end;
  return template(flow, node, end > start ? [...pieces, source.slice(start, end)] : pieces);
};

const arrayCreation: Meaning = (node, flow) => {
  let hasKeys = false as boolean;
  const entries = node.children.map((element): Entry => {
    const [first, value] = element.children;
    if (!value) return { label: first?.type === 'variadic_unpacking' ? '...' : undefined, value: first };
    hasKeys = true;
    const isText = first?.type === 'string' || first?.type === 'encapsed_string';
    const isLiteral = first?.type === 'integer' || (isText && first.children.every(({ type }) => TEXT_PARTS.has(type)));
    if (!isLiteral) flow.run(first);
    return { label: isLiteral ? unquoted(first.text) : undefined, value };
  });
  return collection(flow, node, hasKeys ? 'object' : 'list', entries);
};

const conditional: Meaning = (node, flow) => {
  if (!node.field('body')) return operator(flow, node, '||', flow.values(node.children));
  const branches = nestedBranches(node).map((branch) => ({
    ...branch,
    body: branch.body ?? branch.node.field('body'),
  }));
  return choose(flow, node, 'ternary', branches);
};

const matchExpression: Meaning = (node, flow) => {
  const cases = (node.field('body')?.children ?? []).map((arm): Case => {
    const conditions = arm.field('conditional_expressions');
    return {
      node: arm,
      labels: conditions && (() => flow.values(conditions.children)),
      value: arm.field('return_expression'),
    };
  });
  const subject = flow.value(node.field('condition'));
  return switchOver(flow, node, { subject, cases, fallsThrough: false, takesBreak: false });
};

/** A constant, or a class. */
const plainName: Meaning = (node, flow) => {
  const { text } = node;
  if (EXIT.test(text)) return abort(flow, node, null);
  return text.toLowerCase() === 'parent' ? 'super' : dottedName(text) || null;
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning('integer float', numberValue),
  ...sharedMeaning([...STRINGS].join(' '), interpolated),
  ...sharedMeaning('name qualified_name relative_name relative_scope', plainName),
  string: ({ text }) => textValue(unquoted(text)),
  heredoc: (node, flow) => flow.value(node.field('value')) ?? textValue(''),
  nowdoc: (node) => textValue(node.field('value')?.text ?? ''),
  boolean: ({ text }) => text.toLowerCase() === 'true',
  null: nullValue,
  array_creation_expression: arrayCreation,
  subscript_expression: (node, flow) => {
    const [array, key] = node.children;
    // In a string, `${name[0]}` is `$name[0]`.
    const on =
      array?.type === 'name' && node.parent?.type === 'dynamic_variable_name'
        ? flow.read(`$${array.text}`)
        : flow.value(array);
    return index(flow, node, on, flow.value(key));
  },
  binary_expression: binary((written) => (written === '.' ? '+' : written)),
  unary_op_expression: (node, flow) =>
    operator(flow, node, node.allChildren[0]?.type ?? '', flow.values(node.children)),
  cast_expression: (node, flow) =>
    cast(flow, node, flow.value(node.field('value')), node.field('type')?.text.toLowerCase()),
  conditional_expression: conditional,
  match_expression: matchExpression,
  yield_expression: suspension('yield'),
};
