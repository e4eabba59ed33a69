// What a term of a function may be, given all the function's callers.
import { getOrCreate } from '../../common/collections.js';
import type { EntryPoint } from '../model/report.js';
import type { CallGraph } from './call-graph.js';
import type { PlannedSite } from './plan.js';
import type { Summaries } from './summaries.js';
import { countedTerm, filledIn, RECEIVER, UNKNOWN_TERM, type Term } from './terms.js';

export interface Binding {
  /** It mentions no parameter. */
  term: Term;
  /** The call that gave the last argument. Absent where the term needed none, or its callers are out of sight. */
  site?: PlannedSite;
}

export function bindingsOf(start: Term, unit: number, summaries: Summaries, graph: CallGraph): Binding[] {
  if (!start.isOpen) return [{ term: start }];
  const found: Binding[] = [];
  const pending = new Map([[`${unit} ${start.key}`, { term: start, function: unit }]]);
  for (const { term, function: id } of pending.values()) {
    const callers = summaries.sitesCalling(id);
    const entryPoint = graph.entryPointAt(id);
    const isUnseen =
      !callers.some((site) => site.function !== id && site.confidence !== 'low') || graph.mayHaveUnseenCallers(id);
    if (entryPoint ?? isUnseen) found.push({ term: filledIn(term, (slot) => fromOutside(slot, entryPoint)) });
    for (const site of callers) {
      if (site.confidence === 'low') continue;
      const given = filledIn(term, (slot) => site.inputs[slot]?.term ?? UNKNOWN_TERM);
      if (!given.isOpen) found.push({ term: given, site });
      else if (pending.size < MOST_CONTEXTS)
        getOrCreate(pending, `${site.function} ${given.key}`, () => ({ term: given, function: site.function }));
      else found.push({ term: filledIn(given, () => UNKNOWN_TERM) });
    }
  }
  // Functions that only call each other have callers all the same.
  return found.length > 0 ? found : [{ term: filledIn(start, () => UNKNOWN_TERM) }];
}

/** Past this many callers the arguments count as unknown, which hides nothing. */
const MOST_CONTEXTS = 500;

function fromOutside(slot: number, entryPoint: EntryPoint | undefined): Term {
  if (entryPoint?.kind !== 'route' || slot === RECEIVER) return UNKNOWN_TERM;
  const { label, file, line } = entryPoint;
  return countedTerm({
    times: 'per-element',
    origin: 'input',
    reasons: [{ claim: `N comes with the request \`${label}\``, basis: 'code', file, line }],
  });
}
