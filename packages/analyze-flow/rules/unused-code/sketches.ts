// Lines of code for the improved shapes.
import type { FlowFunction, FlowVariable } from '../../../records/flow.js';
import { CodeWriter } from '../../fixes/code-writer.js';
import type { SourceFile } from '../../model/source-file.js';

export function comment({ dialect }: SourceFile, text: string): string {
  return new CodeWriter(dialect).comment(text);
}

export function statement({ dialect }: SourceFile, code: string): string {
  return new CodeWriter(dialect).statement(code);
}

/** A function's name with some parameters, as its language writes them. */
export function signature(
  file: SourceFile,
  definition: FlowFunction,
  parameters: readonly FlowVariable[] = file.parametersOf(definition),
): string {
  const { putsTypesFirst, unusedCode } = file.dialect.upkeep;
  const written = parameters.map(({ name, type, traits }) => {
    if (putsTypesFirst && type) return `${type} ${name}`;
    return traits?.includes('rest') ? (unusedCode.restMark?.(name) ?? '...') + name : name;
  });
  return `${definition.name ?? ''}(${written.join(', ')})`;
}

/** Where some code stands, as the end of a sentence. */
export function whereabouts(file: SourceFile, functionIndex: number): string {
  const name = file.qualifiedName(functionIndex);
  if (name) return `in \`${name}\``;
  return functionIndex === 0 ? 'at the top level' : 'in this function';
}
