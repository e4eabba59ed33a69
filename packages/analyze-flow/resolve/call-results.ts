// What a call gives.
import type { Step } from '../../records/steps.js';
import type { Call } from '../model/call.js';
import { given, queryAt } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { lastSegment } from '../model/type-text.js';
import {
  collectionOf,
  firstKnown,
  instanceOf,
  instantiatedClass,
  NO_VALUES,
  queryOf,
  substituted,
  UNKNOWN,
  unwrapped,
  withQuery,
  type Value,
} from '../model/values.js';
import { collectionResult, pairPart, wrapperResult } from './collection-methods.js';
import { wrappedFunction } from './function-wrappers.js';
import { standardType } from './standard-types.js';
import { nameOfParameter, OWN_TYPE } from './types.js';

export function resultOfCall(scope: Scope, index: number): Value {
  const call = scope.callAt(index);
  const step = scope.body.step(index);
  const written = call.declaration === undefined ? UNKNOWN : declaredResult(scope, call, call.declaration, index);
  const declared = scope.conventions.result(scope, index, written) ?? written;
  if (call.library) {
    const { handle, rule } = call.library;
    const use = { handle, name: step.name, step, index, scope };
    return declared.kind === 'unknown' ? given(rule.gives, use) : withQuery(declared, queryAt(use));
  }
  const wrapped = wrappedFunction(scope, index, written);
  if (wrapped.kind !== 'unknown') return wrapped;

  if (declared.kind !== 'unknown' && declared.kind !== 'type-parameter') return declared;
  const undeclared = undeclaredResult(scope, step, index);
  return undeclared.kind === 'unknown' ? declared : undeclared;
}

export function resultOfConstruction(scope: Scope, index: number): Value {
  const { name, args, on } = scope.body.step(index);
  const constructed = scope.constructedClass(index);
  const written = scope.body.producer(on)?.op === 'type' ? UNKNOWN : scope.typeAt(name, index);
  if (written.kind === 'collection' && written.element.kind === 'unknown' && args.length === 1) {
    const source = scope.valueOf(args[0], index);
    return source.kind === 'collection' ? { ...written, element: source.element } : written;
  }
  const isOpen = written.kind === 'unknown' || (written.kind === 'external' && constructed.kind === 'class');
  return isOpen ? instantiated(constructed, scope.file) : written;
}

function instantiated(value: Value, { dialect }: SourceFile): Value {
  if (value.kind === 'class') return instanceOf(value.type);
  return value.kind === 'external'
    ? (standardType(lastSegment(value.name), NO_VALUES, dialect) ?? { ...value, isInstance: true })
    : UNKNOWN;
}

function declaredResult(
  scope: Scope,
  { receiver, targets, confidence, isExtension = false }: Call,
  declaration: number,
  index: number,
): Value {
  const { resolver } = scope;
  const own = resolver.returnedBy(declaration);
  const [body] = targets;
  // An interface gives the type, and its implementation shows which query the rows come from.
  const returned =
    body !== undefined && body !== declaration && resolver.mayComeFromQuery(own) ? resolver.returnedBy(body) : own;
  if (receiver && returnsReceiver(scope, declaration, receiver, own)) return withQuery(receiver.instance, queryOf(own));
  const seen = receiver ? resolver.types.seenFrom(receiver.instance, receiver.owner, own) : own;
  const value = substituted(seen, inferredTypeArguments(scope, declaration, index, isExtension));
  const result = returned === own ? value : resolver.refine(value, returned);

  return result.kind === 'instance' && confidence !== 'high' ? { ...result, confidence } : result;
}

/** An inherited method that returns `this` or `static` gives the subclass that it is called on. */
function returnsReceiver(
  { resolver }: Scope,
  declaration: number,
  { instance, owner }: NonNullable<Call['receiver']>,
  returned: Value,
): boolean {
  if (instance.type === owner.type || returned.kind !== 'instance' || returned.type !== owner.type) return false;
  const { returns } = resolver.program.function(declaration).declaration;
  return returns === undefined || OWN_TYPE.test(returns);
}

function inferredTypeArguments(
  scope: Scope,
  declaration: number,
  index: number,
  isExtension: boolean,
): Map<string, Value> | undefined {
  const { resolver } = scope;
  const { typeParameters } = resolver.program.function(declaration).declaration;
  if (!typeParameters) return undefined;
  const { on, args, details } = scope.body.step(index);
  const bindings = new Map<string, Value>();
  const bind = (declared: Value | undefined, actual: Value): void => {
    if (declared?.kind === 'type-parameter') bindings.set(declared.name, actual);
    else if (declared?.kind === 'collection' && actual.kind === 'collection') bind(declared.element, actual.element);
    else if (declared?.kind === 'external' && actual.kind === 'class') bind(declared.args[0], instanceOf(actual.type));
  };
  const parameters = resolver.parameterTypes(declaration);
  (isExtension ? [on, ...args] : args).forEach((operand, position) =>
    bind(parameters[position], scope.valueOf(operand, index)),
  );
  details?.typeArguments?.forEach((text, position) =>
    bindings.set(nameOfParameter(typeParameters[position] ?? ''), scope.typeAt(text, index)),
  );
  return bindings;
}

function undeclaredResult(scope: Scope, step: Step, index: number): Value {
  const { resolver, file, conventions } = scope;
  const { dialect } = file;
  const { op, name, on, args } = step;
  const argument = (position: number): Value => scope.valueOf(args[position], index);
  const receiver = op === 'call' && on !== null ? scope.receiverOf(on, index) : undefined;
  const callbackResult = (): Value | undefined => scope.callbackResult(index);

  if (conventions.locators.test(name) && receiver?.kind !== 'collection') {
    const [written] = step.details?.typeArguments ?? [];
    const located = written
      ? scope.typeAt(written, index)
      : firstKnown(args.slice(0, 2), (operand) => instantiatedClass(scope.valueOf(operand, index)));
    if (located.kind !== 'unknown') return located;
  }
  const byConvention = conventions.undeclaredResult(scope, index, receiver);
  if (byConvention) return byConvention;
  if (dialect.semantics.callsClasses) {
    const callee =
      op === 'apply'
        ? scope.valueOf(on, index)
        : receiver
          ? resolver.members.valueOf(receiver, name, file)
          : resolver.names.lookUp(file, name);
    if (
      callee.kind === 'class' ||
      (callee.kind === 'external' && !dialect.semantics.capitalizesFunctions && /^[A-Z]/.test(lastSegment(callee.name)))
    )
      return instantiated(callee, file);
  }

  if (receiver?.kind === 'wrapper') return wrapperResult(receiver.inner, name, callbackResult, dialect);
  if (receiver?.kind === 'tuple') return pairPart(receiver.items, name, dialect);
  if (receiver?.kind === 'class' && name === 'values') {
    const { kind, fields = [] } = resolver.program.type(receiver.type).declaration;
    const constants = fields.filter(({ modifiers }) => modifiers?.includes('static'));
    if (kind === 'enum') return collectionOf(instanceOf(receiver.type), constants.length);
  }

  const isFunction =
    !receiver ||
    receiver.kind === 'class' ||
    receiver.kind === 'module' ||
    (receiver.kind === 'external' && !receiver.isInstance);
  const source = isFunction ? scope.collectionArgument(index) : scope.asCollection(unwrapped(receiver));
  return collectionResult({ name, source, isFunction, argumentCount: args.length, argument, callbackResult }, dialect);
}
