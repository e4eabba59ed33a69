// How a language finds what a name means at the top level of a file.
import type { Program } from './program.js';
import type { Scope } from './scope.js';
import type { SourceFile } from './source-file.js';
import type { Value } from './values.js';

export type Modules = Namespaces | FileModules;

interface AnyModules {
  /** The paths of the build files that divide its code into projects, which see only those that they refer to. */
  buildFile?: RegExp;
}

/** Types go by qualified names, wherever their files lie. */
export interface Namespaces extends AnyModules {
  unit: 'namespace';
  /** Code in `a.b` also sees what is in `a`. */
  seesOuterNamespaces?: boolean;
  /** A build file can bring namespaces into view, so a file's imports are not all that there are. */
  hasHiddenImports?: boolean;
  /** A function outside any type is called by its bare name from anywhere. */
  hasGlobalFunctions?: boolean;
  /** A namespace starts with its owner's reversed domain. */
  startsWithDomain?: boolean;
}

/** An import names a file, or a folder whose files share their top-level names. */
export interface FileModules extends AnyModules {
  unit: 'file' | 'folder';
  /** The project's files behind an import. None if it comes from outside. */
  filesOf(specifier: string, from: SourceFile, program: Program): number[];
  /** What the catalog leaves out of an outside module's name, such as a version. */
  nameNoise?: RegExp;
  /** The imports that may be of the project's own code even where no file is found. */
  localImports?: RegExp;
  /** The name, without its extension, of the file that stands for its folder. */
  indexFile?: string;
  /** `a.b` may be a module inside the module `a`, which needs no file of its own. */
  hasSubmodules?: boolean;
  /** All that a module imports can be imported from it in turn. */
  passesImportsOn?: boolean;
  /** What a file's code adds to its exports as it runs. Without this, its declarations list them all. */
  addedExport?(scope: Scope, name: string): Value;
}

export function asFileModules({ modules }: { modules: Modules }): FileModules | undefined {
  return modules.unit === 'namespace' ? undefined : modules;
}

export function asNamespaces({ modules }: { modules: Modules }): Namespaces | undefined {
  return modules.unit === 'namespace' ? modules : undefined;
}
