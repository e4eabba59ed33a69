import { words } from '../../../common/collections.js';
import type { VariableKind, VariableTrait } from '../../../records/flow.js';
import { choose, nestedBranches, switchOver, type Case } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { assign, sharedMeaning, suspension } from '../../flow/expressions.js';
import { forEach, repeat } from '../../flow/loops.js';
import {
  goTo,
  jump,
  leave,
  leaving,
  readPath,
  runChildren,
  sequence,
  tryCatch,
  type CatchClause,
} from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind, caseLabels } from './flow-patterns.js';
import { flowType } from './flow-types.js';
import { nameThisAndBase } from './grammar-repairs.js';
import {
  armsOf,
  CONDITIONAL_PARTS,
  contentsOf,
  firstNamespace,
  initializerOf,
  itemsOf,
  modifiersOf,
} from './headers.js';

const STATEMENT_PLACES = words(`block switch_section if_statement global_statement method_declaration
  constructor_declaration accessor_declaration local_function_statement operator_declaration`);

/** The statement inside the node that wraps each top-level one. */
export function unwrapped(node: SyntaxNode): SyntaxNode {
  return (node.type === 'global_statement' ? node.firstChild : undefined) ?? node;
}

/** A local function can be called before its declaration. */
function declareLocalFunctions(flow: FlowBuilder, statements: readonly SyntaxNode[]): void {
  for (const statement of statements) {
    const name = statement.type === 'local_function_statement' ? statement.field('name') : undefined;
    if (name) flow.declareOnce(name, { kind: 'function' }, 'block');
  }
}

const block: Meaning = (node, flow) =>
  flow.scopes.within('block', () => {
    declareLocalFunctions(flow, itemsOf(node));
    sequence(flow, node.children);
  });

/** Any arm of an `#if` may be the one that is compiled, and so may none. */
const conditionalCode: Meaning = (node, flow) => {
  let place = node.parent;
  while (place && CONDITIONAL_PARTS.has(place.type)) place = place.parent;
  const arms = armsOf(node);
  if (!place || !STATEMENT_PLACES.has(place.type)) {
    const value = flow.combine(node, flow.values(arms.flatMap(contentsOf)));
    flow.state.exit = undefined;
    return value;
  }
  flow.open('choice', node, { name: 'if' }, () => {
    for (const arm of arms) {
      const name = arm.type === 'preproc_else' ? 'else' : 'when';
      flow.open('arm', arm, { name }, (step) => readPath(flow, step, () => sequence(flow, contentsOf(arm)), false));
    }
  });
  return null;
};

const variableDeclaration: Meaning = (node, flow) => {
  const statement = node.parent ?? node;
  const kind: VariableKind = statement.child('using') || statement.child('fixed') ? 'resource' : 'local';
  const written = node.field('type');
  const traits: VariableTrait[] = written?.type === 'ref_type' ? ['reference'] : [];
  if (modifiersOf(statement).includes('const')) traits.push('constant');
  for (const declarator of node.childrenOfType('variable_declarator')) {
    const name = declarator.field('name');
    // The arms of an `#if` may each declare the same variable.
    const target = name ? flow.declareOnce(name, { kind, type: flowType(written), traits }, 'block') : null;
    const value = flow.value(initializerOf(declarator));
    const tuple = declarator.child('tuple_pattern');
    if (tuple) bind(flow, tuple, value, 'pattern');
    else if (value !== null) assign(flow, declarator, target, value);
  }
};

const ifStatement: Meaning = (node, flow) => {
  const branches = nestedBranches(node);
  choose(flow, node, 'if', branches);
  // An `else` may stand inside an `#if`.
  for (const branch of branches) {
    const conditional = branch.condition && branch.node.child('preproc_if');
    if (conditional && !conditional.fieldName) flow.run(conditional);
  }
};

const switchStatement: Meaning = (node, flow) => {
  const subject = flow.value(node.field('value'));
  const cases = itemsOf(node.field('body')).map((section): Case => {
    const colon = section.child(':')?.index ?? 0;
    const parts = section.children;
    const labels = parts.filter((part) => part.index < colon);
    return { node: section, labels: caseLabels(flow, labels, subject), statements: parts.slice(labels.length) };
  });
  flow.scopes.within('block', () => {
    declareLocalFunctions(
      flow,
      cases.flatMap(({ statements }) => statements ?? []),
    );
    switchOver(flow, node, { subject, cases, fallsThrough: true, takesBreak: true });
  });
};

function catchOf(flow: FlowBuilder, node: SyntaxNode): CatchClause {
  const declaration = node.child('catch_declaration');
  const type = flowType(declaration?.field('type'));
  const read = (): void => {
    const name = declaration?.field('name');
    if (name) flow.declare(name, { kind: 'catch', type });
    flow.runAll([node.child('catch_filter_clause'), node.field('body')]);
  };
  return { node, type, read };
}

const yieldReturn = suspension('yield');

export const statementMeanings: Record<string, Meaning> = {
  ...sharedMeaning('expression_statement local_declaration_statement lock_statement', runChildren),
  ...sharedMeaning('using_statement fixed_statement', (node, flow) =>
    flow.scopes.within('block', () => flow.runAll(node.children)),
  ),
  ...sharedMeaning('while_statement do_statement for_statement', (node, flow) =>
    repeat(flow, node, {
      initializers: node.fields('initializer'),
      condition: node.field('condition'),
      updates: node.fields('update'),
      body: node.field('body'),
      testsLast: node.type === 'do_statement',
    }),
  ),
  compilation_unit: (node, flow) => {
    nameThisAndBase(node);
    flow.namespace = firstNamespace(node);
    sequence(flow, node.children);
  },
  block,
  preproc_if: conditionalCode,
  variable_declaration: variableDeclaration,
  if_statement: ifStatement,
  switch_statement: switchStatement,
  return_statement: leaving('return'),
  throw_statement: leaving('throw'),
  break_statement: (node, flow) => jump(flow, node, 'break'),
  continue_statement: (node, flow) => jump(flow, node, 'continue'),
  goto_statement: (node, flow) => {
    if (node.child('case')) flow.run(node.firstChild);
    goTo(node, flow);
  },
  labeled_statement: (node, flow) => flow.runAll(node.children.slice(1)),
  yield_statement: (node, flow) => (node.child('break') ? leave(flow, node, 'return', null) : yieldReturn(node, flow)),
  foreach_statement: (node, flow) => {
    forEach(flow, node, flow.value(node.field('right')), (element) => {
      const target = node.field('left');
      if (target) bind(flow, target, element('value'), 'loop', flowType(node.field('type')));
      flow.run(node.field('body'));
    });
  },
  try_statement: (node, flow) =>
    tryCatch(flow, node, {
      read: () => flow.run(node.field('body')),
      catches: node.childrenOfType('catch_clause').map((clause) => catchOf(flow, clause)),
      finally: node.child('finally_clause')?.firstChild,
    }),
};
