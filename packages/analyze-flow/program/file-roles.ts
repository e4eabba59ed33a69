import ignore from 'ignore';
import type { Declared, FileRoles } from '../model/conventions.js';
import type { Settings } from '../model/settings.js';
import type { FileRole } from '../model/source-file.js';
import { lastSegment } from '../model/type-text.js';

const TEST_FOLDER =
  /(^|\/)(tests?|__tests?__|__mocks__|specs?|e2e|cypress|dummy|testdata|testing|(integration|unit|functional)[-_]?tests?|testFixtures|test[-_](utils?|support|helpers?|common|data(base)?)|[^/]+[._-](unit|integration|functional|e2e)?[._-]?tests?|[^/]+\.tests?\.\w+)\//i;
const TEST_FILE = /\.(test|spec|e2e-spec|cy|stories|mock)\.\w+$/;
/** Under a build tool's main source root, a package may have any name. */
const MAIN_SOURCES = /(^|\/)src\/main\//;
const MIGRATION = /(^|\/)((db|data|database|schema)[-_]?)?migrations?\/|(^|\/)(db\/migrate|[\w.]+[-.]migrator)\//i;
const TIMESTAMPED = /\d{10}[^/]*$/;
const GENERATED_PATH =
  /(^|\/)(generated|generated-sources|__generated__|third[-_]?party|(wwwroot|static|assets|public)\/(.*\/)?(vendors?|libs?))\/|[._](gen|generated)\.\w+$/i;

/** A folder of web assets that is named with a version holds a release of someone else's library. */
const COPIED_RELEASE = /(^|\/)(wwwroot|static|assets|public|webapp)\/(.*\/)?[a-z][\w.-]*[-@]v?\d+\.\d+\.\d+\//i;
const GENERATED_HEADER =
  /do not (edit|modify)|auto-?generated(?! (method|constructor|catch))|@generated|(automatically|mechanically|code|file (is|was)) generated|^\/\/# sourceMappingURL=/i;

/** By the signs that all languages share, and by those of the plug-ins. */
export function roleShown(path: string, declared: Declared, signs: readonly FileRoles[]): FileRole {
  const { directives = [], types = [], imports = [], functions = [] } = declared;
  const hasSign = (role: Exclude<FileRole, 'source'>, telling = path): boolean =>
    signs.some(
      ({ [role]: sign }) =>
        sign &&
        (sign.paths?.test(telling) === true ||
          imports.some(({ module }) => sign.imports?.test(module)) ||
          types.some(({ bases }) => bases?.some((base) => sign.bases?.test(lastSegment(base)))) ||
          sign.shownBy?.(declared, path)),
    );

  const main = MAIN_SOURCES.exec(path);
  const outsideMain = main ? path.slice(0, main.index + 1) : path;
  if (TEST_FOLDER.test(outsideMain) || TEST_FILE.test(outsideMain) || hasSign('test', outsideMain)) return 'test';
  const isReversible =
    TIMESTAMPED.test(path) && ['up', 'down'].every((way) => functions.some(({ name }) => name === way));
  if (isReversible || MIGRATION.test(path) || hasSign('migration')) return 'migration';
  const isMarked = directives.some(({ text }) => GENERATED_HEADER.test(text));
  return isMarked || GENERATED_PATH.test(path) || COPIED_RELEASE.test(path) || hasSign('generated')
    ? 'generated'
    : 'source';
}

/** Returns a function that tells why a file is not reported on, if it is not. */
export function reportingFilter(settings: Settings): (path: string, role: FileRole) => string | undefined {
  const matcher = (patterns: string[]): ignore.Ignore =>
    ignore({ ignorecase: false, allowRelativePaths: true }).add(
      patterns.map((pattern) =>
        pattern
          .replaceAll('\\', '/')
          .replace(/^\.(\/|$)/, '/')
          .replace(/^\/$/, '*'),
      ),
    );
  const includes = settings.sourceIncludes.length > 0 ? matcher(settings.sourceIncludes) : undefined;
  const excludes = settings.excludes.length > 0 ? matcher(settings.excludes) : undefined;
  const wanted: Record<FileRole, boolean> = {
    source: true,
    test: settings.includeTests,
    migration: settings.includeMigrations,
    generated: settings.includeGenerated,
  };
  return (path, role) => {
    if (!wanted[role]) return role;
    return excludes?.ignores(path) || includes?.ignores(path) === false ? 'excluded' : undefined;
  };
}
