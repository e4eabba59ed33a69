// Finds the file behind a JavaScript or TypeScript import.
import { posix } from 'node:path';
import type { FileModules } from '../../model/modules.js';
import { nearest } from '../../model/nearest.js';
import { folderOf, type Program } from '../../model/program.js';
import { attachedToExports } from './attached-members.js';

const ENDINGS = [
  '',
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mts',
  '.mjs',
  '.cts',
  '.cjs',
  '.d.ts',
  '/index.ts',
  '/index.tsx',
  '/index.js',
  '/index.jsx',
  '/index.mjs',
];

export const TYPESCRIPT_MODULES: FileModules = {
  unit: 'file',
  filesOf: (specifier, from, program) => [scriptModule(program, from.path, specifier) ?? []].flat(),
  nameNoise: /\/v\d+(?=\/|$)|^node:/,
  localImports: /^(\.|~\/|@)/,
  indexFile: 'index',
};

export const JAVASCRIPT_MODULES: FileModules = { ...TYPESCRIPT_MODULES, addedExport: attachedToExports };

function scriptModule(program: Program, from: string, specifier: string): number | undefined {
  const fileFor = (target: string): number | undefined => {
    const path = posix.normalize(target).replace(/\/$/, '');
    // TypeScript sources are imported by the name of their output.
    const stems = [path, path.replace(/\.[cm]?jsx?$/, '')];
    for (const stem of stems) {
      for (const ending of ENDINGS) {
        const file = program.fileAt((stem + ending).replace(/^\.\//, ''));
        if (file !== undefined) return file;
      }
    }
    return undefined;
  };
  if (specifier.startsWith('.')) return fileFor(posix.join(folderOf(from), specifier));
  for (const target of configuredTargets(program, from, specifier)) {
    const file = fileFor(target);
    if (file !== undefined) return file;
  }
  return byRootAlias(program, from, specifier);
}

/** Where tsconfig paths, `baseUrl` and workspace packages point. The manifests nearest to the importer come first. */
function configuredTargets({ manifests }: Program, from: string, specifier: string): string[] {
  const above = manifests.filter(
    ({ path, aliases, baseUrl }) => (aliases ?? baseUrl) && `/${from}`.startsWith(posix.join('/', folderOf(path), '/')),
  );
  const targets = above
    .sort((a, b) => folderOf(b.path).length - folderOf(a.path).length)
    .flatMap(({ aliases = {}, baseUrl }) => [
      ...Object.entries(aliases).flatMap(([alias, places]) => {
        const [prefix = '', suffix] = alias.split('*');
        if (suffix === undefined) return alias === specifier ? places : [];
        if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
        return places.map((place) =>
          place.replace('*', () => specifier.slice(prefix.length, specifier.length - suffix.length)),
        );
      }),
      ...(baseUrl ? [posix.join(baseUrl, specifier)] : []),
    ]);
  for (const { path, name } of manifests) {
    if (!name || !path.endsWith('package.json') || !`${specifier}/`.startsWith(`${name}/`)) continue;
    const inside = specifier.slice(name.length).replace(/^\/(dist|lib|build)(?=\/)/, '');
    targets.push(...['', 'src', 'lib'].map((folder) => posix.join(folderOf(path) || '.', folder, inside)));
  }
  return targets;
}

/** Bundlers let `@/`, `~/` and `src/` mean the source root, in configs that are code and are not read. */
function byRootAlias(program: Program, from: string, specifier: string): number | undefined {
  const path = /^(?:[@~]\/|(?=src\/))(.+?)(?:\.[cm]?[jt]sx?)?$/.exec(specifier)?.[1];
  if (!path) return undefined;
  const pathOf = (file: number): string => program.summary(file).path;
  const matches = program
    .filesNamed('javascript', posix.basename(path))
    .filter((file) => `/${pathOf(file)}`.replace(/(\/index)?\.\w+$/, '').endsWith(`/${path}`));
  return nearest(matches, from, pathOf);
}
