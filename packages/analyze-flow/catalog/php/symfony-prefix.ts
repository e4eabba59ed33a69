// The prefix under which Symfony's routing files import a folder of controllers.
import { posix } from 'node:path';
import type { Action } from '../../model/entry-marks.js';

const ROUTING_FILES = [
  'config/routes/annotations.yaml',
  'config/routes/attributes.yaml',
  'config/routes.yaml',
  'app/config/routing.yml',
];

/** A later import replaces the routes of an earlier one. */
export function importedPrefix({ type, configuration }: Action): string {
  const home = /^(|.*?\/)src\//.exec(type.path)?.[1] ?? '';
  const prefixes = ROUTING_FILES.flatMap((file) => {
    const settings = configuration(home + file);
    return [...settings].flatMap(([key, resource]) => {
      const name = /^(.*)\.resource(\.path)?$/.exec(key)?.[1];
      if (name === undefined) return [];
      const folder = posix.join(home, posix.dirname(file), resource.replace(/\*.*/, ''), '/');
      return `${type.path}/`.startsWith(folder) ? (settings.get(`${name}.prefix`) ?? '') : [];
    });
  });
  return prefixes.at(-1) ?? '';
}
