// From where a private function can be used. A reach is a name that the files with access to it share.
import { extensionOf } from '../../../records/languages.js';
import { folderOf, type FunctionEntry, type Program } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';

export function reachOf(file: SourceFile, functionIndex: number): string {
  const { owner, name = '' } = file.function(functionIndex);
  const { privateByName, traitsSharePrivates } = file.dialect.upkeep.unusedCode;
  if (privateByName && !(owner !== undefined && privateByName.classOnly?.test(name))) return reachByName(file);
  if (owner === undefined) return `file ${file.id}`;
  if (traitsSharePrivates && file.type(owner).kind === 'trait') return 'users of traits';
  if (traitsSharePrivates && file.type(owner).bases) return 'traits';
  return isPartial(file, owner) ? `partial ${file.qualifiedTypeName(owner)}` : `file ${file.id}`;
}

/** The reaches that a file is in, beside those of its own functions. */
export function reachesFrom(file: SourceFile): string[] {
  const reaches = [`file ${file.id}`];
  const { privateByName, traitsSharePrivates } = file.dialect.upkeep.unusedCode;
  if (privateByName) reaches.push(reachByName(file));
  file.types.forEach(({ kind, bases }, index) => {
    if (isPartial(file, index)) reaches.push(`partial ${file.qualifiedTypeName(index)}`);
    if (traitsSharePrivates && bases) reaches.push('users of traits');
    if (traitsSharePrivates && kind === 'trait') reaches.push('traits', 'users of traits');
  });
  return reaches;
}

function reachByName({ dialect, language, path }: SourceFile): string {
  return dialect.upkeep.unusedCode.privateByName?.reach === 'package' ? `package ${folderOf(path)}` : language;
}

function isPartial(file: SourceFile, type: number): boolean {
  return file.type(type).modifiers?.includes('partial') ?? false;
}

/** Knows where code that the analysis cannot see may lie. */
export class BlindSpots {
  private readonly folders = new Set<string>();

  constructor(private readonly resolver: Resolver) {}

  /** Notes a file that is ignored, failed or has syntax errors. */
  add(path: string): void {
    this.folders.add(placeOf(path));
  }

  addUnread({ ignored, failed }: Program): void {
    for (const path of [...ignored, ...failed]) this.add(path);
  }

  mayHideUseOf({ file, declaration: { owner } }: FunctionEntry): boolean {
    const { privateByName, codeBehind } = file.dialect.upkeep.unusedCode;
    if (privateByName) return this.folders.has(placeOf(file.path));
    if (owner === undefined || !isPartial(file, owner)) return false;
    const parts = this.resolver.types.parts(file.head.firstType + owner);
    // A partial class with one part has another somewhere, unless a generator only fills in its partial methods.
    if (parts.length === 1 && !file.functions.some(({ modifiers }) => modifiers?.includes('partial'))) return true;
    return parts.some((part) => codeBehind?.test(part.file.path) === true || this.folders.has(placeOf(part.file.path)));
  }
}

function placeOf(path: string): string {
  return `${extensionOf(path)} ${folderOf(path)}`;
}
