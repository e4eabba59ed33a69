import type { Testing } from '../../../model/upkeep/testing.js';
import { ELIDED } from '../../../model/wording.js';

/** How xUnit, NUnit and MSTest mark a test, and compare two values. */
const ASSERTIONS = new Map([
  ['Fact', (call: string) => `Assert.Equal(expected, ${call});`],
  ['Test', (call: string) => `Assert.That(${call}, Is.EqualTo(expected));`],
  ['TestMethod', (call: string) => `Assert.AreEqual(expected, ${call});`],
]);
const PAGE_SET_UP = /^Add(RazorComponents|RazorPages|ServerSideBlazor)$/;

export const testing: Testing = {
  buildFiles: /^(.+)\.csproj$/,
  hasTestProjects: true,
  testAnnotations: [...ASSERTIONS.keys()],
  browserTests: { imports: /^(Microsoft\.Playwright|OpenQA\.Selenium|Selenium)\b/ },
  servesPages: ({ body }) => body.steps.some(({ op, name }) => op === 'call' && PAGE_SET_UP.test(name)),
  promises: /^(Value)?Task\b/,
  emptyResults: /^(void|(Value)?Task)$/,
  firstTest: ({ root, moduleName, unit, name, call, isAsync, annotation = 'Fact', check }, code) => ({
    path: `${root}${moduleName}.Tests/${unit}Tests.cs`,
    lines: [
      ...(annotation === 'TestMethod' ? ['[TestClass]'] : []),
      ...code.block(`public class ${unit}Tests`, [
        `[${annotation}]`,
        ...code.block(
          `public ${isAsync ? 'async Task' : 'void'} ${name}()`,
          check(ASSERTIONS.get(annotation)?.(call) ?? ELIDED),
        ),
      ]),
    ],
  }),
};
