// The text that an expression has, as far as the source settles it.
import type { Operand } from '../../records/flow.js';
import { nameOf, numberOf, stepOf, textOf, variableOf } from '../../records/operands.js';
import { COMPUTED } from '../model/entry.js';
import type { Scope } from '../model/scope.js';

/** Constants that are defined by each other end here. */
const DEEPEST_CONSTANT = 12;

/** Follows variables, constants of classes and modules, and concatenation. What is left open is `COMPUTED`. */
export function textAt(scope: Scope, operand: Operand | undefined, atStep: number, depth = 0): string {
  const { body } = scope;
  const origin = body.origin(operand, atStep);
  const literal = textOf(origin) ?? numberOf(origin)?.toString();
  if (literal !== undefined) return literal;
  if (origin === null || variableOf(origin) >= 0 || depth > DEEPEST_CONSTANT) return COMPUTED;
  const name = nameOf(origin);
  if (name !== undefined) return textOfConstant(scope, name, atStep, depth);
  const { op, name: member, on, args } = body.step(stepOf(origin));
  if (op === 'template' || (op === 'operator' && member === '+'))
    return args.map((part) => textAt(scope, part, stepOf(origin), depth + 1)).join('');
  return op === 'member' ? (textOfField(scope, scope.valueOf(on, atStep), member, depth) ?? COMPUTED) : COMPUTED;
}

/** A constant by the name that a step knows it by, such as `BASE` or `Paths.ORDERS`. */
export function textOfConstant(scope: Scope, name: string, atStep: number, depth = 0): string {
  const { resolver, file } = scope;
  const [holder, member = name] = /^(.+)\.([^.]+)$/.exec(name)?.slice(1) ?? [];
  const holders = holder === undefined ? scope.enclosingInstances(atStep) : [resolver.names.lookUp(file, holder)];
  return (
    holders.map((value) => textOfField(scope, value, member, depth)).find((text) => text !== undefined) ?? COMPUTED
  );
}

function textOfField(
  { resolver }: Scope,
  holder: ReturnType<Scope['valueOf']>,
  name: string,
  depth: number,
): string | undefined {
  const field =
    holder.kind === 'class' || holder.kind === 'instance' ? resolver.members.field(holder.type, name) : undefined;
  return (
    field && textAt(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step, depth + 1)
  );
}
