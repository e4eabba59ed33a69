// TypeScript's types that are taken from a value: `typeof db`, `ReturnType<typeof connect>`.
import type { Resolver } from '../../model/resolver.js';
import type { DerivedTypes } from '../../model/semantics.js';
import type { SourceFile } from '../../model/source-file.js';
import { firstKnown, instanceOf, UNKNOWN, type Value } from '../../model/values.js';

const TYPE_OF = 'typeof ';
const DERIVED = /^(\w+<)*typeof /;

export const DERIVED_TYPES: DerivedTypes = { read: derivedType, behindAlias, isOpaque: isOpaqueAlias };

function derivedType(
  resolver: Resolver,
  file: SourceFile,
  name: string,
  [subject = UNKNOWN]: readonly Value[],
): Value | undefined {
  if (name.startsWith(TYPE_OF)) return likeValue(resolver.names.lookUp(file, name.slice(TYPE_OF.length)));
  if (name === 'InstanceType') {
    if (subject.kind === 'class') return instanceOf(subject.type);
    return subject.kind === 'external' ? { ...subject, isInstance: true } : UNKNOWN;
  }
  if (name !== 'ReturnType') return undefined;
  if (subject.kind === 'function') return firstKnown(subject.targets, (id) => likeValue(resolver.returnedBy(id)));
  return madeByLibrary(resolver, file, subject);
}

/** What `type Database = typeof db` stands for. Undefined for any other type. */
function behindAlias({ program, types }: Resolver, type: number): Value | undefined {
  const { file, index, declaration } = program.type(type);
  const [target, ...others] = declaration.kind === 'alias' ? (declaration.bases ?? []) : [];
  if (target === undefined || others.length > 0 || declaration.fields?.length || !DERIVED.test(target))
    return undefined;
  if (declaration.typeParameters) return undefined;
  const value = types.read(target, { file, type: index, function: 0 });
  return value.kind === 'unknown' ? undefined : value;
}

/** A mapped or conditional type, which the stream has only by name. */
function isOpaqueAlias({ program }: Resolver, value: Value): boolean {
  if (value.kind !== 'instance') return false;
  const { file, index, declaration } = program.type(value.type);
  const { kind, bases, fields } = declaration;
  return kind === 'alias' && !bases?.length && !fields?.length && !file.functions.some(({ owner }) => owner === index);
}

/** Another value of the same type need not have the same length. */
function likeValue(value: Value): Value {
  return value.kind === 'collection' ? { ...value, size: undefined } : value;
}

function madeByLibrary({ library }: Resolver, file: SourceFile, factory: Value): Value {
  const handle = library.handleFor(factory, file);
  const gives = handle?.role.methods?.find(({ name }) => name.test('()'))?.gives;
  const role = typeof gives === 'string' ? handle?.stack.roles[gives] : undefined;
  return handle && role ? { ...handle, role } : UNKNOWN;
}
