// The loops and lists that the fixes for I/O are made of.
import type { Iteration } from '../model/spelling.js';
import { ELIDED, snakeCase } from '../model/wording.js';
import { CodeWriter } from './code-writer.js';

export class FixWriter extends CodeWriter {
  /** A variable's name, from one in camel case. */
  variable(name: string): string {
    const { variablePrefix, variableCase } = this.spelling;
    return variablePrefix + (variableCase === 'snake' ? snakeCase(name) : name);
  }

  /** The name of the method that does for many what another does for one. */
  batchName(method: string): string {
    return this.spelling.functionCase === 'snake' ? `${method}_batch` : method.replace(/(Async)?$/, 'Batch$1');
  }

  declare(variable: string, value: string): string {
    return this.spelling.declare(variable, value);
  }

  /** The names that take a call's results, where an error is one of them. */
  withError(variable: string): string {
    const { errorResult } = this.spelling;
    return errorResult === undefined ? variable : `${variable}, ${errorResult}`;
  }

  forEach({ element, source, header }: Iteration, lines: readonly string[]): string[] {
    return this.block(header ?? this.spelling.eachHead(element, source), lines, this.spelling.indent);
  }

  /** Declares a list with one value per element. With `needsBody`, the loop's body has to work it out first. */
  collect(list: string, loop: Iteration, value: string, needsBody: boolean): string[] {
    const { spelling } = this;
    if (spelling.collect && !needsBody) return spelling.collect(list, loop, value);
    const lines = [...(needsBody ? [ELIDED] : []), spelling.append(list, value)];
    return [spelling.declareList(list), ...this.forEach(loop, lines)];
  }
}
