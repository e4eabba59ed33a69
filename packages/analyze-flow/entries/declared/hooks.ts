// The functions that a framework calls because of how they are declared.
import { nonEmpty } from '../../../common/collections.js';
import type { Annotation } from '../../../records/flow.js';
import { textLiteral } from '../../../records/operands.js';
import type { Hook } from '../../model/entry-marks.js';
import type { Entry } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { hasMark, type MarkedType } from '../../model/marks.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { entryOfMethod, isConcrete, markedFunction, markedType, methodsOf, type MarkedMethod } from './classes.js';
import { importsAny, nameOfAnnotation } from './mark-reader.js';

export type FrameworkHook = Hook & { framework: string };

export function hookedIn({ resolver, file }: Scope, all: readonly FrameworkHook[]): [FrameworkHook, Entry][] {
  const hooks = all.filter(({ path, imports }) => (path?.test(file.path) ?? true) && importsAny(file, imports));
  const ofClasses = hooks.filter(({ base, typeMark }) => base ?? typeMark);
  const ofFunctions = hooks.filter((hook) => !ofClasses.includes(hook));
  const found: [FrameworkHook, Entry][] = [];
  const taken = new Set<number>();
  const add = (method: MarkedMethod, fitting: readonly FrameworkHook[]): void => {
    const hook = method.hasBody ? fitting.find((candidate) => candidate.when?.(method) ?? true) : undefined;
    if (!hook) return;
    taken.add(method.id);
    const common = entryOfMethod(resolver, method);
    const entry = { kind: hook.kind, framework: hook.framework, ...common, name: hook.label?.(method) ?? common.name };
    for (const url of nonEmpty(hook.urls?.(method)) ?? [{}]) found.push([hook, { ...entry, ...url }]);
  };

  file.functions.forEach(({ name, owner }, index) => {
    const entry = resolver.program.function(file.head.firstFunction + index);
    const fitting = name ? ofFunctions.filter((hook) => fitsFunction(hook, entry)) : [];
    if (fitting.length === 0) return;
    const type = owner === undefined ? undefined : markedType(resolver, file.head.firstType + owner);
    add(markedFunction(resolver, [entry], type), fitting);
  });
  const marked = new Set(taken);
  file.types.forEach((declaration, index) => {
    if (!isConcrete(declaration) || !(declaration.bases ?? declaration.annotations)) return;
    const type = markedType(resolver, file.head.firstType + index);
    const fitting = ofClasses.filter((hook) => fitsType(hook, type));
    for (const method of fitting.length > 0 ? methodsOf(resolver, type) : [])
      if (!marked.has(method.id)) add(method, fittingMethod(resolver, fitting, method));
  });
  return found;
}

export function scriptIn({ file, body }: Scope, { name: framework, entryPoints }: Framework): Entry[] {
  if (entryPoints?.scriptMark === undefined) return [];
  const mark = textLiteral(entryPoints.scriptMark);
  const test = body.children(0).find((step) => body.step(step).args.includes(mark));
  if (test === undefined) return [];
  const place = { file: file.path, line: body.step(test).line };
  return [{ kind: 'command', framework, name: file.path, place, handlers: [file.head.firstFunction], middleware: [] }];
}

function fittingMethod({ program }: Resolver, hooks: readonly FrameworkHook[], { id }: MarkedMethod): FrameworkHook[] {
  return hooks.filter((hook) => fitsFunction(hook, program.function(id)));
}

function fitsType({ base, typeMark }: Hook, type: MarkedType): boolean {
  const names = [...type.bases.map(lastSegment), ...type.outsideBases];
  return (!base || names.some((name) => base.test(name))) && (!typeMark || hasMark(type, typeMark));
}

function fitsFunction({ name, mark, parameterMark }: Hook, { file, declaration }: FunctionEntry): boolean {
  return (
    (!name || name.test(declaration.name ?? '')) &&
    (!mark || isAnnotated(file, declaration.annotations, mark)) &&
    (!parameterMark || file.parametersOf(declaration).some((one) => isAnnotated(file, one.annotations, parameterMark)))
  );
}

function isAnnotated(file: SourceFile, annotations: readonly Annotation[] | undefined, pattern: RegExp): boolean {
  return annotations?.some((one) => pattern.test(one.name) || pattern.test(nameOfAnnotation(file, one))) ?? false;
}
