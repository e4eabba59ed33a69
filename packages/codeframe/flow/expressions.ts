// The constructs that compute a value.
import { nonEmpty } from '../../common/collections.js';
import { contentHash } from '../../common/decode.js';
import type { Operand, StepDetails } from '../../records/flow.js';
import { NULL_LITERAL, numberLiteral, textLiteral } from '../../records/operands.js';
import type { SyntaxNode } from '../syntax/node.js';
import type { FlowBuilder, Meaning, Span } from './builder.js';

const LONGEST_LITERAL = 600;

/** An argument or an entry of a literal. A label is its name or key, or `...` for a spread. */
export type Entry = SyntaxNode | { label: string | undefined; value: SyntaxNode | undefined };

export const ignored: Meaning = () => null;
export const nameRead: Meaning = (node, flow) => flow.read(node.text);
export const numberValue: Meaning = (node) => numberLiteral(node.text);
export const nullValue: Meaning = () => NULL_LITERAL;
export const fixedValue =
  (value: Operand): Meaning =>
  () =>
    value;

/** The same meaning for several types of node, to spread into a table. */
export function sharedMeaning(types: string, meaning: Meaning): Record<string, Meaning> {
  return Object.fromEntries(
    types
      .trim()
      .split(/\s+/)
      .map((type) => [type, meaning]),
  );
}

/** A text literal, from what stands between its quotes. A long one is cut, and stays distinct through a digest. */
export function textValue(content: string): Operand {
  if (content.length <= LONGEST_LITERAL) return textLiteral(content);
  const kept = content.slice(0, LONGEST_LITERAL).replace(/[\ud800-\udbff]$/, '');
  return textLiteral(`${kept}…${contentHash(content).slice(0, 8)}`);
}

/** A text that may have expressions in it. A string among the pieces is literal text. */
export function template(flow: FlowBuilder, node: SyntaxNode, pieces: readonly (string | SyntaxNode)[]): Operand {
  if (pieces.every((piece) => typeof piece === 'string')) return textValue(pieces.join(''));
  const args = pieces.map((piece) => (typeof piece === 'string' ? textValue(piece) : flow.value(piece)));
  return flow.emit('template', node, { args });
}

interface Arguments {
  args?: readonly Entry[];
  typeArguments?: string[];
}

function readEntries(
  flow: FlowBuilder,
  { args = [], typeArguments }: Arguments,
): { args: Operand[]; details?: StepDetails } {
  const values = args.map((entry) => flow.value('tree' in entry ? entry : entry.value));
  const labelled = args.some((entry) => !('tree' in entry) && entry.label !== undefined);
  if (!labelled && !typeArguments?.length) return { args: values };
  const labels = labelled ? args.map((entry) => ('tree' in entry ? null : (entry.label ?? null))) : undefined;
  return { args: values, details: { labels, typeArguments: nonEmpty(typeArguments) } };
}

/** Calls a method of `on`, or without `on` a function that no variable can hide. */
export function call(
  flow: FlowBuilder,
  node: SyntaxNode,
  parts: Arguments & { on?: Operand; name: SyntaxNode | string },
): number {
  const { on, name } = parts;
  const { args, details } = readEntries(flow, parts);
  return typeof name === 'string'
    ? flow.emit('call', node, { name, on, args, details })
    : flow.emit('call', node, { name: name.text, on, args, details, line: name.line });
}

/** Calls a value. If that turns out to be a name which no variable explains, the step becomes a plain call. */
export function apply(flow: FlowBuilder, node: SyntaxNode, parts: Arguments & { callee: Operand }): number {
  const { args, details } = readEntries(flow, parts);
  return flow.emit('apply', node, { on: parts.callee, args, details });
}

/** `body` reads an anonymous class, or the expression that gives the class. */
export function construct(
  flow: FlowBuilder,
  node: SyntaxNode,
  parts: Arguments & { type: string; body?: () => Operand },
): number {
  const { args, details } = readEntries(flow, parts);
  return flow.emit('new', node, { name: parts.type, args, details, on: parts.body?.() });
}

export function member(
  flow: FlowBuilder,
  node: SyntaxNode,
  on: Operand,
  name: SyntaxNode | string | undefined,
): Operand {
  if (name === undefined) return on;
  return typeof name === 'string'
    ? flow.emit('member', node, { name, on })
    : flow.emit('member', node, { name: name.text, on, line: name.line });
}

export function index(flow: FlowBuilder, node: SyntaxNode, on: Operand, key: Operand): number {
  return flow.emit('index', node, { on, args: [key] });
}

export function cast(flow: FlowBuilder, node: SyntaxNode, on: Operand, type: string | undefined): Operand {
  return type ? flow.emit('cast', node, { name: type, on }) : on;
}

/** A literal `list` or `object`. */
export function collection(
  flow: FlowBuilder,
  node: SyntaxNode,
  kind: 'list' | 'object',
  entries: readonly Entry[],
): number {
  return flow.emit(kind, node, readEntries(flow, { args: entries }));
}

export function assign(flow: FlowBuilder, node: Span, target: Operand, value: Operand, operator = '='): number {
  return flow.emit('assign', node, {
    name: operator === '=' ? '' : operator,
    on: target,
    args: value === null ? [] : [value],
  });
}

const SPELLED_AS_IN_C: Readonly<Record<string, string>> = {
  and: '&&',
  or: '||',
  not: '!',
  '===': '==',
  '!==': '!=',
  '<>': '!=',
  'is not': '!=',
};

export function operator(flow: FlowBuilder, node: Span, name: string, args: Operand[]): number {
  return flow.emit('operator', node, { name: SPELLED_AS_IN_C[name] ?? name, args });
}

/** The meaning of a node with the fields `left`, `operator` and `right`. `spell` can rename an operator. */
export function binary(spell: (operator: string) => string = (written) => written): Meaning {
  const operatorOf = (node: SyntaxNode | undefined): string => spell(node?.field('operator')?.type ?? '');
  return (node, flow) => {
    // A long run nests to the left, and is read in a loop so that its length costs no stack.
    const run = [node];
    for (let left = node.field('left'); left?.type === node.type; left = left.field('left')) run.push(left);
    let args = [flow.value(run.at(-1)?.field('left'))];
    for (let link = run.pop(); link; link = run.pop()) {
      args.push(flow.value(link.field('right')));
      const name = operatorOf(link);
      if (run.length === 0 || name !== operatorOf(run.at(-1))) args = [operator(flow, link, name, args)];
    }
    return args[0];
  };
}

/** The meaning of `await x` or `yield x`. */
export function suspension(op: 'await' | 'yield'): Meaning {
  return (node, flow) => {
    if (op === 'yield') {
      const enclosing = flow.functions[flow.state.index];
      if (enclosing && !enclosing.modifiers?.includes('generator'))
        enclosing.modifiers = [...(enclosing.modifiers ?? []), 'generator'];
    }
    return flow.emit(op, node, { on: flow.combine(node, flow.values(node.children)) });
  };
}
