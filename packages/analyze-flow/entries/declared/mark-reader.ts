// Makes marks of annotations and calls. A mark holds only ids, and reads its arguments when it is first asked for them.
import type { Annotation, Operand } from '../../../records/flow.js';
import { isLiteral, NULL_LITERAL, stepOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import { COMPUTED } from '../../model/entry.js';
import type { Argument, Mark } from '../../model/marks.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment, parseType, simpleTypeName } from '../../model/type-text.js';
import type { Value } from '../../model/values.js';
import { textAt, textOfConstant } from '../texts.js';
import { readArguments } from './annotation-arguments.js';

const DEEPEST_LIST = 32;

export function nameOfAnnotation(file: SourceFile, { name }: Annotation): string {
  const imported = file.imports.find(({ local }) => local === name)?.name;
  return withoutSuffix(file, imported && imported !== 'default' ? imported : name);
}

/** `cron.schedule` for a call, and `Worker` for a construction. */
export function writtenCall(scope: Scope, step: number): string {
  const { op, name, on } = scope.body.step(step);
  if (op === 'new') return parseType(name).name;
  const receiver = on === null ? undefined : (scope.body.producer(on)?.name ?? scope.nameOf(on));
  return receiver === undefined ? name : `${receiver}.${name}`;
}

export function importsAny(file: SourceFile, modules: RegExp | undefined): boolean {
  return !modules || file.imports.some(({ module }) => modules.test(module));
}

export function markOfCall(scope: Scope, step: number): Mark {
  const written = writtenCall(scope, step);
  return withArguments(scope, { name: lastSegment(written), written }, (again) => argumentsAt(again, step, 0));
}

/** Each annotation, and after it those that the project has composed it of. `step` is that of what bears them. */
export function marksOf(scope: Scope, annotations: readonly Annotation[] = [], step = 0, open: number[] = []): Mark[] {
  return annotations.flatMap((annotation) => {
    const declared = declarationOf(scope, annotation);
    const mark = markOfAnnotation(scope, annotation, step, classOf(declared));
    if (declared?.kind === 'function') return [mark, ...declared.targets.flatMap((id) => callsIn(scope.resolver, id))];
    if (mark.type === undefined || open.includes(mark.type)) return mark;
    return [mark, ...composedMarks(scope.resolver, mark, mark.type, [...open, mark.type])];
  });
}

function markOfAnnotation(scope: Scope, annotation: Annotation, step: number, type: number | undefined): Mark {
  const index = scope.file.types.findIndex((declared) => declared.step === step);
  const bearer = index < 0 ? undefined : scope.file.head.firstType + index;
  const source = [...parseType(annotation.name).args.map(({ name }) => name), annotation.arguments ?? ''].join();
  const head = { name: nameOfAnnotation(scope.file, annotation), written: annotation.name, type, bearer };
  return withArguments(scope, head, (again) =>
    readArguments(source, (name) => {
      const named = classOf(again.resolver.names.lookUp(again.file, name));
      return { text: named === undefined ? textOfConstant(again, name, step) : COMPUTED, type: named };
    }),
  );
}

function declarationOf({ resolver, file }: Scope, annotation: Annotation): Value | undefined {
  const { name } = parseType(annotation.name);
  const { program, names } = resolver;
  const isDeclared = (simple: string): boolean =>
    program.typesNamed(file.language, simple).length + program.functionsNamed(file.language, simple).length > 0 ||
    program.filesDeclaring(file.language, simple).length > 0;
  const declared = [name + (file.dialect.semantics.annotationSuffix ?? ''), name].find((candidate) =>
    isDeclared(lastSegment(candidate)),
  );
  return declared === undefined ? undefined : names.lookUp(file, declared);
}

/** The annotations on an annotation's type, which take the arguments of its use, and the annotations that it extends. */
function composedMarks(resolver: Resolver, use: Mark, type: number, open: number[]): Mark[] {
  const { file, declaration } = resolver.program.type(type);
  const scope = resolver.in(file);
  const borne = marksOf(scope, declaration.annotations, declaration.step, open).map((mark) =>
    withArguments(scope, mark, () => [...use.args, ...mark.args]),
  );
  const [toBase] = file.body.find(declaration.step, ({ op, name }) => op === 'new' && name === 'super');
  const extended = ancestry(type, resolver)
    .flatMap((ancestor) => ancestor.declaration.bases ?? [])
    .map((base) =>
      withArguments(scope, { name: withoutSuffix(file, base), written: base }, (again) =>
        toBase === undefined ? [] : argumentsAt(again, toBase, 0),
      ),
    );
  return [...borne, ...extended];
}

/** A decorator that the project writes as a function applies the decorators that it calls. */
function callsIn(resolver: Resolver, id: number): Mark[] {
  const { file, declaration } = resolver.program.function(id);
  const calls = file.body.find(declaration.step, ({ op, on }) => op === 'call' && on === null);
  return calls.map((step) => markOfCall(resolver.in(file), step));
}

function withArguments(
  { resolver, file: { id } }: Scope,
  { name, written, type, bearer }: Omit<Mark, 'args'>,
  read: (scope: Scope) => Argument[],
): Mark {
  let args: Argument[] | undefined;
  return {
    name,
    written,
    type,
    bearer,
    get args() {
      return (args ??= read(resolver.in(resolver.program.file(id))));
    },
  };
}

function argumentsAt(scope: Scope, step: number, depth: number): Argument[] {
  const { args, details } = scope.body.step(step);
  return args.map((operand, position) => ({
    ...argumentOf(scope, operand, step, depth),
    label: details?.labels?.[position] ?? undefined,
  }));
}

function argumentOf(scope: Scope, operand: Operand, step: number, depth: number): Argument {
  const origin = scope.body.origin(operand, step);
  const op = scope.body.producer(origin)?.op;
  if ((op === 'list' || op === 'object') && depth < DEEPEST_LIST)
    return { text: COMPUTED, items: argumentsAt(scope, stepOf(origin), depth + 1) };
  if (typeof origin === 'boolean') return { text: String(origin) };
  const text = origin === NULL_LITERAL ? COMPUTED : textAt(scope, operand, step);
  if (isLiteral(origin)) return { text };
  const type = classOf(op === 'new' ? scope.constructedClass(stepOf(origin)) : scope.valueOf(operand, step));
  return { text, name: scope.nameOf(operand), type };
}

function classOf(value: Value | undefined): number | undefined {
  return value?.kind === 'class' ? value.type : undefined;
}

function withoutSuffix({ dialect }: SourceFile, name: string): string {
  const simple = simpleTypeName(name);
  const suffix = dialect.semantics.annotationSuffix;
  return suffix && simple.endsWith(suffix) ? simple.slice(0, -suffix.length) : simple;
}
