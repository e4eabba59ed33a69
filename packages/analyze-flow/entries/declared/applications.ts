// Which of a repository's settings hold for a file, where it has several applications.
import { compareText, getOrCreate, groupBy } from '../../../common/collections.js';
import type { Mark } from '../../model/marks.js';
import { nearest } from '../../model/nearest.js';
import { folderOf, type Program } from '../../model/program.js';

export interface Setting {
  file: number;
  mark: Mark;
}

/** A library that has no settings of its own gets those of the nearest application that can use it. */
export function settingsByFile(program: Program, settings: readonly Setting[]): (file: number) => Mark[] {
  const pathOf = (file: number): string => program.summary(file).path;
  const built = new Set(program.manifests.map(({ path }) => folderOf(path)));
  const homeOf = (file: number): string => {
    let folder = folderOf(pathOf(file));
    while (folder && !built.has(folder) && !/(^|\/)src$/.test(folder)) folder = folderOf(folder);
    return folder;
  };
  const sorted = settings.toSorted((a, b) => compareText(pathOf(a.file), pathOf(b.file)));
  const byHome = groupBy(sorted, ({ file }) => homeOf(file));
  const known = new Map<string, Mark[]>();
  return (file) =>
    getOrCreate(known, homeOf(file), () => {
      const users = sorted.map((setting) => setting.file).filter((user) => program.areBuiltTogether(user, file));
      const user = byHome.has(homeOf(file)) ? file : nearest(users, pathOf(file), pathOf);
      return (user === undefined ? [] : (byHome.get(homeOf(user)) ?? [])).map(({ mark }) => mark);
    });
}
