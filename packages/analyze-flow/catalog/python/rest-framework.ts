// Django REST framework loops by itself: a serializer that renders a list runs some of its methods for each row.
import type { Operand } from '../../../records/flow.js';
import { isLiteral, stepOf, textOf, variableOf, variableOperand } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import { ancestry, hasOutsideBase, initializer } from '../../model/declarations.js';
import { ANYTHING } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { instanceOf, type Value } from '../../model/values.js';
import { classOf, fieldOf, itemsOf, metaOf } from './class-settings.js';

/** The serializers that a file makes with `many=True`. */
export function serializersGivenManyIn(scope: Scope): number[] {
  const { body } = scope;
  return body
    .find(0, (step) => step.op === 'call' && body.argument(step, -1, 'many') === true)
    .filter((call) => rendersRows(scope, call))
    .flatMap((call) => serializerMadeAt(scope, call) ?? []);
}

/** The functions that a serializer, and those nested in it, run for each row. */
export function rowMethodsOf(serializer: number, resolver: Resolver): number[] {
  const methods: number[] = [];
  const serializers = new Set([serializer]);
  for (const type of serializers) {
    const names = ['to_representation'];
    const shown = shownFields(type, resolver);
    for (const { file, declaration } of ancestry(type, resolver)) {
      for (const field of declaration.fields ?? []) {
        const call = initializer(file, field);
        if (!call || !(shown.includes(field.name) || shown.includes(ANYTHING))) continue;
        const scope = resolver.in(file);
        const nested = rendersRows(scope, stepOf(field.value))
          ? serializerMadeAt(scope, stepOf(field.value))
          : undefined;
        const method = methodBehind(file.body, call, field.name);
        if (method !== undefined) names.push(method);
        else if (nested !== undefined) serializers.add(nested);
      }
    }
    methods.push(...names.flatMap((name) => resolver.members.methods(type, name)[0]?.id ?? []));
  }
  return methods.filter((id) => !sparesLists(id, resolver));
}

/** The name of the method that gives a field its value, if it is a method field. */
export function methodBehind(body: Body, call: Step, field: string): string | undefined {
  if (call.name !== 'SerializerMethodField') return undefined;
  return textOf(body.argument(call, 0, 'method_name')) ?? `get_${field}`;
}

/** A method that asks which action runs, or whether the view has loaded its value, queries only for single rows. */
export function sparesLists(method: number, resolver: Resolver): boolean {
  const { file, declaration } = resolver.program.function(method);
  const { body } = file;
  const row = variableOperand(declaration.parameters?.[0] ?? -1);
  const isRowId = (operand: Operand | undefined): boolean =>
    body.producer(operand)?.on === row && /^(pk|id)$/.test(body.producer(operand)?.name ?? '');
  const isLookUp = ({ op, name, details }: Step): boolean =>
    (op === 'index' || name === 'get') && !details?.labels?.[0];
  const isFromContext = (operand: Operand, atStep: number): boolean => {
    const entry = body.producer(body.origin(operand, atStep));
    return entry !== undefined && isLookUp(entry) && body.producer(entry.on)?.name === 'context';
  };
  const asks = (step: Step, index: number): boolean =>
    (isLookUp(step) && (isRowId(step.args[0]) || (!isLiteral(step.args[0]) && isFromContext(step.on, index)))) ||
    (testsAttribute(step) && step.args[0] === row) ||
    mentions(step, 'action');
  const ofRow = body
    .find(declaration.step, ({ on }) => on === row)
    .flatMap((use) => resolver.in(file).callAt(use).targets);
  return body.find(declaration.step, asks).length > 0 || [method, ...ofRow].some((id) => readsPrefetched(id, resolver));
}

function testsAttribute({ op, name, args }: Step): boolean {
  return op === 'call' && (name === 'hasattr' || (name === 'getattr' && args.length > 2));
}

/** It reads Django's own cache, or an attribute that it leaves for a `Prefetch` or an annotation to set. */
export function readsPrefetched(id: number, { program }: Resolver): boolean {
  const { file, declaration } = program.function(id);
  const { body } = file;
  const isSetHere = (name: string | undefined): boolean =>
    body.find(declaration.step, ({ op, on }) => op === 'assign' && body.producer(on)?.name === name).length > 0;
  const asksItself = (step: Step): boolean =>
    testsAttribute(step) &&
    file.variables[variableOf(step.args[0])]?.kind === 'receiver' &&
    !isSetHere(textOf(step.args[1]));
  return (
    body.find(declaration.step, (step) => mentions(step, '_prefetched_objects_cache') || asksItself(step)).length > 0
  );
}

function mentions({ name, args }: Pick<Step, 'name' | 'args'>, word: string): boolean {
  return name === word || args.some((operand) => textOf(operand) === word);
}

/** Whether a function is a method field's, which is given a row and whose result is rendered. */
export function isMethodField({ file }: Scope, functionIndex: number): boolean {
  const { name = '', owner } = file.function(functionIndex);
  if (owner === undefined || !name.startsWith('get_')) return false;
  const field = file.type(owner).fields?.find((candidate) => `get_${candidate.name}` === name);
  return field !== undefined && initializer(file, field)?.name === 'SerializerMethodField';
}

/** Whether a step hands a query to a serializer. A related field's `queryset` only says what may be chosen. */
export function serializesQuery(scope: Scope, query: Operand, user: number): boolean {
  const { body } = scope;
  const step = body.step(user);
  if (step.op === 'return') return isMethodField(scope, body.functionOf(user));
  return step.op === 'call' && body.argument(step, -1, 'many') === true && body.argument(step, 0, 'instance') === query;
}

/** The row that a method field is given: an instance of `Meta.model`. */
export function rowGivenTo(scope: Scope, parameter: number): Value | undefined {
  const { file, resolver } = scope;
  const functionIndex = file.variable(parameter).function;
  const { kind, owner, parameters = [] } = file.function(functionIndex);
  if (kind !== 'method' || owner === undefined || parameters[0] !== parameter || !isMethodField(scope, functionIndex))
    return undefined;
  const model = classOf(fieldOf(metaOf(file.head.firstType + owner, resolver), 'model', resolver), resolver);
  return model === undefined ? undefined : instanceOf(model);
}

/** With `data`, a serializer reads a request instead. */
export function rendersRows({ body }: Scope, call: number): boolean {
  const step = body.step(call);
  return body.argument(step, -1, 'data') === undefined && body.argument(step, -1, 'write_only') !== true;
}

export function serializerMadeAt(scope: Scope, call: number): number | undefined {
  const made = scope.valueOf(call, call);
  return made.kind === 'instance' && hasOutsideBase(made.type, (name) => name.endsWith('Serializer'), scope.resolver)
    ? made.type
    : undefined;
}

/** What `Meta.fields` names. A declared field that it leaves out is inherited and not rendered. */
function shownFields(serializer: number, resolver: Resolver): string[] {
  const fields = fieldOf(metaOf(serializer, resolver), 'fields', resolver);
  if (!fields) return [ANYTHING];
  const names = itemsOf(fields, resolver).map(({ operand }) => textOf(operand) ?? ANYTHING);
  return names.includes('__all__') ? [ANYTHING] : names;
}
