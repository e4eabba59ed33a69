// The few constructs that sketches of a refactoring are made of, in each language's spelling.
import type { FlowFunction } from '../../records/flow.js';
import type { Language } from '../model/language.js';
import type { SourceFile } from '../model/source-file.js';
import type { Spelling } from '../model/spelling.js';
import { camelCase, ELIDED, indented, pascalCase, wordsOf } from '../model/wording.js';

export interface Parameter {
  name: string;
  type?: string;
}

export interface Signature {
  name: string;
  parameters?: readonly Parameter[];
  returns?: string;
  isAsync?: boolean;
}

/** Of a function in the user's code. A type that the flow has only in part is left out, not written wrong. */
export function signatureOf(file: SourceFile, definition: FlowFunction): Signature {
  const written = (type: string | undefined): string | undefined =>
    type && file.dialect.spelling.hasLossyTypes ? ELIDED : type;
  return {
    name: definition.name ?? 'callback',
    parameters: file.parametersOf(definition).map(({ name, type }) => ({ name, type: written(type) })),
    returns: written(definition.returns),
    isAsync: definition.modifiers?.includes('async'),
  };
}

const CASES = { camel: camelCase, pascal: pascalCase, snake: (words: string) => wordsOf(words).join('_') };

export class CodeWriter {
  readonly spelling: Spelling;

  constructor({ spelling }: Language) {
    this.spelling = spelling;
  }

  /** Any words as the name of a function. */
  functionName(words: string): string {
    return CASES[this.spelling.functionCase](words);
  }

  /** Any words as the name of a variable. */
  variableName(words: string): string {
    return this.spelling.variablePrefix + CASES[this.spelling.variableCase](words);
  }

  comment(text: string): string {
    return `${this.spelling.commentMark} ${text}`;
  }

  statement(code: string): string {
    return code + this.spelling.terminator;
  }

  member(receiver: string, name: string): string {
    return receiver + this.spelling.memberOperator + name;
  }

  /** A field of the class that the code stands in. In some languages the receiver has a name of the author's choice. */
  ownField(words: string, receiver = 's'): string {
    return this.spelling.ownField(CASES[this.spelling.variableCase](words), receiver);
  }

  construction(type: string, args = ''): string {
    return this.spelling.construction(type, args);
  }

  /** A function without parameters that returns an expression. */
  thunk(expression: string, returns = 'any'): string {
    return this.spelling.thunk(expression, returns);
  }

  block(head: string, body: readonly string[], indent?: string): string[] {
    return this.enclosed(head, indented(body, indent));
  }

  /** An `if`, with an `else` if there are lines for it. */
  branch(condition: string, then: readonly string[], otherwise: readonly string[] = []): string[] {
    const rest = otherwise.length === 0 ? [] : [...this.spelling.block.otherwise.split('\n'), ...indented(otherwise)];
    return this.enclosed(this.spelling.controlHead('if', condition), [...indented(then), ...rest]);
  }

  /** The first line of a function, or of a method if `isMethod`. */
  head({ name, parameters = [], returns, isAsync }: Signature, isMethod = false): string {
    const { spelling } = this;
    const list = parameters.map((parameter) => spelling.parameter(parameter.name, parameter.type));
    return `${isAsync ? `${spelling.asyncKeyword} ` : ''}${spelling.functionHead(name, list, returns, isMethod)}`;
  }

  /** A class that is given one collaborator, and keeps it in the field that `ownField(name)` names. */
  classHolding(className: string, { name, type = 'Object' }: Parameter, members: readonly string[]): string[] {
    const { spelling } = this;
    const head = spelling.classHead(className);
    const injection = spelling.injection({
      className,
      type,
      variable: this.variableName(name),
      field: this.ownField(name),
    });
    return spelling.methodsFollowClass
      ? [...this.block(head, injection), '', ...members]
      : this.block(head, [...injection, '', ...members]);
  }

  /** A method of a class that `classHolding` writes. */
  method(className: string, signature: Signature, body: readonly string[]): string[] {
    const head = this.head(signature, true);
    return this.block(this.spelling.methodHead?.(head, className) ?? head, body);
  }

  private enclosed(head: string, lines: readonly string[]): string[] {
    const { open, close } = this.spelling.block;
    const [afterHead = '', ...below] = open.split('\n');
    return [head + afterHead, ...below, ...lines, ...(close?.split('\n') ?? [])];
  }
}

/** `a`, `b` and 3 more. */
export function listed(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).map((name) => `\`${name}\``);
  const last = names.length > most ? `${names.length - most} more` : (shown.pop() ?? '');
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last;
}
