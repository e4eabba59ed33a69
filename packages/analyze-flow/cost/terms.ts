// What a value is, as far as counting cares, in terms of its function's parameters. A call fills those in.
import { compareText } from '../../common/collections.js';
import { contentHash } from '../../common/decode.js';
import type { Operand } from '../../records/flow.js';
import { textOf } from '../../records/operands.js';
import { grows, type Count } from '../model/count.js';
import type { Loop } from '../model/loop.js';
import type { Confidence } from '../model/report.js';
import type { SourceFile } from '../model/source-file.js';
import type { Query } from '../model/values.js';

/** The slot of a function's own object. Its parameters follow. */
export const RECEIVER = 0;

/** The member that stands for an element's key or position. */
export const KEY = '<key>';

/** Terms hold ids, never files, so they keep no file in memory. */
export type Term = Shape & {
  /** Equal for terms that mean the same. */
  key: string;
  /** It mentions a parameter. */
  isOpen: boolean;
};

type Shape =
  | { kind: 'unknown' }
  | { kind: 'constant'; literal: Operand }
  | { kind: 'parameter'; slot: number }
  /** Only its size is known. */
  | { kind: 'counted'; count: Count }
  | ({ kind: 'queried' } & Queried)
  | { kind: 'member'; of: Term; name: string }
  /** With a loop, the element that the loop has reached. */
  | { kind: 'element'; of: Term; loop: LoopId | undefined }
  /** As long as `size`. Where `element` was made in a loop, it mentions that loop. */
  | { kind: 'list'; size: Term; element: Term; loop: LoopId | undefined }
  /** Rows on which more relations have been loaded. */
  | { kind: 'loaded'; of: Term; paths: readonly string[] }
  | { kind: 'either'; options: readonly Term[] }
  /** `otherwise` is what the declared types say. It counts where `of` turns out to say nothing. */
  | { kind: 'fallback'; of: Term; otherwise: Term };

/** One or many rows from the database. Without `query`, only their type shows it. */
export interface Queried {
  model: number | undefined;
  isMany: boolean;
  /** The length of a slice of them. */
  most?: number;
  query: Query | undefined;
  confidence: Confidence;
  file: number;
  /** The expression that gave them, and the one that holds them at `step`. */
  origin: Operand;
  operand: Operand;
  step: number;
}

export type LoopId = string;

export function loopId(file: SourceFile, { step }: Loop): LoopId {
  return `${file.id}:${step}`;
}

export const UNKNOWN_TERM: Term = { kind: 'unknown', key: '?', isOpen: false };
/** Recursion can build ever larger terms. Giving up on them ends it. */
const LONGEST_KEY = 240;
const MOST_OPTIONS = 4;

function made(shape: Shape, key: string, ...parts: readonly Term[]): Term {
  const isOpen = shape.kind === 'parameter' || parts.some((part) => part.isOpen);
  return key.length > LONGEST_KEY ? UNKNOWN_TERM : Object.assign(shape, { key, isOpen });
}

export function constantTerm(literal: Operand): Term {
  return made({ kind: 'constant', literal }, textOf(literal) ? 'text' : String(literal));
}

export function parameterTerm(slot: number): Term {
  return made({ kind: 'parameter', slot }, `$${slot}`);
}

export function countedTerm(count: Count): Term {
  const { times, most, origin = '', elements } = count;
  const place = elements && origin === 'query' ? contentHash(`${elements.file}:${elements.line}`).slice(0, 6) : '';
  return made({ kind: 'counted', count }, `${times}${most ?? origin}${place}`);
}

export function queriedTerm(rows: Queried): Term {
  return made({ ...rows, kind: 'queried' }, `${rows.file}@${String(rows.origin)}`);
}

/** Whatever is inside a request's input comes with the request too. */
function isInput(term: Term): boolean {
  return term.kind === 'counted' && term.count.origin === 'input';
}

export function memberTerm(of: Term, name: string): Term {
  if (isInput(of)) return of;
  const hasMembers =
    of.kind !== 'unknown' && of.kind !== 'constant' && (of.kind !== 'counted' || of.count.origin === 'query');
  return hasMembers ? made({ kind: 'member', of, name }, `${of.key}.${name}`, of) : UNKNOWN_TERM;
}

export function elementTerm(of: Term, loop: LoopId | undefined): Term {
  if (of.kind === 'list' && of.element.kind !== 'unknown') {
    const taking = of.size.kind === 'counted' && !grows(of.size.count) ? undefined : loop;
    const relinked = (part: Term): Term | undefined =>
      part.kind === 'element' && part.loop === of.loop ? elementTerm(part.of, taking) : undefined;
    return of.loop === undefined ? of.element : rewritten(of.element, relinked);
  }
  if (loop === undefined && of.kind === 'unknown') return of;
  return made({ kind: 'element', of, loop }, `${of.key}[${loop ?? ''}]`, of);
}

export function listTerm(size: Term, element: Term, loop?: LoopId): Term {
  if (size.kind === 'unknown' && element.kind === 'unknown') return UNKNOWN_TERM;
  return made({ kind: 'list', size, element, loop }, `<${size.key} ${element.key}>`, size, element);
}

/** The elements of a collection, in another number. */
export function resizedTerm(of: Term, size: Term): Term {
  return listTerm(size, elementTerm(of, 'any'), 'any');
}

/** A list that is made from another in a way that keeps its origin, but no limit. */
export function derivedTerm(from: Term): Term {
  return listTerm(eitherTerm([from, UNKNOWN_TERM]), UNKNOWN_TERM);
}

export function loadedTerm(of: Term, paths: readonly string[]): Term {
  if (paths.length === 0 || of.kind === 'unknown') return of;
  return made({ kind: 'loaded', of, paths }, `${of.key}+${contentHash(paths.join()).slice(0, 6)}`, of);
}

/** The options are sorted, so that the order of a branch's arms changes nothing. */
export function eitherTerm(terms: readonly Term[]): Term {
  const flat = terms.flatMap((term) => (term.kind === 'either' ? term.options : term));
  const all = [...new Map(flat.map((term) => [term.key, term])).values()].sort((a, b) => compareText(a.key, b.key));
  if (all.length < 2) return all[0] ?? UNKNOWN_TERM;
  const options = all.length > MOST_OPTIONS ? [...all.slice(0, MOST_OPTIONS - 1), UNKNOWN_TERM] : all;
  return made({ kind: 'either', options }, `(${options.map(({ key }) => key).join('|')})`, ...options);
}

export function fallbackTerm(of: Term, otherwise: Term): Term {
  const isEnough =
    of.kind === 'constant' ||
    (of.kind === 'fallback' && of.otherwise.kind !== 'counted') ||
    (of.kind === 'queried' && of.model !== undefined);
  if (isEnough || otherwise.kind === 'unknown') return of;
  return of.kind === 'unknown' ? otherwise : made({ kind: 'fallback', of, otherwise }, of.key, of);
}

/** The value itself, without what is only said about it. */
export function bareTerm(term: Term): Term {
  return term.kind === 'fallback' || term.kind === 'loaded' ? bareTerm(term.of) : term;
}

/** A term with its parameters filled in. */
export function filledIn(term: Term, argument: (slot: number) => Term): Term {
  return rewritten(term, (part) => (!part.isOpen ? part : part.kind === 'parameter' ? argument(part.slot) : undefined));
}

/** Rebuilds a term, with the outermost parts that `replace` answers for replaced. */
export function rewritten(term: Term, replace: (part: Term) => Term | undefined): Term {
  const replaced = replace(term);
  if (replaced) return replaced;
  const inner = (part: Term): Term => rewritten(part, replace);
  switch (term.kind) {
    case 'member':
      return memberTerm(inner(term.of), term.name);
    case 'element':
      return elementTerm(inner(term.of), term.loop);
    case 'list':
      return listTerm(inner(term.size), inner(term.element), term.loop);
    case 'loaded':
      return loadedTerm(inner(term.of), term.paths);
    case 'either':
      return eitherTerm(term.options.map(inner));
    case 'fallback':
      return fallbackTerm(inner(term.of), term.otherwise);
    default:
      return term;
  }
}

export function mentionsLoop({ key }: Term, loop: LoopId): boolean {
  return key.includes(`[${loop}]`);
}
