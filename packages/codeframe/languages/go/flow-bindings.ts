// The ways in which a name gets a value.
import { words } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { numberLiteral } from '../../../records/operands.js';
import type { FlowBuilder, VariableParts, Meaning } from '../../flow/builder.js';
import { assign, index, operator, sharedMeaning } from '../../flow/expressions.js';
import { runChildren } from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { flowType, readType } from './flow-types.js';

/** With two targets, these give their value and whether there was one. */
const COMMA_OK = words('index_expression type_assertion_expression unary_expression');

/** Stores a value in a target. With `declared`, a name that the block does not have yet is a new variable. */
export function bind(
  flow: FlowBuilder,
  node: SyntaxNode,
  target: SyntaxNode,
  value: Operand,
  declared?: VariableParts,
): void {
  if (target.text === '_') {
    // `_ = x` is how Go says that it uses a name.
    if (value !== null && (typeof value !== 'number' || value < 0)) flow.emit('other', node, { args: [value] });
    return;
  }
  let place: Operand;
  if (target.type !== 'identifier') place = flow.value(target);
  else if (!declared) place = flow.write(target.text);
  // The arms of an else-if chain are read in one scope, though each initializer opens its own.
  else if (node.fieldName === 'initializer') place = flow.declare(target, declared);
  else place = flow.declareOnce(target, declared, 'block');
  if (value !== null) assign(flow, node, place, value);
}

/** All sources are read before any name is declared, so `x := x` reads the outer `x`. */
function bindAll(
  flow: FlowBuilder,
  node: SyntaxNode,
  targets: SyntaxNode[],
  sources: SyntaxNode[],
  declared?: VariableParts,
): void {
  const values = flow.values(sources);
  const [whole = null] = values;
  const isSplit = sources.length === 1 && targets.length > 1;
  const isCommaOk = isSplit && COMMA_OK.has(sources[0]?.type ?? '');
  const parts = declared && isSplit ? { ...declared, kind: 'pattern' as const } : declared;
  const valueAt = (position: number, target: SyntaxNode): Operand => {
    if (!isSplit) return values[position] ?? null;
    if (target.text === '_') return null;
    if (!isCommaOk) return index(flow, target, whole, numberLiteral(position));
    return position === 0 ? whole : operator(flow, target, 'ok', [whole]);
  };
  targets.forEach((target, position) => bind(flow, node, target, valueAt(position, target), parts));
}

export function variablePartsOf(spec: SyntaxNode): VariableParts {
  const traits = spec.type === 'const_spec' ? ['constant' as const] : undefined;
  return { kind: 'local', type: flowType(spec.field('type')), traits };
}

/** `a, b = x, y`, `a := x`, `a += x`, and the `v, ok := <-c` of a `select`. */
const assignment: Meaning = (node, flow) => {
  const left = node.field('left');
  const right = node.field('right');
  const how = node.field('operator')?.type ?? '=';
  if (!left) return flow.value(right);
  if (how !== '=') return void assign(flow, node, flow.value(left.firstChild), flow.value(right?.firstChild), how);
  const sources = right?.type === 'expression_list' ? right.children : right ? [right] : [];
  bindAll(flow, node, left.children, sources, node.child(':=') && { kind: 'local' });
  return null;
};

export const bindingMeanings: Record<string, Meaning> = {
  ...sharedMeaning('assignment_statement short_var_declaration receive_statement', assignment),
  ...sharedMeaning('var_declaration var_spec_list const_declaration', runChildren),
  ...sharedMeaning('var_spec const_spec', (node, flow) => {
    readType(flow, node.field('type'));
    bindAll(flow, node, node.fields('name'), node.field('value')?.children ?? [], variablePartsOf(node));
  }),
  inc_statement: (node, flow) => void assign(flow, node, flow.value(node.firstChild), null, '++'),
  dec_statement: (node, flow) => void assign(flow, node, flow.value(node.firstChild), null, '--'),
};
