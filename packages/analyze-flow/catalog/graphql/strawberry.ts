// Strawberry's types, also those of strawberry-django.
import type { Annotation, FlowField, FlowType } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { annotationValue, initializer } from '../../model/declarations.js';
import type { SchemaFact, SchemaField } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment, simpleTypeName } from '../../model/type-text.js';
import { camelCase } from '../../model/wording.js';
import { resolverOf, rootsIn } from './python.js';
import { resultOfExpression, resultOfType } from './results.js';

const LIBRARY = /^strawberry/;
const RESOLVES = /^(field|mutation|connection)$/;

function markOf({ file }: Scope, annotations: readonly Annotation[] | undefined, name: RegExp): Annotation | undefined {
  const isOwn = (written: string): boolean =>
    file.imports.some(({ module, local }) => LIBRARY.test(module) && local === written.split('.')[0]);
  return annotations?.find((mark) => name.test(lastSegment(mark.name)) && isOwn(mark.name));
}

export function strawberryTypesIn(scope: Scope): SchemaFact[] {
  const { body, file } = scope;
  if (!file.imports.some(({ module }) => LIBRARY.test(module))) return [];
  const types = file.types.flatMap((type, index) =>
    markOf(scope, type.annotations, /^(type|interface)$/) ? factsOf(scope, type, index) : [],
  );
  // `merge_types("Query", (OrderQuery, UserQuery))`
  const merged = body.steps
    .filter(({ op, name }) => op === 'call' && name === 'merge_types')
    .flatMap(({ args: [name, parts] }) =>
      (body.producer(parts)?.args ?? []).flatMap((part) =>
        resultOfExpression(scope, part).types.map((also) => ({ type: textOf(name) ?? '', also })),
      ),
    );
  return [...types, ...merged, ...rootsIn(scope, LIBRARY)];
}

export function isStrawberryResolver(scope: Scope, method: number): boolean {
  return markOf(scope, scope.file.function(method).annotations, RESOLVES) !== undefined;
}

/** The model whose rows a resolver is given: the one in `@strawberry_django.type(Order)`. */
export function strawberryModel(scope: Scope, method: number): number | undefined {
  const { file, resolver } = scope;
  const { owner } = file.function(method);
  if (owner === undefined || !isStrawberryResolver(scope, method)) return undefined;
  const [, name] =
    /^\s*(?:model=)?([\w.]+)\s*(,|$)/.exec(markOf(scope, file.type(owner).annotations, /^type$/)?.arguments ?? '') ??
    [];
  const model = name === undefined ? undefined : resolver.names.lookUp(file, name);
  return model?.kind === 'class' ? model.type : undefined;
}

function factsOf(scope: Scope, type: FlowType, index: number): SchemaFact[] {
  const { file, resolver } = scope;
  const { name: owner, bases = [], fields = [] } = type;
  const methods = file.functions.flatMap(({ owner: home, annotations, name = '', step, line, returns }, position) => {
    const mark = home === index ? markOf(scope, annotations, RESOLVES) : undefined;
    if (!mark) return [];
    // The optimizer of strawberry-django loads what such a hint names.
    const isBatch = /\b(select|prefetch)_related\s*=/.test(mark.arguments ?? '');
    const own = resolverOf(resolver, file.head.firstFunction + position);
    return {
      owner,
      name: annotationValue(mark, 'name') ?? camelCase(name),
      file: file.id,
      step,
      line,
      result: resultOfType(returns),
      resolver: own && { ...own, isBatch },
    };
  });
  return [
    ...bases.map((base) => ({ type: owner, also: simpleTypeName(base) })),
    ...fields.map((field) => fieldOf(scope, type, field)),
    ...methods,
  ];
}

function fieldOf(scope: Scope, { name: owner, step: start }: FlowType, field: FlowField): SchemaField {
  const { body, file, resolver } = scope;
  const made = initializer(file, field);
  const step = made ? stepOf(field.value) : start;
  const given = scope.valueOf(made && body.argument(made, 0, 'resolver'), step);
  const id = given.kind === 'function' ? given.targets[0] : undefined;
  const returns = id === undefined ? undefined : resolver.program.function(id).declaration.returns;
  const name = textOf(made && body.argument(made, -1, 'name')) ?? camelCase(field.name);
  return {
    owner,
    name,
    file: file.id,
    step,
    line: field.line,
    result: resultOfType(field.type ?? returns),
    resolver: resolverOf(resolver, id),
  };
}
