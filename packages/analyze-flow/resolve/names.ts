// What a name means at the top level of a file: a declaration of its own, an import, or something from outside.
import { posix } from 'node:path';
import type { FlowImport } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import { variableOperand } from '../../records/operands.js';
import { asFileModules, asNamespaces } from '../model/modules.js';
import { nearest } from '../model/nearest.js';
import { folderOf } from '../model/program.js';
import type { Names, Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { external, firstKnown, UNKNOWN, type Value } from '../model/values.js';
import { namespacedType } from './namespaces.js';

export class NameResolver implements Names {
  constructor(private readonly resolver: Resolver) {}

  lookUp(file: SourceFile, name: string): Value {
    return this.resolver.in(file).remember('name', name, () => {
      if (file.dialect.modules.unit === 'namespace')
        return this.typeIn(file, name) ?? namespacedType(this.resolver.program, file, name);
      const [head = '', ...rest] = name.split('.');
      return rest.reduce(
        (value, member) => this.resolver.members.valueOf(value, member, file),
        this.topLevel(file, head),
      );
    });
  }

  importedType(file: SourceFile, name: string): Value {
    const entry = file.imports.find(({ local }) => local === name);
    return {
      ...external(entry ? `${entry.module}.${entry.name ?? name}` : name, entry !== undefined),
      isInstance: true,
    };
  }

  globalFunction(file: SourceFile, name: string): Value {
    const { program } = this.resolver;
    const imported = file.imports.find(({ local }) => local === name)?.name ?? name;
    const pathOf = (id: number): string => program.summary(program.fileOfFunction(id)).path;
    const target = asNamespaces(file.dialect)?.hasGlobalFunctions
      ? nearest(program.functionsNamed(file.language, imported), file.path, pathOf)
      : undefined;
    return target === undefined ? external(name, false) : { kind: 'function', targets: [target] };
  }

  exportOf(files: readonly number[], name: string): Value {
    const { program } = this.resolver;
    const [first] = files;
    if (first === undefined) return UNKNOWN;
    const { language, path } = program.summary(first);
    const modules = asFileModules(program.languages[language]);
    if (modules?.unit === 'folder') return this.inPackage(language, folderOf(path), name) ?? UNKNOWN;
    if (files.length > 1) return firstKnown(files, (candidate) => this.exportOf([candidate], name));
    // An index file may pass on hundreds of others, and each name is looked for in all of them.
    if (!program.mayExport(first, name)) return UNKNOWN;
    const file = program.file(first);
    const scope = this.resolver.in(file);
    return scope.remember('export', name, () => {
      const exported = file.exports.findLast((entry) => entry.name === name);
      if (exported) return scope.valueOf(exported.value, scope.end);
      const isVisible = ({ exported: isPassedOn }: FlowImport): boolean =>
        modules?.passesImportsOn ?? isPassedOn ?? false;
      const found = this.declaredIn(file, name) ?? this.importedInto(file, name, file.imports.filter(isVisible));
      if (found) return found;
      if (modules?.addedExport && name !== 'default') return modules.addedExport(scope, name);
      const holdsModules = modules?.hasSubmodules && posix.parse(path).name === modules.indexFile;
      const submodule = holdsModules ? this.module(file, `.${name}`) : UNKNOWN;
      return submodule.kind === 'module' ? submodule : UNKNOWN;
    });
  }

  module(file: SourceFile, specifier: string): Value {
    return this.resolver.in(file).remember('module', specifier, () => {
      const modules = asFileModules(file.dialect);
      const files = modules?.filesOf(specifier, file, this.resolver.program) ?? [];
      if (files.length > 0) return { kind: 'module', files };
      return external(modules?.nameNoise ? specifier.replace(modules.nameNoise, '') : specifier, true);
    });
  }

  private topLevel(file: SourceFile, name: string): Value {
    const own =
      this.declaredIn(file, name) ??
      this.importedInto(
        file,
        name,
        file.imports.filter(({ exported }) => !exported),
      );
    if (own) return own;
    const sharesFolder = file.dialect.modules.unit === 'folder';
    return (
      (sharesFolder ? this.inPackage(file.language, folderOf(file.path), name) : undefined) ?? external(name, false)
    );
  }

  private typeIn(file: SourceFile, name: string): Value | undefined {
    const index = file.types.findIndex((type) => type.name === name);
    return index < 0 ? undefined : { kind: 'class', type: file.head.firstType + index };
  }

  private declaredIn(file: SourceFile, name: string): Value | undefined {
    const index = file.functions.findLastIndex(
      (entry) => entry.name === name && entry.kind === 'function' && entry.parent === 0,
    );
    if (index >= 0) return { kind: 'function', targets: [file.head.firstFunction + index] };
    const variable = file.variables.findIndex((entry) => entry.function === 0 && entry.name === name);
    const scope = this.resolver.in(file);
    return this.typeIn(file, name) ?? (variable < 0 ? undefined : scope.valueOf(variableOperand(variable), scope.end));
  }

  private importedInto(file: SourceFile, name: string, imports: readonly FlowImport[]): Value | undefined {
    const entry = imports.findLast(({ local }) => local === name);
    if (entry) return this.imported(file, entry.module, entry.name === '*' ? undefined : entry.name);
    const found = firstKnown(imports, ({ name: imported, module: specifier }) => {
      const module = imported === '*' ? this.module(file, specifier) : UNKNOWN;
      return module.kind === 'module' ? this.exportOf(module.files, name) : UNKNOWN;
    });
    return found.kind === 'unknown' ? undefined : found;
  }

  private imported(file: SourceFile, specifier: string, name: string | undefined): Value {
    const module = this.module(file, specifier);
    if (name === undefined || (name === 'default' && module.kind === 'external')) return module;
    if (asFileModules(file.dialect)?.hasSubmodules) {
      const submodule = this.module(file, specifier.endsWith('.') ? specifier + name : `${specifier}.${name}`);
      const declared =
        module.kind === 'module' && module.files[0] !== file.id ? this.exportOf(module.files, name) : UNKNOWN;
      if (declared.kind !== 'unknown') return declared;
      return submodule.kind === 'module' || module.kind === 'external' ? submodule : UNKNOWN;
    }
    const value = this.resolver.members.valueOf(module, name, file);
    return name === 'default' && value.kind === 'unknown' ? module : value;
  }

  private inPackage(language: LanguageName, folder: string, name: string): Value | undefined {
    const { program } = this.resolver;
    const isHere = (file: number): boolean => folderOf(program.summary(file).path) === folder;
    const type = program.typesNamed(language, name).find((id) => isHere(program.fileOfType(id)));
    if (type !== undefined) return { kind: 'class', type };
    const target = program.functionsNamed(language, name).find((id) => isHere(program.fileOfFunction(id)));
    if (target !== undefined) return { kind: 'function', targets: [target] };
    const declaring = program.filesDeclaring(language, name).find(isHere);
    return declaring === undefined ? undefined : this.declaredIn(program.file(declaring), name);
  }
}
