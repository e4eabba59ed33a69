// Pydantic reads each of a schema's fields from the row that it validates. FastAPI has it do so with a handler's result.
import type { FlowField, Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import { ancestry, annotationNamed, hasOutsideBase, initializer } from '../../model/declarations.js';
import { expressionText } from '../../model/expression-text.js';
import type { Framework, Invocation, Part } from '../../model/framework.js';
import type { TypeEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, instanceOf, instantiatedClass, UNKNOWN, unwrapped, type Value } from '../../model/values.js';
import { rowQueryFix } from '../row-fix.js';
import { attributeParts } from './row-attributes.js';

const ROUTE = /^(get|post|put|patch|delete|api_route)$/;

export const pydantic: Framework = {
  name: 'Pydantic',
  languages: ['python'],
  invocationAt(scope, step) {
    const { op, name, on, args } = scope.body.step(step);
    if (op === 'return') return validated(scope, step, responseModel(scope, step), on);
    if (name === 'model_validate' || name === 'from_orm') {
      const isOwn = scope.callAt(step).targets.length > 0;
      return isOwn ? undefined : validated(scope, step, instantiatedClass(scope.valueOf(on, step)), args[0]);
    }
    const adapter = name === 'validate_python' ? scope.body.producer(scope.body.origin(on, step)) : undefined;
    const [type, rows] =
      name === 'parse_obj_as' ? args : adapter?.name === 'TypeAdapter' ? [adapter.args[0], args[0]] : [];
    if (type !== undefined)
      return validated(scope, step, typeWritten(scope, expressionText(scope.file, type), step), rows);
    const isMade = op === 'call' && /^[A-Z]/.test(name) && args.length > 0;
    return isMade ? inEnvelope(scope, step, scope.valueOf(step, step), step) : undefined;
  },
  rowFix: rowQueryFix,
};

function typeWritten(scope: Scope, text: string | undefined, step: number): Value {
  return scope.typeAt(
    text
      ?.replaceAll('[', '<')
      .replaceAll(']', '>')
      .replace(/\s|\|\s*None/g, ''),
    step,
  );
}

function responseModel(scope: Scope, step: number): Value {
  const { annotations, returns } = scope.file.function(scope.body.functionOf(step));
  const route = annotationNamed(annotations, ROUTE);
  if (!route) return UNKNOWN;
  const written = /\bresponse(?:_model)?\s*=\s*([\w.[\]]+)/.exec(route.arguments ?? '')?.[1];
  return typeWritten(scope, written ?? returns, step);
}

function schemaIn(type: Value, resolver: Resolver): { schema: number; isMany: boolean } | undefined {
  const whole = unwrapped(type);
  const isMany = whole.kind === 'collection' && !whole.key;
  const one = isMany ? elementOf(whole) : whole;
  const isSchema =
    one.kind === 'instance' && hasOutsideBase(one.type, (name) => /^(pydantic|sqlmodel|ninja)\b/.test(name), resolver);
  return isSchema ? { schema: one.type, isMany } : undefined;
}

function validated(scope: Scope, step: number, type: Value, rows: Operand | undefined): Invocation | undefined {
  const { body, resolver } = scope;
  const wanted = schemaIn(type, resolver);
  if (!wanted || rows === undefined) return undefined;
  const origin = body.origin(rows, step);
  if (body.producer(origin)?.op === 'object') return inEnvelope(scope, step, type, Number(origin));
  const { schema, isMany } = wanted;
  const held = unwrapped(scope.valueOf(rows, step));
  const row = isMany ? elementOf(held) : held;
  // What is an instance of the schema already is not read again.
  if (row.kind === 'instance' ? row.type === schema || !resolver.library.isModel(row.type) : row.kind !== 'unknown')
    return undefined;
  const parts = partsOf(schema, row.kind === 'instance' ? row.type : undefined, resolver, []);
  const name = body.step(step).op === 'return' ? resolver.program.type(schema).declaration.name : undefined;
  return parts.length > 0 ? { rows, isMany, parts, name } : undefined;
}

/** `Page(items=rows, total=n)`, or a dictionary with those keys. */
function inEnvelope(scope: Scope, step: number, type: Value, made: number): Invocation | undefined {
  const { body, file, resolver } = scope;
  const envelope = schemaIn(type, resolver);
  const { args, details } = body.step(made);
  if (!envelope || envelope.isMany || resolver.library.isModel(envelope.schema)) return undefined;
  const inner = args.flatMap((rows, position) => {
    const declared = resolver.members.valueOf(instanceOf(envelope.schema), details?.labels?.[position] ?? '', file);
    const isNested = body.producer(body.origin(rows, step))?.op === 'object';
    return (isNested ? undefined : validated(scope, step, declared, rows)) ?? [];
  });
  return inner.find(({ isMany }) => isMany) ?? inner[0];
}

function partsOf(schema: number, model: number | undefined, resolver: Resolver, above: readonly number[]): Part[] {
  const classes = ancestry(schema, resolver);
  if (above.includes(schema) || classes.some(replacesInput)) return [];
  const fields = classes.flatMap((entry) => (entry.declaration.fields ?? []).map((field) => ({ entry, field })));
  return fields
    .filter(
      ({ field }) =>
        field.type !== undefined && resolver.members.field(schema, field.name)?.declaration.line === field.line,
    )
    .flatMap(({ entry, field }) => {
      const { file, declaration } = entry;
      const attribute = attributeOf(entry, field);
      if (attribute === undefined || resolver.members.methods(schema, `resolve_${field.name}`).length > 0) return [];
      const nested = schemaIn(resolver.members.valueOf(instanceOf(schema), field.name, file), resolver);
      const declared = { name: field.name, file: file.id, step: declaration.step, line: field.line };
      return attributeParts(declared, model, attribute.split('.'), resolver, {
        isMany: nested?.isMany,
        partsFor: (target) => (nested ? partsOf(nested.schema, target, resolver, [...above, schema]) : []),
      });
    });
}

/** Undefined for an alias that is no plain text, and for a table's relationship, which is no field. */
function attributeOf({ file }: TypeEntry, field: FlowField): string | undefined {
  const made = initializer(file, field);
  if (made?.name === 'Relationship') return undefined;
  const alias = made && (file.body.argument(made, -1, 'validation_alias') ?? file.body.argument(made, -1, 'alias'));
  return alias === undefined ? field.name : textOf(alias);
}

/** A validator that runs first may give the fields anything in the row's place. */
function replacesInput({ file, index }: TypeEntry): boolean {
  return file.functions.some(
    ({ owner, annotations }) =>
      owner === index &&
      /before|wrap|pre\s*=\s*True/.test(annotationNamed(annotations, /^(model|root)_validator$/)?.arguments ?? ''),
  );
}
