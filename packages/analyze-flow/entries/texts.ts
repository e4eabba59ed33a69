// The text that an expression has, as far as the source settles it.
import type { Operand } from '../../records/flow.js';
import { nameOf, numberOf, stepOf, textOf, variableOf } from '../../records/operands.js';
import { COMPUTED } from '../model/entry.js';
import type { Scope } from '../model/scope.js';
import type { Value } from '../model/values.js';
import { exportedGlobal, globalNamed, type Global } from './globals.js';

/** Constants that are defined by each other end here. */
const DEEPEST_CONSTANT = 12;
export const FORMATTERS = /^(format|formatted|Format|Sprintf|sprintf)$/;

/**
 * Follows variables, constants of classes, enums, objects and modules, concatenation and simple formats. What is left
 * open is `COMPUTED`.
 */
export function textAt(scope: Scope, operand: Operand | undefined, atStep: number, depth = 0): string {
  const { body } = scope;
  const origin = body.origin(operand, atStep);
  const literal = textOf(origin) ?? numberOf(origin)?.toString();
  if (literal !== undefined) return literal;
  if (origin === null || typeof origin === 'boolean' || variableOf(origin) >= 0 || depth > DEEPEST_CONSTANT)
    return COMPUTED;
  const name = nameOf(origin);
  if (name !== undefined) return textOfConstant(scope, name, atStep, depth);
  if (stepOf(origin) < 0) return COMPUTED;
  const { op, name: member, on, args } = body.step(stepOf(origin));
  const textsOf = (parts: readonly Operand[]): string[] =>
    parts.map((part) => textAt(scope, part, stepOf(origin), depth + 1));
  if (op === 'template' || (op === 'operator' && member === '+')) return textsOf(args).join('');
  if ((op === 'operator' && member === '%') || (op === 'call' && FORMATTERS.test(member))) {
    const isOnText = on !== null && scope.valueOf(on, atStep).kind === 'plain';
    const [format = COMPUTED, ...values] = textsOf(isOnText ? [on, ...args] : args);
    return formatted(format, values);
  }
  return op === 'member' ? (textOfMember(scope, scope.valueOf(on, atStep), member, depth) ?? COMPUTED) : COMPUTED;
}

/** A constant by the name that a step knows it by, such as `BASE` or `Paths.ORDERS`. */
export function textOfConstant(scope: Scope, name: string, atStep: number, depth = 0): string {
  const { resolver, file } = scope;
  const [holder, member = name] = /^(.+)\.([^.]+)$/.exec(name)?.slice(1) ?? [];
  const holders =
    holder === undefined
      ? [...scope.enclosingInstances(atStep), ...staticImports(scope, name)]
      : [resolver.names.lookUp(file, holder)];
  return (
    holders.map((value) => textOfMember(scope, value, member, depth)).find((text) => text !== undefined) ??
    textOfGlobal(scope, globalNamed(resolver, file, name), depth) ??
    COMPUTED
  );
}

/** Fills `%s`, `%(name)s`, `{}`, `{0}` and `{name}`. A format has placeholders of one sort, so the other stays. */
export function formatted(format: string, values: readonly string[], named?: ReadonlyMap<string, string>): string {
  const percent = /%(?:\((\w+)\))?[sdv]/g;
  let next = 0;
  const valueOf = (key = ''): string =>
    (key === '' ? values[next++] : (named?.get(key) ?? values[Number(key)])) ?? COMPUTED;
  return format.search(percent) >= 0
    ? format.replace(percent, (_, key?: string) => valueOf(key))
    : format.replace(/\{\{|\}\}|\{(\w*)\}/g, (all, key?: string) => (key === undefined ? all.charAt(0) : valueOf(key)));
}

/** The classes whose constant of a name may be imported on its own. */
function staticImports({ file, resolver }: Scope, name: string): Value[] {
  if (file.dialect.modules.unit !== 'namespace') return [];
  return file.imports
    .filter((entry) => entry.name === name || entry.name === '*')
    .flatMap(({ module }) => resolver.program.typesCalled(file.language, module))
    .map((type) => ({ kind: 'class', type }));
}

function textOfMember(scope: Scope, holder: Value, name: string, depth: number): string | undefined {
  const { resolver } = scope;
  if (holder.kind === 'module') return textOfGlobal(scope, exportedGlobal(resolver, holder.files, name), depth);
  if (holder.kind === 'object') {
    const home = resolver.in(resolver.program.file(holder.file));
    const value = home.body.argument(home.body.step(holder.step), -1, name);
    return value === undefined ? undefined : textAt(home, value, holder.step, depth + 1);
  }
  const field =
    holder.kind === 'class' || holder.kind === 'instance' ? resolver.members.field(holder.type, name) : undefined;
  return (
    field && textAt(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step, depth + 1)
  );
}

function textOfGlobal({ resolver }: Scope, global: Global | undefined, depth: number): string | undefined {
  const home = global && resolver.in(resolver.program.file(global.file));
  return home && textAt(home, global.operand, home.end, depth + 1);
}
