// Finds the files behind a Go import.
import { posix } from 'node:path';
import type { FileModules } from '../../model/modules.js';
import { folderOf, type Program } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';

export const GO_MODULES: FileModules = {
  unit: 'folder',
  filesOf: goPackage,
  nameNoise: /\/v\d+(?=\/|$)/,
  localImports: /^\./,
  buildFile: /(^|\/)go\.(mod|work)$/,
};

function goPackage(importPath: string, from: SourceFile, program: Program): number[] {
  const modules = program.manifests.filter(({ path }) => path.endsWith('go.mod'));
  const packages = modules.flatMap(({ path, name }) => {
    if (!name || !`${importPath}/`.startsWith(`${name}/`)) return [];
    const files = program.filesIn('go', posix.join('/', folderOf(path), importPath.slice(name.length)).slice(1));
    return files.length > 0 ? [files] : [];
  });
  // Modules may share a name. An import of one that is not required still counts, since go.work is seldom committed.
  const required = packages.find((files) => files.some((file) => program.sees(from.id, file)));
  if (modules.length > 0) return required ?? packages[0] ?? [];

  // The scan started below go.mod, so the import's end is all that there is to go by.
  const segments = importPath.split('/');
  if (/^(net|database|encoding|crypto|os|io|text|html|math|log|go|sync|path)$/.test(segments[0] ?? '')) return [];
  for (let start = 1; start < segments.length; start++) {
    const files = program.filesIn('go', segments.slice(start).join('/'));
    if (files.length > 0) return files;
  }
  return [];
}
