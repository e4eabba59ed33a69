import { append, at } from '../../common/collections.js';
import type { FlowImport } from '../../records/flow.js';
import { familyOf, type LanguageName } from '../../records/languages.js';
import { unpackDeclarations, unpackSteps, type Declarations, type PackedFlow } from '../../records/packed-flow.js';
import type { Manifest, RunRecord } from '../../records/types.js';
import { getterBehind } from '../model/declarations.js';
import type { Catalog } from '../model/catalog.js';
import type { Declared, FileRoles } from '../model/conventions.js';
import type { Language, Languages } from '../model/language.js';
import { asFileModules } from '../model/modules.js';
import { folderOf, type FunctionEntry, type Program, type TypeEntry } from '../model/program.js';
import { SourceFile, type FileHead, type FileRole } from '../model/source-file.js';
import { simpleTypeName } from '../model/type-text.js';
import { roleShown } from './file-roles.js';
import { IdCache } from './id-cache.js';
import { IntList } from './int-list.js';
import { NameIndex } from './name-index.js';
import { Projects } from './projects.js';
import type { Spool } from './spool.js';

/** How many spooled bytes may be loaded at a time. */
const LOADED_DECLARATIONS = 6 * 2 ** 20;
const LOADED_STEPS = 1.5 * 2 ** 20;
/** Even an empty file, with the resolver's tables for it, takes as much memory as this many spooled bytes. */
const FILE_OVERHEAD = 2000;

/** The whole program: a compact index of names in memory, and the files' facts in the spool. */
export class ProgramIndex implements Program {
  readonly files: FileHead[] = [];
  readonly manifests: readonly Manifest[];
  readonly ignored: readonly string[];
  readonly failed: string[] = [];
  readonly globalImports = new Map<LanguageName, FlowImport[]>();
  typeCount = 0;
  functionCount = 0;

  private readonly roleSigns: readonly FileRoles[];
  private readonly projects: Projects;
  private readonly byPath = new NameIndex();
  private readonly byFolder = new NameIndex();
  private readonly byFileName = new NameIndex();
  private readonly templates = new NameIndex();
  private readonly types = new NameIndex();
  private readonly subtypes = new NameIndex();
  private readonly functions = new NameIndex();
  private readonly methods = new NameIndex();
  private readonly packages = new Set<string>();
  private readonly globals = new NameIndex();
  private readonly exportable = new NameIndex();
  private readonly declaringOutside = new Set<LanguageName>();
  private readonly filesOfTypes = new IntList();
  private readonly filesOfFunctions = new IntList();
  private readonly declarationTickets = new IntList();
  private readonly stepTickets = new IntList();
  private readonly loaded = new IdCache<SourceFile>(LOADED_DECLARATIONS);
  /** Steps are bulky and seldom asked for again, so they leave long before their file's declarations do. */
  private readonly withSteps = new IdCache<SourceFile>(LOADED_STEPS, (file) => this.dropSteps(file));

  constructor(
    private readonly spool: Spool,
    readonly languages: Languages,
    catalog: Catalog,
    { manifests = [], ignored = [] }: RunRecord,
  ) {
    this.manifests = manifests;
    this.ignored = ignored;
    const dialects = Object.values(languages);
    this.projects = new Projects(
      manifests,
      dialects.flatMap(({ modules }) => modules.buildFile ?? []),
    );
    const conventions = new Set([...catalog.conventions, ...dialects.map((dialect) => dialect.conventions)]);
    this.roleSigns = [...conventions].flatMap(({ fileRoles }) => fileRoles ?? []);
  }

  add(
    facts: Omit<FileHead, 'id' | 'firstType' | 'firstFunction'>,
    flow: PackedFlow,
    declarations: Declarations,
  ): SourceFile {
    const head: FileHead = {
      ...facts,
      id: this.files.length,
      firstType: this.typeCount,
      firstFunction: this.functionCount,
    };
    const file = new SourceFile(head, this.languages[head.template ?? head.language], declarations, () =>
      unpackSteps(flow.steps),
    );
    this.files.push(head);
    for (let count = file.types.length; count > 0; count--) this.filesOfTypes.push(head.id);
    for (let count = file.functions.length; count > 0; count--) this.filesOfFunctions.push(head.id);
    this.typeCount += file.types.length;
    this.functionCount += file.functions.length;
    this.index(file);
    this.projects.add(file);

    this.declarationTickets.push(this.spool.put(flow.declarations));
    this.stepTickets.push(this.spool.put(flow.steps));
    return file;
  }

  file(id: number): SourceFile {
    return this.loaded.get(id) ?? this.load(id);
  }

  summary(fileId: number): FileHead {
    return at(this.files, fileId);
  }

  fileOfType(id: number): number {
    return this.filesOfTypes.get(id);
  }

  fileOfFunction(id: number): number {
    return this.filesOfFunctions.get(id);
  }

  type(id: number): TypeEntry {
    const file = this.file(this.fileOfType(id));
    const index = id - file.head.firstType;
    return { id, file, index, declaration: file.type(index) };
  }

  function(id: number): FunctionEntry {
    const file = this.file(this.fileOfFunction(id));
    const index = id - file.head.firstFunction;
    return { id, file, index, declaration: file.function(index) };
  }

  roleOf(path: string, declared: Declared = {}): FileRole {
    return roleShown(path, declared, this.roleSigns);
  }

  fileAt(path: string): number | undefined {
    return this.byPath.get(path)[0];
  }

  sees(fromFile: number, toFile: number): boolean {
    return this.projects.sees(fromFile, toFile);
  }

  areBuiltTogether(firstFile: number, secondFile: number): boolean {
    return this.projects.areBuiltTogether(firstFile, secondFile);
  }

  filesIn(language: LanguageName, folder: string): number[] {
    return this.byFolder.get(key(language, folder));
  }

  filesNamed(language: LanguageName, name: string): number[] {
    return this.byFileName.get(key(language, name));
  }

  templatesNamed(language: LanguageName, name: string): number[] {
    return this.templates.get(key(language, name));
  }

  typesNamed(language: LanguageName, name: string): number[] {
    return this.types.get(key(language, name));
  }

  typesCalled(language: LanguageName, qualifiedName: string): number[] {
    return this.types.get(key(language, `=${qualifiedName}`));
  }

  typesExtending(language: LanguageName, name: string, limit?: number): number[] {
    return this.subtypes.get(key(language, name), limit);
  }

  functionsNamed(language: LanguageName, name: string): number[] {
    return this.functions.get(key(language, name));
  }

  methodsNamed(language: LanguageName, name: string, limit?: number): number[] {
    return this.methods.get(key(language, name), limit);
  }

  importsPackage(name: string): boolean {
    return this.packages.has(name);
  }

  methodsDeclaredFor(language: LanguageName, type: string, name: string): number[] {
    return this.declaringOutside.has(language) ? this.methods.get(key(language, `${type}.${name}`)) : [];
  }

  filesDeclaring(language: LanguageName, name: string): number[] {
    return this.globals.get(key(language, name));
  }

  mayExport(fileId: number, name: string): boolean {
    if (!listsExports(this.languages[this.summary(fileId).language])) return true;
    return this.exportable.has(`${fileId} ${name}`) || this.exportable.has(`${fileId} *`);
  }

  private load(id: number): SourceFile {
    const bytes = this.spool.view(this.declarationTickets.get(id));
    return this.loaded.add(
      id,
      this.withoutSteps(this.summary(id), unpackDeclarations(bytes)),
      FILE_OVERHEAD + bytes.length,
    );
  }

  private withoutSteps(head: FileHead, declarations: Declarations): SourceFile {
    const file: SourceFile = new SourceFile(head, this.languages[head.template ?? head.language], declarations, () => {
      const bytes = this.spool.view(this.stepTickets.get(head.id));
      this.withSteps.add(head.id, file, FILE_OVERHEAD + bytes.length);
      return unpackSteps(bytes);
    });
    return file;
  }

  /** Whoever still works on the file keeps it whole. Later questions get a fresh one with the same declarations. */
  private dropSteps(file: SourceFile): void {
    this.loaded.replace(file.id, file, () => this.withoutSteps(file.head, file.declarations));
  }

  private index(file: SourceFile): void {
    const { id, path, language, head, imports, types, functions, variables } = file;
    this.byPath.add(path, id);
    // Code can name a template, but nothing in it.
    if (head.template) {
      this.templates.add(key(language, path.slice(path.lastIndexOf('/') + 1)), id);
      return;
    }
    this.byFolder.add(key(language, folderOf(path)), id);
    const [name = '', folder] = path
      .replace(/\.\w+$/, '')
      .split('/')
      .reverse();
    this.byFileName.add(key(language, name === asFileModules(file.dialect)?.indexFile ? (folder ?? name) : name), id);
    for (const entry of imports) if (entry.global) append(this.globalImports, language, entry);
    for (const { module } of imports) if (!/[./]/.test(module.replace(/^@[\w-]+\//, ''))) this.packages.add(module);
    for (const variable of variables) if (variable.function === 0) this.globals.add(key(language, variable.name), id);

    if (listsExports(file.dialect))
      for (const listed of exportableNames(file)) this.exportable.add(`${id} ${listed}`, id);

    types.forEach(({ name, bases = [], fields = [] }, index) => {
      if (name) this.types.add(key(language, name), head.firstType + index);
      if (name) this.types.add(key(language, `=${file.qualifiedTypeName(index)}`), head.firstType + index);
      // A test's stand-in is no target of a call in production code.
      if (head.role === 'test' && !head.isReported) return;
      for (const base of bases) this.subtypes.add(key(language, simpleTypeName(base)), head.firstType + index);
      for (const field of fields) {
        const getter = getterBehind(file, index, field);
        if (getter >= 0) this.methods.add(key(language, field.name), head.firstFunction + getter);
      }
    });
    functions.forEach(({ kind, name, parent, receiver, modifiers }, index) => {
      if (!name) return;
      const functionId = head.firstFunction + index;
      if (receiver) {
        this.methods.add(key(language, `${receiver}.${name}`), functionId);
        this.declaringOutside.add(language);
      }
      if (kind === 'function' ? parent === 0 : modifiers?.includes('extension'))
        this.functions.add(key(language, name), functionId);
      if (kind !== 'function' && kind !== 'constructor' && head.role !== 'test')
        this.methods.add(key(language, name), functionId);
    });
  }
}

function listsExports({ modules }: Language): boolean {
  return modules.unit === 'file' && !modules.addedExport && !modules.passesImportsOn;
}

function exportableNames({ exports, imports, types, functions, variables }: SourceFile): string[] {
  const declared = [
    ...exports,
    ...types,
    ...functions.filter(({ parent }) => parent === 0),
    ...variables.filter((variable) => variable.function === 0),
  ];
  return [
    ...declared.flatMap(({ name }) => name ?? []),
    ...imports.flatMap(({ exported, name, local }) =>
      exported ? [local, name === '*' ? name : undefined].filter((text) => text !== undefined) : [],
    ),
  ];
}

function key(language: LanguageName, name: string): string {
  return `${familyOf(language)} ${name}`;
}
