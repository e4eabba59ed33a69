// Writes flow back as code, so that findings can speak in the user's own names without the source at hand.
import type { Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import { NULL_LITERAL, textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { SourceFile } from './source-file.js';
import { lastSegment } from './type-text.js';

const DEEPEST = 8;
const MOST_ARGUMENTS = 6;
const LONGEST_TEXT = 60;
const ELLIPSIS = '…';

/** From the loosest to the tightest. An operator that is not listed binds like a comparison. */
const PRECEDENCE = [['??'], ['||'], ['&&'], ['=='], ['+', '-'], ['*', '/', '%']];
const COMPARISON = 3;

function precedenceOf({ name, args }: Step): number {
  if (args.length === 1) return PRECEDENCE.length;
  const level = PRECEDENCE.findIndex((operators) => operators.includes(name));
  return level < 0 ? COMPARISON : level;
}

/** Puts an operation in parentheses if it binds less tightly than the place where it stands. */
function grouped(file: SourceFile, operand: Operand, text: string, place = Infinity): string {
  const step = file.body.producer(operand);
  const isOperation = step?.op === 'operator' && step.name !== 'collect' && step.name !== 'slice';
  return isOperation && precedenceOf(step) < place && text !== ELLIPSIS ? `(${text})` : text;
}

const SPELLINGS: Partial<Record<LanguageName, ReadonlyMap<string, string>>> = {
  python: new Map(
    Object.entries({
      [NULL_LITERAL]: 'None',
      true: 'True',
      false: 'False',
      super: 'super()',
      '&&': 'and',
      '||': 'or',
      '!': 'not ',
    }),
  ),
  go: new Map(Object.entries({ [NULL_LITERAL]: 'nil' })),
  php: new Map(Object.entries({ this: '$this', super: 'parent' })),
  csharp: new Map(Object.entries({ super: 'base' })),
};

/** An operand as an expression. What is long or deep is cut to `…`. `rename` can replace any part. */
export function expressionText(
  file: SourceFile,
  operand: Operand | undefined,
  rename?: (part: Operand) => string | undefined,
): string {
  const spell = (word: string): string =>
    SPELLINGS[file.language]?.get(word) ?? (word.startsWith('#') ? word.slice(1) : word);

  const write = (part: Operand | undefined, depth: number): string => {
    if (part === null || part === undefined) return '';
    const renamed = rename?.(part);
    if (renamed !== undefined) return renamed;
    const text = textOf(part);
    if (text !== undefined) return `"${shortened(text)}"`;
    if (typeof part !== 'number') return spell(String(part).replace(/^\./, ''));
    if (part < 0) return file.variable(variableOf(part)).name;
    return depth > DEEPEST ? ELLIPSIS : writeStep(file.body.step(part), depth + 1) + initializer(part, depth + 1);
  };

  /** C#'s `{ Name = name }` after a constructor call, which the flow states as assignments. */
  const initializer = (built: number, depth: number): string => {
    const { body } = file;
    if (file.language !== 'csharp' || body.step(built).op !== 'new') return '';
    const { endLine } = body.step(built);
    const members: string[] = [];
    for (let index = built + 1; (body.steps[index]?.line ?? Infinity) <= endLine; index++) {
      const { op, on, args } = body.step(index);
      const member = op === 'assign' ? body.producer(on) : undefined;
      if (member?.op !== 'member' || member.on !== built) continue;
      if (members.length === MOST_ARGUMENTS) return ` { ${members.join(', ')}, ${ELLIPSIS} }`;
      members.push(`${member.name} = ${write(args[0], depth + 1)}`);
    }
    return members.length === 0 ? '' : ` { ${members.join(', ')} }`;
  };

  const list = ({ args, details }: Step, depth: number): string => {
    const separator = file.language === 'python' ? '=' : ': ';
    const items = args.slice(0, MOST_ARGUMENTS).map((argument, position) => {
      const label = details?.labels?.[position];
      const value = write(argument, depth + 1);
      if (!label || (label === value && file.language.endsWith('script'))) return value;
      if (file.language.endsWith('script') && /^\w+(-\w+)+$/.test(label)) return `"${label}": ${value}`;
      return label === '...' ? `${file.language === 'python' ? '*' : label}${value}` : `${label}${separator}${value}`;
    });
    return [...items, ...(args.length > MOST_ARGUMENTS ? [ELLIPSIS] : [])].join(', ');
  };

  const entries = (step: Step, depth: number): string => {
    if (file.language.endsWith('script') || file.language === 'csharp') return `{ ${list(step, depth)} }`;
    const pairs = step.args.slice(0, MOST_ARGUMENTS).map((value, position) => {
      const label = step.details?.labels?.[position] ?? ELLIPSIS;
      return `"${label}"${file.language === 'php' ? ' => ' : ': '}${write(value, depth + 1)}`;
    });
    return file.language === 'php' ? `[${pairs.join(', ')}]` : `{${pairs.join(', ')}}`;
  };

  const access = (step: Step, depth: number): string => {
    if (step.on === null) return step.name;
    const receiver = grouped(file, step.on, write(step.on, depth));
    if (file.language !== 'php') return `${receiver}.${step.name}`;
    const isStatic = typeof step.on === 'string' && step.on !== 'this' && !step.on.startsWith('$');
    // The stream names a static property like a constant, which by custom starts with a capital.
    const sigil = step.op === 'member' && /^[a-z_]/.test(step.name) && step.name !== 'class' ? '$' : '';
    return isStatic ? `${lastSegment(receiver)}::${sigil}${step.name}` : `${receiver}->${step.name}`;
  };

  const operation = (step: Step, depth: number): string => {
    const parts = step.args.slice(0, MOST_ARGUMENTS).map((argument, position) => {
      const place = step.name === 'collect' ? 0 : precedenceOf(step) + Math.min(position, 1);
      return grouped(file, argument, write(argument, depth + 1), place);
    });
    if (step.name === 'collect') return `[${parts[0] ?? ''} for ${ELLIPSIS}]`;
    if (step.name === 'slice') return `${parts[0] ?? ''}[${ELLIPSIS}]`;
    if (parts.length === 1) return `${spell(step.name)}${/^\w+$/.test(step.name) ? ' ' : ''}${parts.join()}`;
    const joinsText =
      file.language === 'php' && step.name === '+' && step.args.some((argument) => textOf(argument) !== undefined);
    return parts.join(` ${joinsText ? '.' : spell(step.name)} `);
  };

  const interpolation = ({ args }: Step, depth: number): string => {
    const isScript = file.language.endsWith('script');
    const inside = args
      .map((piece) => shortened(textOf(piece) ?? `${isScript ? '$' : ''}{${write(piece, depth + 1)}}`))
      .join('');
    if (isScript) return `\`${inside}\``;
    return `${file.language === 'python' ? 'f' : file.language === 'csharp' ? '$' : ''}"${inside}"`;
  };

  const writeStep = (step: Step, depth: number): string => {
    switch (step.op) {
      case 'call':
        return `${access(step, depth)}${typeArgumentsOf(file, step)}(${list(step, depth)})`;
      case 'apply':
        return `${write(step.on, depth)}(${list(step, depth)})`;
      case 'new':
        if (file.language === 'go') return `${step.name}{${list(step, depth)}}`;
        return `new ${file.language === 'php' ? phpClassName(step.name) : step.name}(${list(step, depth)})`;
      case 'member':
        return access(step, depth);
      case 'reference':
        return file.language === 'java' ? `${write(step.on, depth)}::${step.name}` : `${access(step, depth)}(...)`;
      case 'index':
        return `${grouped(file, step.on, write(step.on, depth))}[${list(step, depth)}]`;
      case 'cast':
        return write(step.on, depth);
      case 'await':
        return `(await ${write(step.on, depth)})`;
      case 'list':
        return `[${list(step, depth)}]`;
      case 'object':
        return entries(step, depth);
      case 'operator':
        return operation(step, depth);
      case 'template':
        return interpolation(step, depth);
      default:
        return ELLIPSIS;
    }
  };

  return write(operand, 0);
}

/** A C# call such as `GetService<IClock>()` does not compile without them. */
function typeArgumentsOf({ language }: SourceFile, { details }: Step): string {
  return language === 'csharp' && details?.typeArguments ? `<${details.typeArguments.join(', ')}>` : '';
}

/** A global class keeps its backslash, or PHP would look for it in the file's namespace. */
function phpClassName(name: string): string {
  return /^\.\w+$/.test(name) ? `\\${name.slice(1)}` : lastSegment(name);
}

/** What a step calls, without the arguments: `orders.findById`. */
export function calleeText(file: SourceFile, step: number): string {
  const withoutArguments = (part: Operand): string | undefined => {
    const producer = file.body.producer(part);
    return producer?.op === 'call' && producer.args.length > 0
      ? `${calleeText(file, part as number)}(${ELLIPSIS})`
      : undefined;
  };
  const { op, on, name } = file.body.step(step);
  if (op === 'new') return `new ${name}`;
  if (on === null) return name;
  const isLongChain = step - file.body.chainStart(step) > 200;
  const receiver = isLongChain ? ELLIPSIS : grouped(file, on, expressionText(file, on, withoutArguments));
  if (!name) return receiver;
  if (file.language !== 'php') return `${receiver}.${name}`;
  return receiver.startsWith('$') || receiver.endsWith(')')
    ? `${receiver}->${name}`
    : `${lastSegment(receiver)}::${name}`;
}

function shortened(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > LONGEST_TEXT ? `${Array.from(line).slice(0, LONGEST_TEXT).join('')}${ELLIPSIS}` : line;
}
