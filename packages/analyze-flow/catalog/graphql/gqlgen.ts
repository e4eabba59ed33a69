// gqlgen's resolvers: `func (r *orderResolver) Customer(ctx context.Context, obj *model.Order)`.
import { OPERATIONS, type SchemaFact } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { simpleTypeName } from '../../model/type-text.js';
import { capitalized, uncapitalized } from '../../model/wording.js';
import { typedField } from './results.js';

export function generatedResolversIn(scope: Scope): SchemaFact[] {
  const { file } = scope;
  return file.functions.flatMap((method, index) => {
    const { receiver = '', name = '' } = method;
    if (!/.Resolver$/.test(receiver) || !/^[A-Z]/.test(name)) return [];
    const owner = capitalized(receiver.replace(/Resolver$/, ''));
    const [context, parent] = file.parametersOf(method);
    const isRoot = OPERATIONS.has(owner);
    if (context?.type !== 'context.Context' || !(isRoot || parent?.name === 'obj')) return [];
    // A type may be bound to a model of another name.
    const kin = isRoot ? [] : [{ type: simpleTypeName(parent?.type ?? ''), also: owner }];
    return [...typedField(scope, index, { owner, name: uncapitalized(name) }, 2), ...kin];
  });
}
