import type { Finding, Severity } from '../../analyze-flow/model/report.js';
import { folderOf } from '../../analyze-flow/report/analytics.js';
import { getOrCreate } from '../../common/collections.js';
import { SEVERITIES } from './format.js';

/** A folder, with the findings in it and below it. */
export interface Folder {
  path: string;
  count: number;
  bySeverity: Record<Severity, number>;
  /** Most findings first. */
  children: Folder[];
}

/** The top folders. One that only leads to another is merged with it, as in `src/main/java`. */
export function folderTree(findings: readonly Finding[]): Folder[] {
  const direct = new Map<string, Folder>();
  for (const finding of findings) {
    const path = folderOf(finding);
    const folder = getOrCreate(direct, path, () => emptyFolder(path));
    folder.count++;
    folder.bySeverity[finding.severity]++;
  }

  const root = emptyFolder('');
  const all = new Map<string, Folder>();
  for (const { path, count, bySeverity } of direct.values()) {
    let parent = root;
    for (const name of path.split('/')) {
      const { children } = parent;
      const below = parent === root ? name : `${parent.path}/${name}`;
      parent = getOrCreate(all, below, () => {
        const folder = emptyFolder(below);
        children.push(folder);
        return folder;
      });
      parent.count += count;
      for (const severity of SEVERITIES) parent.bySeverity[severity] += bySeverity[severity];
    }
  }
  return compacted(root.children);
}

function emptyFolder(path: string): Folder {
  return { path, count: 0, bySeverity: { HIGH: 0, MEDIUM: 0, LOW: 0 }, children: [] };
}

function compacted(folders: Folder[]): Folder[] {
  return folders
    .map((folder) => {
      while (folder.children[0]?.count === folder.count) folder = folder.children[0];
      return { ...folder, children: compacted(folder.children) };
    })
    .sort((a, b) => b.count - a.count);
}
