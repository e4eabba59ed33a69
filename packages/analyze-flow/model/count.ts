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

/** Where elements come from: the settings or a like handful, a row that holds them, a request, or a query. The largest last. */
const ORIGINS = ['settings', 'relation', 'input', 'query'] as const;
export type Origin = (typeof ORIGINS)[number];

export interface Elements extends Place {
  noun: 'row' | 'element';
  /** What follows the noun, such as "of `orders.findAll()`". */
  of: string;
}

export interface Count {
  times: Times;
  /** A limit that the source shows. */
  most?: number;
  origin?: Origin;
  /** The elements are only worked out from that origin, or may come from elsewhere too. */
  isLoose?: boolean;
  /** What a count that grows counts. */
  elements?: Elements;
  reasons: readonly Reason[];
}

const ORDER = Object.keys(TIMES);

export function reasonAt(file: SourceFile, step: number, claim: string, basis: Reason['basis'] = 'code'): Reason {
  return { claim, basis, file: file.path, line: file.body.step(step).line };
}

export function countOf(times: Times, ...reasons: Reason[]): Count {
  return { times, reasons };
}

export function perElement(elements: Elements, basis: Reason['basis'], origin?: Origin): Count {
  const { file, line } = elements;
  const claim = `N is ${elementsText(elements)}${origin ? '' : ', and nothing shows a limit to them'}`;
  return { times: 'per-element', origin, elements, reasons: [{ claim, basis, file, line }] };
}

export function rowsOf(text: string, { file, line }: Place): Elements {
  return { noun: 'row', of: `of \`${text}\``, file, line };
}

export function elementsText({ noun, of }: Elements): string {
  return `the ${noun}s ${of}`;
}

/** Deeper nests rarely multiply out, and would drown every other estimate. */
const DEEPEST_ASSUMED_LOOP = 3;

const LARGEST_USUAL_PAGE = 100;
const ASSUMED_IF_SMALL = 5;

/** The passes that an estimate takes for loops inside each other. */
export function assumedPasses(counts: readonly Count[], { loopIterations }: Settings): number {
  const passesOf = ({ most, origin }: Count): number => {
    if (origin === 'settings') return Math.min(ASSUMED_IF_SMALL, loopIterations);
    return most !== undefined && (!origin || most <= LARGEST_USUAL_PAGE) ? most : loopIterations;
  };
  return counts.slice(0, DEEPEST_ASSUMED_LOOP).reduce((passes, count) => passes * passesOf(count), 1);
}

/** The source or the configuration lists its elements, so it is the same however much is stored. */
export function isSmallByNature({ origin, most }: Count): boolean {
  return origin === 'settings' || (!origin && most !== undefined && most <= LARGEST_USUAL_PAGE);
}

export function grows({ times }: Count): boolean {
  return times === 'per-element' || times === 'per-key';
}

/** Smaller counts first. Of two that are as large, the origin decides. */
export function compareCounts(first: Count, second: Count): number {
  const limit = ({ most }: Count): number => most ?? Number.MAX_SAFE_INTEGER;
  const origin = (count: Count): number => (count.origin ? ORIGINS.indexOf(count.origin) : -1);
  return (
    ORDER.indexOf(first.times) - ORDER.indexOf(second.times) ||
    limit(first) - limit(second) ||
    origin(first) - origin(second)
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
