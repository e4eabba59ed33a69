// Finds the project's config file and reads it.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../common/decode.js';
import { AnalyzeFlowError, attempt } from '../../common/errors.js';
import { statIfPresent } from '../../common/file-writer.js';
import { extensionOf } from '../../records/languages.js';
import type { SettingsFiles } from '../model/catalog.js';
import { isSetting, SettingsBuilder } from './apply.js';
import { SECTION_NAME, type ConfigText, type Entry } from './entry.js';
import { readProperties } from './properties.js';
import { DEFAULT_SETTINGS, type Config } from './settings.js';

const DISCOVERY_ORDER = ['analyze-flow.yaml', 'analyze-flow.yml', 'analyze-flow.json', 'analyze-flow.properties'];
/** `--output analyze-flow.json` puts a report where a config could be. */
const REPORT_START = /^\s*\{\s*"toolName"/;

/** The settings of the named file, or else of the first file in the project that holds any. */
export async function loadConfig(
  projectRoot: string,
  configFile: string | undefined,
  hosts: readonly SettingsFiles[],
): Promise<Config> {
  if (configFile !== undefined) {
    const location = path.resolve(configFile);
    const name = displayName(projectRoot, location);
    return (
      (await readConfig(location, name, hosts)) ?? defaults(name, [`${name} holds no settings, so the defaults apply.`])
    );
  }
  const warnings: string[] = [];
  for (const name of [...DISCOVERY_ORDER, ...hosts.flatMap(({ paths }) => paths)]) {
    const location = path.join(projectRoot, name);
    if (!statIfPresent(location)?.isFile()) continue;
    const config = await readConfig(location, name, hosts, (problem) =>
      warnings.push(`Settings may be missing: ${problem}.`),
    );
    if (config) return { ...config, warnings: [...warnings, ...config.warnings] };
  }
  return defaults(null, warnings);
}

function defaults(file: string | null, warnings: string[]): Config {
  return { settings: structuredClone(DEFAULT_SETTINGS), file, warnings };
}

function displayName(projectRoot: string, location: string): string {
  const relative = path.relative(projectRoot, location).split(path.sep).join('/');
  return relative === '' || /^\.\.(\/|$)/.test(relative) || path.isAbsolute(relative) ? location : relative;
}

/** Undefined if the file holds no settings. With `onUnreadable`, a framework's file that cannot be opened is no error. */
async function readConfig(
  location: string,
  name: string,
  hosts: readonly SettingsFiles[],
  onUnreadable?: (problem: string) => void,
): Promise<Config | undefined> {
  const isShared = hosts.some(({ names }) => names.test(path.basename(location)));
  let bytes: Buffer;
  try {
    bytes = attempt('config', `cannot read the config ${name}`, () => readRegularFile(location));
  } catch (error) {
    if (!isShared || !onUnreadable) throw error;
    onUnreadable((error as Error).message);
    return undefined;
  }

  const { text, encoding, guessed } = decodeText(bytes);
  // Latin-1 is the encoding that the properties format defines.
  const isLatin1 = guessed && extensionOf(name) === 'properties';
  const file = { name, isShared, text: isLatin1 ? bytes.toString('latin1').replace(/\r\n?/g, '\n') : text };
  if (isShared ? !SECTION_NAME.test(text) : REPORT_START.test(text)) return undefined;
  const entries = (await entriesOf(file)).filter((entry) => isSetting(entry, file));
  if (entries.length === 0) return undefined;

  const builder = new SettingsBuilder(file);
  for (const entry of entries) builder.apply(entry);
  const { settings, warnings } = builder;
  // Another code page shows in Latin-1 as symbols where letters belong.
  const doubtful = isLatin1 ? /[\x80-\xbf]/ : /\P{ASCII}/u;
  if (guessed && entries.some(({ value }) => doubtful.test(String(value))))
    warnings.push(`${name} is not UTF-8, and was read as ${isLatin1 ? 'Latin-1' : encoding}.`);
  return { settings, file: name, warnings };
}

/** Reading a pipe would wait for ever. */
function readRegularFile(location: string): Buffer {
  const stats = statSync(location);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  return readFileSync(location);
}

/** A parser loads only when a file needs it: most runs need none. */
async function entriesOf(file: ConfigText): Promise<Entry[]> {
  switch (extensionOf(file.name)) {
    case 'yaml':
    case 'yml':
      return (await import('./yaml.js')).readYaml(file);
    case 'json':
    case 'jsonc':
      return (await import('./json.js')).readJson(file);
    case 'properties':
      return readProperties(file);
    default:
      throw new AnalyzeFlowError('config', `${file.name}: expected a .yaml, .yml, .json or .properties file`);
  }
}
