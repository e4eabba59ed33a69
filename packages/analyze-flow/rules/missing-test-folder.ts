import { posix } from 'node:path';
import { counted } from '../../common/terminal.js';
import type { FlowFunction } from '../../records/flow.js';
import { extensionOf, familyOf } from '../../records/languages.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import { folderOf, type Program } from '../model/program.js';
import type { SourceFile } from '../model/source-file.js';
import { firstTest, testAnnotationIn, type OtherTests } from './missing-test-folder/first-test.js';
import { isWithin, Modules, type Module } from './missing-test-folder/modules.js';
import type { Rule } from './rule.js';
import { isPrivate } from './unused-code/functions.js';

/** Real logic is this many functions that branch or loop, with this many decisions, and no tiny share of the module. */
const REAL_LOGIC = { functions: 3, decisions: 8, share: 0.1 };
/** Without flow, a function's calls stand in for its decisions. */
const CALLS_PER_DECISION = 3;
/** A function that a test can call comes before any that it cannot. */
const CALLABLE_BONUS = 1e6;
const NOT_SHIPPED =
  /(^|[/._-])(examples?|samples?|demos?|docs?|benchmarks?|scripts|tools|vendor|third[-_]party|assets|static|wwwroot|public)([/._-]|$)|(^|\/)(build(\/|$)|test-)/i;
const LOG_LEVEL_CHECK = /^is\w*Enabled(For)?$/i;
const TEST_PROJECT_SUFFIX = /[._-](unit|integration|functional|e2e)?[._-]?(tests?|specs?|it)$/i;

export const missingTestFolder: Rule = {
  id: 'missing-test-folder',
  title: 'Module without tests',
  category: 'Structure',
  severity: 'LOW',
  slow: true,
  worksWithoutFlow: true,
  explanation: {
    reports:
      'A module (a folder with a build file such as `pom.xml`, `package.json` or `go.mod`) that has real logic and no tests where its ecosystem puts them.',
    why: 'Nothing shows whether a change to it, a performance fix included, keeps its behaviour.',
    fix: 'Add the conventional test folder, and start with the function that has the most decisions.',
    staysQuiet:
      'Tests beside the code, in a sibling project or left out by ignore rules; a web front end in a project with a browser suite; modules of data classes; examples and scripts; a scan that started below the root of the module.',
  },
  start({ program, report }) {
    let known: Modules | undefined;
    // The build files arrive with the stream, after the rule has started.
    const modules = (): Modules => (known ??= new Modules(program));
    const importedByTests = new Set<string>();
    const withBrowserTests = new Set<Module | undefined>();
    const testAnnotations = new Map<string, string | undefined>();
    return {
      asRead(file) {
        const module = modules().owning(file.path, file);
        if (file.head.role === 'test' && drivesBrowser(file)) withBrowserTests.add(module);
        const family = familyOf(file.language);
        if (file.head.role === 'test' && !testAnnotations.get(family))
          testAnnotations.set(family, testAnnotationIn(file));
        if (file.head.role === 'test') noteTest(file, module, modules(), importedByTests);
        else if (module && file.head.isReported) noteSource(file, module);
      },
      finish() {
        noteUnseenTests(program, modules());
        const all = modules().all();
        const testProjects = new Set(
          all.filter(({ hasTests }) => hasTests).map(({ name }) => name.replace(TEST_PROJECT_SUFFIX, '')),
        );
        // A suite inside a front end tests that one. Any other may test them all.
        const hasSharedBrowserSuite = [...withBrowserTests].some((module) => !module?.servesPages);
        for (const module of all) {
          if (module.servesPages && hasSharedBrowserSuite) continue;
          if (module.hasTests || !hasRealLogic(module)) continue;
          if (testProjects.has(module.name) && module.name) continue;
          if ([...module.importNames].some((name) => importedByTests.has(`${module.family} ${name}`))) continue;
          report(
            describe(program, module, {
              folder: testsFolder(module, all),
              annotation: testAnnotations.get(module.family),
            }),
          );
        }
      },
    };
  },
};

/** A test project goes beside the others, or else beside its module. */
function testsFolder({ folder, family, testing }: Module, all: readonly Module[]): string {
  if (!testing.hasTestProjects) return folder;
  return folderOf(
    all.find((other) => other.family === family && TEST_PROJECT_SUFFIX.test(other.name))?.folder ?? folder,
  );
}

/** A browser suite reaches what it tests by URL, so no import says which front end that is. */
function drivesBrowser({ path, imports, dialect }: SourceFile): boolean {
  const signs = dialect.upkeep.testing.browserTests;
  return !!signs && (signs.paths?.test(path) === true || imports.some(({ module }) => signs.imports.test(module)));
}

function noteTest(file: SourceFile, module: Module | undefined, modules: Modules, imported: Set<string>): void {
  if (module) module.hasTests = true;
  const family = familyOf(file.language);
  for (const { module: source } of file.imports) {
    if (/^\.\.?\//.test(source)) {
      const target = modules.owning(`${posix.join(folderOf(file.path), source)}/`, file);
      if (target) target.hasTests = true;
      continue;
    }
    // A package is also imported by way of what lies in it. A namespace is not.
    const separator = file.dialect.upkeep.testing.packageSeparator ?? '/';
    const parts = source.split(separator);
    parts.forEach((_, last) => imported.add(`${family} ${parts.slice(0, last + 1).join(separator)}`));
  }
}

function noteSource(file: SourceFile, module: Module): void {
  if (NOT_SHIPPED.test(folderOf(file.path).replace(/(^|\/)src\/main\/.*/, ''))) return;
  const { testing } = module;
  module.servesPages ||= testing.servesPages?.(file) ?? false;
  for (const name of testing.importNames?.(file, module) ?? (file.namespace ? [file.namespace] : []))
    module.importNames.add(name);

  file.functions.forEach((definition, index) => {
    if (file.outermostNamed(index) !== index) return;
    const decisions = decisionsIn(file, definition);
    module.functions++;
    module.functionsWithLogic += Number(decisions > 0);
    module.decisions += decisions;
    const rank = decisions > 0 && isCallableByTest(file, definition) ? decisions + CALLABLE_BONUS : decisions;
    if (rank > (module.hardest?.rank ?? 0)) module.hardest = { functionId: file.head.firstFunction + index, rank };
  });
}

function isCallableByTest(file: SourceFile, definition: FlowFunction): boolean {
  if (file.dialect.upkeep.unusedCode.privateByName?.reach === 'package') return true;
  return (
    definition.kind !== 'constructor' && !isPrivate(file, definition) && !definition.modifiers?.includes('protected')
  );
}

function decisionsIn(file: SourceFile, { step, name = '' }: FlowFunction): number {
  const { body, head } = file;
  if (/^(equals|(get)?hashCode|toString|[gs]et[A-Z]\w*)$/i.test(name) && body.lastIn(step) - step < 20) return 0;
  if (!head.hasFlow) return Math.floor(body.find(step, ({ op }) => op === 'call').length / CALLS_PER_DECISION);
  const guardsLogging = (test: Step | undefined): boolean =>
    test !== undefined && LOG_LEVEL_CHECK.test(test.name) && /log/i.test(expressionText(file, test.on));
  return body.find(
    step,
    ({ op, name, on }) =>
      op === 'loop' || op === 'catch' || (op === 'arm' && name !== 'else' && !guardsLogging(body.producer(on))),
  ).length;
}

/** Tests that were ignored or could not be read may test their own module, and any below it. */
function noteUnseenTests(program: Program, modules: Modules): void {
  const folders = [...program.ignored, ...program.failed]
    .filter((path) => program.roleOf(path) === 'test')
    .map((path) => [...modules.nearest(path).values()][0]?.folder ?? '')
    .map((folder) => (program.roleOf(`${folder}/`) === 'test' ? '' : folder));
  for (const folder of new Set(folders))
    for (const module of modules.all()) module.hasTests ||= isWithin(module.folder, folder);
}

function hasRealLogic({ functions, functionsWithLogic, decisions }: Module): boolean {
  return (
    functionsWithLogic >= Math.max(REAL_LOGIC.functions, REAL_LOGIC.share * functions) &&
    decisions >= REAL_LOGIC.decisions
  );
}

function describe(program: Program, module: Module, others: OtherTests): FindingDraft {
  const { folder, functionsWithLogic, decisions, hardest } = module;
  const { hasTestProjects = false } = module.testing;
  const entry = program.function(hardest?.functionId ?? 0);
  const test = firstTest(module, entry, others);
  const logic = `${counted(functionsWithLogic, 'function')} with logic`;
  // A scan of this project, or of `src`, does not reach a test project beside it.
  const mayBeOutside = hasTestProjects && !folder.includes('/') && !program.files.some(({ role }) => role === 'test');
  return {
    message: `${folder ? `The module \`${folder}\`` : `The project's \`.${extensionOf(entry.file.path)}\` code`} has ${logic}, and no ${hasTestProjects ? 'test project was' : 'tests were'} found for it.`,
    locations: [entry.file.location(entry.index, entry.declaration.line)],
    quote: entry.file.locationOfFunction(entry.index),
    identity: folder,
    confidence: mayBeOutside ? 'low' : entry.file.head.hasFlow ? 'high' : 'medium',
    evidence: {
      measures: { functionsWithLogic, decisions },
      notes: mayBeOutside ? ['A test project outside the scanned folder would not be seen.'] : undefined,
    },
    recommendation: {
      fix: 'add-tests',
      summary: `Add \`${test.path}\`, and start with \`${entry.file.qualifiedName(entry.index) ?? ''}\`, which has the most decisions of the functions that a test can call.`,
      improvedCode: test.code,
    },
  };
}
