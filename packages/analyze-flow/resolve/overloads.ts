// Which of several functions of one name a call means.
import type { Operand, VariableTrait } from '../../records/flow.js';
import { NULL_LITERAL } from '../../records/operands.js';
import type { FunctionEntry } from '../model/program.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import type { Value } from '../model/values.js';

const [MISFIT, POSSIBLE, FITS, EXACT] = [-1000, 0, 1, 2];

/** Whether a function can take so many arguments. */
export function takes({ file, declaration }: FunctionEntry, count: number): boolean {
  const { parameters = [] } = declaration;
  if (count === parameters.length) return true;
  const hasTrait = (variable: number, trait: VariableTrait): boolean =>
    file.variable(variable).traits?.includes(trait) ?? false;
  if (count > parameters.length) return parameters.some((variable) => hasTrait(variable, 'rest'));
  return (
    count >= parameters.filter((variable) => !hasTrait(variable, 'optional') && !hasTrait(variable, 'rest')).length
  );
}

/** The candidates that fit the arguments best. Several remain where the arguments' types do not tell them apart. */
export function bestOverloads<T extends { id: number }>(
  scope: Scope,
  candidates: readonly T[],
  args: readonly Operand[],
  atStep: number,
): readonly T[] {
  const { resolver } = scope;
  const byCount = candidates.filter(({ id }) => takes(resolver.program.function(id), args.length));
  if (byCount.length < 2) return byCount;
  const given = args.map((operand) => (operand === NULL_LITERAL ? undefined : scope.valueOf(operand, atStep)));
  const scores = byCount.map(({ id }) => {
    const declared = resolver.parameterTypes(id);
    const sum = given.reduce((total, value, position) => {
      const parameter = declared[position];
      return total + (value && parameter ? fit(resolver, value, parameter) : POSSIBLE);
    }, 0);
    return sum + Number(declared.length === args.length) / 2;
  });
  const best = Math.max(...scores);
  return byCount.filter((_, position) => scores[position] === best);
}

export function fit(resolver: Resolver, given: Value, declared: Value): number {
  if (given.kind === 'unknown' || given.kind === 'handle' || declared.kind === 'unknown') return POSSIBLE;
  if (given.kind === 'type-parameter' || declared.kind === 'type-parameter') return POSSIBLE;
  if (given.kind === 'function')
    return declared.kind === 'external' || declared.kind === 'instance' ? POSSIBLE : MISFIT;
  if (given.kind === 'instance') {
    if (declared.kind === 'instance') {
      return given.type === declared.type ? EXACT : resolver.types.isSubtype(given.type, declared.type) ? FITS : MISFIT;
    }
    return declared.kind !== 'plain' && resolver.types.lineage(given.type).some(({ kind }) => kind === declared.kind)
      ? POSSIBLE
      : MISFIT;
  }
  if (given.kind === 'plain' && declared.kind === 'plain') return given.name === declared.name ? EXACT : MISFIT;
  if (given.kind === 'external' && declared.kind === 'external')
    return lastSegment(given.name) === lastSegment(declared.name) ? EXACT : POSSIBLE;
  if (given.kind === 'collection' && declared.kind === 'collection') {
    return (given.key === undefined) === (declared.key === undefined)
      ? FITS + fit(resolver, given.element, declared.element)
      : MISFIT;
  }
  if (given.kind === declared.kind) return FITS;
  // An outside constant or enum member may be anything, and an outside type may be a container.
  if (given.kind === 'external') return given.isInstance && declared.kind !== 'collection' ? MISFIT : POSSIBLE;
  return declared.kind === 'external' ? POSSIBLE - 1 : MISFIT;
}
