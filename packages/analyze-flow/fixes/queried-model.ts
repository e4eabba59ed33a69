import type { Operand } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import type { Effect } from '../cost/effects.js';
import { ancestry } from '../model/declarations.js';
import type { Resolver } from '../model/resolver.js';

/** The name of the model that a call path queries. A base class's `query(cls)` is about the class that it is called on. */
export function modelNameOf(resolver: Resolver, effect: Effect): string | undefined {
  const { program } = resolver;
  const declared = effect.end.io.model;
  if (declared === undefined) return undefined;
  let name = program.type(declared).declaration.name;
  for (let hop: Effect | undefined = effect; hop; hop = hop.next) {
    const scope = resolver.in(program.function(hop.function).file);
    if (scope.file.dialect.spelling.classParameter === undefined) break;
    const start = scope.body.chainStart(hop.step);
    const receiver = scope.valueOf(scope.body.step(start).on, start);
    if (receiver.kind !== 'class' || receiver.type === declared) continue;
    if (ancestry(receiver.type, resolver).some(({ id }) => id === declared))
      name = program.type(receiver.type).declaration.name;
  }
  return name;
}

/** Renames a class method's own class in the call at a call path's end, for code that stands outside its class. */
export function modelForClass(resolver: Resolver, effect: Effect): (part: Operand) => string | undefined {
  const { file } = resolver.program.function(effect.end.function);
  const { classParameter } = file.dialect.spelling;
  return (part) =>
    classParameter && file.variables[variableOf(part)]?.name === classParameter
      ? modelNameOf(resolver, effect)
      : undefined;
}
