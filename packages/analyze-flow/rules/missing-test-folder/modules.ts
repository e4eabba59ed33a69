// The modules of a program: folders with a build file, each for one language.
import { getOrCreate } from '../../../common/collections.js';
import type { LanguageName } from '../../../records/languages.js';
import type { Manifest } from '../../../records/types.js';
import { folderOf } from '../../model/program.js';
import { familyOf } from '../../program/program.js';

const BUILD_FILES: [name: RegExp, family: string][] = [
  [/^(pom\.xml|build\.gradle(\.kts)?)$/, 'java'],
  [/^package\.json$/, 'javascript'],
  [/^composer\.json$/, 'php'],
  [/^go\.mod$/, 'go'],
  [/^(pyproject\.toml|setup\.(py|cfg)|manage\.py|requirements\.txt)$/, 'python'],
  [/\.csproj$/, 'csharp'],
];
/** Maven's layout shows a module's root even in a stream that lists no build files. */
const MAVEN_LAYOUT = /^(?:(.*?)\/)?src\/(?:main|test)\/java\//;

export interface Module {
  folder: string;
  family: string;
  /** What its build file calls it, or else its folder. */
  name: string;
  /** The names by which other code imports from it: namespaces, packages. */
  importNames: Set<string>;
  hasTests: boolean;
  /** It is a web front end. */
  servesPages: boolean;
  functions: number;
  functionsWithLogic: number;
  decisions: number;
  /** The function that most needs a test. */
  hardest?: { functionId: number; rank: number };
}

export class Modules {
  private readonly byFolder = new Map<string, Map<string, Module>>();

  constructor(manifests: readonly Manifest[]) {
    for (const { path, name } of manifests.toSorted((a, b) => a.path.length - b.path.length)) {
      const fileName = path.replace(/.*\//, '');
      const family = BUILD_FILES.find(([pattern]) => pattern.test(fileName))?.[1];
      // Inside a package, a `package.json` without a name only sets the module format.
      const isInPackage = (): boolean => this.nearest(folderOf(path)).has('javascript');
      if (family === 'javascript' && name === undefined && isInPackage()) continue;
      if (family) this.add(folderOf(path), family, name ?? /^(.+)\.csproj$/.exec(fileName)?.[1]);
    }
  }

  all(): Module[] {
    return [...this.byFolder.values()].flatMap((modules) => [...modules.values()]);
  }

  /** The scripts among a Java module's resources are part of no JavaScript package further up. */
  owning(path: string, language: LanguageName): Module | undefined {
    const maven = language === 'java' ? MAVEN_LAYOUT.exec(path) : null;
    return maven ? this.add(maven[1] ?? '', 'java') : this.nearest(path).get(familyOf(language));
  }

  /** The modules in the closest folder above a path that has any. */
  nearest(path: string): ReadonlyMap<string, Module> {
    let folder = folderOf(path);
    while (folder && !this.byFolder.has(folder)) folder = folderOf(folder);
    return this.byFolder.get(folder) ?? new Map<string, Module>();
  }

  private add(folder: string, family: string, name?: string): Module {
    const siblings = getOrCreate(this.byFolder, folder, () => new Map<string, Module>());
    return getOrCreate(siblings, family, () => ({
      folder,
      family,
      name: name ?? folder.replace(/.*\//, ''),
      importNames: new Set(name ? [name] : []),
      hasTests: false,
      servesPages: false,
      functions: 0,
      functionsWithLogic: 0,
      decisions: 0,
    }));
  }
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}
