// What a call gives.
import { textOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { serviceFor } from '../catalog/php/laravel-container.js';
import { withRepositoryModel } from '../catalog/php/repository-model.js';
import type { Call } from '../model/call.js';
import { given, queryAt } from '../model/library-uses.js';
import { folderOf } from '../model/program.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import {
  collectionOf,
  elementOf,
  firstKnown,
  instanceOf,
  NO_VALUES,
  queryOf,
  substituted,
  UNKNOWN,
  unwrapped,
  withQuery,
  type Value,
} from '../model/values.js';
import { uncapitalized } from '../model/wording.js';
import { collectionResult, wrapperResult } from './collection-methods.js';
import { wrappedFunction } from './function-wrappers.js';
import { narrowedArgument } from './query-helpers.js';
import { standardType } from './standard-types.js';
import { nameOfParameter, OWN_TYPE } from './types.js';

/** Containers and service locators, which give an instance of the class that they are asked for. */
const LOCATORS = /^(getBean|get|make|app|resolve|inject|GetService|GetRequiredService|Resolve|getInstance|getMapper)$/;
/** These stand for what the class or function that they are given makes. */
const PYTHON_PROVIDERS = /^(Depends|SimpleLazyObject|LocalProxy)$/;
/** These give something that stands for their only argument. */
const PHP_PROXIES = /^(tap|optional)$/;

const MOST_DRIVERS = 12;

export function resultOfCall(scope: Scope, index: number): Value {
  const call = scope.callAt(index);
  const step = scope.body.step(index);
  const declared = call.declaration === undefined ? UNKNOWN : declaredResult(scope, call, call.declaration, index);
  if (call.library) {
    const { handle, rule } = call.library;
    const use = { handle, name: step.name, step, index, scope };
    return declared.kind === 'unknown' ? given(rule.gives, use) : withQuery(declared, queryAt(use));
  }
  const wrapped = wrappedFunction(scope, index, declared);
  if (wrapped.kind !== 'unknown') return wrapped;
  const mayNarrow =
    scope.file.language === 'python' &&
    (declared.kind === 'unknown' || (declared.kind === 'handle' && declared.model === undefined));
  const narrowed =
    mayNarrow && call.declaration !== undefined ? narrowedArgument(scope, index, call.declaration) : UNKNOWN;
  if (narrowed.kind !== 'unknown') return narrowed;
  if (declared.kind !== 'unknown' && declared.kind !== 'type-parameter') return declared;
  const undeclared = undeclaredResult(scope, step, index, call.declaration !== undefined);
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
  return isOpen ? instantiated(constructed) : written;
}

function instantiated(value: Value): Value {
  if (value.kind === 'class') return instanceOf(value.type);
  return value.kind === 'external'
    ? (standardType(lastSegment(value.name), NO_VALUES) ?? { ...value, isInstance: true })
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
  if (receiver && scope.file.language === 'php' && result.kind === 'handle')
    return withRepositoryModel(resolver, receiver.instance.type, result);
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

function undeclaredResult(scope: Scope, step: Step, index: number, isProjectCall: boolean): Value {
  const { resolver, file } = scope;
  const { op, name, on, args } = step;
  const argument = (position: number): Value => scope.valueOf(args[position], index);
  const receiver = op === 'call' && on !== null ? scope.receiverOf(on, index) : undefined;
  const callbackResult = (): Value | undefined => scope.callbackResult(index);

  if (file.language === 'python' && PYTHON_PROVIDERS.test(name)) return providedBy(scope, argument(0));
  if (file.language === 'python' && name === 'NewType') return argument(1);
  if (file.language === 'python' || file.language === 'go') {
    // Calling a class constructs it, or converts to it.
    const callee =
      op === 'apply'
        ? scope.valueOf(on, index)
        : receiver
          ? resolver.members.valueOf(receiver, name, file)
          : resolver.names.lookUp(file, name);
    if (
      callee.kind === 'class' ||
      (callee.kind === 'external' && file.language === 'python' && /^[A-Z]/.test(lastSegment(callee.name)))
    )
      return instantiated(callee);
  }
  if (/^(require|import)$/.test(name) && !receiver) return loadedModule(scope, index);
  if (LOCATORS.test(name) && receiver?.kind !== 'collection') {
    const [written] = step.details?.typeArguments ?? [];
    const located = written
      ? scope.typeAt(written, index)
      : firstKnown(args.slice(0, 2), (operand) => instantiatedClass(scope.valueOf(operand, index)));
    if (located.kind !== 'unknown') return located;
  }
  if (file.language === 'php' && args.length > 0) {
    if (!receiver && args.length === 1 && PHP_PROXIES.test(name)) return argument(0);
    const asksContainer = receiver
      ? name === 'make' && /^app$/i.test(scope.nameOf(on) ?? '')
      : /^(app|resolve)$/.test(name);
    if (asksContainer) return serviceFor(scope, args[0], index) ?? UNKNOWN;
  }
  if (file.language === 'csharp' && !isProjectCall && (!receiver || name === 'Invoke')) {
    const callee = receiver ?? scope.valueOf(op === 'apply' ? on : name, index);
    if (callee.kind === 'external' && lastSegment(callee.name) === 'Func') return callee.args.at(-1) ?? UNKNOWN;
  }
  if (receiver?.kind === 'wrapper') return wrapperResult(receiver.inner, name, callbackResult);
  if (receiver?.kind === 'tuple') return receiver.items[['getKey', 'getValue'].indexOf(name)] ?? UNKNOWN;
  if (receiver?.kind === 'class' && name === 'values') {
    const { kind, fields = [] } = resolver.program.type(receiver.type).declaration;
    const constants = fields.filter(({ modifiers }) => modifiers?.includes('static'));
    if (kind === 'enum') return collectionOf(instanceOf(receiver.type), constants.length);
  }
  if (receiver?.kind === 'instance' && !isProjectCall) {
    // Lombok's getters and a record's accessors have no declaration.
    const field =
      args.length === 0 && file.language === 'java'
        ? resolver.members.valueOf(receiver, uncapitalized(name.replace(/^(get|is)(?=[A-Z])/, '')), file)
        : UNKNOWN;
    if (field.kind !== 'unknown' && field.kind !== 'function') return field;
  }
  if (receiver?.kind === 'external' && lastSegment(receiver.name) === 'Optional')
    return { kind: 'wrapper', inner: argument(0) };
  if (
    receiver?.kind === 'external' &&
    /^(Int|Long)?Stream$/.test(lastSegment(receiver.name)) &&
    file.language === 'java'
  ) {
    // With one argument of an unknown type, `of` is given an array.
    if (name !== 'of' || (args.length === 1 && argument(0).kind === 'unknown'))
      return collectionOf(elementOf(argument(0)));
  }

  const isFunction =
    !receiver ||
    receiver.kind === 'class' ||
    receiver.kind === 'module' ||
    (receiver.kind === 'external' && !receiver.isInstance);
  const source = isFunction ? scope.collectionArgument(index) : scope.asCollection(unwrapped(receiver));
  return collectionResult({ name, source, isFunction, argumentCount: args.length, argument, callbackResult });
}

/** A driver that a file picks from its folder when it loads, as in require(`./${name}`), may be any of them. */
function loadedModule({ resolver, file, body }: Scope, call: number): Value {
  const { args, parent } = body.step(call);
  const path = body.producer(args[0]);
  if (parent !== 0 || path?.args.length !== 2 || textOf(path.args[0]) !== './')
    return resolver.names.module(file, textOf(args[0]) ?? '');
  const files = resolver.program.filesIn(file.language, folderOf(file.path)).filter((id) => id !== file.id);
  if (files.length <= MOST_DRIVERS) return files.length > 0 ? { kind: 'module', files } : UNKNOWN;
  resolver.warn(
    'drivers',
    `Calls are not followed into a module that is picked from more files than the limit of ${MOST_DRIVERS}, as at ${file.path}:${body.step(call).line}.`,
  );
  return UNKNOWN;
}

function providedBy({ resolver }: Scope, provider: Value): Value {
  const [factory] = provider.kind === 'function' ? provider.targets : [];
  return factory === undefined ? instantiatedClass(provider) : resolver.returnedBy(factory);
}

function instantiatedClass(value: Value): Value {
  return value.kind === 'class' ? instanceOf(value.type) : UNKNOWN;
}
