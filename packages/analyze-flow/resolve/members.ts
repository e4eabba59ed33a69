// The fields and methods of values.

import { textOf, variableOf } from '../../records/operands.js';
import { getterBehind } from '../model/declarations.js';
import { asFileModules } from '../model/modules.js';
import { folderOf } from '../model/program.js';
import { CONSTRUCTOR, type Field, type Members, type Method, type Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { external, firstKnown, instanceOf, refined, UNKNOWN, type Instance, type Value } from '../model/values.js';
import { IdCache } from '../program/id-cache.js';
import { collectionResult, pairPart, wrapperResult } from './collection-methods.js';
import { mayGrow } from './growing-fields.js';
import type { Inquiry } from './inquiry.js';
import { isFunctionType } from './standard-types.js';
import { TYPES_REMEMBERED } from './types.js';

export class MemberResolver implements Members {
  private readonly methodLists = new IdCache<Map<string, readonly Method[]>>(TYPES_REMEMBERED);

  constructor(
    private readonly resolver: Resolver,
    private readonly inquiry: Inquiry,
  ) {}

  methods(type: number, name: string): readonly Method[] {
    const byName = this.methodLists.get(type) ?? this.methodLists.add(type, new Map());
    let methods = byName.get(name);
    if (!methods) {
      const found: Method[] = [];
      for (const owner of this.resolver.types.lineage(type))
        if (owner.kind === 'instance') this.addDeclaredMethods(found, owner, name);
      byName.set(name, (methods = found));
    }
    return methods;
  }

  constructors(type: number): readonly Method[] {
    const all = this.methods(type, CONSTRUCTOR);
    return all.filter(({ owner }) => owner.type === all[0]?.owner.type);
  }

  field(type: number, name: string): Field | undefined {
    for (const owner of this.resolver.types.lineage(type)) {
      if (owner.kind !== 'instance') continue;
      for (const entry of this.resolver.types.parts(owner.type)) {
        const declaration = entry.declaration.fields?.find((field) => field.name === name);
        if (declaration) return { entry, owner, declaration };
      }
    }
    return undefined;
  }

  valueOf(value: Value, name: string, from: SourceFile): Value {
    const { names, program } = this.resolver;
    switch (value.kind) {
      case 'instance':
        return this.ofInstance(value, name);
      case 'class':
        return name === 'class'
          ? value
          : (this.nestedType(value.type, name) ?? this.ofInstance(instanceOf(value.type), name));
      case 'type-parameter':
        return this.valueOf(value.bound, name, from);
      case 'module': {
        const exported = names.exportOf(value.files, name);
        const fallback =
          exported.kind === 'unknown' && name !== 'default' ? names.exportOf(value.files, 'default') : undefined;
        const isItself = fallback?.kind === 'module' && fallback.files[0] === value.files[0];
        return fallback && !isItself
          ? this.inquiry.guarded(from.path, UNKNOWN, () => this.valueOf(fallback, name, from))
          : exported;
      }
      case 'object':
        return this.ofLiteral(program.file(value.file), value.step, name);
      case 'external':
        if (value.isInstance) return UNKNOWN;
        if (name === 'class') return value;
        // What looked foreign may lead to one of the project's modules.
        return asFileModules(from.dialect)?.hasSubmodules && value.isExact
          ? names.module(from, `${value.name}.${name}`)
          : external(`${value.name}.${name}`, value.isExact);
      case 'wrapper':
        return wrapperResult(value.inner, name, () => undefined, from.dialect);
      case 'tuple':
        return pairPart(value.items, name, from.dialect);
      case 'collection':
        if (!from.dialect.builtins.collectionProperties?.test(name)) return UNKNOWN;
        return collectionResult(
          {
            name,
            source: value,
            isFunction: false,
            argumentCount: 0,
            argument: () => UNKNOWN,
            callbackResult: () => undefined,
          },
          from.dialect,
        );
      default:
        return UNKNOWN;
    }
  }

  private ofLiteral(file: SourceFile, step: number, name: string): Value {
    const scope = this.resolver.in(file);
    const { args, details: { labels = [] } = {} } = file.body.step(step);
    const position = labels.lastIndexOf(name);
    if (position >= 0) return scope.valueOf(args[position], step);
    const attached = scope.conventions.addedMember(scope, step, name) ?? UNKNOWN;
    if (attached.kind !== 'unknown' || !labels.includes('...')) return attached;
    const spreads = args.filter((_, place) => labels[place] === '...').reverse();
    return scope.remember('assigned', `literal ${step} ${name}`, () =>
      firstKnown(spreads, (spread) => this.valueOf(scope.valueOf(spread, step), name, file)),
    );
  }

  private ofInstance(instance: Instance, name: string): Value {
    const { types } = this.resolver;
    const field = this.field(instance.type, name);
    const declared = field ? types.seenFrom(instance, field.owner, this.fieldValue(field)) : UNKNOWN;
    const isVague = field?.entry.file.dialect.semantics.derivedTypes?.isOpaque(this.resolver, declared);
    if (declared.kind !== 'unknown' && !isVague) return declared;
    const methods = this.methods(instance.type, name);
    const getter = methods.find(({ isGetter }) => isGetter);
    if (getter) return types.seenFrom(instance, getter.owner, this.resolver.returnedBy(getter.id));
    if (methods.length > 0) return { kind: 'function', targets: methods.map(({ id }) => id) };
    const assigned = firstKnown(types.lineage(instance.type), (owner) =>
      owner.kind === 'instance' ? this.assignedValue(owner.type, name) : UNKNOWN,
    );
    return assigned.kind === 'unknown' ? declared : assigned;
  }

  private fieldValue({ entry: { file, index }, declaration }: Field): Value {
    const declared = this.resolver.types.read(declaration.type, { file, type: index, function: 0 });
    const isConstant = declaration.modifiers?.some((modifier) => /^(final|readonly|const)$/.test(modifier)) ?? false;
    if (
      declaration.value === undefined ||
      (declared.kind !== 'unknown' && !isFunctionType(declared) && !(isConstant && declared.kind === 'collection'))
    )
      return declared;
    const scope = this.resolver.in(file);
    const value = refined(declared, scope.valueOf(declaration.value, file.body.lastIn(file.type(index).step)));
    const hasSize = value.kind === 'collection' && value.size !== undefined;
    return hasSize && mayGrow(file, declaration.name) ? { ...value, size: undefined } : value;
  }

  /** What the type's own code stores in a member, in the languages where that is all the declaration there is. */
  private assignedValue(type: number, name: string): Value {
    const { file, declaration } = this.resolver.program.type(type);
    if (file.dialect.semantics.declaresAllFields) return UNKNOWN;
    const scope = this.resolver.in(file);
    return scope.remember('assigned', `${type} ${name}`, () => {
      const { body } = file;
      const assignments = body.find(declaration.step, ({ op, on }) => {
        const target = op === 'assign' ? body.producer(on) : undefined;
        const isOwn = target?.on === 'this' || file.variables[variableOf(target?.on)]?.kind === 'receiver';
        return isOwn && (target?.op === 'member' ? target.name : textOf(target?.args[0])) === name;
      });
      const value = firstKnown(assignments, (step) => scope.valueOf(body.step(step).args[0], step));
      return value.kind === 'collection' ? { ...value, size: undefined } : value;
    });
  }

  private nestedType(outer: number, name: string): Value | undefined {
    const { file, index } = this.resolver.program.type(outer);
    const nested = file.types.findIndex((type) => type.outer === index && type.name === name);
    return nested < 0 ? undefined : { kind: 'class', type: file.head.firstType + nested };
  }

  private addDeclaredMethods(methods: Method[], owner: Instance, name: string): void {
    const { program, types } = this.resolver;
    const add = (id: number): void => {
      const { kind, modifiers } = program.function(id).declaration;
      methods.push({ id, owner, isAbstract: modifiers?.includes('abstract') ?? false, isGetter: kind === 'getter' });
    };
    for (const { file, index, declaration } of types.parts(owner.type)) {
      for (const method of this.resolver.in(file).methodsOf(index, name)) add(file.head.firstFunction + method);
      const field = file.dialect.semantics.getterMakers && declaration.fields?.find((own) => own.name === name);
      const getter = field ? getterBehind(file, index, field) : -1;
      if (getter >= 0) methods.push({ id: file.head.firstFunction + getter, owner, isAbstract: false, isGetter: true });
      for (const id of program.methodsDeclaredFor(file.language, declaration.name, name)) {
        if (folderOf(program.summary(program.fileOfFunction(id)).path) === folderOf(file.path)) add(id);
      }
    }
  }
}
