// What a term of a function may be, given all the function's callers.
import { firstOfEach, getOrCreate } from '../../common/collections.js';
import { perElement } from '../model/count.js';
import type { EntryPoint } from '../model/report.js';
import type { CallGraph } from './call-graph.js';
import type { PlannedSite } from './plan.js';
import type { Summaries } from './summaries.js';
import { countedTerm, eitherTerm, filledIn, parameterTerm, RECEIVER, UNKNOWN_TERM, type Term } from './terms.js';

export interface Binding {
  /** It mentions no parameter. */
  term: Term;
  /** The call that gave the argument. Absent where the term needed none, or its callers are out of sight. */
  site?: PlannedSite;
}

/** Recursion passes ever longer paths. After this many, a function's argument counts as unknown, which hides nothing. */
const MOST_TERMS_PER_FUNCTION = 8;

export class Bindings {
  private readonly bySlot = new Map<string, Binding[]>();

  /** Of the arguments that `kindOf` cannot tell apart, one is kept. */
  constructor(
    private readonly summaries: Summaries,
    private readonly graph: CallGraph,
    private readonly kindOf: (argument: Term) => string,
  ) {}

  of(term: Term, unit: number): Binding[] {
    const first = firstSlotIn(term);
    if (first === undefined) return [{ term }];
    const anyOf = (slot: number): Term => eitherTerm(this.ofSlot(slot, unit).map((binding) => binding.term));
    return this.ofSlot(first, unit).map(({ term: argument, site }) => ({
      term: filledIn(term, (slot) => (slot === first ? argument : anyOf(slot))),
      site,
    }));
  }

  private ofSlot(slot: number, unit: number): Binding[] {
    return getOrCreate(this.bySlot, `${unit} ${slot}`, () => this.climb(parameterTerm(slot), unit));
  }

  /** Goes up through the callers for as long as they only pass their own parameters on. */
  private climb(start: Term, unit: number): Binding[] {
    const { summaries, graph } = this;
    const found: Binding[] = [];
    const pending = [{ term: start, id: unit }];
    const met = new Map([[unit, new Set([start.key])]]);
    for (const { term, id } of pending) {
      const callers = summaries.sitesCalling(id).filter(({ confidence }) => confidence !== 'low');
      const entryPoint = graph.entryPointAt(id);
      const isGuessed = callers.length < summaries.sitesCalling(id).length;
      if (entryPoint ?? (isGuessed || callers.every((site) => site.function === id) || graph.mayHaveUnseenCallers(id)))
        found.push({ term: filledIn(term, (slot) => fromOutside(slot, entryPoint)) });
      for (const site of callers) {
        const given = filledIn(term, (slot) => site.inputs[slot]?.term ?? UNKNOWN_TERM);
        const keys = getOrCreate(met, site.function, () => new Set<string>());
        if (!given.isOpen || keys.size >= MOST_TERMS_PER_FUNCTION)
          found.push({ term: filledIn(given, () => UNKNOWN_TERM), site });
        else if (!keys.has(given.key)) pending.push({ term: given, id: site.function });
        if (given.isOpen) keys.add(given.key);
      }
    }
    // Functions that only call each other have callers all the same.
    return found.length > 0
      ? firstOfEach(
          firstOfEach(found, ({ term }) => term.key),
          ({ term }) => this.kindOf(term),
        )
      : [{ term: UNKNOWN_TERM }];
  }
}

function firstSlotIn(term: Term): number | undefined {
  let first: number | undefined;
  filledIn(term, (slot) => {
    first ??= slot;
    return UNKNOWN_TERM;
  });
  return first;
}

/** What a framework passes to an entry point. */
export function fromOutside(slot: number, entryPoint: EntryPoint | undefined): Term {
  if (entryPoint?.kind !== 'route' || slot === RECEIVER) return UNKNOWN_TERM;
  const { label, file, line } = entryPoint;
  return countedTerm(perElement({ noun: 'element', of: `that come with \`${label}\``, file, line }, 'code', 'input'));
}
