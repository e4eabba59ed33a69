// Where a call of a method can end up, when the receiver's type has subtypes.
import { LRUCache } from 'lru-cache';
import { NO_TARGETS } from '../model/call.js';
import type { Dispatch, Method, Resolver } from '../model/resolver.js';
import type { Semantics } from '../model/semantics.js';
import type { SourceFile } from '../model/source-file.js';
import type { Instance, Value } from '../model/values.js';
import { fit } from './overloads.js';
import { keyOfType } from './types.js';

/** Each call is linked to each body, so without a limit the work would grow with the square of the program. */
const MOST_IMPLEMENTATIONS = 1000;
const MOST_UNBOUND_BODIES = 8;

export class Dispatcher implements Dispatch {
  private readonly known = new LRUCache<string, readonly number[]>({ max: 20_000 });

  private readonly shapes = new LRUCache<number, readonly number[]>({ max: 2000 });

  constructor(private readonly resolver: Resolver) {}

  overrides(receiver: Instance, method: Method, from: SourceFile): readonly number[] {
    const { program, types } = this.resolver;
    if (!this.semanticsOf(method.id).implementsByShape && types.subtypes(receiver.type).length === 0) return NO_TARGETS;
    const typeArguments = receiver.args.map(keyOfType);
    const key = `${receiver.type} ${method.id} ${typeArguments.join()}`;
    let overrides = this.known.get(key);
    if (!overrides) {
      // A fake in a test never runs in the application, and would hide the library behind the interface.
      overrides = this.find(receiver, method).filter((id) => !this.isInTest(id) || this.isInTest(method.id));
      this.known.set(key, overrides);
    }
    return overrides.filter((id) => program.areBuiltTogether(from.id, program.fileOfFunction(id)));
  }

  private semanticsOf(functionId: number): Semantics {
    const { program } = this.resolver;
    return program.languages[program.summary(program.fileOfFunction(functionId)).language].semantics;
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
    if (file.dialect.semantics.implementsByShape) return method.isAbstract ? this.byShape(method, name) : [];

    if (!this.isInTest(method.id) && program.methodsNamed(file.language, name, 2).length < 2) return [];

    const found = new Set<number>();
    for (const subtype of this.withinLimit(receiver.type, types.subtypes(receiver.type))) {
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

  private withinLimit(base: number, implementations: readonly number[]): readonly number[] {
    if (implementations.length <= MOST_IMPLEMENTATIONS) return implementations;
    const { file, declaration } = this.resolver.program.type(base);
    this.resolver.warn(
      'implementations',
      `Calls are not followed into the implementations of a type that may have more than the limit of ${MOST_IMPLEMENTATIONS}, such as ${declaration.name} in ${file.path}.`,
    );
    return [];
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
    if (!this.semanticsOf(method).isNominal) return true;
    const [own, inherited] = [this.resolver.parameterTypes(candidate), this.resolver.parameterTypes(method)];
    return own.length === inherited.length && own.every((type, position) => this.mayMatch(type, inherited[position]));
  }

  /** A shape wants the very same parameter types, so a list or a text in one and something else in the other rules it out. */
  private differsInKind(candidate: number, method: number): boolean {
    const inherited = this.resolver.parameterTypes(method);
    const isSure = (kind = ''): boolean => /^(collection|plain|instance|handle)$/.test(kind);
    return this.resolver.parameterTypes(candidate).some((type, position) => {
      const kinds = [type.kind, inherited[position]?.kind];
      return kinds[0] !== kinds[1] && kinds.some(isSure) && kinds.every((kind) => isSure(kind) || kind === 'external');
    });
  }

  private byShape(method: Method, name: string): number[] {
    const { program, members } = this.resolver;
    const arity = program.function(method.id).declaration.parameters?.length;
    const bodies = this.typesShapedLike(method.owner.type).flatMap((type) =>
      members.methods(type, name).filter(({ id, owner }) => {
        if (owner.type !== type) return false;
        const { receiver, parameters } = program.function(id).declaration;
        return (
          receiver &&
          !/mock|fake|stub/i.test(receiver) &&
          parameters?.length === arity &&
          !this.differsInKind(id, method.id)
        );
      }),
    );
    return bodies.map(({ id }) => id).sort((a, b) => a - b);
  }

  /** The types that have all of an interface's methods. Only those with its rarest method are looked at. */
  private typesShapedLike(shape: number): readonly number[] {
    const known = this.shapes.get(shape);
    if (known) return known;
    const { program, members, types } = this.resolver;
    const { file, index } = program.type(shape);
    const required = file.functions.filter(({ owner }) => owner === index).map(({ name = '' }) => name);
    const [rarest = []] = required
      .map((name) => program.methodsNamed(file.language, name, MOST_IMPLEMENTATIONS + 1))
      .sort((a, b) => a.length - b.length);
    const declaring = this.withinLimit(shape, rarest).flatMap((id) => this.typeDeclaring(id) ?? []);
    const candidates = new Set(declaring.flatMap((type) => [type, ...types.subtypes(type)]));
    const found = [...candidates].filter((type) => required.every((name) => members.methods(type, name).length > 0));
    this.shapes.set(shape, found);
    return found;
  }

  private typeDeclaring(method: number): number | undefined {
    const {
      file,
      declaration: { owner, receiver },
    } = this.resolver.program.function(method);
    if (owner !== undefined) return file.head.firstType + owner;
    const type = receiver ? this.resolver.names.lookUp(file, receiver) : undefined;
    return type?.kind === 'class' ? type.type : undefined;
  }
}
