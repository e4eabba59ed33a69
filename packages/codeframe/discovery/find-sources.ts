import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { compareText } from '../../common/collections.js';
import { AnalyzeFlowError, attempt, causeOf } from '../../common/errors.js';
import { statIfPresent } from '../../common/file-writer.js';
import { LANGUAGES, languageOf, SOURCE_EXTENSIONS } from '../../records/languages.js';
import type { TemplateLanguage } from '../../records/templates.js';
import { IgnoreRules } from './ignore-rules.js';
import { isManifest } from './manifests.js';
import { mayBeTemplate, templateByName, templatesAmong } from './templates.js';

/** All paths are relative to `root`, with forward slashes. */
export interface Discovery {
  /** The input folder, or the folder of the input file. Absolute. */
  root: string;
  isSingleFile: boolean;
  /** Source files and unreadable folders, sorted. */
  entries: string[];
  /** The entries that are templates. */
  templates: Map<string, TemplateLanguage>;
  /** Why a folder among the entries could not be listed. */
  unreadable: Map<string, string>;
  manifests: string[];
  /** What ignore rules left out, and the links to folders that are not followed. */
  ignored: string[];
}

interface Folder {
  relative: string;
  rules: IgnoreRules | undefined;
}

const SUPPORTED = `supported: ${SOURCE_EXTENSIONS.map((extension) => `.${extension}`).join(' ')}, and templates`;
/** Tests in a language that is not extracted. Analysis must know that they exist. */
const FOREIGN_TESTS = /(^|\/)src\/test\/(groovy|kotlin|scala)$/;
/** `*` alone misses a name that starts with a line break. */
const EVERY_NAME = ['*', '[\n\r\u2028\u2029]*'];

export function findSources(input: string, useIgnoreRules: boolean): Discovery {
  const isSingleFile = !attempt('input', `cannot read ${input}`, () => statSync(input)).isDirectory();
  const root = path.resolve(isSingleFile ? path.dirname(input) : input);
  const found: Discovery = {
    root,
    isSingleFile,
    entries: [],
    templates: new Map(),
    unreadable: new Map(),
    manifests: [],
    ignored: [],
  };
  if (isSingleFile) {
    const [template] = templatesAmong('.', [input].filter(mayBeTemplate), new Set(LANGUAGES)).values();
    if (template) found.templates.set(path.basename(input), template);
    else if (!languageOf(input))
      throw new AnalyzeFlowError('input', `${input} is not a supported source file (${SUPPORTED})`);
    return { ...found, entries: [path.basename(input)] };
  }

  const candidates = walk(found, useIgnoreRules ? IgnoreRules.forInput(root, process.cwd()) : undefined);
  const hosts = new Set(found.entries.flatMap((entry) => languageOf(entry) ?? []));
  found.templates = templatesAmong(root, candidates, hosts);
  found.entries = [...found.entries, ...found.templates.keys()];
  const rootFailure = found.unreadable.get('');
  if (rootFailure) throw new AnalyzeFlowError('input', `cannot read ${input}: ${rootFailure}`);
  if (found.entries.length === 0) {
    const hint = found.ignored.some((name) => name !== '.git/')
      ? '. Ignore rules left some paths out; --no-ignore reads them'
      : '';
    throw new AnalyzeFlowError('input', `no supported source files in ${input} (${SUPPORTED})${hint}`);
  }
  for (const list of [found.entries, found.manifests, found.ignored]) list.sort(compareText);
  return found;
}

/**
 * Lists one folder at a time, so that an ignored folder is never entered and an unreadable one fails alone. Returns the
 * files that may be templates.
 */
function walk(found: Discovery, rules: IgnoreRules | undefined): string[] {
  const candidates: string[] = [];
  const visited = new Set<string>();
  const folders: Folder[] = [{ relative: '', rules }];
  // Links wait until all real folders are done, so a folder goes by its own name where it has one.
  const linkedFolders: Folder[] = [];
  for (let folder = folders.pop(); folder; folder = folders.pop() ?? linkedFolders.shift()) {
    const location = path.join(found.root, folder.relative);
    let entries: fastGlob.Entry[];
    try {
      const real = realpathSync.native(location);
      if (visited.has(real)) {
        found.ignored.push(`${folder.relative}/`);
        continue;
      }
      visited.add(real);
      entries = list(location);
    } catch (error) {
      found.entries.push(folder.relative);
      found.unreadable.set(folder.relative, causeOf(error));
      continue;
    }

    const names = new Set(entries.map(({ name }) => name));
    const inner = folder.rules?.enter(location, names);
    const isInPythonPackage = folder.relative !== '' && names.has('__init__.py');
    for (const { name, dirent } of entries) {
      const relative = folder.relative ? `${folder.relative}/${name}` : name;
      const child = path.join(location, name);
      const isLink = dirent.isSymbolicLink();
      const isFolder = isLink ? statIfPresent(child)?.isDirectory() === true : dirent.isDirectory();
      const isSource = !isFolder && (languageOf(name) ?? templateByName(name)) !== undefined;
      const isCandidate = !isFolder && mayBeTemplate(relative);
      if (!isFolder && !isSource && !isCandidate && !isManifest(name, isInPythonPackage)) continue;
      if (inner?.ignores(child, isFolder)) {
        if (isFolder || isSource) found.ignored.push(isFolder ? `${relative}/` : relative);
      } else if (isFolder) {
        if (FOREIGN_TESTS.test(relative)) found.ignored.push(`${relative}/`);
        if (!isLink) folders.push({ relative, rules: inner });
        else if (leadsAbove(child, found.root)) found.ignored.push(`${relative}/`);
        else linkedFolders.push({ relative, rules: inner });
      } else {
        if (isCandidate) candidates.push(relative);
        else if (isSource) found.entries.push(relative);
        if (isManifest(name, isInPythonPackage)) found.manifests.push(relative);
      }
    }
  }
  return candidates;
}

function list(folder: string): fastGlob.Entry[] {
  const options = {
    cwd: folder,
    // fast-glob would take a backslash in the folder's name for a separator, and then find nothing there.
    fs: { readdirSync: (() => readdirSync(folder, { withFileTypes: true })) as unknown as typeof readdirSync },
    dot: true,
    onlyFiles: false,
    followSymbolicLinks: false,
    objectMode: true,
    unique: false,
  } as const;
  return fastGlob.sync(EVERY_NAME, options).sort((a, b) => compareText(a.name, b.name));
}

/** A link to a folder that holds the input is a cycle, and would pull in everything beside the input. */
function leadsAbove(link: string, root: string): boolean {
  return path.join(realpathSync.native(root), path.sep).startsWith(path.join(realpathSync.native(link), path.sep));
}
