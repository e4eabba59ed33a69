// The whole program, as a plug-in sees it.
import type { FlowFunction, FlowImport, FlowType } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { Manifest } from '../../records/types.js';
import type { Languages } from './language.js';
import type { FileHead, FileRole, SourceFile } from './source-file.js';

/** The whole program: a compact index of names in memory, and the files' facts in the spool. */
export interface Program {
  readonly files: FileHead[];
  /** All that the analysis knows, with or without files here. */
  readonly languages: Languages;
  readonly manifests: readonly Manifest[];
  /** The files, and folders with a closing slash, that ignore rules kept out of the stream. */
  readonly ignored: readonly string[];
  /** The files and folders that could not be extracted. */
  readonly failed: string[];
  /** Imports that hold in every file of a language. */
  readonly globalImports: ReadonlyMap<LanguageName, readonly FlowImport[]>;
  readonly typeCount: number;
  readonly functionCount: number;
  file(id: number): SourceFile;
  /** What is known of a file without loading it. */
  summary(fileId: number): FileHead;
  fileOfType(id: number): number;
  fileOfFunction(id: number): number;
  type(id: number): TypeEntry;
  function(id: number): FunctionEntry;
  /** What a path alone says of a file, or with a closing slash of a folder, that the stream may lack. */
  roleOf(path: string): FileRole;
  fileAt(path: string): number | undefined;
  /** Whether code in one file can name what another declares: its project refers to the other's, directly or not. */
  sees(fromFile: number, toFile: number): boolean;
  /** Whether some project sees both files, so that one may be handed the other's objects. */
  areBuiltTogether(firstFile: number, secondFile: number): boolean;
  /** The files of a language directly in a folder. */
  filesIn(language: LanguageName, folder: string): number[];
  /** The files with a name, without its extension. An index file goes by its folder's name. */
  filesNamed(language: LanguageName, name: string): number[];
  /** The templates that a language's code can render, by their file's whole name without its folder. */
  templatesNamed(language: LanguageName, name: string): number[];
  typesNamed(language: LanguageName, name: string): number[];
  /** By the whole name, with its namespace and the types around it. */
  typesCalled(language: LanguageName, qualifiedName: string): number[];
  /** The types that name a base by this simple name. They may mean another type of that name. */
  typesExtending(language: LanguageName, name: string, limit?: number): number[];
  /** Functions that are called without an instance of their own type: top-level ones, and extension methods. */
  functionsNamed(language: LanguageName, name: string): number[];
  /** The methods of any type or object. */
  methodsNamed(language: LanguageName, name: string, limit?: number): number[];
  /** The methods that are declared for a type outside it. */
  methodsDeclaredFor(language: LanguageName, type: string, name: string): number[];
  /** Whether any file imports a package itself, rather than a module in it. */
  importsPackage(name: string): boolean;
  /** The files that have a top-level variable of a name. */
  filesDeclaring(language: LanguageName, name: string): number[];
  /** False if a file lists its exports, has no such name, and passes on no whole module that might. */
  mayExport(fileId: number, name: string): boolean;
}

export interface TypeEntry {
  id: number;
  file: SourceFile;
  index: number;
  declaration: FlowType;
}

export interface FunctionEntry {
  id: number;
  file: SourceFile;
  index: number;
  declaration: FlowFunction;
}

/** Those of some types that a file can name. */
export function typesSeenFrom(file: SourceFile, types: readonly number[], program: Program): number[] {
  return types.filter((type) => program.sees(file.id, program.fileOfType(type)));
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}
