// The few constructs that sketches of a refactoring are made of, in each language's spelling.
import type { FlowFunction } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { SourceFile } from '../model/source-file.js';
import { parseType, type TypeText } from '../model/type-text.js';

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

/** Stands for what a sketch leaves out. */
export const ELIDED = '…';

/** Of a function in the user's code. The flow has no pointer marks, so Go's types are left out, not written wrong. */
export function signatureOf(file: SourceFile, definition: FlowFunction): Signature {
  const written = (type: string | undefined): string | undefined => (type && file.language === 'go' ? ELIDED : type);
  return {
    name: definition.name ?? 'callback',
    parameters: file.parametersOf(definition).map(({ name, type }) => ({ name, type: written(type) })),
    returns: written(definition.returns),
    isAsync: definition.modifiers?.includes('async'),
  };
}

function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function pascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

export function camelCase(name: string): string {
  return pascalCase(name).replace(/^./, (first) => first.toLowerCase());
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** From the flow's spelling, which has no pointers. */
function goType(text: string): string {
  const write = ({ name, args }: TypeText): string => {
    const inner = args.map(write);
    if (name === '[]') return `[]${inner.join()}`;
    if (name === 'map') return `map[${inner.join(']')}`;
    if (name === 'tuple') return `(${inner.join(', ')})`;
    return inner.length > 0 ? `${name}[${inner.join(', ')}]` : name;
  };
  return text === ELIDED ? text : write(parseType(text));
}

export class CodeWriter {
  constructor(readonly language: LanguageName) {}

  /** Any words as the name of a function. */
  functionName(words: string): string {
    if (this.language === 'python') return wordsOf(words).join('_');
    return this.language === 'csharp' ? pascalCase(words) : camelCase(words);
  }

  /** Any words as the name of a variable. */
  variableName(words: string): string {
    if (this.language === 'python') return wordsOf(words).join('_');
    return `${this.language === 'php' ? '$' : ''}${camelCase(words)}`;
  }

  comment(text: string): string {
    return `${this.language === 'python' ? '#' : '//'} ${text}`;
  }

  statement(code: string): string {
    return this.language === 'python' || this.language === 'go' ? code : `${code};`;
  }

  member(receiver: string, name: string): string {
    return `${receiver}${this.language === 'php' ? '->' : '.'}${name}`;
  }

  /** A field of the class that the code stands in. Go's receiver has a name of the author's choice. */
  ownField(words: string, receiver = 's'): string {
    const name = this.variableName(words).replace('$', '');
    if (this.language === 'java') return name;
    if (this.language === 'csharp') return `_${name}`;
    const self: Partial<Record<LanguageName, string>> = { python: 'self', php: '$this', go: receiver };
    return this.member(self[this.language] ?? 'this', name);
  }

  construction(type: string, args = ''): string {
    if (this.language === 'go') return `${type}{${args}}`;
    return `${this.language === 'python' ? '' : 'new '}${type}(${args})`;
  }

  /** A function without parameters that returns an expression. */
  thunk(expression: string, returns = 'any'): string {
    if (this.language === 'go') return `func() ${returns} { return ${expression} }`;
    const heads: Partial<Record<LanguageName, string>> = { python: 'lambda:', java: '() ->', php: 'fn () =>' };
    return `${heads[this.language] ?? '() =>'} ${expression}`;
  }

  block(head: string, body: readonly string[]): string[] {
    if (this.language === 'python') return [`${head}:`, ...indented(body)];
    return [...(this.language === 'csharp' ? [head, '{'] : [`${head} {`]), ...indented(body), '}'];
  }

  /** An `if`, with an `else` if there are lines for it. */
  branch(condition: string, then: readonly string[], otherwise: readonly string[] = []): string[] {
    const isBare = this.language === 'python' || this.language === 'go';
    const lines = this.block(isBare ? `if ${condition}` : `if (${condition})`, then);
    if (otherwise.length === 0) return lines;
    if (this.language === 'python' || this.language === 'csharp') return [...lines, ...this.block('else', otherwise)];
    return [...lines.slice(0, -1), ...this.block('} else', otherwise)];
  }

  /** The first line of a function, or of a method if `isMethod`. */
  head(signature: Signature, isMethod = false): string {
    return `${signature.isAsync ? 'async ' : ''}${this.plainHead(signature, isMethod)}`;
  }

  private plainHead({ name, parameters = [], returns }: Signature, isMethod: boolean): string {
    const list = parameters.map((parameter) => this.parameter(parameter));
    switch (this.language) {
      case 'java':
      case 'csharp':
        return `${returns ?? 'void'} ${name}(${list.join(', ')})`;
      case 'python':
        return `def ${name}(${[...(isMethod ? ['self'] : []), ...list].join(', ')})`;
      case 'go':
        return `func ${name}(${list.join(', ')})${returns ? ` ${goType(returns)}` : ''}`;
      default:
        return `${isMethod && this.language !== 'php' ? '' : 'function '}${name}(${list.join(', ')})`;
    }
  }

  /** A class that is given one collaborator, and keeps it in the field that `ownField(name)` names. */
  classHolding(className: string, { name, type = 'Object' }: Parameter, members: readonly string[]): string[] {
    const variable = this.variableName(name);
    const field = this.ownField(name);
    const inClass = (...injection: string[]): string[] =>
      this.block(`class ${className}`, [...injection, '', ...members]);
    switch (this.language) {
      case 'java':
        return inClass(
          `private final ${type} ${field};`,
          `${className}(${type} ${variable}) { this.${field} = ${variable}; }`,
        );
      case 'csharp':
        return inClass(
          `private readonly ${type} ${field};`,
          `public ${className}(${type} ${variable}) => ${field} = ${variable};`,
        );
      case 'typescript':
        return inClass(`constructor(private readonly ${variable}: ${type}) {}`);
      case 'javascript':
        return inClass(`constructor(${variable}) { ${field} = ${variable}; }`);
      case 'python':
        return inClass(...this.block(`def __init__(self, ${variable})`, [`${field} = ${variable}`]));
      case 'php':
        return inClass(`public function __construct(private readonly ${type} ${variable}) {}`);
      case 'go':
        return [...this.block(`type ${className} struct`, [`${variable} ${type}`]), '', ...members];
    }
  }

  /** A method of a class that `classHolding` writes. */
  method(className: string, signature: Signature, body: readonly string[]): string[] {
    const head = this.head(signature, true);
    if (this.language === 'go') return this.block(head.replace('func ', `func (s *${className}) `), body);
    return this.block(['java', 'csharp', 'php'].includes(this.language) ? `public ${head}` : head, body);
  }

  private parameter({ name, type }: Parameter): string {
    if (this.language === 'java' || this.language === 'csharp') return type ? `${type} ${name}` : name;
    if (this.language === 'go') return type ? `${name} ${goType(type)}` : name;
    return type && this.language === 'typescript' ? `${name}: ${type}` : name;
  }
}

/** `a`, `b` and 3 more. */
export function listed(names: readonly string[], most = 3): string {
  const shown = names.slice(0, most).map((name) => `\`${name}\``);
  const last = names.length > most ? `${names.length - most} more` : (shown.pop() ?? '');
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last;
}
