// Query syntax, roughly as the compiler lowers it: one `Select` on the first source, whose lambda holds the rest.
import type { Operand } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { defineFunction } from '../../flow/declarations.js';
import { assign, index } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType } from './flow-types.js';

/** `from`, `join` and `let`: a name, the expression that gives its values, and for a join its keys. */
const rangeVariable: Meaning = (node, flow) => {
  const [name, source, ...rest] = node.children.filter(({ fieldName }) => fieldName !== 'type');
  const values = flow.value(source);
  const value = node.type === 'let_clause' ? values : index(flow, node, values, null);
  if (name) assign(flow, node, declare(flow, name, flowType(node.field('type'))), value);
  flow.runAll(rest);
};

function declare(flow: FlowBuilder, name: SyntaxNode | undefined, type?: string): Operand {
  return name ? flow.declare(name, { kind: 'loop', type }) : null;
}

const query: Meaning = (node, flow) => {
  const [first, ...clauses] = node.children;
  const on = flow.value(first?.children.at(-1));
  const name = first?.field('name');
  const projection = defineFunction(flow, node, {
    kind: 'lambda',
    parameters: name && [{ name, type: flowType(first?.field('type')) }],
    body: clauses.pop(),
    returnsBody: true,
    prologue: () => {
      // A bare name among the clauses follows `into`.
      for (const clause of clauses) {
        if (clause.type === 'identifier') declare(flow, clause);
        else flow.run(clause);
      }
    },
  });
  return flow.emit('call', node, { name: 'Select', on, args: [projection] });
};

export const queryMeanings: Record<string, Meaning> = {
  query_expression: query,
  from_clause: rangeVariable,
  join_clause: rangeVariable,
  let_clause: rangeVariable,
  join_into_clause: (node, flow) => void declare(flow, node.firstChild),
};
