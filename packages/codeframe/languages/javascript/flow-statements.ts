import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { choose, nestedBranches, switchOver, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { cast, sharedMeaning } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import { jump, labelled, leaving, runChildren, sequence, tryCatch, type CatchClause } from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { requiredBy } from './flow-modules.js';
import { bind, declaring, isDestructuring, writing } from './flow-patterns.js';
import { flowType, readMentions } from './flow-types.js';
import { annotatedType, exportAround, VARIABLE_STATEMENTS, withoutOverloads } from './headers.js';

const AMBIENT = words('ambient_declaration');
const LOOPS = words('for_statement for_in_statement while_statement do_statement');

/** `var`, `let`, `const` or `using`, where the node declares variables. */
function keywordOf(node: SyntaxNode): string | undefined {
  if (node.type === 'variable_declaration') return 'var';
  const written = node.field('kind')?.text;
  return written === 'await' ? 'using' : written;
}

const variableStatement: Meaning = (node, flow) => {
  const keyword = keywordOf(node);
  const isExported = exportAround(node) !== undefined;
  // `declare const x` speaks of a variable that exists elsewhere.
  if (flow.atTopLevel && !isExported && node.closest(AMBIENT)) return;
  for (const declarator of node.childrenOfType('variable_declarator')) {
    const imports = requiredBy(declarator);
    if (imports) {
      for (const entry of imports) flow.imports.push(isExported ? { ...entry, exported: true } : entry);
      continue;
    }
    const target = declarator.field('name');
    const type = flowType(annotatedType(declarator));
    readMentions(flow, declarator.field('type'));
    const value = flow.value(declarator.field('value'));
    if (isDestructuring(target)) {
      bind(
        flow,
        target,
        cast(flow, declarator, value, type),
        declaring(flow, { kind: 'pattern', keyword, isExported }),
      );
    } else bind(flow, target, value, declaring(flow, { kind: 'local', keyword, type, isExported }));
  }
};

const forIn: Meaning = (node, flow) => {
  const keyword = keywordOf(node);
  const binder = keyword ? declaring(flow, { kind: 'loop', keyword }) : writing(flow);
  forEach(flow, node, flow.value(node.field('right')), (element) => {
    bind(flow, node.field('left'), element(node.field('operator')?.type === 'in' ? 'key' : 'value'), binder);
    flow.run(node.field('body'));
  });
};

function caseOf(flow: FlowBuilder, node: SyntaxNode): Case {
  const label = node.field('value');
  return { node, labels: label && ((): Operand[] => [flow.value(label)]), statements: node.fields('body') };
}

function catchOf(flow: FlowBuilder, node: SyntaxNode): CatchClause {
  const read = (): void => {
    const parameter = node.field('parameter');
    if (parameter?.type === 'identifier') flow.declare(parameter, { kind: 'catch' });
    else if (parameter) bind(flow, parameter, flow.emit('other', parameter, {}), declaring(flow, { kind: 'pattern' }));
    flow.run(node.field('body'));
  };
  return { node, read };
}

const statements: Meaning = (node, flow) => sequence(flow, withoutOverloads(node.children));

export const statementMeanings: Record<string, Meaning> = {
  ...sharedMeaning([...VARIABLE_STATEMENTS].join(' '), variableStatement),
  ...sharedMeaning('expression_statement with_statement', runChildren),
  ...sharedMeaning('internal_module module', (node, flow) => flow.run(node.field('body'))),
  ...sharedMeaning('while_statement do_statement', (node, flow) =>
    repeat(flow, node, {
      condition: node.field('condition'),
      body: node.field('body'),
      testsLast: node.type === 'do_statement',
    }),
  ),
  program: statements,
  statement_block: (node, flow) => flow.scopes.within('block', () => statements(node, flow)),
  return_statement: leaving('return'),
  throw_statement: leaving('throw'),
  break_statement: (node, flow) => jump(flow, node, 'break', node.field('label')?.text),
  continue_statement: (node, flow) => jump(flow, node, 'continue', node.field('label')?.text),
  labeled_statement: (node, flow) => {
    const body = node.field('body');
    labelled(flow, node.field('label')?.text ?? '', body, LOOPS.has(body?.type ?? ''));
  },
  if_statement: (node, flow) =>
    choose(
      flow,
      node,
      'if',
      nestedBranches(node, (clause) => clause.firstChild),
    ),
  switch_statement: (node, flow) =>
    switchOver(flow, node, {
      subject: flow.value(node.field('value')),
      cases:
        node
          .field('body')
          ?.childrenOfType('switch_case', 'switch_default')
          .map((entry) => caseOf(flow, entry)) ?? [],
      fallsThrough: true,
      takesBreak: true,
    }),
  for_statement: (node, flow) =>
    repeat(flow, node, {
      initializers: node.fields('initializer'),
      condition: node.field('condition'),
      updates: node.fields('increment'),
      body: node.field('body'),
    }),
  for_in_statement: forIn,
  try_statement: (node, flow) =>
    tryCatch(flow, node, {
      read: () => flow.run(node.field('body')),
      catches: node.fields('handler').map((clause) => catchOf(flow, clause)),
      finally: node.field('finalizer')?.field('body'),
    }),
};
