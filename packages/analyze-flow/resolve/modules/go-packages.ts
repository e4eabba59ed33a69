// Finds the files behind a Go import.
import { posix } from 'node:path';
import { folderOf, type Program } from '../../model/program.js';

export function goPackage(program: Program, importPath: string): number[] {
  const modules = program.manifests.filter(({ path }) => path.endsWith('go.mod'));
  for (const { path, name } of modules) {
    if (!name || !`${importPath}/`.startsWith(`${name}/`)) continue;
    const files = program.filesIn('go', posix.join('/', folderOf(path), importPath.slice(name.length)).slice(1));
    if (files.length > 0) return files;
  }
  if (modules.length > 0) return [];

  // The scan started below go.mod, so the import's end is all that there is to go by.
  const segments = importPath.split('/');
  if (/^(net|database|encoding|crypto|os|io|text|html|math|log|go|sync|path)$/.test(segments[0] ?? '')) return [];
  for (let start = 1; start < segments.length; start++) {
    const files = program.filesIn('go', segments.slice(start).join('/'));
    if (files.length > 0) return files;
  }
  return [];
}
