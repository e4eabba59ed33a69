// From a route to its entries, with the project's functions that run for it.
import { COMPUTED, urlPattern, type Entry } from '../../model/entry.js';
import type { Routing } from '../../model/routers.js';
import { NO_ARGUMENTS, type SetUp, type Thing } from '../../model/set-up.js';
import { perRequest } from './handlers.js';
import type { Route } from './routes.js';
import { Site, type Workings } from './site.js';
import { stagesOf } from './things.js';

export function entriesOf(workings: Workings, route: Route, framework: string): Entry[] {
  const { router, spot, path, verbs, isGuessed } = route;
  const { routing, view } = router;
  const site = new Site(workings, routing, spot, '', NO_ARGUMENTS);
  const { members, program } = site.resolver;
  const { core, around } = site.unwrapped(router.handler);
  const handlers = view
    ? view.runs.flatMap((name) => members.methods(view.type, name).find(({ isAbstract }) => !isAbstract)?.id ?? [])
    : functionsOf(site, routing, core);
  // Nothing at all is known of what a wrapper registers for callers that are out of sight.
  if ((isGuessed || path === urlPattern(COMPUTED)) && handlers.length === 0 && !view) return [];

  const beside = (id: number): Thing[] => routing.alsoRuns?.({ kind: 'function', id }, site) ?? [];
  const decorators = (core.kind === 'function' ? [core] : handlers.map((id): Thing => ({ kind: 'function', id })))
    .flatMap((handler) => site.decoratorsOf(handler))
    .map(({ value }) => value);
  const middleware = new Set<number>();
  const seen = new Set(handlers);
  const add = (thing: Thing): void => {
    for (const item of site.items(thing)) {
      const inner = site.unwrapped(item);
      for (const id of [...inner.around, inner.core].flatMap((part) => functionsOf(site, routing, part))) {
        if (seen.has(id)) continue;
        seen.add(id);
        beside(id).forEach(add);
        middleware.add(perRequest(program, id));
      }
    }
  };
  [
    ...(routing.alwaysRuns?.(site) ?? []),
    ...route.middleware,
    ...around,
    ...decorators,
    ...handlers.flatMap(beside),
  ].forEach(add);

  const { file, body } = workings.reader.scopeOf(spot.frame);
  return verbs.map((method) => ({
    kind: 'route',
    framework,
    method,
    path,
    place: { file: file.path, line: body.step(spot.step).line },
    handlers,
    middleware: [...middleware].filter((id) => !handlers.includes(id)),
    ...(view && { view: { type: view.type, action: view.action } }),
    ...(!view && handlers.length === 0 && { unreadHandler: written(site, router.handler) }),
  }));
}

function functionsOf(site: SetUp, { servingMethods = [] }: Routing, thing: Thing): number[] {
  if (thing.kind === 'function') return [thing.id];
  const type = thing.kind === 'struct' || thing.kind === 'class' ? thing.type : undefined;
  if (type === undefined) return [];
  return servingMethods.flatMap(
    (name) => site.resolver.members.methods(type, name).find(({ isAbstract }) => !isAbstract)?.id ?? [],
  );
}

function written(site: SetUp, handler: Thing | undefined): string {
  const { core } = site.unwrapped(handler);
  if ('type' in core && core.type !== undefined) return site.resolver.program.type(core.type).declaration.name;
  const names = (handler ? [...stagesOf(handler)] : []).map((stage) =>
    stage.kind === 'text' ? stage.text : 'name' in stage ? stage.name : undefined,
  );
  return names.findLast(Boolean)?.split('/').at(-1) ?? 'a computed handler';
}
