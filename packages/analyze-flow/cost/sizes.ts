// How many elements a term has.
import { NULL_LITERAL, numberOf, stepOf } from '../../records/operands.js';
import { greatest, perElement, type Count } from '../model/count.js';
import { calleeText } from '../model/expression-text.js';
import type { Place } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import { unwrapped } from '../model/values.js';
import { pageSizeOf } from './page-sizes.js';
import type { Queried, Term } from './terms.js';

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
      return ofRelation?.(term);
    case 'fallback':
      return size(term.of) ?? size(term.otherwise);
    case 'either':
      return largest(term.options.map(size));
    default:
      return undefined;
  }
}

/** An unknown size may be any, so only one that is known to grow says more. */
export function largest(counts: readonly (Count | undefined)[]): Count | undefined {
  const [first, ...others] = counts.filter((count) => count !== undefined);
  const most = first && greatest(first, ...others);
  return most?.origin !== undefined || !counts.includes(undefined) ? most : undefined;
}

function rowCount(rows: Queried, resolver: Resolver): Count | undefined {
  const { file: id, step } = rows.query ?? { file: rows.file, step: Math.max(0, stepOf(rows.origin)) };
  const file = resolver.program.file(id);
  // A list that was filled with single rows is not as long as any query's result.
  if (unwrapped(resolver.in(file).valueOf(step, step)).kind === 'instance') return undefined;
  const { op, args, line } = file.body.step(step);
  const text = calleeText(file, step) + (op !== 'call' ? '' : args.length > 0 ? '(…)' : '()');
  const most = rows.most ?? pageSizeOf(rows.query ?? { file: id, step, previous: undefined }, resolver.program);
  const counted = `the rows of \`${text}\`${most === undefined ? '' : `, at most ${most}`}`;
  return { ...perElement(counted, { file: file.path, line }, 'library', 'query'), most };
}
