// Where a call of a method can end up, when the receiver's type has subtypes.
import { LRUCache } from 'lru-cache';
import { NO_TARGETS } from '../model/call.js';
import { folderOf } from '../model/program.js';
import type { Dispatch, Method, Resolver } from '../model/resolver.js';
import type { Instance, Value } from '../model/values.js';
import { fit } from './overloads.js';

const MOST_NAMESAKES = 60;
const MOST_UNBOUND_BODIES = 8;

export class Dispatcher implements Dispatch {
  private readonly known = new LRUCache<string, readonly number[]>({ max: 20_000 });

  constructor(private readonly resolver: Resolver) {}

  overrides(receiver: Instance, method: Method): readonly number[] {
    const { program, types } = this.resolver;
    const isByShape = program.summary(program.fileOfFunction(method.id)).language === 'go';
    if (!isByShape && types.subtypes(receiver.type).length === 0) return NO_TARGETS;
    const typeArguments = receiver.args.map(keyOfArgument);
    const key = `${receiver.type} ${method.id} ${typeArguments.join()}`;
    let overrides = this.known.get(key);
    if (overrides) return overrides;
    // A fake in a test never runs in the application, and would hide the library behind the interface.
    overrides = this.find(receiver, method).filter((id) => !this.isInTest(id) || this.isInTest(method.id));
    this.known.set(key, overrides);
    return overrides;
  }

  private isInTest(functionId: number): boolean {
    const { program } = this.resolver;
    return program.summary(program.fileOfFunction(functionId)).role === 'test';
  }

  private find(receiver: Instance, method: Method): number[] {
    const { program, types, members } = this.resolver;
    const { file, declaration } = program.function(method.id);
    const { name = '', modifiers = [] } = declaration;
    if (modifiers.some((modifier) => /^(private|final|sealed)$/.test(modifier)) && !method.isAbstract) return [];
    if (file.language === 'go') return method.isAbstract ? this.byShape(method, name) : [];

    const found = new Set<number>();
    for (const subtype of types.subtypes(receiver.type)) {
      if (!this.agreesWith(subtype, receiver)) continue;
      const body = members
        .methods(subtype, name)
        .find((other) => !other.isAbstract && this.hasSignatureOf(other.id, method.id));
      if (body && body.id !== method.id) found.add(body.id);
    }
    // An event bus calls `Handler<T>` or `Handler<Event>` for whatever its caller has: none of them in particular.
    const isUnbound = receiver.args.some(
      (value) =>
        value.kind === 'type-parameter' ||
        (value.kind === 'instance' && program.type(value.type).declaration.kind === 'interface'),
    );
    return isUnbound && found.size > MOST_UNBOUND_BODIES ? [] : [...found];
  }

  /** A `Converter<Order, Invoice>` is not the converter of customers. */
  private agreesWith(subtype: number, receiver: Instance): boolean {
    if (receiver.args.length === 0) return true;
    const view = this.resolver.types
      .lineage(subtype)
      .find((base): base is Instance => base.kind === 'instance' && base.type === receiver.type);
    return receiver.args.every((wanted, position) => this.mayMatch(view?.args[position], wanted));
  }

  private mayMatch(first: Value | undefined, second: Value | undefined): boolean {
    return !first || !second || Math.max(fit(this.resolver, first, second), fit(this.resolver, second, first)) >= 0;
  }

  private hasSignatureOf(candidate: number, method: number): boolean {
    const { program } = this.resolver;
    if (!/^(java|csharp)$/.test(program.summary(program.fileOfFunction(method)).language)) return true;
    const [own, inherited] = [this.resolver.parameterTypes(candidate), this.resolver.parameterTypes(method)];
    return own.length === inherited.length && own.every((type, position) => this.mayMatch(type, inherited[position]));
  }

  /** Go wants the very same parameter types, so a list or a text in one and something else in the other rules it out. */
  private differsInKind(candidate: number, method: number): boolean {
    const inherited = this.resolver.parameterTypes(method);
    const isSure = (kind = ''): boolean => /^(collection|plain|instance|handle)$/.test(kind);
    return this.resolver.parameterTypes(candidate).some((type, position) => {
      const kinds = [type.kind, inherited[position]?.kind];
      return kinds[0] !== kinds[1] && kinds.some(isSure) && kinds.every((kind) => isSure(kind) || kind === 'external');
    });
  }

  /** In Go, a type implements an interface by having its methods. */
  private byShape(method: Method, name: string): number[] {
    const { program, members } = this.resolver;
    const { file, index } = program.type(method.owner.type);
    const required = file.functions.filter(({ owner }) => owner === index).map((other) => other.name ?? '');
    const arity = program.function(method.id).declaration.parameters?.length;
    const namesakes = program.methodsNamed('go', name, MOST_NAMESAKES);
    if (namesakes.length === MOST_NAMESAKES) return [];
    return namesakes.filter((id) => {
      const { file: home, declaration } = program.function(id);
      if (
        !declaration.receiver ||
        declaration.parameters?.length !== arity ||
        /mock|fake|stub/i.test(declaration.receiver) ||
        this.differsInKind(id, method.id)
      )
        return false;
      const type = program
        .typesNamed('go', declaration.receiver)
        .find((other) => folderOf(program.type(other).file.path) === folderOf(home.path));
      return type !== undefined && required.every((wanted) => members.methods(type, wanted).length > 0);
    });
  }
}

/** Tells apart the type arguments that choose different implementations. */
function keyOfArgument(value: Value): string {
  if (value.kind === 'instance') return String(value.type);
  if (value.kind === 'collection') return `[${keyOfArgument(value.element)}]`;
  return value.kind === 'plain' || value.kind === 'external' ? value.name : '';
}
