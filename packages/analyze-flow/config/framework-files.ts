// The settings that a project gives its frameworks, as far as they can be read. A broken or missing file has none.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Yaml from 'yaml';
import { getOrCreate } from '../../common/collections.js';
import { readText } from '../../common/decode.js';
import type { Configuration } from '../model/entry-marks.js';
import { childKey } from './entry.js';
import { readProperties } from './properties.js';

export function frameworkFiles(root: string): Configuration {
  const known = new Map<string, ReadonlyMap<string, string>>();
  return (file) => getOrCreate(known, file, () => new Map(settingsIn(path.join(root, file))));
}

function settingsIn(file: string): [string, string][] {
  try {
    if (!statSync(file).isFile()) return [];
    const text = readText(file);
    if (file.endsWith('.properties'))
      return readProperties({ name: file, text, isShared: true }).map(({ key, value }) => [key, String(value)]);
    const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;
    // Later documents are for other profiles.
    const [first] = yaml.parseAllDocuments(text, { uniqueKeys: false, logLevel: 'silent' });
    return flattened(yaml, first?.contents, '');
  } catch {
    return [];
  }
}

function flattened(yaml: typeof Yaml, node: unknown, key: string): [string, string][] {
  if (yaml.isMap(node))
    return node.items.flatMap((pair) => flattened(yaml, pair.value, childKey(key, String(pair.key))));
  if (yaml.isSeq(node)) return [[key, node.items.filter(yaml.isScalar).join()]];
  return yaml.isScalar(node) && typeof node.value === 'string' ? [[key, node.value]] : [];
}
