// Build files. They go into the stream so that analysis can follow imports without the source tree at hand.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import { readText } from '../../common/decode.js';
import { causeOf } from '../../common/errors.js';
import { statIfPresent } from '../../common/file-writer.js';
import type { Manifest } from '../../records/types.js';
import { referencesAmong } from './references.js';

const MANIFEST =
  /^(pom\.xml|build\.gradle(\.kts)?|package\.json|[jt]sconfig[^/]*\.json|composer\.json|go\.(mod|work)|pyproject\.toml|setup\.(py|cfg)|manage\.py|requirements\.txt|.+\.csproj)$/;
const LONGEST_EXTENDS_CHAIN = 8;

type Json = Record<string, unknown>;

/** Inside a Python package, `setup.py` and `manage.py` are modules like any other. */
export function isManifest(name: string, isInPythonPackage: boolean): boolean {
  return MANIFEST.test(name) && !(isInPythonPackage && name.endsWith('.py'));
}

export function readManifests(root: string, paths: readonly string[]): Manifest[] {
  const manifests = paths.map((relative) => readManifest(root, relative));
  const referencesOf = referencesAmong(manifests, (relative) => {
    const file = path.join(root, relative);
    return statIfPresent(file) && readRegularFile(file);
  });
  return manifests.map((manifest) => {
    try {
      return manifest.error ? manifest : { ...manifest, references: referencesOf(manifest.path) };
    } catch (error) {
      return { ...manifest, error: causeOf(error) };
    }
  });
}

function readManifest(root: string, relative: string): Manifest {
  const file = path.join(root, relative);
  const name = path.basename(file);
  const below = (location: string): string => path.relative(root, location).split(path.sep).join('/') || '.';
  try {
    if (name === 'go.mod') return { path: relative, name: /^module\s+"?([^\s"]+)/m.exec(readRegularFile(file))?.[1] };
    if (name === 'package.json') {
      const json = readJson(file);
      const aliases = aliasesFrom(json.imports, (target) => below(path.resolve(path.dirname(file), target)));
      return { path: relative, name: typeof json.name === 'string' ? json.name : undefined, aliases };
    }
    return /^[jt]sconfig/.test(name) ? { path: relative, ...moduleResolution(file, below) } : { path: relative };
  } catch (error) {
    return { path: relative, error: causeOf(error) };
  }
}

function asObject(value: unknown): Json {
  return typeof value === 'object' && value ? (value as Json) : {};
}

function readJson(file: string): Json {
  const { parse } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const text = readRegularFile(file);
  const errors: Jsonc.ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors[0]) return asObject(json);
  throw new Error(
    `invalid JSON at line ${text.slice(0, errors[0].offset).split('\n').length} of ${path.basename(file)}`,
  );
}

/** Reading a pipe would wait for ever. */
function readRegularFile(file: string): string {
  if (!statSync(file).isFile()) throw new Error('not a regular file');
  return readText(file);
}

/** A target, a list of them, or a package's conditions such as `{ "node": …, "default": … }`. */
function targetsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(asObject(value)).flatMap(targetsIn);
}

function aliasesFrom(table: unknown, locate: (target: string) => string): Manifest['aliases'] {
  const entries = Object.entries(asObject(table)).map(([alias, targets]): [string, string[]] => [
    alias,
    targetsIn(targets).map(locate),
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** `baseUrl` and `paths`, each from the nearest file in the `extends` chain that sets it. */
function moduleResolution(file: string, below: (location: string) => string): Pick<Manifest, 'baseUrl' | 'aliases'> {
  const chain = extendsChain(file, LONGEST_EXTENDS_CHAIN);
  const withBase = chain.find(({ options }) => typeof options.baseUrl === 'string');
  const base = withBase && path.resolve(withBase.folder, String(withBase.options.baseUrl));
  const withPaths = chain.find(({ options }) => options.paths);
  return {
    baseUrl: base && below(base),
    aliases:
      withPaths &&
      aliasesFrom(withPaths.options.paths, (target) => below(path.resolve(base ?? withPaths.folder, target))),
  };
}

function extendsChain(file: string, depth: number): { folder: string; options: Json }[] {
  const json = readJson(file);
  const folder = path.dirname(file);
  const parents = [json.extends]
    .flat()
    .filter((parent): parent is string => depth > 0 && typeof parent === 'string' && parent.startsWith('.'))
    .map((parent) => path.resolve(folder, parent.endsWith('.json') ? parent : `${parent}.json`))
    .filter((parent) => statIfPresent(parent)?.isFile());
  return [
    { folder, options: asObject(json.compilerOptions) },
    ...parents.reverse().flatMap((parent) => extendsChain(parent, depth - 1)),
  ];
}
