// Go code often hides a connection and a transaction behind one interface of its own, which nothing declares to implement.
import type { TypeEntry } from '../../model/program.js';

/** A test for an interface that has a method with such a name and such a result, in a file that imports the library. */
export function mirrors(library: RegExp, method: RegExp, result: RegExp): (type: TypeEntry) => boolean {
  return ({ file, index, declaration }) =>
    declaration.kind === 'interface' &&
    file.imports.some(({ module }) => library.test(module)) &&
    file.functions.some(
      ({ owner, name = '', returns = '' }) => owner === index && method.test(name) && result.test(returns),
    );
}

/** The qualified names of some of a package's members. */
export function inPackage(path: string, members: string): string[] {
  return members.split(' ').map((name) => `${path}.${name}`);
}
