// Ways to read the declarations of models.
import type { Annotation, FlowField, Operand } from '../../records/flow.js';
import { stepOf, textOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { nearest } from './nearest.js';
import { ANYTHING } from './orm.js';
import { typesSeenFrom, type TypeEntry } from './program.js';
import type { Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { SourceFile } from './source-file.js';
import { lastSegment } from './type-text.js';
import type { Instance } from './values.js';
import { capitalized } from './wording.js';

const DEEPEST_LIST = 3;

/** A type and those of its ancestors that the project declares. */
export function ancestry(type: number, { types, program }: Resolver): TypeEntry[] {
  return types.lineage(type).flatMap((base) => (base.kind === 'instance' ? [program.type(base.type)] : []));
}

/** The class that a name in a string means, where no import has to bring it into view: `"shop.Order"`. */
export function typeNamed(text: string, file: SourceFile, { program, names }: Resolver): number | undefined {
  const summary = (type: number): { path: string; role: string } => program.summary(program.fileOfType(type));
  const types = typesSeenFrom(file, program.typesNamed(file.language, /\w*$/.exec(text)?.[0] ?? ''), program);
  const inView = types.length > 1 && /^\w+$/.test(text) ? names.lookUp(file, text) : undefined;
  if (inView?.kind === 'class' && types.includes(inView.type)) return inView.type;
  const inProduction = types.filter((type) => !/^(test|migration)$/.test(summary(type).role));
  return nearest(inProduction.length > 0 ? inProduction : types, file.path, (type) => summary(type).path);
}

/** The class that an argument is, or names. */
export function classGiven(scope: Scope, operand: Operand | undefined, atStep: number): number | undefined {
  const text = textOf(operand);
  if (text !== undefined) return typeNamed(text, scope.file, scope.resolver);
  const value = scope.valueOf(operand, atStep);
  return value.kind === 'class' ? value.type : undefined;
}

/** The call that gives a field its value. */
export function initializer(file: SourceFile, { value }: FlowField): Step | undefined {
  const step = typeof value === 'number' ? file.body.producer(value) : undefined;
  return step?.op === 'call' ? step : undefined;
}

/** The index of the function that reading a field runs, as in `total = property(get_total)`. Otherwise -1. */
export function getterBehind(file: SourceFile, type: number, field: FlowField): number {
  const { getterMakers } = file.dialect.semantics;
  const call = getterMakers && initializer(file, field);
  if (!call || !getterMakers.test(call.name)) return -1;
  const given = call.args[0];
  if (file.body.producer(given)?.op === 'function') return file.body.functionOf(stepOf(given));
  const name = file.body.producer(given)?.name ?? given;
  return file.functions.findIndex((method) => method.owner === type && method.name === name);
}

/** Whether a class or one of its ancestors has a field that is made by a call of such a name. */
export function hasFieldMadeBy(type: number, maker: RegExp, resolver: Resolver): boolean {
  return ancestry(type, resolver).some(({ file, declaration }) =>
    declaration.fields?.some((field) => maker.test(initializer(file, field)?.name ?? '')),
  );
}

export function annotationNamed(annotations: readonly Annotation[] | undefined, name: RegExp): Annotation | undefined {
  return annotations?.find((annotation) => name.test(lastSegment(annotation.name)));
}

/** The name or class that an annotation gives under a key, without quotes and `::class`. */
export function annotationValue(annotation: Annotation | undefined, key: string): string | undefined {
  return new RegExp(`\\b${key}\\s*[=:]\\s*["']?([\\w\\\\.]+)`).exec(annotation?.arguments ?? '')?.[1];
}

/**
 * The texts that an argument lists, through variables, constants, lists and calls of `wrapper`. What cannot be read is
 * `ANYTHING`.
 */
export function textsIn(
  scope: Scope,
  operand: Operand | undefined,
  atStep: number,
  wrapper?: string,
  depth = 0,
): string[] {
  const origin = scope.body.origin(operand, atStep);
  const text = textOf(origin);
  if (text !== undefined) return [text];
  const step = scope.body.producer(origin);
  if (!step || depth > DEEPEST_LIST) return [ANYTHING];
  if (step.op === 'member') {
    const holder = scope.valueOf(step.on, atStep);
    const isOwn = holder.kind === 'class' || holder.kind === 'instance';
    const field = isOwn ? scope.resolver.members.field(holder.type, step.name) : undefined;
    if (!field) return [ANYTHING];
    const { entry, declaration } = field;
    return textsIn(scope.resolver.in(entry.file), declaration.value, entry.declaration.step, wrapper, depth + 1);
  }
  if (step.op === 'call' && step.name === wrapper) return textsIn(scope, step.args[0], atStep, wrapper, depth + 1);
  if (step.op !== 'list' && step.op !== 'object') return [ANYTHING];
  return step.args.flatMap((item, position) => {
    const key = step.details?.labels?.[position];
    // What stands under a key may load more below it.
    return key && key !== '...' ? [`${key}.${ANYTHING}`] : textsIn(scope, item, atStep, wrapper, depth + 1);
  });
}

/** Whether a type descends from a library's type whose full name passes the test. */
export function hasOutsideBase(type: number, test: (name: string) => boolean, { types }: Resolver): boolean {
  return types.lineage(type).some((base) => base.kind === 'external' && test(base.name));
}

/** The project's class that a variable is named after: `orderService` for `OrderService`. */
export function instanceNamed({ program }: Resolver, file: SourceFile, variableName: string): Instance | undefined {
  const typeName = variableName.split('_').map(capitalized).join('');
  const types = typesSeenFrom(file, program.typesNamed(file.language, typeName), program).filter(
    (id) => program.summary(program.fileOfType(id)).role !== 'test',
  );
  const [type] = types;
  if (
    type === undefined ||
    types.length > 1 ||
    /^(Request|Response|Session|Context|Client|Config|Logger|Error|Result|Data|Cache|File|Item|Value|Node|Event)$/.test(
      typeName,
    )
  )
    return undefined;
  return { kind: 'instance', type, args: [], confidence: /[a-z][A-Z]/.test(typeName) ? 'medium' : 'low' };
}
