import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { stepOf } from '../../../records/operands.js';
import { choose, nestedBranches, switchOver, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { sharedMeaning } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import {
  jump,
  labelled,
  leaving,
  runChildren,
  scopedBlock,
  tryCatch,
  type CatchClause,
} from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { declareVariable, flowType } from './flow-declarations.js';

const LOOPS = words('for_statement enhanced_for_statement while_statement do_statement');
const STATEMENT_PLACES = words(`program block constructor_body switch_block_statement_group labeled_statement
  if_statement for_statement enhanced_for_statement while_statement do_statement`);
/** `yield` leaves the nearest switch that has a value, through any loops. No label in the source can be spelled so. */
const YIELD_TARGET = '(yield)';
/** What the `yield` statements of the switch that is being read have given. */
const yieldedValues = new WeakMap<FlowBuilder, Operand[] | undefined>();

function caseOf(flow: FlowBuilder, node: SyntaxNode, hasValue: boolean): Case {
  const labels = node.childrenOfType('switch_label');
  const statements = node.children.filter((child) => child.type !== 'switch_label');
  const isDefault = labels.some((label) => label.allChildren.some(({ text }) => text === 'default'));
  const isExpression = hasValue && node.type === 'switch_rule' && statements[0]?.type === 'expression_statement';
  return {
    node,
    labels: isDefault ? undefined : (): Operand[] => flow.values(labels.flatMap((label) => label.children)),
    statements,
    value: isExpression ? statements[0]?.firstChild : undefined,
  };
}

function readSwitch(flow: FlowBuilder, node: SyntaxNode, subject: Operand, hasValue: boolean): Operand {
  const entries = node.field('body')?.children ?? [];
  return switchOver(flow, node, {
    subject,
    cases: entries.map((entry) => caseOf(flow, entry, hasValue)),
    fallsThrough: entries[0]?.type !== 'switch_rule',
    takesBreak: true,
  });
}

function standsAsStatement({ parent, fieldName }: SyntaxNode): boolean {
  // A spare `;` after a switch statement makes the grammar see an expression.
  if (parent?.type === 'expression_statement') return parent.parent?.type !== 'switch_rule';
  return STATEMENT_PLACES.has(parent?.type ?? '') && fieldName !== 'value' && fieldName !== 'condition';
}

const switchExpression: Meaning = (node, flow) => {
  const subject = flow.value(node.field('condition'));
  if (standsAsStatement(node)) return readSwitch(flow, node, subject, false);

  const outer = yieldedValues.get(flow);
  const yielded: Operand[] = [];
  yieldedValues.set(flow, yielded);
  flow.state.label = YIELD_TARGET;
  const result = readSwitch(flow, node, subject, true);
  yieldedValues.set(flow, outer);
  if (result === null) return yielded.length > 0 ? flow.emit('either', node, { args: yielded }) : null;
  const either = flow.step(stepOf(result));
  either.args = [...either.args, ...yielded];
  return result;
};

function catchOf(flow: FlowBuilder, node: SyntaxNode): CatchClause {
  const parameter = node.child('catch_formal_parameter');
  const type = flowType(parameter?.child('catch_type')?.text);
  const name = parameter?.field('name');
  const read = (): void => {
    if (name) flow.declare(name, { kind: 'catch', type });
    flow.run(node.field('body'));
  };
  return { node, type, read };
}

const tryStatement: Meaning = (node, flow) =>
  tryCatch(flow, node, {
    read: () => flow.runAll([...(node.field('resources')?.children ?? []), node.field('body')]),
    catches: node.childrenOfType('catch_clause').map((clause) => catchOf(flow, clause)),
    finally: node.child('finally_clause')?.firstChild,
  });

export const statementMeanings: Record<string, Meaning> = {
  ...sharedMeaning('block constructor_body', scopedBlock),
  ...sharedMeaning('expression_statement assert_statement synchronized_statement', runChildren),
  ...sharedMeaning('try_statement try_with_resources_statement', tryStatement),
  ...sharedMeaning('while_statement do_statement', (node, flow) =>
    repeat(flow, node, {
      condition: node.field('condition'),
      body: node.field('body'),
      testsLast: node.type === 'do_statement',
    }),
  ),
  return_statement: leaving('return'),
  throw_statement: leaving('throw'),
  break_statement: (node, flow) => jump(flow, node, 'break', node.firstChild?.text),
  continue_statement: (node, flow) => jump(flow, node, 'continue', node.firstChild?.text),
  yield_statement: (node, flow) => {
    const value = flow.value(node.firstChild);
    yieldedValues.get(flow)?.push(value);
    jump(flow, node, 'break', YIELD_TARGET);
  },
  labeled_statement: (node, flow) => {
    const [label, statement] = node.children;
    labelled(flow, label?.text ?? '', statement, LOOPS.has(statement?.type ?? ''));
  },
  if_statement: (node, flow) => choose(flow, node, 'if', nestedBranches(node)),
  switch_expression: switchExpression,
  for_statement: (node, flow) =>
    repeat(flow, node, {
      initializers: node.fields('init'),
      condition: node.field('condition'),
      updates: node.fields('update'),
      body: node.field('body'),
    }),
  enhanced_for_statement: (node, flow) => {
    forEach(flow, node, flow.value(node.field('value')), (element) => {
      declareVariable(flow, node, node, 'loop', () => element('value'));
      flow.run(node.field('body'));
    });
  },
  resource: (node, flow) => {
    if (node.field('name')) declareVariable(flow, node, node, 'resource', () => flow.value(node.field('value')));
    else flow.run(node.firstChild);
  },
};
