// What Django REST framework reads of each row in `OrderSerializer(orders, many=True)`.
import { stepOf, textOf } from '../../../records/operands.js';
import type { Framework, Invocation, Part } from '../../model/framework.js';
import { CONSTRUCTOR, type Field, type Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { methodBehind, rendersRows, rowMethodsOf, serializerMadeAt, serializersListedIn } from './rest-framework.js';
import { serializerFix } from './serializer-fix.js';

const DEEPEST_NESTING = 3;
/** Unlike the fields that show a primary key, these need the related row. */
const SHOWS_ROW = /^(String|Slug)RelatedField$/;
/** With one of these, a serializer may leave fields out at run time. */
const CHOOSES_FIELDS = [CONSTRUCTOR, 'get_fields', 'fields'];
const REPRESENTS = 'to_representation';

export const restFramework: Framework = {
  name: 'Django REST framework',
  languages: ['python'],
  invocationAt: (scope, step) => serializedList(scope, step) ?? textOfRow(scope, step),
  rowFix: serializerFix,
  rowMethodsIn: (scope) =>
    [...new Set(serializersListedIn(scope))].flatMap((serializer) => {
      const { name: lister } = scope.resolver.program.type(serializer).declaration;
      return rowMethodsOf(serializer, scope.resolver).map((id) => ({ id, lister }));
    }),
};

/** `str(row)` runs the model's `__str__`. */
function textOfRow(scope: Scope, call: number): Invocation | undefined {
  const { name, on, args } = scope.body.step(call);
  const row = name === 'str' && on === null ? scope.valueOf(args[0], call) : undefined;
  const [method] = row?.kind === 'instance' ? scope.resolver.members.methods(row.type, '__str__') : [];
  return (
    method && {
      rows: args[0] ?? null,
      isMany: false,
      parts: [{ kind: 'method', id: method.id, takesRowAs: 'receiver' }],
    }
  );
}

function serializedList(scope: Scope, call: number): Invocation | undefined {
  const { body } = scope;
  const step = body.step(call);
  const rows = body.argument(step, -1, 'many') === true ? body.argument(step, 0, 'instance') : undefined;
  const serializer = rows === undefined ? undefined : serializerMadeAt(scope, call);
  return rows === undefined || serializer === undefined
    ? undefined
    : { rows, isMany: true, parts: partsOf(scope.resolver, serializer, 0) };
}

function partsOf(resolver: Resolver, serializer: number, depth: number): Part[] {
  const { members, program } = resolver;
  const choosesFields = CHOOSES_FIELDS.some((name) => members.methods(serializer, name).length > 0);
  if (choosesFields || depth > DEEPEST_NESTING) return [];
  const whole = methodPart(resolver, serializer, REPRESENTS);
  if (replacesFields(resolver, serializer)) return whole;
  // An inherited field may be left out of `Meta.fields`. One of the class's own may not.
  const fields = (program.type(serializer).declaration.fields ?? []).flatMap(
    ({ name }) => members.field(serializer, name) ?? [],
  );
  return [...fields.flatMap((field) => partsOfField(resolver, serializer, field, depth)), ...whole];
}

/** The declared fields are read by the framework's own method, so an override has to call that. */
function replacesFields({ members, program }: Resolver, serializer: number): boolean {
  return members.methods(serializer, REPRESENTS).some(({ id }) => {
    const { file, declaration } = program.function(id);
    return file.body.find(declaration.step, ({ op, name }) => op === 'call' && name === REPRESENTS).length === 0;
  });
}

function partsOfField(
  resolver: Resolver,
  serializer: number,
  { entry: { file }, declaration: { name, value } }: Field,
  depth: number,
): Part[] {
  const { body } = file;
  const made = body.producer(value);
  const step = stepOf(value);
  if (made?.op !== 'call' || !rendersRows(resolver.in(file), step)) return [];
  const method = methodBehind(body, made, name);
  if (method !== undefined) return methodPart(resolver, serializer, method);

  const nested = serializerMadeAt(resolver.in(file), step);
  const names = (textOf(body.argument(made, -1, 'source')) ?? name).split('.');
  const readsLast = nested !== undefined || SHOWS_ROW.test(made.name) || body.argument(made, -1, 'many') === true;
  // A dot in a source reads the relations before it.
  const path = readsLast ? names : names.slice(0, -1);
  const parts = nested === undefined ? [] : partsOf(resolver, nested, depth + 1);
  return path.length === 0 ? [] : [{ kind: 'field', name, file: file.id, step, path, parts }];
}

function methodPart({ members }: Resolver, serializer: number, name: string): Part[] {
  const [method] = members.methods(serializer, name);
  return method ? [{ kind: 'method', id: method.id, takesRowAs: 'argument', isOnlyForLoads: true }] : [];
}
