// Lines of code for the improved shapes.
import type { FlowFunction, FlowVariable } from '../../../records/flow.js';
import type { SourceFile } from '../../model/source-file.js';

export function comment({ language }: SourceFile, text: string): string {
  return `${language === 'python' ? '#' : '//'} ${text}`;
}

export function statement({ language }: SourceFile, code: string): string {
  return language === 'python' || language === 'go' ? code : `${code};`;
}

/** A function's name with some parameters, as its language writes them. */
export function signature(
  file: SourceFile,
  definition: FlowFunction,
  parameters: readonly FlowVariable[] = file.parametersOf(definition),
): string {
  const typeFirst = file.language === 'java' || file.language === 'csharp';
  const written = parameters.map(({ name, type, traits }) =>
    typeFirst && type ? `${type} ${name}` : traits?.includes('rest') ? restMark(file, name) + name : name,
  );
  return `${definition.name ?? ''}(${written.join(', ')})`;
}

/** The flow does not say whether Python's rest takes keywords, but its name mostly does. */
function restMark({ language }: SourceFile, name: string): string {
  if (language === 'python') return /kw|options/.test(name) ? '**' : '*';
  return language === 'go' ? '' : '...';
}

/** Where some code stands, as the end of a sentence. */
export function whereabouts(file: SourceFile, functionIndex: number): string {
  const name = file.qualifiedName(functionIndex);
  if (name) return `in \`${name}\``;
  return functionIndex === 0 ? 'at the top level' : 'in this function';
}
