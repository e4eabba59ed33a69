// Tests by their name, and the libraries and bundles that lie among an application's own scripts.
import type { Declared, FileRoles } from '../../model/conventions.js';

const SERVED_SCRIPT = /(^|\/)(wwwroot|static|assets|public|webapp|Scripts)\/.*\.js$/;
/** A version, or the mark of a licence that minifiers must keep. */
const RELEASE = /\d+\.\d+\.\d+|^\/[*/]!/;
const FEWEST_MANGLED = 100;
const MANGLED_SHARE = 0.9;

export const JAVASCRIPT_FILE_ROLES: FileRoles = {
  test: { paths: /(^|\/)(setup[-_.]?[tT]ests?|test[-_.]setup)\.[cm]?[jt]sx?$/ },
  migration: { paths: /(^|\/)migrations?\.[jt]s$/i },
  generated: {
    paths: /\.(d|bundle|standalone|umd)\.\w+$/i,
    shownBy: (declared, path) =>
      SERVED_SCRIPT.test(path) &&
      (isPackagedLibrary(declared) || hasMangledNames(declared) || hasMinifiedLine(declared)),
  },
};

/** It has a release's banner, or the wrapper that offers a `factory` to every module system. */
function isPackagedLibrary({ directives = [], functions = [], variables = [] }: Declared): boolean {
  const { kind, parameters = [] } = functions[1] ?? {};
  const isWrapped = kind === 'lambda' && variables[parameters.at(-1) ?? -1]?.name === 'factory';
  return isWrapped || directives.some(({ text }) => RELEASE.test(text));
}

/** A minifier's output that a formatter has laid out again. */
function hasMangledNames({ variables = [] }: Declared): boolean {
  const mangled = variables.filter(({ name }) => name.length === 1).length;
  return mangled >= FEWEST_MANGLED && mangled >= MANGLED_SHARE * variables.length;
}

/** A bundle of a minified library and readable code. */
function hasMinifiedLine({ variables = [] }: Declared): boolean {
  return variables.some(({ line }, index) => variables[index + FEWEST_MANGLED]?.line === line);
}
