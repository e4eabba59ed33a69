// Patterns and deconstruction.
import { words } from '../../../common/collections.js';
import type { Operand, VariableKind } from '../../../records/flow.js';
import { numberLiteral } from '../../../records/operands.js';
import { switchOver, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { assign, index, member, operator } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType } from './flow-types.js';
import { splitConstant } from './grammar-repairs.js';

const IDENTIFIER = words('identifier');
const COMBINED_PATTERNS = words('negated_pattern and_pattern or_pattern');
const TUPLES = words('tuple_expression tuple_pattern parenthesized_variable_designation');

function declare(flow: FlowBuilder, name: SyntaxNode | undefined, kind: VariableKind, type?: string): Operand {
  return name && name.text !== '_' ? flow.declare(name, { kind, type }) : null;
}

/** Stores a value in a new variable, or takes it apart over a tuple of targets. */
export function bind(
  flow: FlowBuilder,
  target: SyntaxNode,
  value: Operand,
  kind: VariableKind,
  type?: string,
): Operand {
  if (TUPLES.has(target.type)) {
    target.children.forEach((part, position) => {
      if (part.text !== '_') bind(flow, part, index(flow, part, value, numberLiteral(position)), kind);
    });
  } else {
    const place = placeOf(flow, target, value, kind, type);
    if (place !== null) assign(flow, target, place, value);
  }
  return value;
}

function placeOf(flow: FlowBuilder, target: SyntaxNode, value: Operand, kind: VariableKind, type?: string): Operand {
  if (target.type !== 'argument') return declare(flow, target, kind, type);
  const inner = target.children.at(-1);
  if (inner?.type === 'identifier') return flow.write(inner.text);
  if (inner?.type === 'declaration_expression')
    return declare(flow, inner.field('name'), kind, flowType(inner.field('type')));
  if (inner?.type !== 'tuple_expression') return flow.value(inner);
  bind(flow, inner, value, kind);
  return null;
}

/** The pattern that ends the test of an `is`, where the pattern has parts. */
function lastPattern(test: SyntaxNode): SyntaxNode | undefined {
  let pattern = test.field('pattern');
  while (pattern && COMBINED_PATTERNS.has(pattern.type)) pattern = pattern.children.at(-1);
  return pattern;
}

function constantOf(flow: FlowBuilder, pattern: SyntaxNode): Operand {
  let place = pattern.parent;
  while (place && COMBINED_PATTERNS.has(place.type)) place = place.parent;
  const endsTest = place?.type === 'is_pattern_expression' && place.end === pattern.end;
  return flow.value(endsTest ? splitConstant(pattern).constant : pattern.firstChild);
}

const isPattern: Meaning = (node, flow) => {
  const test = match(flow, node.field('pattern'), flow.value(node.field('expression')));
  const last = lastPattern(node);
  if (last?.type !== 'constant_pattern' && last?.type !== 'relational_pattern') return test;
  return splitConstant(last).overrun.reduce(
    (left, link) => operator(flow, link, link.field('operator')?.type ?? '', [left, flow.value(link.field('right'))]),
    test,
  );
};

const declarationExpression: Meaning = (node, flow) => {
  // The grammar takes the `not null` of `is (null, not null)` for a type and a name.
  if (node.field('type')?.text === 'not') return null;
  // Without `out`, the grammar has taken the two arguments of `F(a < b, c > d)` for a declaration.
  if (node.parent?.parent?.type === 'argument_list' && !node.parent.child('out'))
    return flow.combine(node, flow.values(node.find(IDENTIFIER)));
  return declare(flow, node.field('name'), 'pattern', flowType(node.field('type')));
};

/** Reads a pattern against a subject, and returns the test that it stands for. */
function match(flow: FlowBuilder, pattern: SyntaxNode | undefined, subject: Operand): Operand {
  switch (pattern?.type) {
    case undefined:
    case 'discard':
      return true;
    case 'constant_pattern':
      return operator(flow, pattern, '==', [subject, constantOf(flow, pattern)]);
    case 'relational_pattern':
      return operator(flow, pattern, pattern.allChildren[0]?.type ?? '', [subject, constantOf(flow, pattern)]);
    case 'parenthesized_pattern':
    case 'slice_pattern':
      return match(flow, pattern.firstChild, subject);
    case 'negated_pattern':
      return matchNegated(flow, pattern.firstChild, subject);
    case 'and_pattern':
    case 'or_pattern':
      return matchRun(flow, pattern, subject, match);
    default:
      return pattern ? matchShape(flow, pattern, subject) : true;
  }
}

function matchNegated(flow: FlowBuilder, pattern: SyntaxNode | undefined, subject: Operand): Operand {
  if (!pattern) return false;
  // The grammar reads `not a and b` as `not (a and b)`.
  if (pattern.type === 'and_pattern' || pattern.type === 'or_pattern')
    return matchRun(flow, pattern, subject, matchNegated);
  return pattern.type === 'constant_pattern'
    ? operator(flow, pattern, '!=', [subject, constantOf(flow, pattern)])
    : operator(flow, pattern, '!', [match(flow, pattern, subject)]);
}

function matchRun(flow: FlowBuilder, pattern: SyntaxNode, subject: Operand, matchFirst: typeof match): Operand {
  const parts: (SyntaxNode | undefined)[] = [];
  let left: SyntaxNode | undefined = pattern;
  for (; left?.type === pattern.type; left = left.field('left')) parts.push(left.field('right'));
  const tests = [matchFirst(flow, left, subject), ...parts.reverse().map((part) => match(flow, part, subject))];
  return operator(flow, pattern, pattern.type === 'and_pattern' ? '&&' : '||', tests);
}

/** A pattern with any of: a type, patterns for the subject's parts, and a name for the subject. */
function matchShape(flow: FlowBuilder, pattern: SyntaxNode, subject: Operand): Operand {
  const type = flowType(pattern.field('type'));
  const tests: Operand[] = type ? [operator(flow, pattern, 'instanceof', [subject, type])] : [];
  const matchElement = (element: SyntaxNode | undefined, position: number): Operand =>
    match(flow, element, index(flow, pattern, subject, numberLiteral(position)));
  pattern.children.forEach((part, position) => {
    if (part.fieldName === 'name' || TUPLES.has(part.type)) bind(flow, part, subject, 'pattern', type);
    else if (part.type === 'property_pattern_clause')
      tests.push(...part.children.map((property) => matchProperty(flow, property, subject)));
    else if (part.type === 'positional_pattern_clause')
      tests.push(...part.children.map((element, at) => matchElement(element.children.at(-1), at)));
    else if (part.type.endsWith('_pattern')) tests.push(matchElement(part, position));
  });
  if (tests.length > 1) return operator(flow, pattern, '&&', tests);
  return tests[0] ?? operator(flow, pattern, 'instanceof', [subject, null]);
}

function matchProperty(flow: FlowBuilder, property: SyntaxNode, subject: Operand): Operand {
  const [path, pattern] = property.children;
  if (!pattern) return match(flow, path, subject);
  const names = path?.flatText.split('.') ?? [];
  return match(
    flow,
    pattern,
    names.reduce<Operand>((on, name) => member(flow, property, on, name.trim()), subject),
  );
}

/** The labels of a case: a constant is itself, and any other pattern or a guard is its test. */
export function caseLabels(flow: FlowBuilder, parts: readonly SyntaxNode[], subject: Operand): Case['labels'] {
  if (parts.every(({ type }) => type === 'discard')) return undefined;
  const isTest = ({ type }: SyntaxNode): boolean =>
    type === 'discard' || (type.endsWith('_pattern') && type !== 'constant_pattern');
  return () => parts.map((part) => (isTest(part) ? match(flow, part, subject) : flow.value(part)));
}

const switchExpression: Meaning = (node, flow) => {
  const subject = flow.value(node.allChildren[0]);
  const cases = node.childrenOfType('switch_expression_arm').map((arm): Case => {
    const parts = arm.children;
    return { node: arm, value: parts.pop(), labels: caseLabels(flow, parts, subject) };
  });
  return switchOver(flow, node, { subject, cases, fallsThrough: false, takesBreak: false });
};

export const patternMeanings: Record<string, Meaning> = {
  declaration_expression: declarationExpression,
  is_pattern_expression: isPattern,
  is_expression: (node, flow) =>
    operator(flow, node, 'instanceof', [flow.value(node.field('left')), flowType(node.field('right')) || null]),
  switch_expression: switchExpression,
};
