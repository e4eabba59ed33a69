// Which files can use each other, by what their build files refer to.
import { getOrCreate } from '../../common/collections.js';
import type { Manifest } from '../../records/types.js';
import { folderOf } from '../model/program.js';
import type { SourceFile } from '../model/source-file.js';

/** The files of a language below a folder that has its build file. */
interface Project {
  /** The pattern of its language's build files. */
  kind: RegExp;
  /** The paths of build files. Undefined where the stream does not say, and then any project may be among them. */
  references: readonly string[] | undefined;
  /** Itself and all that it refers to, directly or not. */
  reach?: ReadonlySet<Project> | 'all';
}

export class Projects {
  private readonly ofFile: (Project | undefined)[] = [];
  private readonly byBuildFile = new Map<string, Project>();
  private readonly byFolder = new Map<RegExp, Map<string, Project>>();
  private readonly companions = new Map<Project, Map<Project, boolean>>();

  constructor(manifests: readonly Manifest[], buildFiles: readonly RegExp[]) {
    for (const { path, references } of manifests) {
      const kind = buildFiles.find((pattern) => pattern.test(path));
      if (!kind) continue;
      const folders = getOrCreate(this.byFolder, kind, () => new Map<string, Project>());
      const project = getOrCreate(folders, folderOf(path), (): Project => ({ kind, references: [] }));
      project.references = references && project.references?.concat(references);
      this.byBuildFile.set(path, project);
    }
  }

  add({ id, path, dialect }: SourceFile): void {
    const { buildFile } = dialect.modules;
    const folders = buildFile && this.byFolder.get(buildFile);
    let folder = folderOf(path);
    while (folders && folder && !folders.has(folder)) folder = folderOf(folder);
    this.ofFile[id] = folders?.get(folder);
  }

  sees(from: number, to: number): boolean {
    const [user, used] = [this.ofFile[from], this.ofFile[to]];
    return !user || !used || this.reaches(user, used);
  }

  areBuiltTogether(first: number, second: number): boolean {
    const [one, other] = [this.ofFile[first], this.ofFile[second]];
    if (!one || !other || one === other) return true;
    const known = getOrCreate(this.companions, one, () => new Map<Project, boolean>());
    return getOrCreate(known, other, () =>
      [...this.byBuildFile.values()].some(
        (root) => root.kind === one.kind && this.reaches(root, one) && this.reaches(root, other),
      ),
    );
  }

  private reaches(from: Project, to: Project): boolean {
    from.reach ??= this.reachOf(from);
    return from.reach === 'all' || from.reach.has(to);
  }

  private reachOf(start: Project): NonNullable<Project['reach']> {
    const reach = new Set([start]);
    for (const { references } of reach) {
      if (!references) return 'all';
      for (const path of references) reach.add(this.byBuildFile.get(path) ?? start);
    }
    return reach;
  }
}
