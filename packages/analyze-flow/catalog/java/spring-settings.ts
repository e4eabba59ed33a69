// Settings in Spring's application files, and in Hibernate's own.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { readText } from '../../../common/decode.js';
import type { Manifest } from '../../../records/types.js';

const APPLICATION_FILE = /^(application|bootstrap|hibernate)(?!.*[-.]test\.)([-.].+)?\.(properties|ya?ml)$/i;
const BUILD_FILE = /(^|\/)(pom\.xml|build\.gradle(\.kts)?)$/;

/** The first such line in any module's application files, in any profile but the tests'. */
export function springSetting(
  root: string,
  manifests: readonly Manifest[],
  setting: RegExp,
): { file: string; line: number } | undefined {
  const modules = manifests.flatMap(({ path: file }) => (BUILD_FILE.test(file) ? path.posix.dirname(file) : []));
  for (const module of new Set(['.', ...modules])) {
    for (const [file, text] of applicationFiles(root, path.posix.join(module, 'src/main/resources'))) {
      const line = text.split(/\r?\n/).findIndex((candidate) => setting.test(candidate)) + 1;
      if (line > 0) return { file, line };
    }
  }
  return undefined;
}

function applicationFiles(root: string, folder: string): [file: string, text: string][] {
  try {
    return readdirSync(path.join(root, folder), { withFileTypes: true })
      .filter((entry) => entry.isFile() && APPLICATION_FILE.test(entry.name))
      .map(({ name }) => [`${folder}/${name}`, readText(path.join(root, folder, name))]);
  } catch {
    // Most modules have no such folder. Without its settings, more is reported and nothing is lost.
    return [];
  }
}
