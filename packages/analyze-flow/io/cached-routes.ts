// Routes that a lasting cache cuts short, so that an element takes them only on a miss.
import type { Resolver } from '../model/resolver.js';
import { sitesIn } from '../resolve/sites.js';
import { cacheBefore } from './cache-first.js';
import type { Route } from './call-graph.js';
import { guardOf, UNGUARDED } from './guards.js';
import { cachedByAnnotation, raritiesOf } from './rare-paths.js';

/** Whether a function on the way asks a cache by key, and that cache outlives the call. */
export function passesCache(resolver: Resolver, { next }: Route): boolean {
  // Only a call that is guarded in its own function can stand behind a cache.
  for (let hop = next; hop; hop = hop.next) if (hop.guard !== UNGUARDED && isBehindCache(resolver, hop)) return true;
  return false;
}

function isBehindCache(resolver: Resolver, hop: Route): boolean {
  const { file, index, declaration } = resolver.program.function(hop.function);
  const scope = resolver.in(file);
  const site = sitesIn(scope).find(({ step }) => step === hop.step);
  return [
    cachedByAnnotation(scope, index) ?? cacheBefore(scope, hop.step),
    ...(site ? raritiesOf(scope, site, declaration.step) : []),
  ].some(
    (rarity) =>
      rarity?.kind === 'cached' && rarity.key !== undefined && guardOf(scope, [rarity], hop.step) !== UNGUARDED,
  );
}
