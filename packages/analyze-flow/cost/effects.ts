// One kind of round trip that a function makes, and how a call of that function sees it.
import { firstOfEach } from '../../common/collections.js';
import { NULL_LITERAL, textOf } from '../../records/operands.js';
import type { Io } from '../model/call.js';
import { countOf, grows, least, type Count } from '../model/count.js';
import { suggests } from '../model/name-hints.js';
import type { Confidence, Reason } from '../model/report.js';
import { weaker } from '../model/values.js';
import { withInputs, type Guard } from './guard.js';
import { ANY_SLOT, bitOf, inputKey, inputThrough, madeAt, type Input } from './inputs.js';
import type { Load, Pass, PlannedLoop, PlannedSite, Stop } from './plan.js';
import { bareTerm, filledIn, KEY, UNKNOWN_TERM, type Term } from './terms.js';

/** A step of the function, and the call path from there to the I/O. */
export interface Effect extends Stop {
  /** Of this hop alone. */
  hopConfidence: Confidence;
  /** Of the weakest hop from here to the I/O. */
  confidence: Confidence;
  next: Effect | undefined;
  /** The last hop, and what it does. */
  end: { function: number; step: number; io: Io };
  length: number;
  guesses: number;
  /** How many branches lie between its function's start and the I/O. The fewer, the more often it runs. */
  branches: number;
  /** Present for a lazy load. Whether it is a query depends on the rows that it gets. */
  load: Load | undefined;
  /** Its count for one call is the product of these loops' counts, the outermost first. */
  loops: readonly { loop: PlannedLoop; size: Term }[];
  /** What a caller's arguments and loops may still make smaller. */
  guards: readonly Guard<Input>[];
  /** Present where it does not happen on an ordinary run. It is kept so that the silence can be explained. */
  never: readonly Reason[] | undefined;
}

const LAZY_LOAD: Io = {
  stack: { name: 'lazy load', languages: [], backend: 'database', roles: {} },
  access: 'read',
  confidence: 'high',
  model: undefined,
};
const MOST_GUESSES = 2;
const MOST_GUARDS = 4;
/** Effects that lie deeper in loops than this are not told apart by their depth. */
const DEEPEST_NESTING = 3;

/** The effect of a site that does I/O or touches a relation. */
export function ownEffect(site: PlannedSite): Effect {
  const { io = LAZY_LOAD, load, via = [] } = site;
  const last = via.at(-1) ?? site;
  const { confidence } = io;
  const end = { function: last.function, step: last.step, io };
  const effect: Effect = {
    function: last.function,
    step: last.step,
    argument: last.argument,
    text: last.text,
    line: last.line,
    hopConfidence: confidence,
    confidence,
    next: undefined,
    end,
    length: 1,
    guesses: 0,
    branches: 0,
    load,
    loops: [],
    guards: [],
    never: undefined,
  };
  return guarded(via.length === 0 ? effect : behind(site, via.slice(0, -1), effect, 'high'), site, []);
}

/** A callee's effect as a site sees it. Undefined where too much of the way to it is guessed. */
export function effectThrough(site: PlannedSite, effect: Effect, confidence: Confidence): Effect | undefined {
  const { inputs, step } = site;
  const guesses = effect.guesses + Number(confidence === 'low');
  if (guesses > (effect.load ? 0 : MOST_GUESSES) || (site.isOnlyForLoads && !effect.load)) return undefined;
  const filled = (term: Term): Term => filledIn(term, (slot) => inputs[slot]?.term ?? UNKNOWN_TERM);
  const load = effect.load?.relation.isOpen ? { ...effect.load, relation: filled(effect.load.relation) } : effect.load;
  const loops = effect.loops.map((factor) => (factor.size.isOpen ? { ...factor, size: filled(factor.size) } : factor));
  const inherited = effect.guards.map((guard): Guard<Input> => {
    const seen = { ...withInputs(guard, (input) => inputThrough(input, inputs)), since: step };
    const isFilled = seen.kind === 'missing' && seen.subject.term.key === site.fills;
    return isFilled ? { ...seen, kind: 'memo', holder: seen.subject, key: undefined, isByIdentity: false } : seen;
  });
  const through = behind(site, site.via ?? [], effect, confidence);
  through.guesses = guesses;
  through.load = load;
  through.loops = loops;
  return guarded(through, site, inherited);
}

/** A new effect, one hop longer for each stop. Millions are made, and a spread of each would be far slower. */
function behind(site: Stop, via: readonly Stop[], effect: Effect, confidence: Confidence): Effect {
  const before = (next: Effect, stop: Stop): Effect => ({
    function: stop.function,
    step: stop.step,
    argument: stop.argument,
    text: stop.text,
    line: stop.line,
    hopConfidence: confidence,
    confidence: weaker(next.confidence, confidence),
    next,
    end: next.end,
    length: next.length + 1,
    guesses: next.guesses,
    branches: next.branches,
    load: next.load,
    loops: next.loops,
    guards: next.guards,
    never: next.never,
  });
  return before(via.reduceRight(before, effect), site);
}

/** Completes a new effect with its site's guards. */
function guarded(effect: Effect, site: PlannedSite, inherited: readonly Guard<Input>[]): Effect {
  const guards = inherited.length === 0 ? site.guards : [...site.guards, ...inherited];
  const rulesOut = (guard: Guard<Input>): boolean =>
    guard.kind === 'rare' ||
    (guard.kind === 'needs' &&
      inherited.includes(guard) &&
      guard.subject.slots !== ANY_SLOT &&
      isRefuted(guard.needs, bareTerm(guard.subject.term)));
  const ruling = guards.find(rulesOut);
  effect.guards = guards;
  effect.branches += site.arms.length;
  effect.never ??= ruling && [ruling.reason];
  return effect;
}

/** Whatever a caller takes the trouble to pass is taken to be there. */
export function isRefuted(needs: 'truthy' | 'falsy' | 'absent', argument: Term): boolean {
  if (argument.kind !== 'constant') return needs === 'absent' && argument.kind !== 'parameter';
  const isOff = argument.literal === false || argument.literal === NULL_LITERAL;
  return needs === 'truthy' ? isOff : !isOff && (needs === 'absent' || argument.literal === true);
}

/** On how many of a loop's passes an effect happens, where that is not on all. */
export function limitOn(effect: Effect, { loop, limit, isInTurn }: Pass): Count | undefined {
  if (effect.never) return countOf('never', ...effect.never);
  const { merged, batchedBy } = effect.end.io;
  if (batchedBy) return countOf('per-chunk', batchedBy);
  if (merged && !isInTurn) return countOf('once', { claim: merged, basis: 'library', ...loop.place });
  const [first, ...others] = [
    limit,
    ...effect.guards.map((guard) => (guard.since >= loop.block ? limitBy(guard, loop, effect) : undefined)),
  ].filter((count) => count !== undefined);
  return first && least(first, ...others);
}

/** A fallback's write still has to happen. */
function spares(guard: Guard<Input>, { end }: Effect): boolean {
  return guard.kind === 'fallback' && end.io.access === 'read';
}

function limitBy(guard: Guard<Input>, { id, block, parentSlot }: PlannedLoop, effect: Effect): Count | undefined {
  const { reason } = guard;
  if (spares(guard, effect)) return countOf('never', reason);
  const varies = (input: Input): boolean => input.variesIn.includes(id);
  const isElement = (term: Term): boolean => {
    const bare = bareTerm(term);
    return bare.kind === 'parameter' ? bare.slot === parentSlot : bare.kind === 'element' && bare.loop === id;
  };
  if (guard.kind === 'equals') {
    const picks = (own: Input, wanted: Input): boolean => {
      const term = bareTerm(own.term);
      const isText = wanted.term.kind === 'constant' && Boolean(textOf(wanted.term.literal));
      if (parentSlot === undefined ? varies(wanted) : wanted.slots & bitOf(parentSlot)) return false;
      if (term.kind !== 'member' || !isElement(term.of)) return isText && isElement(term);
      if (term.name === KEY) return true;
      return suggests(term.name, 'unique')
        ? wanted.term.kind !== 'constant'
        : /^(name|key)$/.test(term.name) && (isText || wanted.slots === 0);
    };
    return picks(guard.subject, guard.other) || picks(guard.other, guard.subject) ? countOf('once', reason) : undefined;
  }
  // A holder that each pass makes anew remembers nothing.
  if (guard.kind !== 'memo' || madeAt(guard.holder) >= block) return undefined;
  if (!guard.key || !varies(guard.key)) return countOf('once', reason);
  // No two elements have one id, so a cache that starts empty never hits.
  const key = bareTerm(guard.key.term);
  const isOwnId = key.kind === 'member' && isElement(key.of) && suggests(key.name, 'unique');
  if (isOwnId && madeAt(guard.holder) >= 0) return undefined;
  if (guard.isByIdentity || madeAt(guard.holder) >= 0) return countOf('per-key', reason);
  // Under a language or a setting's name, the elements share a few entries of a cache that lasts.
  return countOf('few', reason, {
    ...reason,
    claim: 'the key is not named as an id, so few entries serve all elements',
    basis: 'name',
  });
}

/** A site's effect as its function's summary keeps it: repeated by the site's loops, and with no guard that is settled. */
export function summarized(effect: Effect, site: PlannedSite): Effect {
  if (site.passes.length === 0 && effect.guards.length === 0) return effect;
  const repeats = (pass: Pass): boolean =>
    !pass.loop.isAroundUnit && grows(limitOn(effect, pass) ?? countOf('per-element'));
  const own = site.passes.filter(repeats).map(({ loop }) => ({ loop, size: loop.size }));
  const isOpen = (guard: Guard<Input>): boolean => {
    if (guard.kind === 'needs') return bareTerm(guard.subject.term).kind === 'parameter';
    if (guard.kind === 'missing') return site.guards.includes(guard) && guard.subject.term.isOpen;
    if (guard.kind === 'equals') return guard.subject.term.isOpen || guard.other.term.isOpen;
    return guard.kind === 'memo' && madeAt(guard.holder) < 0;
  };
  const rarelyDecides = ({ kind }: Guard<Input>): number => Number(kind === 'equals' || kind === 'missing');
  const guards = effect.guards.filter(isOpen).sort((a, b) => rarelyDecides(a) - rarelyDecides(b));
  const sparing = effect.guards.find((guard) => spares(guard, effect));
  return {
    ...effect,
    never: effect.never ?? (sparing && [sparing.reason]),
    // A recursion comes back to its own loop, which still meets each node of the tree once.
    loops: own.length === 0 ? effect.loops : firstOfEach([...own.reverse(), ...effect.loops], ({ loop }) => loop),
    guards: guards.slice(0, MOST_GUARDS),
  };
}

/** Equal for the effects of one function that no caller could tell apart. */
export function effectKey(effect: Effect): string {
  const { end, loops, never } = effect;
  const rest = never ? 'never' : `${Math.min(loops.length, DEEPEST_NESTING)} ${conditionsKey(effect)}`;
  return `${end.function} ${end.step} ${rest}`;
}

/** Equal for the effects that happen, or do not, for the same arguments. */
export function conditionsKey({ load, guards }: Effect): string {
  const tests = guards.map((guard) => {
    if (guard.kind === 'memo') return `${inputKey(guard.holder)} ${guard.key ? inputKey(guard.key) : ''}`;
    return guard.kind === 'needs' ? `${guard.needs} ${guard.subject.term.key}` : guard.reason.claim;
  });
  return `${load ? `${load.relation.key} ${load.uses.join()}` : ''} ${tests.join()}`;
}
