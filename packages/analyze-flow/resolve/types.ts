// Declared types, and how the project's types relate.
import type { Language } from '../model/language.js';
import type { TypeEntry } from '../model/program.js';
import type { Resolver, Types, TypeScope } from '../model/resolver.js';
import { lastSegment, parseType, type TypeText } from '../model/type-text.js';
import {
  firstKnown,
  NO_VALUES,
  substituted,
  UNKNOWN,
  type External,
  type Instance,
  type Value,
} from '../model/values.js';
import { IdCache } from '../program/id-cache.js';
import { isPrimitive, standardType } from './standard-types.js';

export const OWN_TYPE = /^(self|static|this|Self)$/;
const NO_PARAMETERS: readonly string[] = [];
export const TYPES_REMEMBERED = 3000;

export class TypeResolver implements Types {
  private readonly lineages = new IdCache<readonly Value[]>(TYPES_REMEMBERED);
  private readonly descendants = new IdCache<readonly number[]>(TYPES_REMEMBERED);

  /** The types that name a type as their base. It is filled for all types of one name at a time. */
  private readonly heirs = new Map<number, number[]>();

  constructor(private readonly resolver: Resolver) {}

  read(text: string | undefined, scope: TypeScope): Value {
    if (!text) return UNKNOWN;
    const { file } = scope;
    const parameters = typeParametersAt(scope);
    const read = (): Value => this.fromText(parseType(text), scope, parameters);
    const dependsOnScope =
      OWN_TYPE.test(text) || parameters.some((declared) => text.includes(nameOfParameter(declared)));
    return dependsOnScope ? read() : this.resolver.in(file).remember('type', text, read);
  }

  self(type: number): Instance {
    const { file, index, declaration } = this.resolver.program.type(type);
    const args = declaration.typeParameters?.map((parameter) =>
      this.read(nameOfParameter(parameter), { file, type: index, function: 0 }),
    );
    return { kind: 'instance', type, args: args ?? NO_VALUES };
  }

  parts(type: number): TypeEntry[] {
    const { program } = this.resolver;
    const entry = program.type(type);
    if (!entry.declaration.modifiers?.includes('partial')) return [entry];
    return program
      .typesCalled(entry.file.language, entry.file.qualifiedTypeName(entry.index))
      .filter((id) => program.sees(entry.file.id, program.fileOfType(id)))
      .map((id) => program.type(id));
  }

  lineage(type: number): readonly Value[] {
    const known = this.lineages.get(type);
    if (known) return known;
    const lineage: Value[] = [this.self(type)];
    // It is stored first, so that a type that inherits from itself ends.
    this.lineages.add(type, lineage);
    const bases = this.parts(type).flatMap(({ file, index, declaration }) =>
      (declaration.bases ?? []).map((base) => this.readBase(base, { file, type: index, function: 0 })),
    );
    const seen = new Set([String(type)]);
    for (const base of bases) {
      const bindings = base.kind === 'instance' ? this.bindingsOf(base) : undefined;
      const inherited = base.kind === 'instance' && base.type !== type ? this.lineage(base.type) : [base];
      for (const ancestor of inherited) {
        const inOwnTerms = substituted(ancestor, bindings);
        const key =
          inOwnTerms.kind === 'external'
            ? [inOwnTerms, ...inOwnTerms.args].map(keyOfType).join()
            : keyOfType(inOwnTerms);
        if (!seen.has(key)) lineage.push(inOwnTerms);
        seen.add(key);
      }
    }
    return lineage;
  }

  isSubtype(type: number, base: number): boolean {
    return this.lineage(type).some((ancestor) => ancestor.kind === 'instance' && ancestor.type === base);
  }

  subtypes(type: number): readonly number[] {
    const known = this.descendants.get(type);
    if (known) return known;
    const found = new Set([type]);
    for (const base of found) for (const heir of this.heirsOf(base)) found.add(heir);
    return this.descendants.add(type, [...found].slice(1));
  }

  bindingsOf({ type, args }: Instance): Map<string, Value> | undefined {
    if (args.length === 0) return undefined;
    const parameters = this.resolver.program.type(type).declaration.typeParameters ?? [];
    return new Map(parameters.map((parameter, position) => [nameOfParameter(parameter), args[position] ?? UNKNOWN]));
  }

  seenFrom(instance: Instance, ancestor: Instance, declared: Value): Value {
    const inOwnTerms = ancestor.type === instance.type ? declared : substituted(declared, this.bindingsOf(ancestor));
    return substituted(inOwnTerms, this.bindingsOf(instance));
  }

  private heirsOf(type: number): readonly number[] {
    const known = this.heirs.get(type);
    if (known) return known;
    const { program } = this.resolver;
    const { file, declaration } = program.type(type);
    const candidates = declaration.name ? program.typesExtending(file.language, declaration.name) : [];
    if (candidates.length === 0) return candidates;
    const heirs = new Map(
      program.typesNamed(file.language, declaration.name).map((id): [number, number[]] => [id, []]),
    );
    for (const candidate of candidates)
      for (const base of this.lineage(candidate).slice(1))
        if (base.kind === 'instance') heirs.get(base.type)?.push(candidate);
    for (const [namesake, own] of heirs) this.heirs.set(namesake, own);
    return heirs.get(type) ?? [];
  }

  private readBase(text: string, scope: TypeScope): Value {
    const base = this.read(text, scope);
    if (base.kind !== 'instance' || base.type !== scope.file.head.firstType + scope.type) return base;
    // `class User(User)` and `class Model extends Model` mean an imported type of the same name.
    return this.resolver.names.importedType(scope.file, parseType(text).name);
  }

  private fromText({ name, args: written }: TypeText, scope: TypeScope, parameters: readonly string[]): Value {
    if (name === '|') return firstKnown(written, (alternative) => this.fromText(alternative, scope, parameters));
    const args = written.length > 0 ? written.map((argument) => this.fromText(argument, scope, parameters)) : NO_VALUES;
    const { dialect } = scope.file;
    const { derivedTypes, aliasesAreVariables } = dialect.semantics;
    if (isPrimitive(name, dialect)) return standardType(name, args, dialect) ?? UNKNOWN;
    const derived = derivedTypes?.read(this.resolver, scope.file, name, args);
    if (derived) return derived;

    const parameter = parameters.find((declared) => nameOfParameter(declared) === name);
    if (parameter !== undefined) {
      const bound = parameter.slice(name.length + 1);
      const others = parameters.map((declared) => (declared === parameter ? name : declared));
      return { kind: 'type-parameter', name, bound: bound ? this.fromText(parseType(bound), scope, others) : UNKNOWN };
    }
    if (OWN_TYPE.test(name) && scope.type >= 0)
      return { kind: 'instance', type: scope.file.head.firstType + scope.type, args };

    const named = this.resolver.names.lookUp(scope.file, name);
    if (named.kind === 'class') {
      const standard = this.isStandard(named.type, dialect)
        ? standardType(lastSegment(name), args, dialect)
        : undefined;
      const aliased = derivedTypes?.behindAlias(this.resolver, named.type);
      return standard ?? aliased ?? { kind: 'instance', type: named.type, args };
    }

    if (named.kind === 'handle' || (named.kind === 'instance' && aliasesAreVariables)) return named;
    if (named.kind !== 'external') return UNKNOWN;
    const { queryTypes, anyRowTypes } = this.resolver.conventionsOf(scope.file);
    const instance: External = {
      ...named,
      isInstance: true,
      args,
      isFunction: dialect.builtins.functionTypes?.test(lastSegment(named.name)),
      isQuery: queryTypes.test(named.name),
      isAnyRow: anyRowTypes.test(named.name),
    };
    // A library's `Collection` or `Task` is the library's, not the standard one.
    const isLibrary = named.isExact && this.resolver.library.handleFor(instance, scope.file);
    return (isLibrary ? undefined : standardType(lastSegment(named.name), args, dialect)) ?? instance;
  }

  /** Where the standard library is itself under analysis, a list is still just a list. */
  private isStandard(type: number, { builtins }: Language): boolean {
    const { program } = this.resolver;
    return builtins.sources?.test(program.summary(program.fileOfType(type)).path) ?? false;
  }
}

/** Tells types apart, leaving their arguments aside. */
export function keyOfType(value: Value): string {
  if (value.kind === 'instance') return String(value.type);
  if (value.kind === 'collection') return `[${keyOfType(value.element)}]`;
  if (value.kind === 'handle') return value.stack.name;
  return value.kind === 'plain' || value.kind === 'external' ? value.name : '';
}

export function nameOfParameter(parameter: string): string {
  const colon = parameter.indexOf(':');
  return colon < 0 ? parameter : parameter.slice(0, colon);
}

function typeParametersAt({ file, type, function: functionIndex }: TypeScope): readonly string[] {
  let parameters = NO_PARAMETERS;
  for (let index: number | undefined = functionIndex; index; index = file.function(index).parent) {
    const own = file.function(index).typeParameters;
    if (own) parameters = parameters.concat(own);
  }
  for (let index: number | undefined = type; index !== undefined && index >= 0; index = file.type(index).outer) {
    const own = file.type(index).typeParameters;
    if (own) parameters = parameters.concat(own);
  }
  return parameters;
}
