// Where each ecosystem puts its tests, and what the first one could look like.
import { CodeWriter } from '../../fixes/code-writer.js';
import type { FunctionEntry } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import { ELIDED, indented, pascalCase } from '../../model/wording.js';
import type { Module } from './modules.js';

/** How xUnit, NUnit and MSTest mark a test, and compare two values. */
const DOTNET_ASSERTIONS = new Map([
  ['Fact', (call: string) => `Assert.Equal(expected, ${call});`],
  ['Test', (call: string) => `Assert.That(${call}, Is.EqualTo(expected));`],
  ['TestMethod', (call: string) => `Assert.AreEqual(expected, ${call});`],
]);

/** What a .NET solution's other tests show. */
export interface TestProjects {
  folder: string;
  testAttribute: string | undefined;
}

export function testAttributeIn({ language, functions }: SourceFile): string | undefined {
  if (language !== 'csharp') return undefined;
  return functions.flatMap(({ annotations = [] }) => annotations).find(({ name }) => DOTNET_ASSERTIONS.has(name))?.name;
}

function givesResult({ file, declaration, index }: FunctionEntry): boolean {
  const { body, head, language } = file;
  const { kind, returns } = declaration;
  if (kind === 'constructor') return false;
  if (returns !== undefined) return !/^(void|None|never|(Value)?Task|Promise<void>)$/.test(returns);
  if (!head.hasFlow) return language !== 'go';
  return file.returnsOf(index).some((step) => body.step(step).on !== null);
}

/** React's components and hooks run only while something renders. */
function renderingOf({ path, imports }: SourceFile, name: string, call: string): string[] | undefined {
  if (/^[A-Z]/.test(name) && (path.endsWith('x') || imports.some(({ module }) => module === 'react')))
    return [`render(<${name} ${ELIDED} />);`, `expect(screen.getByText(${ELIDED})).toBeTruthy();`];
  if (/^use[A-Z]/.test(name) && imports.some(({ module }) => /\breact\b/.test(module)))
    return [`const { result } = renderHook(() => ${call});`, 'expect(result.current).toEqual(expected);'];
  return undefined;
}

export function firstTest(
  { folder, name: moduleName }: Module,
  entry: FunctionEntry,
  { folder: testProjectsFolder, testAttribute = 'Fact' }: TestProjects,
): { path: string; code: string } {
  const { file, declaration } = entry;
  const code = new CodeWriter(file.dialect);
  const [, stem = '', extension = ''] = /([^/]*)\.(\w+)$/.exec(file.path) ?? [];
  const owner = declaration.owner === undefined ? declaration.receiver : file.type(declaration.owner).name;
  const name = declaration.name ?? stem;
  const unit = owner ?? pascalCase(stem);
  const root = folder && `${folder}/`;
  const args = file.parametersOf(declaration).map(({ name }) => (/^[$@]?[\p{L}\d_]+$/u.test(name) ? name : ELIDED));
  const isStatic = declaration.modifiers?.includes('static') && file.language !== 'php';
  const callee = owner ? code.member(isStatic ? owner : code.variableName(owner), name) : name;
  const isAsync =
    declaration.modifiers?.includes('async') === true ||
    (/^(Promise|(Value)?Task)\b/.test(declaration.returns ?? '') && file.language !== 'java');
  const call =
    declaration.kind === 'constructor'
      ? code.construction(unit, args.join(', '))
      : `${isAsync ? 'await ' : ''}${callee}(${args.join(', ')})`;
  const checkOfEffect = [code.statement(call), code.comment('then check what it has changed')];
  const check = (...assertion: string[]): string[] => (givesResult(entry) ? assertion : checkOfEffect);
  const async = isAsync ? 'async ' : '';
  const inClass = (head: string, ...lines: string[]): string[] => code.block(head, lines);
  const sketch = (path: string, lines: string[]): { path: string; code: string } => ({
    path,
    code: [code.comment(path), ...lines].join('\n'),
  });

  switch (file.language) {
    case 'java':
      return sketch(
        `${root}src/test/java/${[...file.namespace.split('.'), `${unit}Test.java`].filter(Boolean).join('/')}`,
        inClass(
          `class ${unit}Test`,
          '@Test',
          ...code.block(`void ${name}()`, check(`assertEquals(expected, ${call});`)),
        ),
      );
    case 'csharp':
      return sketch(`${testProjectsFolder && `${testProjectsFolder}/`}${moduleName}.Tests/${unit}Tests.cs`, [
        ...(testAttribute === 'TestMethod' ? ['[TestClass]'] : []),
        ...inClass(
          `public class ${unit}Tests`,
          `[${testAttribute}]`,
          ...code.block(
            `public ${isAsync ? 'async Task' : 'void'} ${name}()`,
            check(DOTNET_ASSERTIONS.get(testAttribute)?.(call) ?? ELIDED),
          ),
        ),
      ]);
    case 'php':
      return sketch(
        `${root}tests/${unit}Test.php`,
        inClass(
          `final class ${unit}Test extends TestCase`,
          ...code.block(
            `public function test${pascalCase(name)}(): void`,
            check(`$this->assertSame($expected, ${call});`),
          ),
        ),
      );
    case 'python':
      return sketch(
        `${root}tests/test_${stem}.py`,
        code.block(`${async}def test_${code.functionName(name)}()`, check(`assert ${call} == expected`)),
      );
    case 'go':
      return sketch(
        file.path.replace(/\.go$/, '_test.go'),
        code.block(
          `func Test${pascalCase(name)}(t *testing.T)`,
          check(
            ...code.block(
              `if ${declaration.returns?.startsWith('tuple<') ? `got, ${ELIDED}` : 'got'} := ${call}; !reflect.DeepEqual(got, want)`,
              ['t.Errorf("got %v, want %v", got, want)'],
            ),
          ),
        ),
      );
    default:
      return sketch(file.path.replace(/\w+$/, `test.${extension}`), [
        `test('${name}', ${async}() => {`,
        ...indented(
          (owner === undefined && renderingOf(file, name, call)) || check(`expect(${call}).toEqual(expected);`),
        ),
        '});',
      ]);
  }
}
