// Finds where a call goes: to the project's functions, or to a library.
import type { Operand } from '../../records/flow.js';
import { stepOf, textOf, variableOf } from '../../records/operands.js';
import { UNRESOLVED, type Call, type Request } from '../model/call.js';
import { libraryGetter, libraryMember } from '../model/library-uses.js';
import { asFileModules } from '../model/modules.js';
import { typesSeenFrom } from '../model/program.js';
import type { Scope } from '../model/scope.js';
import { external, instanceOf, TEXT, type Instance, type Value } from '../model/values.js';
import { configuredCall } from './configured-calls.js';
import { extensionCall } from './extension-calls.js';
import { byName, byOnlyName, destructuredCall, guessedReceiver, madeBy } from './guessed-calls.js';
import { libraryCall, orRecognizedCall } from './library-calls.js';
import { bestOverloads } from './overloads.js';
import { dispatched, projectMethod } from './project-methods.js';

export function resolveCall(scope: Scope, index: number): Call {
  const { op, name, on, args } = scope.body.step(index);
  const request: Request = { scope, index, name, args: op === 'reference' ? undefined : args };
  if (op === 'new') return construction(request, scope.constructedClass(index));
  if (op === 'member') return callByReading(request, on) ?? getterCall(request, on);
  if (op === 'apply')
    return destructuredCall(request, on) ?? ofValue(request, scope.valueOf(on, index), scope.nameOf(on));
  return (
    configuredCall(scope, index, () => methodCall(request, on)) ??
    scope.conventions.call(request) ??
    orRecognizedCall(on === null ? bareCall(request) : methodCall(request, on), request)
  );
}

/** What runs when something that is named, not called, is used as a function: `ids.map(this.load)`. */
export function resolveFunctionValue(scope: Scope, operand: Operand, atStep: number): Call {
  const member = scope.body.producer(operand);
  if (member?.op === 'member')
    return methodCall({ scope, index: stepOf(operand), name: member.name, args: undefined }, member.on);
  const request: Request = { scope, index: atStep, name: scope.nameOf(operand) ?? '', args: undefined };
  if (typeof operand === 'string') return bareCall(request);
  const value = scope.valueOf(operand, atStep);
  return value.kind === 'function' ? ofValue(request, value, undefined) : UNRESOLVED;
}

/** A method that is named in a pair with its receiver: `[$object, 'method']`. */
export function resolveCallablePair(scope: Scope, on: Operand, name: string, atStep: number): Call {
  return methodCall({ scope, index: atStep, name, args: undefined }, on);
}

function bareCall(request: Request): Call {
  const { scope, name } = request;
  const {
    resolver: { names },
    file,
  } = scope;
  const { modules, semantics } = file.dialect;
  const onThis = semantics.hasImplicitThis ? callOnImplicitReceiver(request) : undefined;
  if (onThis) return onThis;
  if (modules.unit !== 'namespace') return ofValue(request, names.lookUp(file, name), name);
  const isImported = !modules.hasGlobalFunctions && file.imports.some(({ local }) => local === name);
  return ofValue(request, isImported ? names.lookUp(file, name) : names.globalFunction(file, name), undefined);
}

/** A method of a type around the call, or a static one that is imported. */
function callOnImplicitReceiver(request: Request): Call | undefined {
  const { scope, index, name } = request;
  const { resolver, file } = scope;
  const enclosing = scope.enclosingInstances(index);
  const owner = enclosing.find(({ type }) => resolver.members.methods(type, name).length > 0);
  if (owner) return onInstance(request, owner, owner, true) ?? UNRESOLVED;
  for (const { module, name: imported } of file.imports) {
    const holder =
      imported === name || imported === '*'
        ? typesSeenFrom(file, resolver.program.typesCalled(file.language, module), resolver.program)[0]
        : undefined;
    const call = holder === undefined ? undefined : projectMethod(request, instanceOf(holder), false);
    if (call) return call;
  }
  const isImported = file.imports.some(({ local }) => local === name);
  return isImported ? undefined : enclosing.map((instance) => onLibrary(request, instance)).find(Boolean);
}

/** Calls a value: a function, a class, or something from a library. */
function ofValue(request: Request, value: Value, valueName: string | undefined): Call {
  const { scope } = request;
  const { resolver } = scope;
  switch (value.kind) {
    case 'function':
      return { ...UNRESOLVED, targets: value.targets.slice(0, 1), declaration: value.targets[0] };
    case 'class':
      return construction(request, value);
    case 'module':
      return ofValue(request, resolver.names.exportOf(value.files, 'default'), valueName);
    case 'instance': {
      const name = scope.file.dialect.semantics.callMethod;
      const own = name === undefined ? undefined : projectMethod({ ...request, name }, value, true);
      return own ?? onLibrary({ ...request, name: '()' }, value) ?? UNRESOLVED;
    }
    case 'external': {
      // A function that is imported by its name is still called on its module.
      const dot = value.name.lastIndexOf('.');
      const onHome = (): Call | undefined =>
        onLibrary({ ...request, name: value.name.slice(dot + 1) }, external(value.name.slice(0, dot), value.isExact));
      return (
        onLibrary({ ...request, name: '()' }, value) ??
        (dot > 0 ? onHome() : undefined) ??
        byName({ ...request, name: '()' }, valueName) ??
        UNRESOLVED
      );
    }
    default:
      return (
        onLibrary({ ...request, name: '()' }, value) ?? byName({ ...request, name: '()' }, valueName) ?? UNRESOLVED
      );
  }
}

function construction({ scope, index, args }: Request, value: Value): Call {
  if (value.kind !== 'class') return UNRESOLVED;
  const { members, program } = scope.resolver;
  const constructors = members.constructors(value.type);
  const { isNominal } = scope.file.dialect.semantics;
  const chosen = isNominal && args ? bestOverloads(scope, constructors, args, index) : constructors;
  return {
    ...UNRESOLVED,
    targets: chosen.map(({ id }) => id).filter((id) => !program.function(id).declaration.modifiers?.includes('static')),
  };
}

/** Where a member may be a method without its parentheses. What a library makes of the member itself comes first. */
function callByReading(request: Request, on: Operand): Call | undefined {
  const { scope, index, name } = request;
  const { resolver, file } = scope;
  const names = file.dialect.semantics.methodsCalledByReading?.(name);
  if (!names) return undefined;
  const known = scope.receiverOf(on, index);
  const receiver = known.kind === 'unknown' ? guessedReceiver(scope, on) : known;
  const handle = receiver && resolver.library.handleFor(receiver, file);
  if (handle && libraryMember(scope, handle, name, index)) return undefined;
  if (receiver?.kind === 'handle') return libraryCall(scope, receiver, name, index);
  if (receiver?.kind !== 'instance') return undefined;
  return names.map((method) => projectMethod({ ...request, name: method, args: [] }, receiver, true)).find(Boolean);
}

function getterCall(request: Request, on: Operand): Call {
  const { scope, index, name } = request;
  const { resolver, file, body } = scope;
  const user = body.producer(body.userOf(index) < 0 ? null : body.userOf(index));
  const isWritten = user?.op === 'assign' && user.on === index && !user.name;
  const { hasGetters, separatesFieldsFromMethods } = file.dialect.semantics;
  const handle =
    separatesFieldsFromMethods && !isWritten
      ? resolver.library.handleFor(scope.receiverOf(on, index), file)
      : undefined;
  if (handle) return libraryGetter(scope, handle, name, index);
  if (isWritten || !hasGetters || resolver.program.methodsNamed(file.language, name, 1).length === 0) return UNRESOLVED;
  const receiver = scope.receiverOf(on, index);
  const instance =
    receiver.kind === 'class'
      ? instanceOf(receiver.type)
      : receiver.kind === 'unknown'
        ? guessedReceiver(scope, on)
        : receiver;
  if (instance?.kind !== 'instance') return UNRESOLVED;
  const getter = resolver.members.methods(instance.type, name).find(({ isGetter }) => isGetter);
  return getter ? dispatched(scope, instance, [getter], true) : UNRESOLVED;
}

function methodCall(request: Request, on: Operand): Call {
  const { scope, index, name } = request;
  const { resolver, file } = scope;
  const receiver = scope.receiverOf(on, index);
  const receiverName = scope.nameOf(on);
  const { invokedBy, textType } = file.dialect.builtins;
  const forwarded = forwardedCall(request, receiver);
  if (forwarded) return forwarded;
  switch (receiver.kind) {
    case 'instance':
      return onInstance(request, receiver, receiver, on !== 'super') ?? extensionCall(request, receiver) ?? UNRESOLVED;
    case 'class':
      return name === 'new'
        ? construction(request, receiver)
        : (onInstance(request, instanceOf(receiver.type), receiver, false) ?? UNRESOLVED);
    case 'module':
    case 'object': {
      const exported = receiver.kind === 'module' ? resolver.names.exportOf(receiver.files, name) : undefined;
      const whole =
        receiver.kind === 'module' && exported?.kind === 'unknown'
          ? resolver.names.exportOf(receiver.files, 'default')
          : undefined;
      if (whole?.kind === 'instance' || whole?.kind === 'class')
        return onInstance(request, instanceOf(whole.type), whole, true) ?? UNRESOLVED;
      return (
        (whole && onLibrary(request, whole)) ??
        ofValue(request, resolver.members.valueOf(receiver, name, file), undefined)
      );
    }
    case 'function':
      return attachedCall(request, on) ?? (invokedBy?.test(name) ? ofValue(request, receiver, undefined) : UNRESOLVED);
    case 'external':
      if (receiver.isInstance)
        return onLibrary(request, receiver) ?? extensionCall(request, receiver) ?? madeBy(request) ?? UNRESOLVED;
      return (
        onLibrary(request, receiver) ??
        outsideFunction(request, receiver) ??
        (isForeign(scope, receiver, on) ? undefined : guessed(request, on, receiverName)) ??
        UNRESOLVED
      );
    case 'unknown':
      return (
        attachedCall(request, on) ??
        guessed(request, on, receiverName) ??
        extensionCall(request, receiver) ??
        UNRESOLVED
      );
    default: {
      const extended = receiver === TEXT && textType ? { ...external(textType, true), isInstance: true } : receiver;
      return extensionCall(request, receiver) ?? onLibrary(request, extended) ?? UNRESOLVED;
    }
  }
}

function forwardedCall(request: Request, receiver: Value): Call | undefined {
  const to = request.scope.conventions.forwarding(request, receiver);
  return to && onInstance({ ...request, name: to.name }, to.receiver, to.receiver, to.isVirtual);
}

/** `Math.max` and `os.path` are certainly not the project's. A lower-case name that nothing declares may be. */
function isForeign(
  { file, conventions }: Scope,
  { name, isExact }: Value & { kind: 'external' },
  on: Operand,
): boolean {
  return (
    typeof on === 'string' &&
    (isExact ? !asFileModules(file.dialect)?.localImports?.test(name) : /^[A-Z]/.test(name)) &&
    !conventions.clientNames.test(on)
  );
}

function outsideFunction(request: Request, receiver: Value): Call | undefined {
  const { resolver, file } = request.scope;
  const member = resolver.members.valueOf(receiver, request.name, file);
  return member.kind === 'external' ? onLibrary({ ...request, name: '()' }, member) : undefined;
}

/** The project's code comes first. What it only declares, or inherits from outside, may be the library's. */
function onInstance(request: Request, instance: Instance, receiver: Value, isVirtual: boolean): Call | undefined {
  const own = projectMethod(request, instance, isVirtual);
  const { scope, name } = request;
  const hasBody = own && own.targets.length + own.overrides.length > 0;
  const isOwn = hasBody && !isProxied(scope, instance, own) && !isGeneratedByLibrary(scope, instance);
  if (isOwn && !takesOtherClass(scope, own, request)) return own;
  const library =
    onLibrary(request, receiver) ??
    (receiver.kind === 'class' && !request.args ? onLibrary(request, instance) : undefined);
  if (library && isOwn) return library;
  if (library) return { ...library, declaration: own?.declaration, receiver: own?.receiver };
  if (own || scope.file.dialect.semantics.isNominal) return own ?? madeBy(request);
  const field = scope.resolver.members.valueOf(instance, name, scope.file);
  return field.kind === 'unknown' ? madeBy(request) : ofValue(request, field, name);
}

/**
 * A declared HTTP client is a proxy. The classes that implement it are its fallbacks, or the server. Behind a
 * shape that mirrors a library is the library's own type, and the project's bodies only wrap it.
 */
function isProxied({ resolver, file }: Scope, instance: Instance, { declaration }: Call): boolean {
  const { program, library } = resolver;
  return (
    declaration !== undefined &&
    program.type(instance.type).declaration.kind === 'interface' &&
    (file.dialect.semantics.implementsByShape === true ||
      library.handleFor(instance, file)?.stack.backend === 'remote') &&
    program.function(declaration).declaration.modifiers?.includes('abstract') === true
  );
}

/** `update(wrapper)` is the library's overload, where the project's own takes one of its classes. */
function takesOtherClass(scope: Scope, { declaration }: Call, { args, index }: Request): boolean {
  if (!scope.file.dialect.semantics.lacksImplicitConversions || declaration === undefined || args?.[0] === undefined)
    return false;
  const [declared] = scope.resolver.parameterTypes(declaration);
  if (declared?.kind !== 'instance' || scope.resolver.program.type(declared.type).declaration.kind !== 'class')
    return false;
  const given = scope.valueOf(args[0], index);
  return given.kind === 'external' && given.isInstance;
}

function isGeneratedByLibrary({ resolver: { program, library }, file }: Scope, instance: Instance): boolean {
  return (
    program.summary(program.fileOfType(instance.type)).role === 'generated' &&
    library.handleFor(instance, file)?.role.isGenerated === true
  );
}

function onLibrary({ scope, index, name }: Request, receiver: Value): Call | undefined {
  const handle = scope.resolver.library.handleFor(receiver, scope.file);
  return handle && libraryCall(scope, handle, name, index);
}

function guessed(request: Request, on: Operand, receiverName: string | undefined): Call | undefined {
  const { scope, name, args } = request;
  // `order.get("total")` reads a dictionary, whatever class shares its name.
  const readsKey = name === 'get' && textOf(args?.[0]) !== undefined;
  const guess = guessedReceiver(scope, on);
  const namesake = readsKey && guess?.confidence === 'low' ? undefined : guess;
  const byClass = namesake && onInstance(request, namesake, namesake, true);
  if (byClass) return byClass;
  return byOnlyName(request, receiverName) ?? byName(request, receiverName) ?? madeBy(request);
}

/** A function that this file has stored on the same object, as a mixin does on its parameter. */
function attachedCall(request: Request, on: Operand): Call | undefined {
  const { scope, name } = request;
  const attached = variableOf(on) < 0 ? undefined : scope.conventions.addedMember(scope, on, name);
  return attached?.kind === 'function' ? ofValue(request, attached, undefined) : undefined;
}
