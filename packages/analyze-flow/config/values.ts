// What each setting accepts. A reader returns the value, or calls `reject` with what it expected.
import { causeOf } from '../../common/errors.js';
import type { Settings } from '../model/settings.js';
import type { Scalar } from './entry.js';

export type Reject = (expected: string) => never;
type Reader<Value> = (value: Scalar, reject: Reject) => Value;
export type PlainKey = Exclude<keyof Settings, 'rules'>;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** JavaScript would read most of these as plain letters, and the pattern would never match. */
const FOREIGN_SYNTAX = /(?<!\\)(?:\\\\)*(\\[QEAZzpPhR]|\(\?[a-z]+\))/;

function numeric(expected: string, accepts: (value: number) => boolean): Reader<number> {
  return (value, reject) => {
    const number = DECIMAL.test(String(value)) ? Number(value) : NaN;
    return Number.isFinite(number) && accepts(number) ? number : reject(expected);
  };
}

function wholeNumber(least: number): Reader<number> {
  return numeric(`a whole number from ${least} up`, (value) => Number.isSafeInteger(value) && value >= least);
}

const milliseconds = numeric('a number of milliseconds from 0 up', (value) => value >= 0);

const flag: Reader<boolean> = (value, reject) => {
  if (/^(true|yes|on)$/i.test(String(value))) return true;
  return /^(false|no|off)$/i.test(String(value)) ? false : reject('true or false');
};

const paths: Reader<string[]> = (value, reject) => {
  if (typeof value !== 'string') return reject('a folder or glob, as text');
  if (/^([a-z]:[\\/]|\.\.([\\/]|$))/i.test(value)) return reject("a folder or glob below the project's root");
  return expandBraces(value);
};

const patterns: Reader<string[]> = (value, reject) => {
  if (typeof value !== 'string') return reject('a regular expression, as text');
  const foreign = FOREIGN_SYNTAX.exec(value)?.[1];
  if (foreign) return reject(`a regular expression in JavaScript's syntax, which has no ${foreign}`);
  try {
    new RegExp(value);
  } catch (error) {
    reject(`a valid regular expression (${causeOf(error).replace(/^.*: /s, '').toLowerCase()})`);
  }
  return [value];
};

export const READERS: { [Key in PlainKey]: Reader<Settings[Key]> } = {
  sourceIncludes: paths,
  excludes: paths,
  includeTests: flag,
  includeMigrations: flag,
  includeGenerated: flag,
  dbCallPatterns: patterns,
  externalCallPatterns: patterns,
  repeatedCallThreshold: wholeNumber(1),
  fewElementsThreshold: wholeNumber(0),
  crossMethodThreshold: wholeNumber(2),
  memoizationCallThreshold: wholeNumber(1),
  loopHeavyMinLines: wholeNumber(1),
  loopHeavyMinLoops: wholeNumber(1),
  similarityThreshold: numeric('a number above 0.4 and up to 1', (value) => value > 0.4 && value <= 1),
  similarityMinTokens: wholeNumber(3),
  longConditionalThreshold: wholeNumber(2),
  dbLatencyMs: milliseconds,
  externalLatencyMs: milliseconds,
  cacheLatencyMs: milliseconds,
  loopIterations: wholeNumber(1),
};

export const readRuleLevel: Reader<Settings['rules'][string]> = (value, reject) => {
  const level = String(value).toUpperCase();
  if (level === 'HIGH' || level === 'MEDIUM' || level === 'LOW') return level;
  // Tools that write YAML 1.1 turn `off` into `false`.
  return level === 'OFF' || level === 'FALSE' ? 'off' : reject('HIGH, MEDIUM, LOW or off');
};

/** Splits at commas, except those that belong to a pattern: escaped, or inside any kind of bracket. */
export function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|./gs)) {
    if (piece === '(' || piece === '{') depth++;
    else if (piece === ')' || piece === '}') depth--;
    items.push(piece === ',' && depth <= 0 ? '' : `${items.pop() ?? ''}${piece}`);
  }
  return items.map((item) => item.trim());
}

/** `{a,b}/c` is `a/c` and `b/c`. */
function expandBraces(glob: string): string[] {
  const [, before = '', choices, after = ''] = /^(.*)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(glob) ?? [];
  if (choices === undefined) return [glob];
  return [...new Set(choices.split(',').flatMap((choice) => expandBraces(before + choice.trim() + after)))];
}
