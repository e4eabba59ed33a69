// What a module's first test could look like.
import { CodeWriter } from '../../fixes/code-writer.js';
import type { FunctionEntry } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import { ELIDED, pascalCase } from '../../model/wording.js';
import type { Module } from './modules.js';

/** What the project's other tests show. */
export interface OtherTests {
  folder: string;
  annotation: string | undefined;
}

export function testAnnotationIn({ dialect, functions }: SourceFile): string | undefined {
  const { testAnnotations } = dialect.upkeep.testing;
  return functions.flatMap(({ annotations = [] }) => annotations).find(({ name }) => testAnnotations?.includes(name))
    ?.name;
}

function givesResult({ file, declaration, index }: FunctionEntry): boolean {
  const { emptyResults = /^void$/, declaresAllResults } = file.dialect.upkeep.testing;
  const { kind, returns } = declaration;
  if (kind === 'constructor') return false;
  if (returns !== undefined) return !emptyResults.test(returns);
  if (!file.head.hasFlow) return !declaresAllResults;
  return file.returnsOf(index).some((step) => file.body.step(step).on !== null);
}

export function firstTest(
  { name: moduleName, testing }: Module,
  entry: FunctionEntry,
  { folder, annotation }: OtherTests,
): { path: string; code: string } {
  const { file, declaration } = entry;
  const code = new CodeWriter(file.dialect);
  const stem = /([^/]*)\.\w+$/.exec(file.path)?.[1] ?? '';
  const owner = declaration.owner === undefined ? declaration.receiver : file.type(declaration.owner).name;
  const name = declaration.name ?? stem;
  const unit = owner ?? pascalCase(stem);
  const root = folder && `${folder}/`;
  const args = file.parametersOf(declaration).map(({ name }) => (/^[$@]?[\p{L}\d_]+$/u.test(name) ? name : ELIDED));
  const isStatic = declaration.modifiers?.includes('static') && !testing.callsStaticsOnObject;
  const callee = owner ? code.member(isStatic ? owner : code.variableName(owner), name) : name;
  const isAsync =
    declaration.modifiers?.includes('async') === true || testing.promises?.test(declaration.returns ?? '') === true;
  const call =
    declaration.kind === 'constructor'
      ? code.construction(unit, args.join(', '))
      : `${isAsync ? 'await ' : ''}${callee}(${args.join(', ')})`;
  const checkOfEffect = [code.statement(call), code.comment('then check what it has changed')];
  const check = (...assertion: string[]): string[] => (givesResult(entry) ? assertion : checkOfEffect);
  const subject = { file, declaration, name, unit, stem, root, moduleName, call, isAsync, annotation, check };
  const { path, lines } = testing.firstTest(subject, code);
  return { path, code: [code.comment(path), ...lines].join('\n') };
}
