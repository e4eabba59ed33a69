// What a callback is given by the call that runs it.
import { variableOperand } from '../../records/operands.js';
import { given } from '../model/library-uses.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { elementOf, firstKnown, UNKNOWN, unwrapped, type Value } from '../model/values.js';
import { iteratedBy } from './callbacks.js';

/** The value of a callback's parameter, from the call that it is given to. */
export function callbackParameter(scope: Scope, functionStep: number, position: number): Value {
  const { body } = scope;
  const index = body.userOf(functionStep);
  const step = index < 0 ? undefined : body.step(index);
  if (step?.op !== 'call') return UNKNOWN;
  const fromLibrary = handedByLibrary(scope, index, position);
  if (fromLibrary) return fromLibrary;

  const { declaration, isExtension, targets } = scope.callAt(index);
  const place = step.args.indexOf(functionStep) + Number(isExtension ?? false);
  const functionType = declaration === undefined ? undefined : scope.resolver.parameterTypes(declaration)[place];
  const declared = functionType && declaredParameter(scope, functionType, position, index);
  if (declared) return declared;

  if (scope.useOfFunction(functionStep) !== 'each') {
    const [target] = targets;
    const handed = target === undefined ? UNKNOWN : handedToCallback(scope.resolver, target, place, position);
    if (handed.kind !== 'unknown') return handed;
    const receiver = step.on === null || position > 0 ? UNKNOWN : scope.valueOf(step.on, index);
    return receiver.kind === 'wrapper' || step.name === 'then' ? unwrapped(receiver) : UNKNOWN;
  }
  const source = scope.valueOf(iteratedBy(scope, index), index);
  const collection = scope.asCollection(source);
  if (/^(reduce|Aggregate)/.test(step.name)) return position === 1 ? elementOf(collection) : UNKNOWN;
  const key =
    collection.kind === 'collection' && scope.file.dialect.builtins.passesKeyFirst ? collection.key : undefined;
  if (key) return position === 0 ? key : elementOf(collection);
  return position === 0 ? elementOf(collection) : UNKNOWN;
}

/** What a function type says of one of its parameters: `Consumer<Session>`, or a library's own callback interface. */
function declaredParameter(scope: Scope, type: Value, position: number, index: number): Value | undefined {
  if (type.kind !== 'external') return undefined;
  if (type.isFunction) {
    const parameter = type.args[position];
    const isConcrete = parameter?.kind === 'instance' || parameter?.kind === 'external';
    return isConcrete ? parameter : undefined;
  }
  const handle = position === 0 ? scope.resolver.library.handleFor(type, scope.file) : undefined;
  const step = scope.body.step(index);
  return handle?.role.callbackGets
    ? given(handle.role.callbackGets, { handle, name: step.name, step, index, scope })
    : undefined;
}

/** The library's object that one of the project's functions hands to its callback, such as a transaction. */
function handedToCallback(resolver: Resolver, target: number, callback: number, position: number): Value {
  const { file, declaration } = resolver.program.function(target);
  const variable = declaration.parameters?.[callback];
  if (variable === undefined) return UNKNOWN;
  const scope = resolver.in(file);
  return firstKnown(file.body.usesOf(variable), (index) => {
    const { op, on, args } = file.body.step(index);
    const value =
      op === 'apply' && on === variableOperand(variable)
        ? scope.valueOf(args[position], index)
        : (handedByLibrary(scope, index, position) ?? UNKNOWN);
    return value.kind === 'handle' || (value.kind === 'external' && value.isInstance) ? value : UNKNOWN;
  });
}

/** What a call hands to its callback. Undefined if it is no library's. */
function handedByLibrary(scope: Scope, index: number, position: number): Value | undefined {
  const { library } = scope.callAt(index);
  if (!library) return undefined;
  const step = scope.body.step(index);
  return position === 0
    ? given(library.rule.callbackGets, { handle: library.handle, name: step.name, step, index, scope })
    : UNKNOWN;
}
