// Reaching definitions. The steps are structured, so a walk back from the use needs no graph.
import { at } from '../../common/collections.js';
import type { FlowFunction } from '../../records/flow.js';
import type { Step } from '../../records/steps.js';

/** Stands for what a variable holds before any assignment: the caller's argument, or nothing. */
export const ON_ENTRY = -1;

interface Blocks {
  step(index: number): Step;
  lastIn(block: number): number;
  children(block: number): number[];
  functionOf(step: number): number;
}

/** Those of a variable's assignments whose value it may hold at a step, in order. `owner` is the variable's function. */
export function reachingDefinitions(
  body: Blocks,
  functions: readonly FlowFunction[],
  assignments: readonly number[],
  owner: number,
  atStep: number,
): number[] {
  const found = new Set<number>();

  /** Adds what a block leaves in the variable before a step. True if every way through it sets the variable. */
  const walkBack = (block: number, before: number): boolean => {
    for (let last = lastBefore(assignments, before); last > block;) {
      let child = last;
      while (body.step(child).parent !== block) child = body.step(child).parent;
      // Only one arm of a choice runs, and its caller has looked at them.
      if (body.step(child).op !== 'arm' && passesThrough(child)) return true;
      last = lastBefore(assignments, child);
    }
    return false;
  };
  const whole = (block: number): boolean => walkBack(block, body.lastIn(block) + 1);

  const passesThrough = (step: number): boolean => {
    const { op, name } = body.step(step);
    if (op === 'assign') {
      found.add(step);
      return name === '';
    }
    if (op !== 'choice') return whole(step) && op === 'finally';
    const arms = body.children(step).filter((child) => body.step(child).op === 'arm');
    const settled = arms.map((arm) => {
      const { exit } = body.step(arm).details ?? {};
      return exit === 'return' || exit === 'throw' || whole(arm) || exit !== undefined;
    });
    const isExhaustive = arms.some((arm) => body.step(arm).name === 'else');
    return (isExhaustive && settled.every(Boolean)) || whole(step);
  };

  for (let step = atStep, block = body.step(step).parent; ; step = block, block = body.step(step).parent) {
    if (block >= 0 && walkBack(block, step)) break;
    const { op } = body.step(Math.max(block, 0));
    const around = op === 'function' ? body.functionOf(Math.max(block, 0)) : -1;
    if (around === owner || block < 0) {
      found.add(ON_ENTRY);
      break;
    }
    // Nothing says when another function is called, so it may see any of the values.
    if (around >= 0 && (owner === 0 || at(functions, around).kind !== 'lambda')) return [...assignments];
    if (op === 'loop' || around >= 0) whole(block);
  }
  return [...found].sort((a, b) => a - b);
}

/** The last of some sorted steps that lies before a limit, or -1. */
function lastBefore(steps: readonly number[], limit: number): number {
  let [low, high] = [0, steps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (at(steps, middle) < limit) low = middle + 1;
    else high = middle;
  }
  return steps[low - 1] ?? -1;
}
