// What a marshmallow schema reads of each row that it dumps.
import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { ancestry, annotationNamed, classGiven } from '../../model/declarations.js';
import type { Declared, Framework, Part } from '../../model/framework.js';
import type { Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, unwrapped } from '../../model/values.js';
import { rowQueryFix } from '../row-fix.js';
import { classOf, fieldOf, itemsOf, metaOf, scopeOf, textsOf } from './class-settings.js';
import { attributeParts, behind } from './row-attributes.js';
import { SQLALCHEMY_RELATIONS } from './sqlalchemy-relations.js';

/** A call that makes a schema or a field. */
type Made = Pick<Given, 'file' | 'step'>;

export const marshmallow: Framework = {
  name: 'marshmallow',
  languages: ['python'],
  invocationAt(scope, step) {
    const { body, resolver } = scope;
    const { op, name, on, args } = body.step(step);
    const [rows] = args;
    const schema = op === 'call' && /^(dumps?|jsonify)$/.test(name) ? scope.valueOf(on, step) : undefined;
    const made =
      schema?.kind === 'instance' && isSchema(schema.type, resolver) ? constructionOf(scope, on, step) : undefined;
    if (schema?.kind !== 'instance' || !made || rows === undefined || scope.callAt(step).targets.length > 0)
      return undefined;
    const isMany = [{ file: scope.file.id, step }, made].some(
      (call) => optionOf(call, 'many', resolver)?.operand === true,
    );
    const held = unwrapped(scope.valueOf(rows, step));
    const row = isMany ? elementOf(held) : held;
    return {
      rows,
      isMany,
      parts: partsOf(schema.type, made, row.kind === 'instance' ? row.type : undefined, resolver, []),
    };
  },
  rowFix: rowQueryFix,
};

/** Flask's extension has the bases on an object of the application's, so their names have to do. */
function isSchema(type: number, resolver: Resolver): boolean {
  return ancestry(type, resolver).some(({ declaration }) => declaration.bases?.some((base) => base.endsWith('Schema')));
}

/** The call that made a schema, here or at the top of the module that it is imported from. It may leave fields out. */
function constructionOf({ body, file, resolver: { program } }: Scope, schema: Operand, step: number): Made | undefined {
  const origin = body.origin(schema, step);
  if (body.producer(origin)?.op === 'call') return { file: file.id, step: stepOf(origin) };
  const name = body.producer(origin)?.name ?? String(origin);
  const [id, other] = program.filesDeclaring('python', name);
  if (id === undefined || other !== undefined) return undefined;
  const home = program.file(id);
  const [assignment] = home.body.assignmentsOf(
    home.variables.findIndex((one) => one.name === name && one.function === 0),
  );
  const made = home.body.producer(assignment)?.args[0];
  return home.body.producer(made)?.op === 'call' ? { file: id, step: stepOf(made) } : undefined;
}

function optionOf({ file, step }: Made, label: string, resolver: Resolver, position = -1): Given | undefined {
  const { body } = scopeOf({ file }, resolver);
  const operand = body.argument(body.step(step), position, label);
  return operand === undefined ? undefined : { file, step, operand };
}

function partsOf(
  schema: number,
  made: Made,
  given: number | undefined,
  resolver: Resolver,
  above: readonly number[],
): Part[] {
  const classes = ancestry(schema, resolver);
  const replacesRow = classes.some(({ file, index }) =>
    file.functions.some(
      ({ owner, name, annotations }) =>
        owner === index && (name === 'get_attribute' || annotationNamed(annotations, /^pre_dump$/)),
    ),
  );
  const meta = metaOf(schema, resolver);
  const setting = (name: string): Given | undefined => fieldOf(meta, name, resolver);
  const leaving = [
    setting('exclude'),
    setting('load_only'),
    optionOf(made, 'exclude', resolver),
    optionOf(made, 'load_only', resolver),
  ];
  const left = leaving
    .flatMap((list) => itemsOf(list, resolver))
    .map(({ operand }) => textOf(operand)?.split('.', 1)[0]);
  if (replacesRow || above.includes(schema) || left.includes(undefined)) return [];

  const model = classOf(setting('model'), resolver) ?? given;
  const related =
    model !== undefined && setting('include_relationships')?.operand === true
      ? SQLALCHEMY_RELATIONS.allOf(model, resolver)
      : [];
  const only = optionOf(made, 'only', resolver) ?? setting('fields');
  const all = [...classes.flatMap(({ declaration }) => declaration.fields ?? []), ...related].map(({ name }) => name);
  const names = only ? textsOf(only, resolver) : [...all, ...textsOf(setting('additional'), resolver)];
  const { file, declaration } = resolver.program.type(meta ?? schema);
  return [...new Set(names)].flatMap((name) => {
    const [head = ''] = name.split('.');
    const field = left.includes(head) ? undefined : fieldOf(schema, head, resolver);
    // Of a nested schema that is narrowed from here, only the relation itself is sure to be read.
    if (field && head === name)
      return fieldParts({ name, file: field.file, step: stepOf(field.operand) }, schema, model, resolver, above);
    return left.includes(head)
      ? []
      : attributeParts({ name, file: file.id, step: declaration.step }, model, [head], resolver);
  });
}

function fieldParts(
  field: Declared,
  schema: number,
  model: number | undefined,
  resolver: Resolver,
  above: readonly number[],
): Part[] {
  const scope = scopeOf(field, resolver);
  const { body, file } = scope;
  const option = (label: string, position?: number): Operand | undefined =>
    optionOf(field, label, resolver, position)?.operand;
  const { op, name: kind, args = [] } = body.steps[field.step] ?? {};
  if (op !== 'call' || option('load_only') === true) return [];
  if (kind === 'Method' || kind === 'Function') {
    const given = option('serialize', 0);
    const [method] = resolver.members.methods(schema, textOf(given) ?? '');
    const id =
      body.producer(given)?.op === 'function' ? file.head.firstFunction + body.functionOf(stepOf(given)) : method?.id;
    return id === undefined ? [] : [behind(field, [{ kind: 'method', id, takesRowAs: 'argument' }])];
  }
  const inner = { file: field.file, step: kind === 'List' ? stepOf(args[0]) : field.step };
  const { name: innerKind, args: [target] = [] } = body.steps[inner.step] ?? {};
  const lambda =
    body.producer(target)?.op === 'function' ? file.returnsOf(body.functionOf(stepOf(target)))[0] : undefined;
  const written = lambda === undefined ? target : body.step(lambda).on;
  const made = body.producer(written)?.op === 'call' ? { file: field.file, step: stepOf(written) } : inner;
  const value = scope.valueOf(written, field.step);
  const nested =
    innerKind !== 'Nested'
      ? undefined
      : value.kind === 'instance'
        ? value.type
        : classGiven(scope, written, field.step);
  const narrowing = (optionOf(inner, 'only', resolver) ?? optionOf(inner, 'exclude', resolver)) ? inner : made;
  const path = (textOf(option('attribute')) ?? field.name).split('.');
  return attributeParts(field, model, path, resolver, {
    isMany: kind === 'List' || option('many') === true,
    partsFor: (row) => (nested === undefined ? [] : partsOf(nested, narrowing, row, resolver, [...above, schema])),
  });
}
