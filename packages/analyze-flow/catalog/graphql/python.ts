// What Graphene and Strawberry have in common.
import type { Resolver } from '../../model/resolver.js';
import { OPERATIONS, type FieldResolver, type Kinship } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { resultOfExpression } from './results.js';

/** The parent comes first, whether that is written as `self` or not. */
export function resolverOf({ program }: Resolver, id: number | undefined): FieldResolver | undefined {
  if (id === undefined) return undefined;
  const { file, declaration } = program.function(id);
  const named = file.parametersOf(declaration).findIndex(({ name }) => name === 'root' || name === 'parent');
  const isUnbound =
    declaration.owner === undefined || declaration.modifiers?.some((word) => /^(static|classmethod)$/.test(word));
  return { id, parentSlot: named >= 0 ? named + 1 : Number(isUnbound ?? false) };
}

/** `Schema(query=Root, mutation=Changes)` */
export function rootsIn(scope: Scope, library: RegExp): Kinship[] {
  const { body, file } = scope;
  if (!file.imports.some(({ module }) => library.test(module))) return [];
  return body.steps
    .filter(({ op, name }) => op === 'call' && /^Schema$|_schema$/.test(name))
    .flatMap((call) =>
      [...OPERATIONS.keys()].flatMap((type, position) =>
        resultOfExpression(scope, body.argument(call, position, type.toLowerCase())).types.map((also) => ({
          type,
          also,
        })),
      ),
    );
}
