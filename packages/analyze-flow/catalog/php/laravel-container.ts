// The project's own code that Laravel runs for a facade, a service's name or a job.
import type { Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import type { Request } from '../../model/call.js';
import type { Forwarding } from '../../model/conventions.js';
import { hasOutsideBase } from '../../model/declarations.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { external, instanceOf, UNKNOWN, type Instance, type Value } from '../../model/values.js';

const BINDS = /^(bind|singleton|scoped|instance)(If)?$/;
const REAL_TIME_FACADES = 'Facades.';
/** The static methods that run a class's `handle` before they return, by the trait that gives them. */
const RUNS_HANDLE = new Map([
  ['run', /\.As(Action|Object)$/],
  ['dispatchSync', /\.Dispatchable$/],
  ['dispatchNow', /\.Dispatchable$/],
]);

const DATABASE: Value = { ...external('Illuminate.Database.DatabaseManager', true), isInstance: true };

const bindingsByResolver = new WeakMap<Resolver, Map<string, Instance>>();

/** A static call that a facade passes to its service, or an action or a job to its `handle`. */
export function forwardedByLaravel({ scope: { resolver }, name }: Request, receiver: Value): Forwarding | undefined {
  if (receiver.kind === 'class') {
    if (resolver.members.methods(receiver.type, name).length > 0) return undefined;
    if (runsHandle(resolver, receiver.type, name) && resolver.members.methods(receiver.type, 'handle').length > 0)
      return { receiver: instanceOf(receiver.type), name: 'handle', isVirtual: false };
  }
  const service = behindFacade(resolver, receiver);
  return service && { receiver: service, name, isVirtual: true };
}

/** What `app('key')` gives, and the helpers that stand for their only argument. */
export function resultOfHelper(scope: Scope, call: number, receiver: Value | undefined): Value | undefined {
  const { name, on, args } = scope.body.step(call);
  if (args.length === 0) return undefined;
  if (!receiver && args.length === 1 && /^(tap|optional)$/.test(name)) return scope.valueOf(args[0], call);
  const asksContainer = receiver
    ? name === 'make' && /^app$/i.test(scope.nameOf(on) ?? '')
    : /^(app|resolve)$/.test(name);
  return asksContainer ? (serviceFor(scope, args[0], call) ?? databaseFor(scope, args[0], call) ?? UNKNOWN) : undefined;
}

/** `$app['db']` and `app()->db`. */
export function containerEntry(scope: Scope, step: number): Value | undefined {
  const { op, name, on, args } = scope.body.step(step);
  const isDatabase = (op === 'member' ? name : textOf(args[0])) === 'db';
  return isDatabase && (scope.body.producer(on)?.name ?? scope.nameOf(on)) === 'app' ? DATABASE : undefined;
}

function databaseFor(scope: Scope, key: Operand | undefined, atStep: number): Value | undefined {
  const named = scope.valueOf(key, atStep);
  const name = textOf(key) ?? (named.kind === 'external' ? named.name : '');
  return /^(db(\.connection)?|Illuminate\.Database\.(DatabaseManager|Connection(Interface)?))$/.test(name)
    ? DATABASE
    : undefined;
}

function behindFacade(resolver: Resolver, receiver: Value): Instance | undefined {
  if (receiver.kind === 'class') return accessedBy(resolver, receiver.type);
  if (receiver.kind !== 'external' || receiver.isInstance) return undefined;
  const { program } = resolver;
  if (receiver.name.startsWith(REAL_TIME_FACADES)) {
    const [type] = program.typesCalled('php', receiver.name.slice(REAL_TIME_FACADES.length));
    return type === undefined ? undefined : instanceOf(type);
  }
  // An alias puts a facade into the global namespace, nearly always under its own name.
  return receiver.name.includes('.')
    ? undefined
    : program
        .typesNamed('php', receiver.name)
        .map((type) => accessedBy(resolver, type))
        .find(Boolean);
}

/** What the container gives for a class, a class's name, or a name that a service provider binds. */
function serviceFor(scope: Scope, key: Operand | undefined, atStep: number): Instance | undefined {
  const name = textOf(key);
  if (name === undefined) return asInstance(scope.valueOf(key, atStep));
  const [type] = scope.resolver.program.typesCalled('php', name.replace(/\\+/g, '.').replace(/^\./, ''));
  return type === undefined ? namedBindings(scope.resolver).get(name) : instanceOf(type);
}

/** Whether a static call runs the class's `handle` in place, as an action's `run` does. */
function runsHandle(resolver: Resolver, type: number, method: string): boolean {
  const trait = RUNS_HANDLE.get(method);
  return trait !== undefined && hasOutsideBase(type, (name) => trait.test(name), resolver);
}

function accessedBy(resolver: Resolver, facade: number): Instance | undefined {
  const [accessor] = resolver.members.methods(facade, 'getFacadeAccessor');
  if (!accessor) return undefined;
  const { file, declaration } = resolver.program.function(accessor.id);
  const [returned] = file.body.find(declaration.step, ({ op }) => op === 'return');
  return returned === undefined ? undefined : serviceFor(resolver.in(file), file.body.step(returned).on, returned);
}

function namedBindings(resolver: Resolver): Map<string, Instance> {
  const known = bindingsByResolver.get(resolver);
  if (known) return known;
  const bindings = new Map<string, Instance>();
  // It is stored first, because one binding may ask for another.
  bindingsByResolver.set(resolver, bindings);
  for (const provider of resolver.program.typesExtending('php', 'ServiceProvider')) {
    const { file, declaration } = resolver.program.type(provider);
    const scope = resolver.in(file);
    for (const step of file.body.find(declaration.step, ({ op }) => op === 'call')) {
      const { name, args } = file.body.step(step);
      if (name !== 'alias' && !BINDS.test(name)) continue;
      const [key, given] = name === 'alias' ? args.toReversed() : args;
      const text = textOf(key);
      if (text === undefined) continue;
      const service = asInstance(scope.callbackResult(step) ?? scope.valueOf(given, step));
      if (service) bindings.set(text, service);
    }
  }
  return bindings;
}

function asInstance(value: Value): Instance | undefined {
  if (value.kind === 'class') return instanceOf(value.type);
  return value.kind === 'instance' ? value : undefined;
}
