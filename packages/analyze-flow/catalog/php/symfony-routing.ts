// What Symfony's YAML routing files say: the routes that they define, and the prefixes of what they import.
import { posix } from 'node:path';
import { getOrCreate } from '../../../common/collections.js';
import type { Action, Configuration, Url } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';

const ROOT_FILES = [
  'config/routes/annotations.yaml',
  'config/routes/attributes.yaml',
  'config/routes.yaml',
  'app/config/routing.yml',
];

interface Routing {
  folders: { folder: string; prefix: string }[];
  /** `file` is the end of the controller's path: its namespace without the vendor's part. */
  routes: { file: string; action: string; urls: Url[] }[];
}

const known = new WeakMap<Configuration, Map<string, Routing>>();

/** A later import replaces the routes of an earlier one. */
export function importedPrefix(action: Action): string {
  return routingOf(action).folders.findLast(({ folder }) => `${action.type.path}/`.startsWith(folder))?.prefix ?? '';
}

export function definedUrls(action: Pick<Action, 'type' | 'method' | 'configuration'>): Url[] {
  return routingOf(action)
    .routes.filter((route) => route.action === action.method.name && action.type.path.endsWith(route.file))
    .flatMap(({ urls }) => urls);
}

function routingOf({ type, configuration }: Pick<Action, 'type' | 'configuration'>): Routing {
  const home = /^(|.*?\/)src\//.exec(type.path)?.[1] ?? '';
  const byHome = known.get(configuration) ?? new Map<string, Routing>();
  known.set(configuration, byHome);
  return getOrCreate(byHome, home, () => {
    const routing: Routing = { folders: [], routes: [] };
    for (const file of ROOT_FILES) read(routing, configuration, [home + file], '');
    return routing;
  });
}

/** `open` is the file, then those that import it. */
function read(
  routing: Routing,
  configuration: Configuration,
  open: readonly [string, ...string[]],
  outer: string,
): void {
  const settings = configuration(open[0]);
  for (const [key, value] of settings) {
    const [, name, isImport] = /^(.*?)\.(?:(resource(?:\.path)?)|controller|defaults\._controller)$/.exec(key) ?? [];
    if (name === undefined) continue;
    if (isImport) {
      const prefix = outer + (settings.get(`${name}.prefix`) ?? '');
      const imported = posix.join(posix.dirname(open[0]), value.replace(/\*.*/, ''));
      if (!/\.ya?ml$/.test(imported)) routing.folders.push({ folder: posix.join(imported, '/'), prefix });
      else if (!open.includes(imported) && !imported.startsWith('../'))
        read(routing, configuration, [imported, ...open], prefix);
      continue;
    }
    const [controller = '', action = '__invoke'] = value.split('::');
    const path = settings.get(`${name}.path`);
    const methods = settings.get(`${name}.methods`)?.toUpperCase().match(/\w+/g) ?? ['ANY'];
    const urls = path === undefined ? [] : methods.map((method) => ({ method, path: urlPattern(outer, path) }));
    routing.routes.push({ file: `/${controller.split('\\').filter(Boolean).slice(1).join('/')}.php`, action, urls });
  }
}
