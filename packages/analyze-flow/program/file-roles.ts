import ignore from 'ignore';
import type { Flow } from '../../records/flow.js';
import type { Settings } from '../model/settings.js';
import type { FileRole } from '../model/source-file.js';
import { lastSegment } from '../model/type-text.js';

const TEST_FOLDER =
  /(^|\/)(tests?|__tests?__|__mocks__|specs?|e2e|cypress|dummy|testdata|testing|(integration|unit|functional)[-_]?tests?|testFixtures|test[-_](utils?|support|helpers?|common|data(base)?)|[^/]+[._-](unit|integration|functional|e2e)?[._-]?tests?|[^/]+\.tests?\.\w+)\//i;
const TEST_FILE =
  /(\.(test|spec|e2e-spec|cy|stories|mock)\.\w+|_test\.(go|py)|(^|\/)((e2e_)?test_[^/]*|tests?|conftest)\.py|[a-z0-9]Tests?\.(java|cs|php)|[a-z]IT\.java|(^|\/)(setup[-_.]?[tT]ests?|(test|jest|vitest)[-_.]setup)\.[cm]?[jt]sx?)$/;
/** Under Maven's and Gradle's main source root, a package may have any name. */
const MAIN_SOURCES = /(^|\/)src\/main\//;
const MIGRATION =
  /(^|\/)((db|data|database|schema)[-_]?)?migrations?\/|(^|\/)(alembic\/versions|DoctrineMigrations|db\/migrate|[\w.]+[-.]migrator)\/|(^|\/)migrations?\.(go|[jt]s)$/i;
const TIMESTAMPED = /\d{10}[^/]*$/;
const GENERATED_PATH =
  /(^|\/)(generated|generated-sources|__generated__|\.mvn|third[-_]?party|(wwwroot|static|assets|public)\/(.*\/)?(vendors?|libs?|bootstrap\/js))\/|(^|\/)jquery([.-][\w.-]+)?\.js$|(\.(g|g\.i|generated|gen|pb|pb\.gw|d|bundle|standalone|umd)\.\w+|_(pb2|pb2_grpc|gen|generated)\.\w+)$/i;
/** A folder of web assets that is named with a version holds a release of someone else's library. */
const COPIED_RELEASE = /(^|\/)(wwwroot|static|assets|public|webapp)\/(.*\/)?[a-z][\w.-]*[-@]v?\d+\.\d+\.\d+\//i;
const SERVED_SCRIPT = /(^|\/)(wwwroot|static|assets|public|webapp|Scripts)\/.*\.js$/;
/** A version, or the mark of a licence that minifiers must keep. */
const RELEASE = /\d+\.\d+\.\d+|^\/[*/]!/;
const FEWEST_MANGLED = 100;
const MANGLED_SHARE = 0.9;
/** Changed copies of Composer packages, which keep their `vendor/package` folders. */
const PATCHED_PACKAGE = /^(vendor[-_])?(overrides?|patches|patched|forks)\/[a-z][a-z\d-]+\/[a-z][a-z\d.-]+\/.*\.php$/;
/** Only tests and their helpers import these. */
const TEST_LIBRARY =
  /^(github\.com\/stretchr\/testify\/(assert|require)|vitest|@jest\/globals|@playwright\/test|@testing-library\/[\w-]+|supertest)$/;
/** A class that descends from one of these is a step of a migration, wherever it lies. */
const MIGRATION_BASE =
  /^(Custom(Task|Sql)?Change|CustomPrecondition|(Base|Jdbc|SpringJdbc)?JavaMigration|AbstractMigration|MigrationInterface)$/;
const GENERATED_HEADER =
  /do not (edit|modify)|auto-?generated(?! (method|constructor|catch))|@generated|(automatically|mechanically|code|file (is|was)) generated|^\/\/# sourceMappingURL=/i;

type Declared = Partial<Pick<Flow, 'directives' | 'types' | 'imports' | 'functions' | 'variables'>>;

export function roleOf(path: string, declared: Declared = {}): FileRole {
  const { directives = [], types = [], imports = [], functions = [] } = declared;
  const main = MAIN_SOURCES.exec(path);
  if (main ? TEST_FOLDER.test(path.slice(0, main.index + 1)) : TEST_FOLDER.test(path) || TEST_FILE.test(path))
    return 'test';
  if (imports.some(({ module }) => TEST_LIBRARY.test(module))) return 'test';
  // Alembic's folder may have any name, but these two work only while it migrates.
  const isAlembics = imports.some(({ module, name }) => module === 'alembic' && (name === 'op' || name === 'context'));
  const isMigrationStep = types.some(({ bases }) => bases?.some((base) => MIGRATION_BASE.test(lastSegment(base))));
  const isReversible =
    TIMESTAMPED.test(path) && ['up', 'down'].every((way) => functions.some(({ name }) => name === way));
  if (isAlembics || isMigrationStep || isReversible || MIGRATION.test(path)) return 'migration';
  // MyBatis Generator signs its files only with this class.
  if (types.some(({ name }) => name === 'GeneratedCriteria')) return 'generated';
  return GENERATED_PATH.test(path) ||
    COPIED_RELEASE.test(path) ||
    PATCHED_PACKAGE.test(path) ||
    (SERVED_SCRIPT.test(path) &&
      (isPackagedLibrary(declared) || hasMangledNames(declared) || hasMinifiedLine(declared))) ||
    directives.some(({ text }) => GENERATED_HEADER.test(text))
    ? 'generated'
    : 'source';
}

/** It has a release's banner, or the wrapper that offers a `factory` to every module system. */
function isPackagedLibrary({ directives = [], functions = [], variables = [] }: Declared): boolean {
  const { kind, parameters = [] } = functions[1] ?? {};
  const isWrapped = kind === 'lambda' && variables[parameters.at(-1) ?? -1]?.name === 'factory';
  return isWrapped || directives.some(({ text }) => RELEASE.test(text));
}

/** A minifier's output that a formatter has laid out again. */
function hasMangledNames({ variables = [] }: Declared): boolean {
  const mangled = variables.filter(({ name }) => name.length === 1).length;
  return mangled >= FEWEST_MANGLED && mangled >= MANGLED_SHARE * variables.length;
}

/** A bundle of a minified library and readable code. */
function hasMinifiedLine({ variables = [] }: Declared): boolean {
  return variables.some(({ line }, index) => variables[index + FEWEST_MANGLED]?.line === line);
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
