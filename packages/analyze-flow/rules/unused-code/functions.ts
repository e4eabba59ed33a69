// Who can call a function, apart from the calls that the code shows.
import type { FlowFunction } from '../../../records/flow.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { variableHolding } from '../../model/upkeep/unused-code.js';

export function isPrivate(file: SourceFile, definition: FlowFunction): boolean {
  const { name = '', modifiers = [] } = definition;
  const { unusedCode } = file.dialect.upkeep;
  if (unusedCode.privateByName) return unusedCode.privateByName.names.test(name);
  if (definition.owner !== undefined) return modifiers.includes('private') && !modifiers.includes('protected');
  return isTopLevelFunction(file, definition) && (unusedCode.hidesFunction?.(file, definition) ?? false);
}

/** Declared at the top of its file, also as `const name = () => …`. */
export function isTopLevelFunction(file: SourceFile, definition: FlowFunction): boolean {
  if (definition.parent !== 0 || definition.owner !== undefined) return false;
  const { declaresByVariable = false } = file.dialect.upkeep.unusedCode;
  return definition.kind === 'function' || (declaresByVariable && variableHolding(file, definition) >= 0);
}

/** Whether the runtime or a framework calls it, going by its name, annotations or signature. */
export function isHook(file: SourceFile, definition: FlowFunction): boolean {
  const { unusedCode } = file.dialect.upkeep;
  const annotations = [definition, ...file.parametersOf(definition)].flatMap(
    (declaration) => declaration.annotations ?? [],
  );
  return (
    unusedCode.hooks?.test(definition.name ?? '') === true ||
    annotations.some(({ name }) => !unusedCode.inertAnnotations?.has(lastSegment(name))) ||
    unusedCode.isCalledFromOutside?.(file, definition) === true
  );
}

/** Whether a method's type inherits from one whose code is not in the project. */
export function hasForeignBase(resolver: Resolver, { file, declaration }: FunctionEntry): boolean {
  if (declaration.owner === undefined) return false;
  const { inertBases } = file.dialect.upkeep.unusedCode;
  return resolver.types
    .lineage(file.head.firstType + declaration.owner)
    .some((base) => base.kind !== 'instance' && !(base.kind === 'external' && inertBases?.has(lastSegment(base.name))));
}
