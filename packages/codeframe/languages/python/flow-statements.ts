import type { Operand } from '../../../records/flow.js';
import { choose, switchOver, type Branch, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { operator } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import {
  jump,
  leave,
  leaving,
  plainBlock,
  runChildren,
  sequence,
  tryCatch,
  type CatchClause,
} from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind, variableFor } from './flow-bindings.js';
import { flowType } from './flow-types.js';

/** Files, locks and transactions: the context managers that are known to let every exception through. */
const NEVER_SWALLOWS = /^[\w.]*(open|closing|lock|atomic|transaction|begin|connect|cursor|session)(\(|\s|$)/i;

function branchOf(node: SyntaxNode): Branch {
  return { node, condition: node.field('condition'), body: node.field('consequence') ?? node.field('body') };
}

/** The `else` of a loop runs only if no `break` did. */
function readLoopElse(flow: FlowBuilder, loop: SyntaxNode): void {
  const node = loop.field('alternative');
  if (node) choose(flow, node, 'if', [{ node, condition: (): Operand => null, body: node.field('body') }]);
}

function catchOf(flow: FlowBuilder, node: SyntaxNode): CatchClause {
  const values = node.fields('value');
  const named = values.find((value) => value.type === 'as_pattern');
  const name = named?.field('alias')?.firstChild ?? node.field('alias');
  const caught = values
    .map((value) => (value.is(named) ? value.firstChild : value))
    .flatMap((value) => (value?.type === 'tuple' ? value.children : [value]));
  const type = caught.map(flowType).filter(Boolean).join('|');
  const read = (): void => {
    flow.runAll(caught);
    // Python unbinds the name after the clause, so each clause has its own, unless the function uses it otherwise.
    if (name) variableFor(flow, name, { kind: 'catch', type, inBlock: !flow.scopes.has(name.text, 'function') });
    flow.run(node.child('block'));
  };
  return { node, type, read };
}

const tryStatement: Meaning = (node, flow) => {
  const blocks = [node.field('body'), node.child('else_clause')?.field('body')].filter((block) => block !== undefined);
  tryCatch(flow, node, {
    read: () => sequence(flow, blocks),
    catches: node.childrenOfType('except_clause').map((clause) => catchOf(flow, clause)),
    finally: node.child('finally_clause')?.child('block'),
  });
};

const withStatement: Meaning = (node, flow) => {
  const items = node.child('with_clause')?.children ?? [];
  flow.runAll([...items, node.field('body')]);
  // A context manager can swallow an exception, even one that is raised on the way to a `return`.
  if (flow.state.exit === 'throw' || !items.every(({ text }) => NEVER_SWALLOWS.test(text))) flow.state.exit = undefined;
};

function caseOf(flow: FlowBuilder, node: SyntaxNode): Case {
  const tests = node.childrenOfType('case_pattern', 'if_clause');
  const isDefault = tests.length === 1 && tests[0]?.text === '_';
  return {
    node,
    labels: isDefault ? undefined : (): Operand[] => flow.values(tests),
    statements: node.field('consequence')?.children,
  };
}

export const statementMeanings: Record<string, Meaning> = {
  block: plainBlock,
  expression_statement: runChildren,
  assert_statement: (node, flow) => void operator(flow, node, 'assert', flow.values(node.children)),
  delete_statement: (node, flow) => {
    const targets = node.child('expression_list') ?? node;
    operator(flow, node, 'delete', flow.values(targets.children));
  },
  return_statement: leaving('return'),
  raise_statement: (node, flow) => {
    const exception = flow.value(node.firstChild);
    flow.runAll(node.children.slice(1));
    leave(flow, node, 'throw', exception);
  },
  break_statement: (node, flow) => jump(flow, node, 'break'),
  continue_statement: (node, flow) => jump(flow, node, 'continue'),
  if_statement: (node, flow) => choose(flow, node, 'if', [node, ...node.fields('alternative')].map(branchOf)),
  for_statement: (node, flow) => {
    forEach(flow, node, flow.value(node.field('right')), (element) => {
      bind(flow, node.field('left'), element('value'), { kind: 'loop' });
      flow.run(node.field('body'));
    });
    readLoopElse(flow, node);
  },
  while_statement: (node, flow) => {
    repeat(flow, node, { condition: node.field('condition'), body: node.field('body') });
    readLoopElse(flow, node);
  },
  try_statement: tryStatement,
  with_statement: withStatement,
  match_statement: (node, flow) =>
    switchOver(flow, node, {
      subject: flow.combine(node, flow.values(node.fields('subject'))),
      cases: (node.field('body')?.childrenOfType('case_clause') ?? []).map((clause) => caseOf(flow, clause)),
      fallsThrough: false,
      takesBreak: false,
    }),
};
