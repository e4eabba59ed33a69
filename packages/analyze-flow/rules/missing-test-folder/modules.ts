// The modules of a program: folders with a build file, each for one language.
import { getOrCreate } from '../../../common/collections.js';
import { familyOf, LANGUAGES } from '../../../records/languages.js';
import { folderOf, type Program } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import type { Testing } from '../../model/upkeep/testing.js';

export interface Module {
  folder: string;
  family: string;
  testing: Testing;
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

  constructor({ manifests, languages }: Program) {
    for (const { path, name } of manifests.toSorted((a, b) => a.path.length - b.path.length)) {
      for (const language of LANGUAGES) {
        const { testing } = languages[language].upkeep;
        const family = familyOf(language);
        const buildFile = testing.buildFiles.exec(path.replace(/.*\//, ''));
        if (!buildFile) continue;
        if (testing.needsModuleName && name === undefined && this.nearest(folderOf(path)).has(family)) continue;
        this.add(folderOf(path), family, testing, name ?? buildFile[1]);
      }
    }
  }

  all(): Module[] {
    return [...this.byFolder.values()].flatMap((modules) => [...modules.values()]);
  }

  /** The scripts among another language's resources are part of no package further up. */
  owning(path: string, { language, dialect }: SourceFile): Module | undefined {
    const { testing } = dialect.upkeep;
    const family = familyOf(language);
    const layout = testing.layout?.exec(path);
    return layout ? this.add(layout[1] ?? '', family, testing) : this.nearest(path).get(family);
  }

  /** The modules in the closest folder above a path that has any. */
  nearest(path: string): ReadonlyMap<string, Module> {
    let folder = folderOf(path);
    while (folder && !this.byFolder.has(folder)) folder = folderOf(folder);
    return this.byFolder.get(folder) ?? new Map<string, Module>();
  }

  private add(folder: string, family: string, testing: Testing, name?: string): Module {
    const siblings = getOrCreate(this.byFolder, folder, () => new Map<string, Module>());
    return getOrCreate(siblings, family, () => ({
      folder,
      family,
      testing,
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
