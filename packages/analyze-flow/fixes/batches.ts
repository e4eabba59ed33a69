// How the fixes for a loop gather one value from each pass.
import type { Operand } from '../../records/flow.js';
import { ELIDED } from '../model/wording.js';
import { differingArguments, type Subject } from './io-subject.js';
import type { LoopShape } from './loop-shape.js';

/** What is taken from each element for the batch. */
export interface Gathered {
  text: string;
  /** The loop's body has to run first, to work the value out or to skip some elements. */
  needsBody: boolean;
}

/** All of some values, or the element where there are none. */
export function gathered({ style }: Subject, shape: LoopShape, operands: readonly Operand[]): Gathered {
  const texts = [...new Set(operands.map((operand) => shape.textOf(operand)))];
  const text = texts.length > 1 ? style.spelling.tuple(texts.join(', ')) : (texts[0] ?? shape.element);
  return { text, needsBody: text === ELIDED || operands.some((operand) => shape.needsBody(operand)) };
}

/** What differs in a call of one of the project's functions: its receiver, and some of its arguments. */
export function differingIn(subject: Subject, shape: LoopShape): Operand[] {
  const { on, args } = subject.scope.body.step(subject.step);
  const given = differingArguments(subject, shape.differs).map((position) => args[position] ?? null);
  return subject.isOnElement ? [on, ...given] : given;
}

/** The list of one value per element, and the lines that make it. The elements themselves need none. */
export function listOf(
  { style }: Subject,
  shape: LoopShape,
  value: Gathered,
  name: string,
): { list: string; lines: string[] } {
  if (value.text === shape.element && !shape.needsList && !value.needsBody) return { list: shape.source, lines: [] };
  const list = style.variable(style.variable(name) === shape.source ? 'keys' : name);
  const needsLoop = value.needsBody || shape.source === ELIDED;
  return { list, lines: style.collect(list, shape, value.text, needsLoop) };
}

/** Whether code that stands outside the loop reads one of its variables. */
export function usesLocals(code: string, { locals }: LoopShape): boolean {
  const names = code.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, '').match(/(?<![\w$.]|->|::)\$?\w+\b(?![:(]|=[^=])/g) ?? [];
  const isBound = (name: string): boolean =>
    [`for ${name} in`, `var ${name} `, `${name} =>`, `${name}) =>`, `${name} ->`, `${name}) ->`].some((binding) =>
      code.includes(binding),
    );
  return names.some((name) => locals.includes(name) && !isBound(name));
}
