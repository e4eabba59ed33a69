// Sequences of statements, the ways to leave them, and so what can never run.
import type { Exit, Operand, UnreachableRange } from '../../records/flow.js';
import type { SyntaxNode } from '../syntax/node.js';
import type { FlowBuilder, JumpTarget, Meaning } from './builder.js';

const EXITS_BY_REACH: readonly Exit[] = ['continue', 'break', 'return', 'throw'];

/** How several paths end together: with none if one runs on, or else with the exit that leaves least. */
export function joinExits(exits: readonly (Exit | undefined)[]): Exit | undefined {
  return exits.includes(undefined) ? undefined : EXITS_BY_REACH.find((exit) => exits.includes(exit));
}

/** Reads statements in order, and notes those that no path reaches. */
export function sequence(flow: FlowBuilder, statements: readonly SyntaxNode[]): void {
  const { state } = flow;
  let range: UnreachableRange | undefined;
  for (const statement of statements) {
    const after = state.exit;
    const standing = after && flow.syntax.afterExit(statement);
    if (standing === 'unreachable' && after) {
      if (range) range.endLine = statement.endLine;
      else
        flow.unreachable.push(
          (range = { line: statement.line, endLine: statement.endLine, function: state.index, after }),
        );
    } else range = undefined;

    // Dead code is read as if it ran, so that it is reported once, as a whole.
    const reported = flow.unreachable.length;
    state.exit = undefined;
    flow.run(statement);
    if (after && standing !== 'entry') state.exit = after;
    if (standing === 'unreachable') flow.unreachable.length = reported;
  }
}

/** The meaning of a block whose variables end with it. */
export const scopedBlock: Meaning = (node, flow) => flow.scopes.within('block', () => sequence(flow, node.children));
export const plainBlock: Meaning = (node, flow) => sequence(flow, node.children);
export const runChildren: Meaning = (node, flow) => flow.runAll(node.children);

export function leave(flow: FlowBuilder, node: SyntaxNode, how: 'return' | 'throw', value: Operand): void {
  flow.emit(how, node, { on: value });
  flow.state.exit = how;
}

/** The meaning of `return x` or `throw x`. */
export function leaving(how: 'return' | 'throw'): Meaning {
  return (node, flow) => leave(flow, node, how, flow.combine(node, flow.values(node.children)));
}

/** `aim` is a label, or as in PHP the number of loops and switches to leave. */
export function jump(flow: FlowBuilder, node: SyntaxNode, how: 'break' | 'continue', aim?: string | number): void {
  const { targets } = flow.state;
  const fits = ({ kind }: JumpTarget): boolean => kind === 'loop' || (kind === 'switch' && how === 'break');
  let target: JumpTarget | undefined;
  if (typeof aim === 'string') target = targets.findLast(({ label }) => label === aim);
  else if (typeof aim === 'number') target = targets.filter(({ kind }) => kind !== 'label').at(-aim);
  else target = targets.findLast(fits);

  const repeats = how === 'continue' && target?.kind === 'loop';
  if (target) target[repeats ? 'continued' : 'broken'] = true;
  const loop = target && targets.slice(targets.indexOf(target)).find(({ kind }) => kind === 'loop');
  if (loop) flow.emit(repeats ? 'continue' : 'break', node, { on: loop.step });
  // Leaving only a switch or a labelled block goes on with the same pass of the loop around it.
  flow.state.exit = loop && !repeats ? 'break' : 'continue';
}

/** A `goto`. Where it leads is not followed, so it counts as the exit that leaves least. */
export const goTo: Meaning = (_node, flow) => {
  flow.state.exit = 'continue';
};

/** Reads something that `break` can leave, and tells how it was jumped to. */
export function breakable(flow: FlowBuilder, kind: JumpTarget['kind'], step: number, read: () => void): JumpTarget {
  const { state } = flow;
  const target: JumpTarget = { kind, step, label: state.label, broken: false, continued: false };
  state.label = undefined;
  state.targets.push(target);
  read();
  state.targets.pop();
  return target;
}

/** A statement with a label. A loop or switch takes the label as its own. */
export function labelled(
  flow: FlowBuilder,
  label: string,
  statement: SyntaxNode | undefined,
  isLoopOrSwitch: boolean,
): void {
  flow.state.label = label;
  if (isLoopOrSwitch) flow.run(statement);
  else if (breakable(flow, 'label', -1, () => flow.run(statement)).broken) flow.state.exit = undefined;
  flow.state.label = undefined;
}

/** Reads one path of a block, and notes on the block how it ends. */
export function readPath(flow: FlowBuilder, block: number, read: () => void, hasOwnScope = true): Exit | undefined {
  const { state } = flow;
  state.exit = undefined;
  if (hasOwnScope) flow.scopes.within('block', read);
  else read();
  const exit = state.exit as Exit | undefined;
  if (exit) flow.step(block).details = { exit };
  state.exit = undefined;
  return exit;
}

export interface CatchClause {
  node: SyntaxNode;
  type?: string;
  /** Declares the exception's variable, and reads the body. */
  read: () => void;
}

export function tryCatch(
  flow: FlowBuilder,
  node: SyntaxNode,
  parts: { read: () => void; catches: readonly CatchClause[]; finally?: SyntaxNode },
): void {
  const exits: (Exit | undefined)[] = [];
  flow.open('try', node, {}, (block) => exits.push(readPath(flow, block, parts.read)));
  for (const clause of parts.catches) {
    flow.open('catch', clause.node, { name: clause.type }, (block) => exits.push(readPath(flow, block, clause.read)));
  }
  let lastWord: Exit | undefined;
  if (parts.finally) {
    flow.open(
      'finally',
      parts.finally,
      {},
      (block) => (lastWord = readPath(flow, block, () => flow.run(parts.finally))),
    );
  }
  flow.state.exit = lastWord ?? joinExits(exits);
}
