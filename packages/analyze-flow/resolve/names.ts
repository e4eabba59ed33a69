// What a name means at the top level of a file: a declaration of its own, an import, or something from outside.
import type { FlowImport } from '../../records/flow.js';
import { variableOperand } from '../../records/operands.js';
import { nearest } from '../model/nearest.js';
import { folderOf } from '../model/program.js';
import type { Names, Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { external, firstKnown, UNKNOWN, type Value } from '../model/values.js';
import { attachedToExports } from './attached-members.js';
import { DIALECTS } from './dialects.js';
import { goPackage } from './modules/go-packages.js';
import { namespacedType } from './modules/namespaces.js';
import { pythonModule } from './modules/python-modules.js';
import { scriptModule } from './modules/script-modules.js';

export class NameResolver implements Names {
  constructor(private readonly resolver: Resolver) {}

  lookUp(file: SourceFile, name: string): Value {
    return this.resolver.in(file).remember('name', name, () => {
      const { modules } = DIALECTS[file.language];
      if (modules === 'namespace') return this.typeIn(file, name) ?? namespacedType(this.resolver.program, file, name);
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
    const target =
      file.language === 'php' ? nearest(program.functionsNamed('php', imported), file.path, pathOf) : undefined;
    return target === undefined ? external(name, false) : { kind: 'function', targets: [target] };
  }

  exportOf(files: readonly number[], name: string): Value {
    const { program } = this.resolver;
    const [first] = files;
    if (first === undefined) return UNKNOWN;
    const { language, path } = program.summary(first);
    if (language === 'go') return this.inPackage(folderOf(path), name) ?? UNKNOWN;
    if (files.length > 1) return firstKnown(files, (candidate) => this.exportOf([candidate], name));
    // An index file may pass on hundreds of others, and each name is looked for in all of them.
    if (language === 'typescript' && !program.mayExport(first, name)) return UNKNOWN;
    const file = program.file(first);
    const scope = this.resolver.in(file);
    return scope.remember('export', name, () => {
      const exported = file.exports.findLast((entry) => entry.name === name);
      if (exported) return scope.valueOf(exported.value, scope.end);
      const isVisible = ({ exported: isPassedOn }: FlowImport): boolean => language === 'python' || isPassedOn === true;
      const found = this.declaredIn(file, name) ?? this.importedInto(file, name, file.imports.filter(isVisible));
      if (found) return found;
      if (language === 'javascript' && name !== 'default') return attachedToExports(scope, name);
      const submodule =
        language === 'python' && path.endsWith('__init__.py') ? pythonModule(program, path, `.${name}`) : undefined;
      return submodule === undefined ? UNKNOWN : { kind: 'module', files: [submodule] };
    });
  }

  module(file: SourceFile, specifier: string): Value {
    const { program } = this.resolver;
    const { modules } = DIALECTS[file.language];
    const find = modules === 'path' ? scriptModule : pythonModule;
    return this.resolver.in(file).remember('module', specifier, () => {
      const files =
        modules === 'package'
          ? goPackage(program, file, specifier)
          : [find(program, file.path, specifier) ?? []].flat();
      return files.length > 0 ? { kind: 'module', files } : external(withoutVersion(specifier), true);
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
    return (
      own ?? (file.language === 'go' ? this.inPackage(folderOf(file.path), name) : undefined) ?? external(name, false)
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
    if (file.language === 'python') {
      const submodule = this.module(file, specifier.endsWith('.') ? specifier + name : `${specifier}.${name}`);
      const declared =
        module.kind === 'module' && module.files[0] !== file.id ? this.exportOf(module.files, name) : UNKNOWN;
      if (declared.kind !== 'unknown') return declared;
      return submodule.kind === 'module' || module.kind === 'external' ? submodule : UNKNOWN;
    }
    const value = this.resolver.members.valueOf(module, name, file);
    return name === 'default' && value.kind === 'unknown' ? module : value;
  }

  private inPackage(folder: string, name: string): Value | undefined {
    const { program } = this.resolver;
    const isHere = (file: number): boolean => folderOf(program.summary(file).path) === folder;
    const type = program.typesNamed('go', name).find((id) => isHere(program.fileOfType(id)));
    if (type !== undefined) return { kind: 'class', type };
    const target = program.functionsNamed('go', name).find((id) => isHere(program.fileOfFunction(id)));
    if (target !== undefined) return { kind: 'function', targets: [target] };
    const declaring = program.filesDeclaring('go', name).find(isHere);
    return declaring === undefined ? undefined : this.declaredIn(program.file(declaring), name);
  }
}

/** `github.com/jackc/pgx/v5/pgxpool` and `node:http` as the catalog spells them. */
function withoutVersion(specifier: string): string {
  return specifier.replace(/\/v\d+(?=\/|$)|^node:/, '');
}
