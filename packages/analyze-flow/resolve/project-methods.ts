// Picks the project's method that a call on a known class means, and the overrides that may run in its place.
import { NO_TARGETS, type Call, type Request } from '../model/call.js';
import type { Method } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { elementOf, weaker, type Instance } from '../model/values.js';
import { bestOverloads, fit, takes } from './overloads.js';

export function projectMethod(
  { scope, index, name, args }: Request,
  instance: Instance,
  isVirtual: boolean,
): Call | undefined {
  const methods = scope.resolver.members.methods(instance.type, name).filter(({ isGetter }) => !isGetter);
  const { semantics } = scope.file.dialect;
  if (!semantics.isNominal) {
    const chosen = methods.find(({ isAbstract }) => !isAbstract) ?? methods[0];
    return chosen && dispatched(scope, instance, [chosen], isVirtual);
  }
  const named = methods.filter(
    ({ id }) => !semantics.isOnlyForInterface?.(scope.resolver.program.function(id).declaration),
  );
  const visible = named.length > 0 ? named : methods;
  const fitting = args ? bestOverloads(scope, visible, args, index) : forReference(scope, visible, index);
  // What a nearer type declares hides the same signature further up.
  const nearest = fitting.find(({ isAbstract }) => !isAbstract) ?? fitting[0];
  const chosen = fitting.filter(({ owner }) => owner.type === nearest?.owner.type);
  return chosen.length > 0 ? dispatched(scope, instance, chosen, isVirtual) : undefined;
}

/** A method reference nearly always stands for a function of one element. */
function forReference(scope: Scope, methods: readonly Method[], index: number): readonly Method[] {
  const { resolver, body } = scope;
  const ofOne = methods.filter(({ id }) => takes(resolver.program.function(id), 1));
  const ofElement = ofOne.filter(({ id }) => resolver.parameterTypes(id)[0]?.kind !== 'collection');
  const user = ofElement.length > 1 ? body.steps[body.userOf(index)] : undefined;
  const element = user && elementOf(scope.valueOf(user.on, index));
  const fitting = ofElement.filter(({ id }) => {
    const [parameter] = resolver.parameterTypes(id);
    return element && parameter && fit(resolver, element, parameter) > 0;
  });
  return [fitting, ofElement, ofOne].find((candidates) => candidates.length > 0) ?? methods;
}

export function dispatched(
  { resolver, file }: Scope,
  instance: Instance,
  chosen: readonly Method[],
  isVirtual: boolean,
): Call {
  const [first] = chosen;
  const bodies = chosen.filter(({ isAbstract }) => !isAbstract).map(({ id }) => id);
  const overrides = isVirtual
    ? chosen.flatMap((method) => resolver.dispatch.overrides(instance, method, file))
    : NO_TARGETS;
  const hasOneBody = bodies.length === 0 && overrides.length === 1;
  return {
    targets: hasOneBody ? overrides : bodies,
    overrides: hasOneBody ? NO_TARGETS : overrides,
    confidence: weaker(chosen.length > 1 ? 'medium' : 'high', instance.confidence),
    declaration: first?.id,
    receiver: first && { instance, owner: first.owner },
  };
}
