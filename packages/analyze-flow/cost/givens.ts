// The terms of expressions that a framework takes from one function and hands to another.
import type { Given } from '../model/rendering.js';
import { queriedAt } from './list-terms.js';
import { Loadings } from './loadings.js';
import { TermReader } from './term-reader.js';
import { filledIn, queriedTerm, UNKNOWN_TERM, type Term } from './terms.js';
import { argumentsAt, unitAt } from './units.js';

/** An expression of any function, in terms of the caller's. */
export function givenTerm({ file, step, operand, value, calledAt }: Given, caller: TermReader): Term {
  const { resolver } = caller.scope;
  const scope = resolver.in(resolver.program.file(file));
  if (value?.kind === 'handle' && !value.query) {
    const { model, confidence } = value;
    return queriedTerm({ model, isMany: true, query: undefined, confidence, file, origin: operand, operand, step });
  }
  if (value) return queriedAt(scope, operand, step, value);
  const reader = new TermReader(scope, unitAt(scope, step), caller.knowledge, 1);
  const written = reader.termOf(operand, step);
  const term = caller.knowledge ? new Loadings(reader, caller.knowledge.orms).applied(written, step) : written;
  if (calledAt === undefined) return filledIn(term, () => UNKNOWN_TERM);
  const given = argumentsAt(caller.scope, calledAt, scope.file.head.firstFunction + reader.unit);
  return filledIn(term, (slot) => caller.termOf(given[slot], calledAt));
}
