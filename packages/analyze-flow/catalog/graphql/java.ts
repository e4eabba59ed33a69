// Spring for GraphQL, DGS and graphql-java-tools. Their schemas are in files of their own.
import type { Annotation, FlowFunction } from '../../../records/flow.js';
import { annotationNamed, annotationValue } from '../../model/declarations.js';
import type { Result, SchemaFact } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { parseType, simpleTypeName } from '../../model/type-text.js';
import { camelCase, pascalCase, uncapitalized } from '../../model/wording.js';
import { resultOfType, typedField } from './results.js';

const NO_PARENT = /(DataFetchingEnvironment|DataLoader|Context|Principal|Locale|SelectionSet|Subrange|Sort)$/;

/** The first group of `mapping` is the kind of field. */
export function mappingsIn(scope: Scope, mapping: RegExp): SchemaFact[] {
  const { file } = scope;
  return file.functions.flatMap((method, index): SchemaFact[] => {
    const mark = annotationNamed(method.annotations, mapping);
    if (!mark || method.owner === undefined) return [];
    const [, kind] = mapping.exec(simpleTypeName(mark.name)) ?? [];
    const parameters = file.parametersOf(method);
    const slot = parameters.findIndex(
      ({ annotations, type = '' }) => !annotations && !NO_PARENT.test(simpleTypeName(type)),
    );
    const parent = resultOfType(parameters[slot]?.type).types.at(-1);
    const ofClass = annotationNamed(file.type(method.owner).annotations, /^SchemaMapping$/);
    const stated = typeNameOf(mark) ?? typeNameOf(ofClass);
    const owner = kind === 'Query' || kind === 'Mutation' ? kind : (stated ?? parent);
    if (owner === undefined) return [];
    const name = fieldNameOf(mark) ?? method.name ?? '';
    // With DGS, the parent comes out of the environment.
    const [field, ...classes] = typedField(scope, index, { owner, name }, Math.max(slot, 0) + 1);
    const kin = parent && parent !== owner && !/^(Query|Mutation)$/.test(owner) ? [{ type: parent, also: owner }] : [];
    if (kind !== 'Batch' || !field.resolver) return [field, ...classes, ...kin];
    const result = { ...field.result, ...resultForEach(method) };
    return [{ ...field, result, resolver: { ...field.resolver, isBatch: true } }, ...classes, ...kin];
  });
}

/** A batch gives a map or a list, with one value for each parent. */
function resultForEach({ returns = '' }: FlowFunction): Result {
  const [, value = ''] =
    /(?:Map<[^,]+,|(?:List|Flux|Collection)<)(.*)>$/i.exec(returns.replace(/^Mono<(.*)>$/, '$1')) ?? [];
  return resultOfType(value);
}

/** A text, or a generated constant: `DgsConstants.ORDER.TYPE_NAME`, `DgsConstants.QUERY_TYPE`. */
function typeNameOf(mark: Annotation | undefined): string | undefined {
  const given = annotationValue(mark, '(?:typeName|parentType)')?.replace(/\.TYPE_NAME$|_TYPE$/, '');
  const name = given && simpleTypeName(given);
  return name && /^[A-Z_]+$/.test(name) ? pascalCase(name) : name;
}

function fieldNameOf(mark: Annotation): string | undefined {
  const given = annotationValue(mark, '(?:field|name|value)') ?? /^\s*"(\w+)"/.exec(mark.arguments ?? '')?.[1];
  return given?.includes('.') ? camelCase(simpleTypeName(given)) : given;
}

export function resolverClassesIn(scope: Scope): SchemaFact[] {
  const { file } = scope;
  return file.types.flatMap(({ bases = [] }, type) => {
    const owners = bases.flatMap((base) => {
      const { name, args } = parseType(base);
      const [matched, root] = /(?:^|\.)GraphQL(Query|Mutation)?Resolver$/.exec(name) ?? [];
      return matched ? (root ?? simpleTypeName(args[0]?.name ?? '')) : [];
    });
    if (owners.length === 0) return [];
    return file.functions.flatMap(({ owner, kind, name = '', modifiers = [] }, index) => {
      if (
        owner !== type ||
        kind !== 'method' ||
        !modifiers.includes('public') ||
        (/^set[A-Z]/.test(name) && !owners.includes('Mutation'))
      )
        return [];
      // A class may serve both roots, and only the schema says which has a method.
      const isRead = /^(get|find|list|search|count|is)/.test(name);
      const root = owners.length > 1 ? (isRead ? 'Query' : 'Mutation') : (owners[0] ?? '');
      return typedField(scope, index, { owner: root, name: uncapitalized(name.replace(/^get(?=[A-Z])/, '')) }, 1);
    });
  });
}
