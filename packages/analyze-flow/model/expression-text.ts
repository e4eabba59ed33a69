// Writes flow back as code, so that findings can speak in the user's own names without the source at hand.
import type { Operand } from '../../records/flow.js';
import { textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { SourceFile } from './source-file.js';
import type { Spelling } from './spelling.js';
import { ELIDED } from './wording.js';

const DEEPEST = 8;
const MOST_ARGUMENTS = 6;
const LONGEST_TEXT = 60;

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
  return isOperation && precedenceOf(step) < place && text !== ELIDED ? `(${text})` : text;
}

/** An operand as an expression. What is long or deep is cut to `…`. `rename` can replace any part. */
export function expressionText(
  file: SourceFile,
  operand: Operand | undefined,
  rename?: (part: Operand) => string | undefined,
): string {
  const { spelling } = file.dialect;
  const spell = (word: string): string => spelling.words?.get(word) ?? (word.startsWith('#') ? word.slice(1) : word);

  const write = (part: Operand | undefined, depth: number): string => {
    if (part === null || part === undefined) return '';
    const renamed = rename?.(part);
    if (renamed !== undefined) return renamed;
    const text = textOf(part);
    if (text !== undefined) return `"${shortened(text)}"`;
    if (typeof part !== 'number') return spell(String(part).replace(/^\./, ''));
    if (part < 0) return file.variable(variableOf(part)).name;
    return depth > DEEPEST ? ELIDED : writeStep(file.body.step(part), depth + 1) + initializer(part, depth + 1);
  };

  const initializer = (built: number, depth: number): string => {
    const { body } = file;
    if (!spelling.hasObjectInitializers || body.step(built).op !== 'new') return '';
    const { endLine } = body.step(built);
    const members: string[] = [];
    for (let index = built + 1; (body.steps[index]?.line ?? Infinity) <= endLine; index++) {
      const { op, on, args } = body.step(index);
      const member = op === 'assign' ? body.producer(on) : undefined;
      if (member?.op !== 'member' || member.on !== built) continue;
      if (members.length === MOST_ARGUMENTS) return ` { ${members.join(', ')}, ${ELIDED} }`;
      members.push(`${member.name} = ${write(args[0], depth + 1)}`);
    }
    return members.length === 0 ? '' : ` { ${members.join(', ')} }`;
  };

  const list = ({ args, details }: Step, depth: number): string => {
    const items = args.slice(0, MOST_ARGUMENTS).map((argument, position) => {
      const label = details?.labels?.[position];
      const value = write(argument, depth + 1);
      if (!label) return value;
      return label === '...' ? spelling.spread + value : spelling.labelled(label, value);
    });
    return [...items, ...(args.length > MOST_ARGUMENTS ? [ELIDED] : [])].join(', ');
  };

  const entries = (step: Step, depth: number): string => {
    if (!spelling.dictionary) return `{ ${list(step, depth)} }`;
    const { open, separator, close } = spelling.dictionary;
    const pairs = step.args.slice(0, MOST_ARGUMENTS).map((value, position) => {
      const label = step.details?.labels?.[position] ?? ELIDED;
      return `"${label}"${separator}${write(value, depth + 1)}`;
    });
    return open + pairs.join(', ') + close;
  };

  const access = (step: Step, depth: number): string =>
    step.on === null ? step.name : memberText(file, grouped(file, step.on, write(step.on, depth)), step.name, step);

  const operation = (step: Step, depth: number): string => {
    const parts = step.args.slice(0, MOST_ARGUMENTS).map((argument, position) => {
      const place = step.name === 'collect' ? 0 : precedenceOf(step) + Math.min(position, 1);
      return grouped(file, argument, write(argument, depth + 1), place);
    });
    if (step.name === 'collect') return `[${parts[0] ?? ''} for ${ELIDED}]`;
    if (step.name === 'slice') return `${parts[0] ?? ''}[${ELIDED}]`;
    if (parts.length === 1) return `${spell(step.name)}${/^\w+$/.test(step.name) ? ' ' : ''}${parts.join()}`;
    const joinsText = step.name === '+' && step.args.some((argument) => textOf(argument) !== undefined);
    return parts.join(` ${(joinsText ? spelling.textOperator : undefined) ?? spell(step.name)} `);
  };

  const interpolation = ({ args }: Step, depth: number): string => {
    const { open, beforeHole, close } = spelling.interpolation;
    const pieces = args.map((piece) => shortened(textOf(piece) ?? `${beforeHole}{${write(piece, depth + 1)}}`));
    return open + pieces.join('') + close;
  };

  const writeStep = (step: Step, depth: number): string => {
    switch (step.op) {
      case 'call':
        return `${access(step, depth)}${typeArgumentsOf(spelling, step)}(${list(step, depth)})`;
      case 'apply':
        return `${write(step.on, depth)}(${list(step, depth)})`;
      case 'new':
        return spelling.construction(spelling.className?.(step.name) ?? step.name, list(step, depth));
      case 'member':
        return access(step, depth);
      case 'reference':
        return spelling.referenceOperator
          ? write(step.on, depth) + spelling.referenceOperator + step.name
          : `${access(step, depth)}(...)`;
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
        return ELIDED;
    }
  };

  return write(operand, 0);
}

/** A member of a value or of a class. */
export function memberText({ dialect: { spelling } }: SourceFile, receiver: string, name: string, step?: Step): string {
  return spelling.staticMember?.(receiver, name, step) ?? receiver + spelling.memberOperator + name;
}

function typeArgumentsOf({ needsTypeArguments }: Spelling, { details }: Step): string {
  return needsTypeArguments && details?.typeArguments ? `<${details.typeArguments.join(', ')}>` : '';
}

/** What a step calls, without the arguments: `orders.findById`. */
export function calleeText(file: SourceFile, step: number): string {
  const withoutArguments = (part: Operand): string | undefined => {
    const producer = file.body.producer(part);
    return producer?.op === 'call' && producer.args.length > 0
      ? `${calleeText(file, part as number)}(${ELIDED})`
      : undefined;
  };
  const { op, on, name } = file.body.step(step);
  if (op === 'new') return `new ${name}`;
  if (on === null) return name;
  const isLongChain = step - file.body.chainStart(step) > 200;
  const receiver = isLongChain ? ELIDED : grouped(file, on, expressionText(file, on, withoutArguments));
  return name ? memberText(file, receiver, name) : receiver;
}

/** The same with a mark for its arguments: `orders.findById(…)`. */
export function callText(file: SourceFile, step: number): string {
  const { op, args } = file.body.step(step);
  // A class stands for the query that a framework makes for it.
  if (op === 'type') return file.type(file.body.typeOf(step)).name;
  return calleeText(file, step) + (op !== 'call' ? '' : args.length > 0 ? `(${ELIDED})` : '()');
}

function shortened(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > LONGEST_TEXT ? `${Array.from(line).slice(0, LONGEST_TEXT).join('')}${ELIDED}` : line;
}
