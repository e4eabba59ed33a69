// A value that a call or a guard takes: what it is, what it changes with, and how long it lives.
import { filledIn, parameterTerm, UNKNOWN_TERM, type LoopId, type Term } from './terms.js';

export interface Input {
  term: Term;
  /** One bit for each slot of its function that it is worked out from. */
  slots: number;
  /** The loops around the site in which it can differ from pass to pass. */
  variesIn: readonly LoopId[];
  home: Home;
}

/** Where the object at its root comes from: the caller, a step of this unit, or somewhere that outlasts both. */
export type Home = { slot: number } | { step: number } | 'shared';

export const NO_INPUT: Input = { term: UNKNOWN_TERM, slots: 0, variesIn: [], home: 'shared' };
/** The slots of an input that cannot be traced. */
export const ANY_SLOT = -1;
const LAST_BIT = 30;

export const bitOf = (slot: number): number => 1 << Math.min(slot, LAST_BIT);

/** A callee's input as its caller sees it. */
export function inputThrough({ term, slots, home }: Input, given: readonly Input[]): Input {
  const sources = given.filter((_, slot) => slots & bitOf(slot));
  return {
    term: filledIn(term, (slot) => given[slot]?.term ?? UNKNOWN_TERM),
    slots: sources.reduce((all, source) => all | source.slots, 0),
    variesIn: sources.flatMap(({ variesIn }) => variesIn),
    home: home !== 'shared' && 'slot' in home ? (given[home.slot]?.home ?? 'shared') : 'shared',
  };
}

export function inputKey({ term, slots, home }: Input): string {
  return `${term.key} ${slots} ${home !== 'shared' && 'slot' in home ? home.slot : ''}`;
}

/** The step of its own unit that makes an input's object, or -1. */
export function madeAt({ home }: Input): number {
  return home !== 'shared' && 'step' in home ? home.step : -1;
}

/** A function's own argument, as it is passed on. */
export function parameterInput(slot: number): Input {
  return { term: parameterTerm(slot), slots: bitOf(slot), variesIn: [], home: { slot } };
}
