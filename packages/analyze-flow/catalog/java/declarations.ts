// Java's repositories, mappers and HTTP clients are interfaces: their declarations say what a call does.
import type { Annotation } from '../../../records/flow.js';
import type { TypeEntry } from '../../model/program.js';
import type { Use } from '../../model/stack.js';
import { lastSegment } from '../../model/type-text.js';

/** The qualified names of some classes of a package. */
export function inPackage(home: string, classes: string): string[] {
  return classes.split(/\s+/).map((name) => `${home}.${name}`);
}

/** The same for a package that moved from `javax` to `jakarta`. */
export function inJakarta(home: string, classes: string): string[] {
  return [...inPackage(`jakarta.${home}`, classes), ...inPackage(`javax.${home}`, classes)];
}

export function importsFrom({ file }: TypeEntry, home: string): boolean {
  return file.imports.some(({ module }) => `${module}.`.startsWith(`${home}.`));
}

/** Whether it is an interface that has such an annotation on one of its methods. */
export function hasAnnotatedMethod({ file, index, declaration }: TypeEntry, name: RegExp): boolean {
  return (
    declaration.kind === 'interface' &&
    file.functions.some(({ owner, annotations }) => owner === index && annotations?.some(isNamed(name)))
  );
}

/** For each of the project's declarations of the called method, its annotations. */
function declarationsOf({ scope, step, index, name }: Use): Annotation[][] {
  const { members, program } = scope.resolver;
  const receiver = scope.receiverOf(step.on, index);
  if (receiver.kind !== 'instance') return [];
  return members.methods(receiver.type, name).map(({ id }) => program.function(id).declaration.annotations ?? []);
}

export function isDeclaredInProject(use: Use): boolean {
  return declarationsOf(use).length > 0;
}

/** A test of whether the called method is declared with such an annotation. */
export function annotatedWith(name: RegExp): (use: Use) => boolean {
  return (use) => declarationsOf(use).flat().some(isNamed(name));
}

/** Whether the called method is declared with a `@Query` that changes data. */
export function declaresWrite(use: Use): boolean {
  return declarationsOf(use)
    .flat()
    .filter(isNamed(/^Query$/))
    .some((query) => /^[^"]*"+\s*(insert|update|delete|merge)\s/i.test(query.arguments ?? ''));
}

/** Whether a call's one argument is a class, such as `Order.class`. */
export function takesOnlyClass({ scope, step, index }: Use): boolean {
  const [only, ...others] = step.args;
  const isLiteral = scope.body.producer(only)?.name === 'class';
  return others.length === 0 && (isLiteral || scope.valueOf(only, index).kind === 'class');
}

function isNamed(name: RegExp): (annotation: Annotation) => boolean {
  return (annotation) => name.test(lastSegment(annotation.name));
}
