// Questions about a call that the rules of several stacks ask, and values that they give.
import { textOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import { queryAt } from '../model/library-uses.js';
import type { Relation } from '../model/orm.js';
import type { Use } from '../model/stack.js';
import { collectionOf, instanceOf, UNKNOWN, withQuery, type Handle, type Value } from '../model/values.js';

export function hasNoArguments({ step }: Use): boolean {
  return step.args.length === 0;
}

export function hasOnlyNamedArguments({ step }: Use): boolean {
  return step.args.every((_, position) => step.details?.labels?.[position]);
}

/** Whether a call is plainly given an address or the options of a request, as no look-up in a map is. */
export function isGivenRequest({ scope, step, index }: Use): boolean {
  if (step.details?.labels?.some((label) => /^(url|params|json|headers|timeout)$/.test(label ?? ''))) return true;
  return step.args.slice(0, 2).some((operand) => {
    const origin = scope.body.origin(operand, index);
    const text = textOf(origin);
    if (text !== undefined) return /^(https?:|\/\w)/.test(text);
    return [operand, origin].some((part) => /ur[li]\b|endpoint|https?:|"\/\w/i.test(expressionText(scope.file, part)));
  });
}

/** One of the stack's roles, for another model than the receiver's. */
export function handleOn(use: Use, roleName: string, model: number | undefined): Handle {
  const role = use.handle.stack.roles[roleName];
  if (!role) throw new Error(`the stack ${use.handle.stack.name} has no role "${roleName}"`);
  return { ...use.handle, role, model, query: queryAt(use) };
}

/** The row or the rows that a relation's property holds. */
export function relatedRows(use: Use, { target, isMany }: Relation): Value {
  const row = target === undefined ? UNKNOWN : instanceOf(target, queryAt(use));
  return isMany ? collectionOf(row) : row;
}

/** What a function returns that the library runs for a call. A query that it builds goes on from the call's own. */
export function forwardedResult(use: Use, target: number | undefined): Value {
  const result = target === undefined ? UNKNOWN : use.scope.resolver.returnedBy(target);
  return result.kind === 'handle'
    ? { ...result, model: result.model ?? use.handle.model, query: queryAt(use) }
    : withQuery(result, queryAt(use));
}
