// How many elements a term has.
import { NULL_LITERAL, numberOf, stepOf } from '../../records/operands.js';
import { greatest, perElement, reasonAt, rowsOf, type Count } from '../model/count.js';
import { callText } from '../model/expression-text.js';
import { means } from '../model/meanings.js';
import { suggests } from '../model/name-hints.js';
import type { Place } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import { unwrapped } from '../model/values.js';
import { pageSizeOf } from './page-sizes.js';
import { bareTerm, type Queried, type Term } from './terms.js';

/** Undefined where nothing shows it. `ofRelation` answers for a member that is a relation of rows. */
export function sizeOf(
  term: Term,
  resolver: Resolver,
  place: Place,
  ofRelation?: (member: Term) => Count | undefined,
): Count | undefined {
  const size = (part: Term): Count | undefined => sizeOf(part, resolver, place, ofRelation);
  switch (term.kind) {
    case 'counted':
      return term.count;
    case 'constant': {
      const most = term.literal === NULL_LITERAL ? 0 : numberOf(term.literal);
      if (most === undefined) return undefined;
      const times = most <= resolver.settings.fewElementsThreshold ? 'few' : 'per-element';
      return { times, most, reasons: [{ claim: `the source counts to ${most}`, basis: 'code', ...place }] };
    }
    case 'queried':
      return term.isMany && (term.query ?? term.model === undefined) ? rowCount(term, resolver) : undefined;
    case 'list':
      return size(term.size);
    case 'loaded':
      return size(term.of);
    case 'member':
      return ofRelation?.(term) ?? sizeOfPart(term, size, place);
    case 'fallback':
      return size(term.of) ?? size(term.otherwise);
    case 'either':
      return largest(term.options.map(size));
    default:
      return undefined;
  }
}

/** A page's `items` are as many as its query gave. Any other member of something that was read is a part of one row. */
function sizeOfPart(
  part: Extract<Term, { kind: 'member' }>,
  size: (term: Term) => Count | undefined,
  place: Place,
): Count | undefined {
  const holder = bareTerm(part.of);
  const whole = size(holder.kind === 'element' ? holder.of : part.of);
  const isRead = whole?.origin === 'query' || whole?.origin === 'relation' || holder.kind === 'queried';
  if (whole?.origin === 'input') return whole;
  if (!isRead) return undefined;
  if (means(part.name, 'keeps')) return size(part.of);
  if (holder.kind !== 'element' && whole && suggests(part.name, 'pageContent')) return whole;
  return perElement({ noun: 'element', of: `of a stored row's \`${part.name}\``, ...place }, 'code', 'relation');
}

/** An unknown size may be any, so only one that is known to grow says more. */
export function largest(counts: readonly (Count | undefined)[]): Count | undefined {
  const [first, ...others] = counts.filter((count) => count !== undefined);
  const most = first && greatest(first, ...others);
  if (!counts.includes(undefined)) return most;
  return most?.origin && { ...most, most: undefined, isLoose: true, reasons: most.reasons.slice(0, 1) };
}

function rowCount(rows: Queried, resolver: Resolver): Count | undefined {
  const { file: id, step } = rows.query ?? { file: rows.file, step: Math.max(0, stepOf(rows.origin)) };
  const file = resolver.program.file(id);
  // A list that was filled with single rows is not as long as any query's result.
  if (unwrapped(resolver.in(file).valueOf(step, step)).kind === 'instance') return undefined;
  const most = rows.most ?? pageSizeOf(rows.query ?? { file: id, step, previous: undefined }, resolver.program);
  const count = perElement(
    rowsOf(callText(file, step), { file: file.path, line: file.body.step(step).line }),
    'library',
    'query',
  );
  if (most === undefined) return count;
  return { ...count, most, reasons: [...count.reasons, reasonAt(file, step, `a page has at most ${most}`)] };
}
