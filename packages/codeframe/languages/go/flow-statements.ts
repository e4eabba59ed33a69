import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { choose, nestedBranches, switchOver, type Branch, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { collection, operator, sharedMeaning } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import { goTo, jump, labelled, leave, plainBlock, runChildren, scopedBlock } from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind } from './flow-bindings.js';
import { readType } from './flow-types.js';
import { FUNCTIONS, resultsOf } from './headers.js';

const SWITCHES = 'expression_switch_statement type_switch_statement select_statement';
const BREAKABLE = words(`for_statement ${SWITCHES}`);

export function isPanic(statement: SyntaxNode): boolean {
  const callee = statement.type === 'expression_statement' ? statement.firstChild?.field('function') : undefined;
  return callee?.type === 'identifier' && callee.text === 'panic';
}

const ifStatement: Meaning = (node, flow) => {
  const withInitializer = (branch: Branch): Branch => {
    const condition = (): Operand => {
      flow.run(branch.node.field('initializer'));
      return flow.value(branch.node.field('condition'));
    };
    return branch.condition ? { ...branch, condition } : branch;
  };
  flow.scopes.within('block', () => choose(flow, node, 'if', nestedBranches(node).map(withInitializer)));
};

function caseOf(flow: FlowBuilder, node: SyntaxNode): Case {
  const labels = (): Operand[] => {
    if (node.type === 'type_case') return node.fields('type').map((type) => readType(flow, type));
    return flow.values(node.field('value')?.children ?? [node.field('communication')]);
  };
  return {
    node,
    labels: node.type === 'default_case' ? undefined : labels,
    statements: node.child('statement_list')?.children,
  };
}

/** A case that ends in `fallthrough` has no exit, so what follows the switch stays reachable. */
const switchStatement: Meaning = (node, flow) => {
  flow.scopes.within('block', () => {
    flow.run(node.field('initializer'));
    const subject = flow.value(node.field('value'));
    const alias = node.field('alias')?.firstChild;
    if (alias) bind(flow, alias, alias, subject, { kind: 'pattern' });
    const cases = node.children.filter(({ type }) => type.endsWith('_case')).map((entry) => caseOf(flow, entry));
    switchOver(flow, node, { subject, cases, fallsThrough: false, takesBreak: true });
  });
};

const forStatement: Meaning = (node, flow) => {
  const body = node.field('body');
  const header = node.children.find((child) => !child.is(body));
  if (header?.type === 'range_clause') {
    const declared = header.child(':=') && { kind: 'loop' as const };
    forEach(flow, node, flow.value(header.field('right')), (element) => {
      header.field('left')?.children.forEach((target, position) => {
        if (target.text !== '_') bind(flow, target, target, element(position === 0 ? 'key' : 'value'), declared);
      });
      flow.run(body);
    });
  } else if (header?.type === 'for_clause') {
    const condition = header.field('condition');
    repeat(flow, node, {
      initializers: header.fields('initializer'),
      condition,
      updates: header.fields('update'),
      body,
    });
  } else repeat(flow, node, { condition: header, body });
};

/** A bare `return` gives the named results. */
const returnStatement: Meaning = (node, flow) => {
  if (node.firstChild) {
    leave(flow, node, 'return', flow.value(node.firstChild));
    return;
  }
  const names = resultsOf(node.closest(FUNCTIONS)).flatMap(({ name }) => name ?? []);
  leave(flow, node, 'return', names.length > 1 ? collection(flow, node, 'list', names) : flow.value(names[0]));
};

export const statementMeanings: Record<string, Meaning> = {
  ...sharedMeaning(SWITCHES, switchStatement),
  // A function's body shares the scope of its parameters and results, so `:=` can assign to them.
  block: (node, flow) => (FUNCTIONS.has(node.parent?.type ?? '') ? plainBlock : scopedBlock)(node, flow),
  statement_list: plainBlock,
  expression_statement: (node, flow) => {
    if (!isPanic(node) || flow.scopes.lookUp('panic')) return runChildren(node, flow);
    leave(flow, node, 'throw', flow.value(node.firstChild?.field('arguments')));
  },
  send_statement: (node, flow) => operator(flow, node, '<-', flow.values(node.children)),
  go_statement: (node, flow) => operator(flow, node, 'go', flow.values(node.children)),
  defer_statement: (node, flow) => operator(flow, node, 'defer', flow.values(node.children)),
  return_statement: returnStatement,
  break_statement: (node, flow) => jump(flow, node, 'break', node.firstChild?.text),
  continue_statement: (node, flow) => jump(flow, node, 'continue', node.firstChild?.text),
  goto_statement: goTo,
  labeled_statement: (node, flow) => {
    const [label, statement] = node.children;
    labelled(flow, label?.text ?? '', statement, BREAKABLE.has(statement?.type ?? ''));
  },
  if_statement: ifStatement,
  for_statement: forStatement,
};
