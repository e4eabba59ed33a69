import { choose, switchOver, type Branch, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { ignored, sharedMeaning } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import {
  goTo,
  jump,
  leaving,
  plainBlock,
  runChildren,
  sequence,
  tryCatch,
  type CatchClause,
} from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType } from './flow-types.js';
import { applyDocumentedTypes, bind } from './flow-variables.js';
import { firstNamespace, loopParts } from './headers.js';

/** The arms of `elseif`, which follow each other, and of `else if`, which nest. */
function branchesOf(first: SyntaxNode): Branch[] {
  const branches: Branch[] = [];
  for (let statement: SyntaxNode | undefined = first; statement;) {
    const clauses: SyntaxNode[] = [statement, ...statement.fields('alternative')];
    statement = undefined;
    for (const node of clauses) {
      const body = node.field('body');
      if (node.type !== 'else_clause')
        branches.push({ node, condition: node.field('condition') ?? (() => null), body });
      else if (body?.type === 'if_statement') statement = body;
      else branches.push({ node, body });
    }
  }
  return branches;
}

const switchStatement: Meaning = (node, flow) => {
  const cases = (node.field('body')?.children ?? []).map((entry): Case => {
    const value = entry.field('value');
    const statements = entry.children.filter((child) => !child.is(value));
    return { node: entry, labels: value && (() => [flow.value(value)]), statements };
  });
  switchOver(flow, node, { subject: flow.value(node.field('condition')), cases, fallsThrough: true, takesBreak: true });
};

const foreachStatement: Meaning = (node, flow) => {
  const { iterable, key, value } = loopParts(node);
  forEach(flow, node, flow.value(iterable), (element) => {
    if (key) bind(flow, key, element('key'), 'loop');
    if (value) bind(flow, value, element('value'), 'loop');
    flow.run(node.field('body'));
  });
};

const forStatement: Meaning = (node, flow) => {
  // Before `endfor`, the statements stand in no block.
  const [body, ...rest] = node.fields('body');
  const updates = [...rest, ...node.fields('update')];
  repeat(flow, node, { initializers: node.fields('initialize'), condition: node.field('condition'), updates, body });
};

function catchOf(flow: FlowBuilder, node: SyntaxNode): CatchClause {
  const type = flowType(node.field('type')?.text);
  const read = (): void => {
    const name = node.field('name');
    if (name) flow.declareOnce(name, { kind: 'catch', type }, 'function');
    flow.run(node.field('body'));
  };
  return { node, type, read };
}

const jumping =
  (how: 'break' | 'continue'): Meaning =>
  (node, flow) =>
    jump(flow, node, how, Number(node.firstChild?.text.replace(/\D/g, '')) || 1);

/** A statement that a `@var` comment may stand before. */
const documented =
  (meaning: Meaning): Meaning =>
  (node, flow) => {
    meaning(node, flow);
    applyDocumentedTypes(flow, node);
  };

export const statementMeanings: Record<string, Meaning> = {
  ...sharedMeaning('compound_statement colon_block declare_statement', plainBlock),
  ...sharedMeaning('named_label_statement declare_directive', ignored),
  ...sharedMeaning('while_statement do_statement', (node, flow) =>
    repeat(flow, node, {
      condition: node.field('condition'),
      body: node.field('body'),
      testsLast: node.type === 'do_statement',
    }),
  ),
  program: (node, flow) => {
    flow.namespace = firstNamespace(node)?.replaceAll('\\', '.');
    sequence(flow, node.children);
  },
  expression_statement: documented(runChildren),
  return_statement: documented(leaving('return')),
  if_statement: documented((node, flow) => choose(flow, node, 'if', branchesOf(node))),
  foreach_statement: documented(foreachStatement),
  for_statement: forStatement,
  switch_statement: switchStatement,
  break_statement: jumping('break'),
  continue_statement: jumping('continue'),
  goto_statement: goTo,
  try_statement: (node, flow) =>
    tryCatch(flow, node, {
      read: () => flow.run(node.field('body')),
      catches: node.childrenOfType('catch_clause').map((clause) => catchOf(flow, clause)),
      finally: node.child('finally_clause')?.field('body'),
    }),
};
