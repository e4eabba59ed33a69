// Where a top-level name gets its value, through imports and exports.
import type { FlowImport, Operand } from '../../records/flow.js';
import { variableOperand } from '../../records/operands.js';
import { asFileModules } from '../model/modules.js';
import { folderOf } from '../model/program.js';
import type { Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';

/** An operand at the end of a file's top level. */
export interface Global {
  file: number;
  operand: Operand;
}

/** Undefined for what is no variable and no exported expression: a function, a class, a module, a library's name. */
export function globalNamed(resolver: Resolver, file: SourceFile, name: string): Global | undefined {
  if (file.dialect.modules.unit === 'folder') return exportedGlobal(resolver, [file.id], name);
  const imports = file.imports.filter(({ exported }) => !exported);
  return variableIn(file, name) ?? imported(resolver, file, name, imports, new Set());
}

export function exportedGlobal(
  resolver: Resolver,
  [first]: readonly number[],
  name: string,
  seen = new Set<string>(),
): Global | undefined {
  const { program } = resolver;
  if (first === undefined || seen.has(`${first} ${name}`)) return undefined;
  seen.add(`${first} ${name}`);
  const { language, path } = program.summary(first);
  const modules = asFileModules(program.languages[language]);
  if (modules?.unit === 'folder') {
    const isBeside = (id: number): boolean => folderOf(program.summary(id).path) === folderOf(path);
    const declaring = program.filesDeclaring(language, name).find(isBeside);
    return declaring === undefined ? undefined : variableIn(program.file(declaring), name);
  }
  if (!program.mayExport(first, name)) return undefined;
  const file = program.file(first);
  const listed = file.exports.findLast((entry) => entry.name === name);
  if (listed) return { file: first, operand: listed.value };
  const passedOn = file.imports.filter(({ exported }) => modules?.passesImportsOn ?? exported);
  return variableIn(file, name) ?? imported(resolver, file, name, passedOn, seen);
}

function variableIn(file: SourceFile, name: string): Global | undefined {
  const variable = file.variables.findIndex((entry) => entry.function === 0 && entry.name === name);
  return variable < 0 ? undefined : { file: file.id, operand: variableOperand(variable) };
}

function imported(
  resolver: Resolver,
  file: SourceFile,
  name: string,
  imports: readonly FlowImport[],
  seen: Set<string>,
): Global | undefined {
  const from = ({ module: specifier }: FlowImport, exported: string): Global | undefined => {
    const module = resolver.names.module(file, specifier);
    return module.kind === 'module' ? exportedGlobal(resolver, module.files, exported, seen) : undefined;
  };
  const entry = imports.findLast(({ local }) => local === name);
  if (entry) return entry.name === undefined || entry.name === '*' ? undefined : from(entry, entry.name);
  for (const wildcard of imports) {
    const found = wildcard.name === '*' && wildcard.local === undefined ? from(wildcard, name) : undefined;
    if (found) return found;
  }
  return undefined;
}
