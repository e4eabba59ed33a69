// The classes behind the names of Laravel's middleware, as the HTTP kernel or `withMiddleware` gives them.
import type { RouterMethod } from '../../model/routers.js';
import { listThing, type SetUp, type Thing } from '../../model/set-up.js';

const KERNEL_TABLES = ['middlewareAliases', 'routeMiddleware', 'middlewareGroups'];
/** The name of the middleware that runs for every request. */
const GLOBAL = '*';

const registry = (call: SetUp): Map<string, Thing> =>
  (call.shared('Laravel middleware').settings ??= new Map<string, Thing>());

function declare(call: SetUp, name: string, things: readonly (Thing | undefined)[]): undefined {
  const all = [registry(call).get(name), ...things].flatMap((thing) => thing ?? []);
  registry(call).set(name, listThing(all));
}

const toOwnGroup: RouterMethod = (call) =>
  declare(call, call.name, [call.argument(1, 'prepend'), call.argument(0, 'append')]);
const toGroup: RouterMethod = (call) => declare(call, call.text(call.argument(0)) ?? '', [call.argument(1)]);
const toAll: RouterMethod = (call) => declare(call, GLOBAL, [call.argument(0)]);

export const MIDDLEWARE_METHODS: Record<string, RouterMethod> = {
  withMiddleware(call, router) {
    call.follow(call.argument(0), router);
    return router;
  },
  alias(call) {
    const aliases = call.known(call.argument(0));
    if (aliases.kind === 'struct') for (const [name, middleware] of aliases.fields) declare(call, name, [middleware]);
    return undefined;
  },
  web: toOwnGroup,
  api: toOwnGroup,
  appendToGroup: toGroup,
  prependToGroup: toGroup,
  aliasMiddleware: toGroup,
  append: toAll,
  prepend: toAll,
};

/** The names are looked up last, since they may be declared after the routes. */
export function middlewareNamed(call: SetUp, given: Thing): Thing {
  let classes: Thing | undefined;
  return { kind: 'deferred', next: () => (classes ??= listThing(classesOf(call, given, new Set()))) };
}

function classesOf(call: SetUp, given: Thing | undefined, seen: Set<string>): Thing[] {
  return call.items(given).flatMap((item) => {
    const value = call.known(item);
    if (value.kind !== 'text') return [item];
    const [name = ''] = value.text.split(':');
    if (seen.has(name)) return [];
    seen.add(name);
    const inKernels = call.resolver.program.typesNamed('php', 'Kernel').flatMap((type) => {
      const table = (field: string): Thing | undefined => call.member({ kind: 'class', type }, field);
      return name === GLOBAL ? [table('middleware')] : KERNEL_TABLES.map((field) => call.member(table(field), name));
    });
    return [registry(call).get(name), ...inKernels].flatMap((found) => classesOf(call, found, seen));
  });
}
