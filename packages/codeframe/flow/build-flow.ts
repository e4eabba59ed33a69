import { getOrCreate, nonEmpty } from '../../common/collections.js';
import type { Flow, FlowFunction } from '../../records/flow.js';
import { nameOf } from '../../records/operands.js';
import { packStep } from '../../records/steps.js';
import type { SyntaxNode } from '../syntax/node.js';
import type { GrammarNames } from '../syntax/tree.js';
import { FlowBuilder, type FlowSyntax, type Meaning, type Span } from './builder.js';
import { findDirectives } from './directives.js';
import { sequence } from './statements.js';
import { normalizedTokens } from './tokens.js';

const meaningTables = new Map<GrammarNames, (Meaning | undefined)[]>();

/** Reads a whole file into its flow. */
export function buildFlow(root: SyntaxNode, syntax: FlowSyntax, keepsTokens = true): Flow {
  const { tree } = root;
  const meanings = getOrCreate(meaningTables, tree.grammar, () =>
    tree.grammar.types.map((type) => (Object.hasOwn(syntax.meanings, type) ? syntax.meanings[type] : undefined)),
  );
  const flow = new FlowBuilder(syntax, meanings, keepsTokens);
  const built = readFlow(flow, root, (topLevel) => {
    topLevel.endLine = Math.max(1, tree.lineCount);
    if (syntax.meanings[root.type]) flow.run(root);
    else sequence(flow, root.children);
    if (keepsTokens) topLevel.tokens = normalizedTokens(root, syntax, flow.outermostBodies);
  });
  return { ...built, directives: nonEmpty(findDirectives(tree)) };
}

/** The flow whose top level `read` fills. */
export function readFlow(flow: FlowBuilder, whole: Span, read: (topLevel: FlowFunction) => void): Flow {
  const topLevel: FlowFunction = { kind: 'module', step: 0, line: 1, endLine: whole.endLine };
  flow.state.index = flow.functions.push(topLevel) - 1;
  flow.open('function', whole, { line: 1 }, () => read(topLevel));
  resolveNames(flow);

  return {
    namespace: flow.namespace,
    imports: nonEmpty(flow.imports),
    exports: nonEmpty(flow.exports),
    types: nonEmpty(flow.types),
    functions: flow.functions,
    variables: nonEmpty(flow.scopes.variables),
    steps: flow.steps.map(packStep),
    unreachable: nonEmpty(flow.unreachable),
  };
}

function resolveNames({ scopes, steps, exports, types }: FlowBuilder): void {
  const { resolve } = scopes;
  scopes.close();
  for (const step of steps) {
    step.on = resolve(step.on);
    if (step.args.length > 0) step.args = step.args.map(resolve);
    const callee = step.op === 'apply' ? nameOf(step.on) : undefined;
    if (callee === undefined) continue;
    step.op = 'call';
    step.name = callee;
    step.on = null;
  }
  for (const exported of exports) exported.value = resolve(exported.value);
  for (const field of types.flatMap((type) => type.fields ?? [])) field.value &&= resolve(field.value);
}
