import { posix } from 'node:path';
import { counted } from '../../common/terminal.js';
import type { FlowFunction } from '../../records/flow.js';
import { extensionOf } from '../../records/languages.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import { folderOf, type Program } from '../model/program.js';
import type { SourceFile } from '../model/source-file.js';
import { roleOf } from '../program/file-roles.js';
import { familyOf } from '../program/program.js';
import { drivesBrowser, servesPages } from './missing-test-folder/browser-tests.js';
import { firstTest, testAttributeIn, type TestProjects } from './missing-test-folder/first-test.js';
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
    const modules = (): Modules => (known ??= new Modules(program.manifests));
    const importedByTests = new Set<string>();
    const withBrowserTests = new Set<Module | undefined>();
    let testAttribute: string | undefined;
    return {
      asRead(file) {
        const module = modules().owning(file.path, file.language);
        if (file.head.role === 'test' && drivesBrowser(file)) withBrowserTests.add(module);
        if (file.head.role === 'test') testAttribute ??= testAttributeIn(file);
        if (file.head.role === 'test') noteTest(file, module, modules(), importedByTests);
        else if (module && file.head.isReported) noteSource(file, module);
      },
      finish() {
        noteUnseenTests(program, modules());
        const all = modules().all();
        const testProjects = new Set(
          all.filter(({ hasTests }) => hasTests).map(({ name }) => name.replace(TEST_PROJECT_SUFFIX, '')),
        );
        const testProject = all.find(({ family, name }) => family === 'csharp' && TEST_PROJECT_SUFFIX.test(name));
        // A suite inside a front end tests that one. Any other may test them all.
        const hasSharedBrowserSuite = [...withBrowserTests].some((module) => !module?.servesPages);
        for (const module of all) {
          if (module.servesPages && hasSharedBrowserSuite) continue;
          if (module.hasTests || !hasRealLogic(module)) continue;
          if (testProjects.has(module.name) && module.name) continue;
          if ([...module.importNames].some((name) => importedByTests.has(`${module.family} ${name}`))) continue;
          report(describe(program, module, { folder: folderOf(testProject?.folder ?? module.folder), testAttribute }));
        }
      },
    };
  },
};

function noteTest(file: SourceFile, module: Module | undefined, modules: Modules, imported: Set<string>): void {
  if (module) module.hasTests = true;
  const family = familyOf(file.language);
  for (const { module: source } of file.imports) {
    if (/^\.\.?\//.test(source)) {
      const target = modules.owning(`${posix.join(folderOf(file.path), source)}/`, file.language);
      if (target) target.hasTests = true;
      continue;
    }
    // A package is also imported by way of what lies in it. A namespace is not.
    const separator = family === 'python' ? '.' : '/';
    const parts = source.split(separator);
    parts.forEach((_, last) => imported.add(`${family} ${parts.slice(0, last + 1).join(separator)}`));
  }
}

function noteSource(file: SourceFile, module: Module): void {
  if (NOT_SHIPPED.test(folderOf(file.path).replace(/(^|\/)src\/main\/.*/, ''))) return;
  module.servesPages ||= servesPages(file);
  if (file.language === 'python') module.importNames.add(topPackage(file.path, module)).add(module.name);
  else if (file.namespace && file.language !== 'go') module.importNames.add(file.namespace);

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
  if (file.language === 'go') return true;
  return (
    definition.kind !== 'constructor' && !isPrivate(file, definition) && !definition.modifiers?.includes('protected')
  );
}

function topPackage(path: string, { folder }: Module): string {
  return /^\/?(?:src\/)?([^/.]*)/.exec(path.slice(folder.length))?.[1] ?? '';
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
function noteUnseenTests({ ignored, failed }: Program, modules: Modules): void {
  const folders = [...ignored, ...failed]
    .filter((path) => roleOf(path) === 'test')
    .map((path) => [...modules.nearest(path).values()][0]?.folder ?? '')
    .map((folder) => (roleOf(`${folder}/`) === 'test' ? '' : folder));
  for (const folder of new Set(folders))
    for (const module of modules.all()) module.hasTests ||= isWithin(module.folder, folder);
}

function hasRealLogic({ functions, functionsWithLogic, decisions }: Module): boolean {
  return (
    functionsWithLogic >= Math.max(REAL_LOGIC.functions, REAL_LOGIC.share * functions) &&
    decisions >= REAL_LOGIC.decisions
  );
}

function describe(program: Program, module: Module, testProjects: TestProjects): FindingDraft {
  const { folder, family, functionsWithLogic, decisions, hardest } = module;
  const entry = program.function(hardest?.functionId ?? 0);
  const test = firstTest(module, entry, testProjects);
  const logic = `${counted(functionsWithLogic, 'function')} with logic`;
  // A .NET project has its tests in another project, which a scan of this one, or of `src`, does not reach.
  const mayBeOutside =
    family === 'csharp' && !folder.includes('/') && !program.files.some(({ role }) => role === 'test');
  return {
    message: `${folder ? `The module \`${folder}\`` : `The project's \`.${extensionOf(entry.file.path)}\` code`} has ${logic}, and no ${family === 'csharp' ? 'test project was' : 'tests were'} found for it.`,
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
