// Which build files refer to which. In doubt a reference is listed, since a missing one hides calls from the analysis.
import { posix } from 'node:path';
import { getOrCreate, groupBy } from '../../common/collections.js';
import type { Manifest } from '../../records/types.js';

/** The text of a file below the input, or undefined if there is none. */
type Read = (path: string) => string | undefined;

const MSBUILD_ITEM =
  /<(ProjectReference|PackageReference|Reference|Compile|Import)\s(?:[^>]*?\s)?(?:Include|Project)\s*=\s*(?:"([^"]*)"|'([^']*)')/gi;
/** A property, an item list or a wildcard, which only MSBuild can fill in. */
const COMPUTED = /[$@%]\(|\*/;

/** Returns a function that gives a manifest's references, or undefined where they cannot be told. */
export function referencesAmong(manifests: readonly Manifest[], read: Read): (path: string) => string[] | undefined {
  const texts = new Map<string, string | undefined>();
  const readOnce: Read = (path) => getOrCreate(texts, path, () => read(path));
  const ofGo = goReferences(
    manifests.filter(({ path }) => isGo(path)),
    readOnce,
  );
  const ofProject = projectReferences(manifests.map(({ path }) => path).filter(isProject), readOnce);
  return (path) => {
    const found = isGo(path) ? ofGo(path) : isProject(path) ? ofProject(path) : undefined;
    return found && [...new Set(found)].filter((other) => other !== path).sort();
  };
}

const isGo = (path: string): boolean => /(^|\/)go\.(mod|work)$/.test(path);
const isProject = (path: string): boolean => path.endsWith('.csproj');

/** The modules that a file names, by their name or their folder, and the workspaces that name it. */
function goReferences(manifests: readonly Manifest[], read: Read): (path: string) => string[] {
  const byName = groupBy(manifests, ({ name }) => name);
  const paths = new Set(manifests.map(({ path }) => path));
  const known = new Map<string, string[]>();
  const namedIn = (path: string): string[] =>
    getOrCreate(known, path, () => {
      const words = (read(path) ?? '').replace(/\/\/.*|^\s*module\s.*/gm, '').match(/"[^"\n]*"|[^\s()"]+/g) ?? [];
      return words.flatMap((quoted) => {
        const word = quoted.replaceAll('"', '').replaceAll('\\', '/');
        const inFolder = posix.join(posix.dirname(path), word, 'go.mod');
        const isFolder = word.startsWith('.') || path.endsWith('.work');
        return isFolder && paths.has(inFolder) ? inFolder : (byName.get(word)?.map((module) => module.path) ?? []);
      });
    });
  const workspaces = manifests.filter(({ path, error }) => path.endsWith('.work') && !error).map(({ path }) => path);
  return (path) => [...namedIn(path), ...workspaces.filter((workspace) => namedIn(workspace).includes(path))];
}

/** The projects that a project refers to, takes as a package or an assembly, or borrows source files from. */
function projectReferences(projects: readonly string[], read: Read): (path: string) => string[] | undefined {
  const byName = groupBy(projects, (path) => posix.basename(path, '.csproj').toLowerCase());
  const byFolder = groupBy(projects, (path) => posix.dirname(path));
  return (project) => {
    const found: string[] = [];
    const home = posix.dirname(project);
    const shared = foldersUpFrom(home).flatMap((folder) =>
      ['props', 'targets'].map((ending) => posix.join(folder, `Directory.Build.${ending}`)),
    );
    const files = new Set([project, ...shared]);
    for (const file of files) {
      for (const { tag, value } of itemsIn(read(file) ?? '')) {
        const inOwnFolder = value.replace(/^\$\(MSBuildThisFileDirectory\)\/?/i, '');
        const place = posix.join(tag === 'import' || inOwnFolder !== value ? posix.dirname(file) : home, inOwnFolder);
        if (tag === 'import') {
          if (!COMPUTED.test(place) && !place.startsWith('../')) files.add(place);
        } else if (tag === 'compile') {
          found.push(
            ...(foldersUpFrom(place)
              .map((folder) => byFolder.get(folder))
              .find(Boolean) ?? []),
          );
        } else if (tag === 'projectreference') {
          const name = posix
            .basename(place)
            .toLowerCase()
            .replace(/\.\w+proj$/, '');
          if (COMPUTED.test(name)) return undefined;
          const namesakes = byName.get(name) ?? [];
          found.push(...(namesakes.includes(place) ? [place] : namesakes));
        } else found.push(...(byName.get(value.replace(/,.*/s, '').toLowerCase()) ?? []));
      }
    }
    return found;
  };
}

function itemsIn(xml: string): { tag: string; value: string }[] {
  return [...xml.replace(/<!--.*?(-->|$)/gs, '').matchAll(MSBUILD_ITEM)].flatMap(([, tag = '', double, single = '']) =>
    (double ?? single)
      .split(';')
      .map((value) => ({ tag: tag.toLowerCase(), value: value.trim().replaceAll('\\', '/') })),
  );
}

function foldersUpFrom(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
