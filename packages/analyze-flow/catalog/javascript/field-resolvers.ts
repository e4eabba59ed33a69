// A GraphQL server awaits what a resolver returns, whether or not that is marked `async`.
import { annotationNamed } from '../../model/declarations.js';
import type { Scope } from '../../model/scope.js';

/** The decorators of NestJS and TypeGraphQL that make a method a resolver. */
export const RESOLVES = /^(Query|Mutation|Resolve(Field|Property)|FieldResolver|Field)$/;

/** By how it stands: decorated, as a field's `resolve`, or under a type's name in a map. */
export function isFieldResolver({ body, file }: Scope, functionIndex: number): boolean {
  const { name, step, annotations } = file.function(functionIndex);
  if (annotationNamed(annotations, RESOLVES)) return true;
  const holder = body.userOf(step);
  if (body.steps[holder]?.op !== 'object') return false;
  if (name === 'resolve') return body.step(holder).details?.labels?.includes('type') === true;
  const map = body.steps[body.userOf(holder)];
  return map?.op === 'object' && /^[A-Z][a-z]/.test(map.details?.labels?.[map.args.indexOf(holder)] ?? '');
}
