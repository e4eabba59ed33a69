// The constructs that repeat.
import type { Operand } from '../../records/flow.js';
import type { SyntaxNode } from '../syntax/node.js';
import type { FlowBuilder, Span, StepParts } from './builder.js';
import { breakable, readPath } from './statements.js';

/** Gives the value, or the key or position, that a loop has reached. */
export type ElementOf = (part: 'value' | 'key') => Operand;

function loop(flow: FlowBuilder, node: Span, parts: StepParts, read: (step: number) => void): number {
  // What follows a loop counts as reachable: the body may not run, and proving otherwise needs its condition.
  return flow.open('loop', node, parts, (step) => {
    const { continued } = breakable(flow, 'loop', step, () => readPath(flow, step, () => read(step)));
    // The body may end by leaving, and still repeat through a `continue` on the way.
    if (continued) flow.step(step).details = undefined;
  });
}

/** A for-each loop. `read` binds the loop's variables and reads its body. */
export function forEach(flow: FlowBuilder, node: Span, iterable: Operand, read: (element: ElementOf) => void): number {
  return loop(flow, node, { name: 'each', on: iterable }, (step) =>
    read((part) => flow.emit('element', node, { name: part, on: step })),
  );
}

export interface Repetition {
  initializers?: readonly SyntaxNode[];
  condition?: SyntaxNode;
  updates?: readonly SyntaxNode[];
  body: SyntaxNode | undefined;
  /** The condition is tested after the body, as in `do … while`. */
  testsLast?: boolean;
}

/** A `while`, `do` or C-style `for` loop. */
export function repeat(flow: FlowBuilder, node: SyntaxNode, parts: Repetition): void {
  const { initializers = [], condition, updates = [], body, testsLast } = parts;
  flow.scopes.within('block', () => {
    flow.runAll(initializers);
    loop(flow, node, { name: updates.length > 0 ? 'count' : 'while' }, (step) => {
      if (!testsLast) flow.step(step).on = flow.value(condition);
      flow.run(body);
      flow.runAll(updates);
      if (testsLast) flow.step(step).on = flow.value(condition);
    });
  });
}

/** One clause of a comprehension or query: a source to run over, or a filter. */
export type Clause =
  | { node: SyntaxNode; iterable: SyntaxNode | undefined; bind: (element: ElementOf) => void }
  | { node: SyntaxNode; condition: SyntaxNode | undefined };

/** Nested loops and filters around `result`. Its value is the operator `collect` of the result and the first loop. */
export function comprehension(
  flow: FlowBuilder,
  node: SyntaxNode,
  clauses: readonly Clause[],
  result: () => Operand,
): Operand {
  const args: Operand[] = [null];
  const readFrom = (position: number): void => {
    const clause = clauses[position];
    if (!clause) args[0] = result();
    else if ('bind' in clause) {
      args[1] = forEach(flow, node, flow.value(clause.iterable), (element) => {
        clause.bind(element);
        readFrom(position + 1);
      });
    } else {
      const on = flow.value(clause.condition);
      flow.open('choice', clause.node, { name: 'if' }, () => {
        flow.open('arm', clause.node, { name: 'when', on }, () => readFrom(position + 1));
      });
    }
  };
  readFrom(0);
  return flow.emit('operator', node, { name: 'collect', args });
}
