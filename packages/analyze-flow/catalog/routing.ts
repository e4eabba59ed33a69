// What the rules of most routers have in common.
import { COMPUTED } from '../model/entry.js';
import { VERBS, type Router, type RouterMethod } from '../model/routers.js';
import type { SetUp, Thing } from '../model/set-up.js';
import { regexParameters } from '../model/url-parameters.js';

export const ANY: readonly string[] = ['ANY'];

/** One method per verb, under the name that `spell` gives it. */
export function verbMethods(
  spell: (verb: string) => string,
  register: (call: SetUp, router: Router, verbs: readonly string[]) => Thing | undefined,
): Record<string, RouterMethod> {
  return Object.fromEntries(VERBS.map((verb) => [spell(verb), (call, router) => register(call, router, [verb])]));
}

export const lowerCase = (verb: string): string => verb.toLowerCase();
export const titleCase = (verb: string): string => verb.charAt(0) + verb.slice(1).toLowerCase();

/** From texts such as `'get'` and `"GET,POST"`, and constants such as `http.MethodGet`. Undefined if none is given. */
export function verbsIn(call: SetUp, ...things: (Thing | undefined)[]): readonly string[] | undefined {
  const verbs = things
    .flatMap((thing) => call.items(thing))
    .flatMap((item) => {
      const value = call.known(item);
      const constant = value.kind === 'outside' ? VERBS.find((verb) => value.name.toUpperCase().endsWith(verb)) : '';
      return value.kind === 'text' ? value.text.toUpperCase().split(/\s*,\s*/) : [constant ?? ''];
    });
  if (verbs.length === 0) return undefined;
  return verbs.every((verb) => /^[A-Z]+$/.test(verb) && verb !== 'ALL') ? verbs : ANY;
}

/** The paths that an argument gives: one, or a list of them. None if it is no text. */
export function pathsIn(call: SetUp, thing: Thing | undefined): string[] {
  return call.items(thing).flatMap((item) => {
    const value = call.known(item);
    if (value.kind !== 'text' || !value.isPattern) return call.text(item) ?? [];
    return regexParameters(value.text.replace(/^\/|\/\w*$/g, ''));
  });
}

/** For an argument that may as well be a middleware: what is not known to be a text must be named like a path. */
export function isPath(call: SetUp, thing: Thing | undefined): boolean {
  const [first] = call.items(thing);
  if (call.known(first).kind === 'text') return true;
  const name = first?.kind === 'deferred' ? (first.name ?? '') : '';
  return /(path|prefix|ur[li]|base|root|route|endpoint)$/i.test(name) && call.text(first) !== undefined;
}

/** An option's text, or none where it is not given. */
export function textOption(call: SetUp, thing: Thing | undefined): string | undefined {
  return call.known(thing).kind === 'nothing' || !thing ? undefined : (call.text(thing) ?? COMPUTED);
}

/** Registers a chain whose last link is the handler, and gives the last route. */
export function addChain(
  call: SetUp,
  router: Router,
  verbs: readonly string[] | undefined,
  paths: readonly string[],
  chain: readonly Thing[],
): Router | undefined {
  const links = chain.flatMap((link) => call.items(link));
  const handler = links.pop();
  return handler && paths.map((path) => call.add(router, { path, verbs, handler, middleware: [...links] })).at(-1);
}

/** Mounts the routers that a thing holds below a new group. False if it holds none. */
export function mountAll(call: SetUp, group: () => Router, thing: Thing | undefined): boolean {
  const children = call.routersIn(thing);
  const parent = children.length > 0 ? group() : undefined;
  if (parent) for (const child of children) call.mount(parent, child);
  return parent !== undefined;
}

/** Follows a callback, or a file, whose registrations on a router go to one of its groups. */
export function withinGroup(call: SetUp, router: Router, group: Router, body: Thing | undefined): void {
  const before = router.openGroup;
  router.openGroup = group;
  call.follow(body, router);
  router.openGroup = before;
}

export const usesArguments: RouterMethod = (call, router) => {
  call.use(router, call.args.positional);
  return router;
};
