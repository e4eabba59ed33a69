// The decorated classes of NestJS and TypeGraphQL.
import type { Annotation, FlowType } from '../../../records/flow.js';
import { annotationNamed, annotationValue } from '../../model/declarations.js';
import type { Result, SchemaFact } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { simpleTypeName } from '../../model/type-text.js';
import { RESOLVES } from '../javascript/field-resolvers.js';
import { declaredName, resultOfType, typedField } from './results.js';

export function decoratedClassesIn(scope: Scope): SchemaFact[] {
  return scope.file.types.flatMap((type, index) => {
    const resolver = annotationNamed(type.annotations, /^Resolver$/);
    const object = annotationNamed(type.annotations, /^(Object|Interface)Type$/);
    if (!resolver && !object) return [];
    const owner = object
      ? type.name
      : (thunkOf(scope, resolver)?.types[0] ?? textOf(resolver) ?? /^\w+$/.exec(resolver?.arguments ?? '')?.[0] ?? '');
    return [...(object ? objectType(scope, type, object) : []), ...methodsOf(scope, index, owner)];
  });
}

function objectType(
  scope: Scope,
  { name: owner, bases = [], fields = [], step }: FlowType,
  mark: Annotation,
): SchemaFact[] {
  const interfaces =
    /implements:\s*(?:\(\)\s*=>\s*)?(\[[^\]]*|\w+)/.exec(mark.arguments ?? '')?.[1]?.match(/\w+/g) ?? [];
  return [
    ...bases.map((base) => ({ type: owner, also: simpleTypeName(base) })),
    ...interfaces.map((type) => ({ type, also: owner })),
    // The command line's plug-in adds the decorators that are left out.
    ...fields.map(({ name, line, type, annotations }) => {
      const result = thunkOf(scope, annotationNamed(annotations, /^Field$/)) ?? resultOfType(type);
      return { owner, name, file: scope.file.id, step, line, result };
    }),
  ];
}

function methodsOf(scope: Scope, type: number, parent: string): SchemaFact[] {
  const { file } = scope;
  return file.functions.flatMap((method, index) => {
    const mark = method.owner === type ? annotationNamed(method.annotations, RESOLVES) : undefined;
    if (!mark) return [];
    const kind = simpleTypeName(mark.name);
    const owner = kind === 'Query' || kind === 'Mutation' ? kind : parent;
    const name = textOf(mark) ?? annotationValue(mark, 'name') ?? method.name ?? '';
    const slot = file
      .parametersOf(method)
      .findIndex(({ annotations }) => annotationNamed(annotations, /^(Parent|Root)$/));
    return typedField(
      scope,
      index,
      { owner, name, result: thunkOf(scope, mark) },
      kind === 'Field' ? slot + 1 : Math.max(slot, 0) + 1,
    );
  });
}

/** `() => [Order]` */
function thunkOf({ file }: Scope, mark: Annotation | undefined): Result | undefined {
  const [, list, type] = /^[^{]*?=>\s*(\[*)\s*(?:\w+\.)*(\w+)/.exec(mark?.arguments ?? '') ?? [];
  return type === undefined ? undefined : { types: [declaredName(file, type)], isList: list !== '' };
}

function textOf(mark: Annotation | undefined): string | undefined {
  return /^\s*['"](\w+)['"]/.exec(mark?.arguments ?? '')?.[1];
}
