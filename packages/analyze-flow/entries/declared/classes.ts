// A class with all that it inherits, as the plug-ins see it.
import { append, groupBy } from '../../../common/collections.js';
import type { FlowType } from '../../../records/flow.js';
import { NULL_LITERAL, textOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import type { Entry } from '../../model/entry.js';
import type { Mark, MarkedFunction, MarkedType } from '../../model/marks.js';
import { folderOf, type FunctionEntry, type TypeEntry } from '../../model/program.js';
import type { Place } from '../../model/report.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment, parseType } from '../../model/type-text.js';
import { textAt } from '../texts.js';
import { marksOf } from './mark-reader.js';

export interface MarkedMethod extends MarkedFunction {
  /** The declaration that runs, or else the nearest. */
  id: number;
  hasBody: boolean;
  /** The type that has that declaration. */
  declaredBy: number | undefined;
}

export function isConcrete({ kind, name, modifiers }: FlowType): boolean {
  return name !== '' && /^(class|record|struct)$/.test(kind) && !modifiers?.includes('abstract');
}

export function markedType(resolver: Resolver, id: number): MarkedType {
  const { program, types, members } = resolver;
  const { file, declaration } = program.type(id);
  const lineage = ancestry(id, resolver).map((ancestor) => types.parts(ancestor.id));
  let marks: Mark[][] | undefined;
  return {
    id,
    name: declaration.name,
    path: file.path,
    bases: lineage.flat().flatMap((part) => part.declaration.bases?.map((base) => parseType(base).name) ?? []),
    outsideBases: types.lineage(id).flatMap((base) => (base.kind === 'external' ? lastSegment(base.name) : [])),
    get marks() {
      return (marks ??= lineage.map((parts) => parts.flatMap((part) => marksOn(resolver, part))));
    },
    field(name) {
      const field = members.field(id, name);
      if (!field || (field.declaration.value ?? NULL_LITERAL) === NULL_LITERAL) return undefined;
      return textAt(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step);
    },
    textsIn(name) {
      const method = members.methods(id, name).find(({ isAbstract }) => !isAbstract);
      const entry = method && program.function(method.id);
      return entry ? textsInside(entry.file, entry.declaration.step) : [];
    },
  };
}

export function textsInside({ body }: SourceFile, block: number): string[] {
  return body.steps
    .slice(block, body.lastIn(block) + 1)
    .flatMap(({ on, args }) => [on, ...args].flatMap((operand) => textOf(operand) ?? []));
}

/** `declarations` are the function's own and those that it overrides. */
export function markedFunction(
  resolver: Resolver,
  declarations: readonly [FunctionEntry, ...FunctionEntry[]],
  owner?: MarkedType,
): MarkedMethod {
  const running = declarations.find(({ declaration }) => !declaration.modifiers?.includes('abstract'));
  const { id, file, declaration } = running ?? declarations[0];
  let marks: Mark[][] | undefined;
  return {
    id,
    hasBody: running !== undefined,
    declaredBy: declaration.owner === undefined ? undefined : file.head.firstType + declaration.owner,
    name: declaration.name ?? '',
    path: file.path,
    isMethod: declaration.kind === 'method',
    modifiers: declaration.modifiers ?? [],
    parameters: file.parametersOf(declaration),
    get marks() {
      return (marks ??= declarations.map((entry) => marksOn(resolver, entry)));
    },
    owner,
  };
}

/** Its own methods and the inherited ones, each once. */
export function methodsOf(resolver: Resolver, type: MarkedType): MarkedMethod[] {
  const byName = new Map<string, [FunctionEntry, ...FunctionEntry[]][]>();
  for (const ancestor of ancestry(type.id, resolver)) {
    const own = resolver.types.parts(ancestor.id).flatMap((part) => declaredMethods(resolver, part));
    const overriding = new Map([...byName].map(([name, overloads]) => [name, [...overloads]]));
    for (const [name, overloads] of groupBy(own, ({ declaration }) => declaration.name ?? ''))
      for (const method of overloads) {
        const chain = overriding.get(name)?.find(([nearer]) => overrides(nearer, method, overloads));
        if (chain) chain.push(method);
        else append(byName, name, [method]);
      }
  }
  return [...byName.values()].flat().map((chain) => markedFunction(resolver, chain, type));
}

/** What every entry of a method has. An inherited method stands at the class that inherits it. */
export function entryOfMethod(
  { program }: Resolver,
  { id, name, hasBody, declaredBy, owner }: MarkedMethod,
): Pick<Entry, 'name' | 'place' | 'handlers' | 'middleware' | 'view' | 'unreadHandler'> {
  const isInherited = owner !== undefined && !(declaredBy === undefined || isPartOf(program.type(declaredBy), owner));
  const { file, index, declaration } = program.function(id);
  const qualified = owner ? `${owner.name}.${name}` : declaration.receiver ? file.qualifiedName(index) : name;
  return {
    name: qualified,
    place: placeOf(isInherited ? program.type(owner.id) : program.function(id)),
    handlers: hasBody ? [id] : [],
    middleware: [],
    ...(owner && { view: { type: owner.id, action: name } }),
    ...(!hasBody && { unreadHandler: qualified }),
  };
}

export function placeOf({ file, declaration }: TypeEntry | FunctionEntry): Place {
  return { file: file.path, line: declaration.line };
}

function isPartOf({ id, declaration }: TypeEntry, type: MarkedType): boolean {
  return id === type.id || (declaration.name === type.name && declaration.modifiers?.includes('partial') === true);
}

function marksOn(resolver: Resolver, { file, declaration }: TypeEntry | FunctionEntry): Mark[] {
  return marksOf(resolver.in(file), declaration.annotations, declaration.step);
}

function declaredMethods({ program }: Resolver, type: TypeEntry): FunctionEntry[] {
  const { file, index, declaration } = type;
  const isByFolder = file.dialect.modules.unit === 'folder';
  const files = isByFolder ? program.filesIn(file.language, folderOf(file.path)).map((id) => program.file(id)) : [file];
  return files.flatMap((source) =>
    source.functions.flatMap(({ kind, owner, receiver }, position) => {
      const isOwn = source.id === file.id && owner === index;
      const belongs = kind === 'method' && (isOwn || receiver === declaration.name);
      return belongs ? program.function(source.head.firstFunction + position) : [];
    }),
  );
}

/** Type arguments change how parameters are written, so their types only count where they tell overloads apart. */
function overrides(nearer: FunctionEntry, farther: FunctionEntry, overloads: readonly FunctionEntry[]): boolean {
  const typesOf = ({ file, declaration }: FunctionEntry): string[] =>
    file.parametersOf(declaration).map(({ type = '' }) => lastSegment(parseType(type).name));
  const alike = overloads.filter((other) => typesOf(other).length === typesOf(nearer).length);
  if (alike.length > 1) return typesOf(nearer).join() === typesOf(farther).join();
  return alike[0] === farther || !farther.file.dialect.semantics.isNominal;
}
