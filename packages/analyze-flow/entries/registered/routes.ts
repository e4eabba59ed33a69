// Joins what was registered into routes: each with its whole path, and the middleware on the way there.
import { COMPUTED, urlPattern } from '../../model/entry.js';
import type { Router } from '../../model/routers.js';
import type { Thing } from '../../model/set-up.js';
import { withoutClosingSlash } from '../../model/url-parameters.js';
import type { Spot } from './frame.js';
import { DEPLOYMENT_ROOT } from './things.js';
import type { RouterTree, Use } from './tree.js';

export interface Route {
  router: Router;
  spot: Spot;
  path: string;
  verbs: readonly string[];
  middleware: Thing[];
  isGuessed: boolean;
}

interface Way {
  parts: readonly string[];
  verbs: readonly string[];
  uses: readonly Pick<Use, 'middleware' | 'path'>[];
  routers: readonly Router[];
}

export const MOST_ROUTERS_PASSED = 500_000;

/** `counts` tells the readings whose facts hold. False in `isWhole` where the limit cut the walk short. */
export function routesIn(tree: RouterTree, counts: (start: number) => boolean): { routes: Route[]; isWhole: boolean } {
  const routes: Route[] = [];
  const visited = new Set<Router>();
  let passed = 0;
  const valid = <T extends { start: number }>(facts: T[] = []): T[] => facts.filter(({ start }) => counts(start));

  const walk = (router: Router, above: Way): void => {
    if (above.routers.includes(router) || ++passed > MOST_ROUTERS_PASSED) return;
    visited.add(router);
    const { routing, path = '', middleware, handler, view } = router;
    const parts = [...above.parts, above.routers.at(-1)?.replacesPath ? '' : routing.spell(path)];
    const way: Way = {
      parts,
      verbs: router.verbs ?? above.verbs,
      uses: [...above.uses, { middleware, path: '' }],
      routers: [...above.routers, router],
    };
    const uses = valid(tree.uses.get(router)).map((use) => ({
      ...use,
      path: use.path && wholePath([...parts, routing.spell(use.path)], way.routers),
    }));
    const spot = tree.routers.get(router);
    if (spot && (handler ?? view)) {
      const whole = wholePath(parts, way.routers);
      routes.push({
        router,
        spot,
        path: whole,
        verbs: way.verbs,
        middleware: [...way.uses, ...uses].flatMap((use) => (covers(use.path, whole) ? use.middleware : [])),
        isGuessed: way.routers.some((passedBy) => tree.guessed.has(passedBy)),
      });
    }
    for (const { child, order } of valid(tree.mounts.get(router))) {
      const applying = uses.filter((use) => !routing.usesInOrder || use.order < order);
      walk(child, { ...way, uses: [...way.uses, ...applying] });
    }
  };

  const mounted = new Set([...tree.mounts.values()].flatMap((mounts) => valid(mounts).map(({ child }) => child)));
  const alive = [...tree.routers]
    .filter(([router, { frame }]) => counts(frame.start) || valid(tree.mounts.get(router)).length > 0)
    .map(([router]) => router);
  // Routers that only mount each other are left over, and the first of them stands for the top.
  for (const router of [...alive.filter((candidate) => !mounted.has(candidate)), ...alive])
    if (!visited.has(router)) walk(router, { parts: [], verbs: ['ANY'], uses: [], routers: [] });
  return { routes, isWhole: passed <= MOST_ROUTERS_PASSED };
}

/** Each part belongs to the router at the same position. */
function wholePath(parts: readonly string[], routers: readonly Router[]): string {
  const routing = routers.at(-1)?.routing;
  const path = urlPattern(...(routing?.appendsPaths ? [parts.join('')] : parts))
    .replace(new RegExp(`^(/?${DEPLOYMENT_ROOT})+/?`, 'u'), '/')
    .replaceAll(DEPLOYMENT_ROOT, COMPUTED)
    .replace(new RegExp(`${COMPUTED}+`, 'g'), COMPUTED);
  return routing?.ignoresClosingSlash ? withoutClosingSlash(path) : path;
}

function covers(prefix: string, path: string): boolean {
  const segments = path.split('/');
  return prefix
    .replace(/\/?(\*|\{\w+\})?$/, '')
    .split('/')
    .every((segment, at) => segment === segments[at] || (segment.startsWith('{') && at < segments.length));
}
