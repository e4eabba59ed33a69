// How often something runs, and why.
import type { Place, Reason } from './report.js';
import type { Settings } from './settings.js';
import type { SourceFile } from './source-file.js';

/** From the smallest to the largest. Only the last two grow with the data in a way that one batch could end. */
const TIMES = {
  never: 'never on an ordinary run',
  once: 'once',
  few: 'a few times',
  'per-round': 'once per attempt, event or pause',
  'per-target': 'once per server, table or script',
  'per-chunk': 'once per chunk',
  'per-key': 'once per distinct key',
  'per-element': 'once per element',
} as const;

export type Times = keyof typeof TIMES;

export interface Count {
  times: Times;
  /** A limit that the source shows. */
  most?: number;
  /** Where the elements come from, if that is known. */
  origin?: 'query' | 'input';
  /** What a count that grows counts, such as "the rows of `orders.findAll()`". */
  elements?: Place & { text: string };
  reasons: readonly Reason[];
}

const ORDER = Object.keys(TIMES);

export function reasonAt(file: SourceFile, step: number, claim: string, basis: Reason['basis'] = 'code'): Reason {
  return { claim, basis, file: file.path, line: file.body.step(step).line };
}

export function countOf(times: Times, ...reasons: Reason[]): Count {
  return { times, reasons };
}

/** Once for each of some elements, which `text` names. */
export function perElement(text: string, place: Place, basis: Reason['basis'], origin?: Count['origin']): Count {
  const { file, line } = place;
  const claim = `N is ${text}${origin ? '' : ', and nothing shows a limit to it'}`;
  return { times: 'per-element', origin, elements: { text, file, line }, reasons: [{ claim, basis, file, line }] };
}

/** Deeper nests rarely multiply out, and would drown every other estimate. */
const DEEPEST_ASSUMED_LOOP = 3;

/** The passes that an estimate takes for loops inside each other. */
export function assumedPasses(counts: readonly Count[], { loopIterations }: Settings): number {
  return counts
    .slice(0, DEEPEST_ASSUMED_LOOP)
    .reduce((passes, { most = loopIterations }) => passes * Math.min(most, loopIterations), 1);
}

export function grows({ times }: Count): boolean {
  return times === 'per-element' || times === 'per-key';
}

/** Smaller counts first. Of two that are as large, the one whose origin is known comes last. */
export function compareCounts(first: Count, second: Count): number {
  const limit = ({ most }: Count): number => most ?? Number.MAX_SAFE_INTEGER;
  return (
    ORDER.indexOf(first.times) - ORDER.indexOf(second.times) ||
    limit(first) - limit(second) ||
    Number(first.origin !== undefined) - Number(second.origin !== undefined)
  );
}

/** Each limit holds, so the smallest decides. */
export function least(first: Count, ...others: (Count | undefined)[]): Count {
  return others.reduce<Count>((best, count) => (count && compareCounts(count, best) < 0 ? count : best), first);
}

/** Any of the alternatives may happen, so the largest decides. */
export function greatest(first: Count, ...others: Count[]): Count {
  return others.reduce((best, count) => (compareCounts(count, best) > 0 ? count : best), first);
}

export function countText({ times, most }: Count): string {
  if (most === undefined) return TIMES[times];
  return times === 'few' ? `at most ${most === 1 ? 'once' : `${most} times`}` : `${TIMES[times]}, up to ${most}`;
}

/** Makes a count with one reason, at a place that is already known. */
export type Because = (times: Times, claim: string, basis?: Reason['basis']) => Count;

export function becauseAt(file: SourceFile, step: number): Because {
  return (times, claim, basis) => countOf(times, reasonAt(file, step, claim, basis));
}
