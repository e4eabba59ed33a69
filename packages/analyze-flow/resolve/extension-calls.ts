// Functions that are called as methods of their first parameter.
import { UNRESOLVED, type Call, type Request } from '../model/call.js';
import type { Scope } from '../model/scope.js';
import type { Handle, Value } from '../model/values.js';
import { runsCallbackPerElement } from './collection-methods.js';
import { fit, takes } from './overloads.js';

export function extensionCall({ scope, name, args }: Request, receiver: Value): Call | undefined {
  const { resolver, file } = scope;
  if (!file.dialect.semantics.hasExtensionMethods) return undefined;
  // On a receiver of unknown type, `OrderBy` is the standard library's and not the project's namesake.
  if (receiver.kind === 'unknown' && runsCallbackPerElement(name, file.dialect)) return undefined;
  const candidates = resolver.program.functionsNamed(file.language, name).filter((id) => {
    if (!resolver.program.sees(file.id, resolver.program.fileOfFunction(id))) return false;
    const [extended] = resolver.parameterTypes(id);
    if (!extended || (args && !takes(resolver.program.function(id), args.length + 1))) return false;
    return receiver.kind === 'unknown' || receiver.kind === 'handle'
      ? /[a-z][A-Z]/.test(name)
      : fit(resolver, receiver, extended) > 0;
  });
  const targets = receiver.kind === 'handle' ? forHandle(scope, candidates, receiver) : candidates;
  const confidence = receiver.kind === 'unknown' ? 'low' : targets.length > 1 ? 'medium' : 'high';
  return targets.length > 0
    ? { ...UNRESOLVED, targets, confidence, declaration: targets[0], isExtension: true }
    : undefined;
}

/** A query takes the overload for queries before the one for lists, and best of all that for its own model. */
function forHandle({ resolver, file }: Scope, candidates: number[], { role, model }: Handle): number[] {
  const extendedBy = (id: number): Handle | undefined => {
    const [extended] = resolver.parameterTypes(id);
    return extended && resolver.library.handleFor(extended, file);
  };
  const ofRole = candidates.filter((id) => extendedBy(id)?.role === role);
  const ofModel = ofRole.filter((id) => model !== undefined && extendedBy(id)?.model === model);
  return [ofModel, ofRole].find((overloads) => overloads.length > 0) ?? candidates;
}
