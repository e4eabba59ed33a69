// Who can call a function, apart from the calls that the code shows.
import { words } from '../../../common/collections.js';
import type { FlowFunction } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';

/** Annotations that give no framework a reason to call a function. */
const INERT_ANNOTATIONS = words(`SuppressWarnings SuppressMessage Deprecated Obsolete SafeVarargs SneakyThrows Nullable
  NonNull Nonnull NotNull Transactional MethodImpl Pure staticmethod classmethod lru_cache cache contextmanager atomic`);
const INERT_BASES = words('object ABC Generic Serializable Cloneable');
const HOOKS: Readonly<Record<string, RegExp>> = {
  java: /^(main|readObject|writeObject|readResolve|writeReplace|readObjectNoData)$/,
  csharp: /^(Main|Deconstruct|PrintMembers|Get(Async)?Enumerator|ShouldSerialize\w+|(Page|Application|Session)_\w+)$/,
  php: /^__/,
  python: /^_.*_$|^_$/,
  go: /^(main|init|_)$/,
};

export function isPrivate(file: SourceFile, definition: FlowFunction): boolean {
  const { name = '', modifiers = [] } = definition;
  if (file.language === 'go') return !/^\p{Lu}/u.test(name);
  if (file.language === 'python') return name.startsWith('_');
  if (definition.owner !== undefined) return modifiers.includes('private') && !modifiers.includes('protected');
  return isTopLevelFunction(file, definition) && isScriptModule(file) && !isExported(file, definition);
}

/** Declared at the top of its file, also as `const name = () => …`. */
export function isTopLevelFunction(file: SourceFile, definition: FlowFunction): boolean {
  if (definition.parent !== 0 || definition.owner !== undefined) return false;
  return definition.kind === 'function' || (file.language.endsWith('script') && variableHolding(file, definition) >= 0);
}

/** The variable that a function is assigned to where it is written, or -1. */
export function variableHolding({ body }: SourceFile, { step }: FlowFunction): number {
  const user = body.producer(body.userOf(step));
  return user?.op === 'assign' ? variableOf(user.on) : -1;
}

function isExported(file: SourceFile, definition: FlowFunction): boolean {
  const traits = file.variables[variableHolding(file, definition)]?.traits ?? definition.modifiers;
  return (traits?.includes('export') ?? false) || file.exports.some(({ value }) => value === definition.step);
}

/** The functions of a classic script are global: a page or another script can call them. */
function isScriptModule(file: SourceFile): boolean {
  if (!file.language.endsWith('script')) return false;
  return (
    file.imports.length > 0 ||
    file.exports.length > 0 ||
    /\.[cm][jt]s$/.test(file.path) ||
    [...file.functions, ...file.types].some(({ modifiers }) => modifiers?.includes('export')) ||
    file.variables.some(({ traits }) => traits?.includes('export'))
  );
}

/** Whether the runtime or a framework calls it, going by its name, annotations or signature. */
export function isHook(file: SourceFile, definition: FlowFunction): boolean {
  const parameters = file.parametersOf(definition);
  const annotations = [definition, ...parameters].flatMap((declaration) => declaration.annotations ?? []);
  return (
    (HOOKS[file.language]?.test(definition.name ?? '') ?? false) ||
    annotations.some(({ name }) => !INERT_ANNOTATIONS.has(lastSegment(name))) ||
    (parameters.length === 2 && /EventArgs(<|$)/.test(parameters[1]?.type ?? '')) ||
    file.directives.some(
      ({ text }) => /^\/\/(export|go:linkname) /.test(text) && text.split(' ')[1] === definition.name,
    )
  );
}

/** Whether a method's type inherits from one whose code is not in the project. */
export function hasForeignBase(resolver: Resolver, { file, declaration }: FunctionEntry): boolean {
  if (declaration.owner === undefined) return false;
  return resolver.types
    .lineage(file.head.firstType + declaration.owner)
    .some((base) => base.kind !== 'instance' && !(base.kind === 'external' && INERT_BASES.has(lastSegment(base.name))));
}
