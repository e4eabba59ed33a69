// Tells the calls that a function makes on ordinary runs from those on a rare path.
import type { Operand } from '../../records/flow.js';
import { isLiteral, NULL_LITERAL, stepOf, textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import type { Site } from '../resolve/sites.js';
import { factsAt, type Fact } from './conditions.js';
import { endsInFailure } from './failures.js';
import { isAssignedAfter, isSetByHelper, readsCell, stepsAfter } from './fillings.js';
import { keywordFlagsOf } from './keyword-flags.js';

/** Why a call may not run each time its function does. */
export type Rarity =
  | { kind: 'error' }
  /** It fills a cache, or a field or variable that is tested first. It runs once for each key, or each holder. */
  | { kind: 'cached'; key: Operand | undefined; holder: Operand; since: number }
  /** It stands in for a value that was fetched before and is usually there, or usually wanted. */
  | { kind: 'fallback' }
  /** It depends on a parameter. */
  | { kind: 'parameter'; variable: number; needs: 'truthy' | 'falsy' | 'absent' };

const LOOKS_UP =
  /^(get\w*Cache\w*|get|Get|getIfPresent|GetValueOrDefault|getOrDefault|Load|GetAsync|getItem|getObject|getattr)$/;
const ASKS = /^get(async)?$/i;
const SEARCHES = /^(find|findLast|Find|(First|Single|Last)OrDefault|first)$/;
const STORES = /^(put\w*|set\w*|add|Add|TryAdd|Set\w*|Store|save|forever)$/;
const CACHES_CALLBACK =
  /^(computeIfAbsent|GetOr(Add|Create|Set)(Exclusive)?(Async)?|remember(Forever)?|get_or_set|getOrSet|getOrLoad|wrap|once|Do|sear)$/;
const CACHE_ANNOTATION =
  /^(Cacheable|CacheResult|Cached|cache|cached|lru_cache|memoize|Memoize|cached_property|cache_memoize|timed_lru_cache)$/;
const BYPASSES_CACHE = /^\$?(skip|bypass|ignore|no|without)_?cache$|^\$?force_?(refresh|reload)$/i;
const MOST_FACTS = 10;

/** All the reasons between a site and `outerBlock`, which is its function's step or a loop. */
export function raritiesOf(scope: Scope, site: Site, outerBlock: number): Rarity[] {
  const { body } = scope;
  const { name, on } = body.step(site.step);
  // Asking a cache is the cure, even where one of its stores is a table, from which it deletes what has expired.
  const asksCache = site.call.targets.length + site.call.overrides.length > 0 && ASKS.test(name) && isCache(scope, on);
  const rarities: Rarity[] = asksCache ? [{ kind: 'cached', key: undefined, holder: null, since: site.step }] : [];
  if (runsKeptQuery(scope, site)) rarities.push({ kind: 'cached', key: undefined, holder: on, since: site.step });
  for (let step = site.step; step > outerBlock; step = body.step(step).parent) {
    const { op } = body.step(step);
    const memo = op === 'catch' ? memoFilledBy(scope, step) : undefined;
    if (memo) rarities.push(memo);
    else if (op === 'catch' || (op === 'arm' && endsInFailure(scope, step))) return [{ kind: 'error' }];
    if (step !== site.step && op !== 'function') continue;
    const around = ofExpression(scope, step);
    if (around) rarities.push(around);
    let fact = factsAt(body, step);
    for (let count = 0; fact && fact.choice > outerBlock && count < MOST_FACTS; fact = fact.earlier, count++) {
      const rarity = ofFact(scope, fact, step);
      if (rarity) rarities.push(rarity);
    }
  }
  return rarities;
}

/** What an annotation such as `@Cacheable` says of everything that a function does. */
export function cachedByAnnotation({ file }: Scope, functionIndex: number): Rarity | undefined {
  const { annotations, parameters, step, kind } = file.function(functionIndex);
  if (!annotations?.some(({ name }) => CACHE_ANNOTATION.test(lastSegment(name)))) return undefined;
  const [first] = parameters ?? [];
  return {
    kind: 'cached',
    key: first === undefined ? undefined : -1 - first,
    holder: kind === 'getter' ? 'this' : null,
    since: step,
  };
}

/** A cached property gives the same query each time, and a query keeps its rows once it has run. */
function runsKeptQuery({ body, resolver }: Scope, { step, call: { io, targets } }: Site): boolean {
  const [getter] = targets;
  if (!io || getter === undefined || body.step(step).op !== 'member') return false;
  const { file, index } = resolver.program.function(getter);
  return cachedByAnnotation(resolver.in(file), index) !== undefined;
}

/** `cached ?? load()`, `x ??= load()`, `cache.computeIfAbsent(key, load)`, `ofNullable(cached).orElseGet(load)`. */
function ofExpression(scope: Scope, start: number): Rarity | undefined {
  const { body } = scope;
  for (let step = start, user = body.userOf(step); user > step; step = user, user = body.userOf(step)) {
    const { op, name, on, args } = body.step(user);
    const isCallback = op === 'call' && args.includes(step) && /^(function|reference)$/.test(body.step(step).op);
    if (op === 'assign') return name === '??=' || name === '||=' ? cacheAt(scope, on, user) : undefined;
    if (op === 'operator' && (name === '??' || name === '||') && args[0] !== step)
      return ofMissing(scope, args[0] ?? null, user, step);
    if (isCallback && name === 'orElseGet') return ofMissing(scope, body.producer(on)?.args[0] ?? null, user, step);
    if (isCallback && (CACHES_CALLBACK.test(name) || (name === 'get' && args.length === 2))) {
      const isOnce = name === 'Do' && /once/i.test(scope.nameOf(on) ?? '');
      if (name === 'Do' && !isOnce) return undefined;
      return { kind: 'cached', key: args[0] === step ? undefined : args[0], holder: isOnce ? null : on, since: user };
    }
    if (isCallback && ASKS.test(name) && isCache(scope, on))
      return { kind: 'cached', key: args[args.indexOf(step) - 1], holder: on, since: user };
    if (op !== 'await' && op !== 'cast' && on !== step) return undefined;
  }
  return undefined;
}

/** Python's `try: price = prices[key]` with an `except KeyError` that stores the missing entry. */
function memoFilledBy({ body, file }: Scope, handler: number): Rarity | undefined {
  if (body.step(handler).name !== 'KeyError') return undefined;
  const [entry] = body
    .find(handler, ({ op, on }) => op === 'assign' && body.producer(on)?.op === 'index')
    .map((store) => stepOf(body.step(store).on));
  if (entry === undefined) return undefined;
  const attempt = body
    .children(body.step(handler).parent)
    .findLast((step) => step < handler && body.step(step).op === 'try');
  const text = expressionText(file, entry);
  const isLookedUp =
    attempt !== undefined &&
    body.find(attempt, ({ op }, step) => op === 'index' && expressionText(file, step) === text).length > 0;
  return isLookedUp
    ? { kind: 'cached', key: body.step(entry).args[0], holder: body.step(entry).on, since: attempt }
    : undefined;
}

export function isCache(scope: Scope, operand: Operand): boolean {
  return /cache(_?(service|strategy|store|manager|provider|client|helper|base))?$/i.test(scope.nameOf(operand) ?? '');
}

function ofFact(scope: Scope, { subject, key, isPresent, isNullTest, choice }: Fact, site: number): Rarity | undefined {
  const { file, body } = scope;
  const variable = key === undefined ? file.variables[variableOf(subject)] : undefined;
  if (variable && isPresent && /^err\w*$/.test(variable.name)) return { kind: 'error' };
  const isOption =
    variable !== undefined && !file.function(variable.function).parameters?.includes(variableOf(subject));
  if (isOption && isPresent && BYPASSES_CACHE.test(variable.name)) return { kind: 'fallback' };
  if (
    isOption &&
    isPresent &&
    keywordFlagsOf(file, variable.function).some((flag) => flag.variable === variableOf(subject))
  )
    return { kind: 'parameter', variable: variableOf(subject), needs: 'truthy' };
  if (variable?.kind === 'parameter' && variable.function === body.functionOf(site)) {
    const earlier = body
      .assignmentsOf(variableOf(subject))
      .filter((step) => step < choice)
      .map((step) => body.step(step));
    if (
      earlier.some(({ name, args }) => name !== 'default' || (typeof args[0] !== 'boolean' && args[0] !== NULL_LITERAL))
    )
      return undefined;
    const standsIn = isNullTest || body.assignmentsOf(variableOf(subject)).some((step) => body.contains(choice, step));
    return {
      kind: 'parameter',
      variable: variableOf(subject),
      needs: isPresent ? 'truthy' : standsIn ? 'absent' : 'falsy',
    };
  }
  if (isPresent) return undefined;
  // `!entityManager.contains(row)` holds only for a row that was not loaded.
  if (key !== undefined && /^(entityManager|em)$/.test(scope.nameOf(subject) ?? ''))
    return { kind: 'cached', key: undefined, holder: null, since: choice };
  if (file.language === 'python' && mentionsPrefetched(scope, subject, key)) return { kind: 'fallback' };
  return key === undefined ? ofMissing(scope, subject, choice, site) : ofMissingKey(scope, subject, key, choice, site);
}

/** Django keeps what `prefetch_related` has loaded under this name. */
function mentionsPrefetched({ file }: Scope, ...tested: (Operand | undefined)[]): boolean {
  return tested.some((operand) => expressionText(file, operand).includes('_prefetched_objects_cache'));
}

/** The call runs because `subject` was found missing at the step `test`. */
function ofMissing(scope: Scope, subject: Operand, test: number, site: number): Rarity | undefined {
  const { body, file } = scope;
  if (file.variables[variableOf(subject)]?.kind === 'parameter')
    return { kind: 'parameter', variable: variableOf(subject), needs: 'absent' };
  let origin = body.origin(subject, test);
  // Go's `value, ok := cache[key]` and `cache.Get(key)`.
  const flag = body.producer(origin);
  if (flag?.op === 'operator' && flag.name === 'ok') origin = flag.args[0] ?? null;
  else if (file.language === 'go' && flag?.op === 'index' && body.producer(flag.on)?.op === 'call') origin = flag.on;
  const lookup = body.producer(origin);
  if (lookup?.op === 'index' || (lookup?.op === 'call' && looksInMemory(scope, stepOf(origin)))) {
    const [container, key] = lookup.name === 'getattr' ? lookup.args : [lookup.on, lookup.args[0]];
    return ofMissingKey(scope, container ?? null, key ?? null, test, site, subject);
  }
  // `let prices = preloaded.prices`, where a caller may leave `preloaded` out.
  const context = lookup?.op === 'member' && origin !== subject ? file.variables[variableOf(lookup.on)] : undefined;
  if (context?.kind === 'parameter' && context.traits?.includes('optional') && isAssignedAfter(scope, subject, test))
    return { kind: 'parameter', variable: variableOf(lookup?.on), needs: 'absent' };
  if (lookup && readsCell(scope, lookup, test)) return cacheAt(scope, lookup.on, test);
  const holder = [subject, origin].find(
    (candidate) =>
      (isAssignedAfter(scope, candidate, test) || isSetByHelper(scope, candidate, test)) &&
      (candidate === origin || isLiteral(origin) || variableOf(candidate) < 0 || isOuter(scope, candidate, test)),
  );
  return holder === undefined ? undefined : cacheAt(scope, holder, test);
}

/** `byId.get(id)`, or `rows.find((row) => row.id === id)` on rows that are loaded already. */
function looksInMemory(scope: Scope, call: number): boolean {
  const { name, args } = scope.body.step(call);
  if (LOOKS_UP.test(name)) return args.length > 0 && !scope.callAt(call).io;
  if (!SEARCHES.test(name) || scope.body.producer(args[0])?.op !== 'function') return false;
  const { io, targets, overrides } = scope.callAt(call);
  return !io && targets.length + overrides.length === 0;
}

function ofMissingKey(
  scope: Scope,
  container: Operand,
  key: Operand,
  test: number,
  site: number,
  holder?: Operand,
): Rarity | undefined {
  const { body, file } = scope;
  const name = expressionText(file, container);
  const isOnContainer = (step: Step | undefined): boolean =>
    step !== undefined && expressionText(file, step.on) === name;
  const stores = (step: Step): boolean => {
    if (step.op === 'call')
      return (STORES.test(step.name) && isOnContainer(step)) || (step.name === 'setattr' && step.args[0] === container);
    const target = step.op === 'assign' ? body.producer(step.on) : undefined;
    return (target?.op === 'index' || (target?.op === 'member' && isLiteral(key))) && isOnContainer(target);
  };
  if (stepsAfter(scope, test).some(stores)) return { kind: 'cached', key, holder: container, since: test };

  // Without that, the container was filled beforehand. The call is a fallback only if it gives what was looked for.
  const isAlternative = body.step(test).op !== 'choice' || body.step(test).name === 'ternary';
  const replacesValue =
    variableOf(holder) >= 0 &&
    body.assignmentsOf(variableOf(holder)).some((step) => step > site && body.contains(test, step));
  const readsContainer = (step: Step): boolean =>
    (step.op === 'index' || LOOKS_UP.test(step.name) || (step.op === 'member' && step.name === textOf(key))) &&
    isOnContainer(step);
  const otherPathReads =
    holder === undefined
      ? body.find(test, readsContainer).length > 0
      : !body.contains(test, site) && body.producer(test + 1)?.details?.exit === 'return';
  return isAlternative || replacesValue || otherPathReads ? { kind: 'fallback' } : undefined;
}

function cacheAt({ body }: Scope, target: Operand, since: number): Rarity {
  const step = body.producer(target);
  if (step?.op === 'index') return { kind: 'cached', key: step.args[0], holder: step.on, since };
  return { kind: 'cached', key: undefined, holder: step?.op === 'member' ? step.on : target, since };
}

function isOuter({ file, body }: Scope, operand: Operand, step: number): boolean {
  return file.variables[variableOf(operand)]?.function !== body.functionOf(step);
}
