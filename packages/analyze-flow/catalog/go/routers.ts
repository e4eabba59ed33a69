// net/http, Gin, Echo, chi, gorilla/mux, and the routers of the same shapes.
import type { Framework } from '../../model/framework.js';
import type { Router, RouterMethod, Routing } from '../../model/routers.js';
import { listThing, NOTHING, type SetUp, type Thing } from '../../model/set-up.js';
import { bracedParameters, colonParameters } from '../../model/url-parameters.js';
import {
  addChain,
  ANY,
  isPath,
  mountAll,
  pathsIn,
  titleCase,
  usesArguments,
  verbMethods,
  verbsIn,
  withinGroup,
} from '../routing.js';

const upperCase = (verb: string): string => verb;
const newRouter = (call: SetUp): Router => call.add(undefined);
const servingMethods = ['ServeHTTP'];

/** The calls around a router, as in `logging(auth(mux))`. */
function wrappersIn(call: SetUp, thing: Thing | undefined, seen = new Set<Thing>()): Thing[] {
  if (thing?.kind !== 'deferred' || seen.has(thing)) return [];
  seen.add(thing);
  const inner = thing.args?.positional.find((argument) => call.routersIn(argument).length > 0);
  return inner ? [thing, ...wrappersIn(call, inner, seen)] : wrappersIn(call, thing.next(), seen);
}

/** A router that is given as a handler sees the whole path, so `prefix` is none unless something strips it. */
function handle(
  call: SetUp,
  router: Router,
  parts: { path: string; verbs?: readonly string[] },
  handler?: Thing,
  prefix = '',
): Router {
  const group = (): Router => call.add(router, { path: prefix, middleware: wrappersIn(call, handler) });
  return mountAll(call, group, handler) ? call.add(undefined) : call.add(router, { ...parts, handler });
}

/** `"GET example.com/items/{id}"` */
const handlePattern: RouterMethod = (call, router) => {
  const [, verb, path = ''] = /^(?:([A-Z]+)\s+)?(?:[\w.-]+(?=\/))?(.*)$/s.exec(call.text(call.argument(0)) ?? '') ?? [];
  return handle(call, router, { path, verbs: verb ? [verb] : undefined }, call.argument(1));
};

function serve(call: SetUp, handler: Thing | undefined): undefined {
  for (const router of call.routersIn(handler)) call.use(router, wrappersIn(call, handler));
}

const netHttp: Routing = {
  packages: /^net\/http$/,
  spell: (path) => bracedParameters(path.replace('{$}', '')),
  servingMethods,
  types: /^net\/http\.ServeMux$/,
  functions: [
    [/^net\/http\.(NewServeMux|ServeMux)$/, newRouter],
    [/^net\/http\.Handle(Func)?$/, (call) => handlePattern(call, call.shared('net/http'))],
    [/^net\/http\.(ListenAndServe(TLS)?|Serve)$/, (call) => serve(call, call.args.positional.at(-1))],
    [/^net\/http\.Server$/, (call) => serve(call, call.argument(-1, 'Handler'))],
    [
      /^net\/http\.StripPrefix$/,
      (call) => {
        const middleware = wrappersIn(call, call.argument(1));
        const group = call.add(undefined, { path: call.text(call.argument(0)), middleware });
        return mountAll(call, () => group, call.argument(1)) ? group : call.argument(1);
      },
    ],
  ],
  methods: { Handle: handlePattern, HandleFunc: handlePattern },
};

/** The path, then the middleware, then the handler. */
function chained(call: SetUp, router: Router, verbs: readonly string[] | undefined, skipped = 0): Router {
  const [path, ...chain] = call.args.positional.slice(skipped);
  addChain(call, router, verbs, pathsIn(call, path), chain);
  return router;
}

const chainedAfterVerbs: RouterMethod = (call, router) => chained(call, router, verbsIn(call, call.argument(0)), 1);

const group: RouterMethod = (call, router) =>
  call.add(router, { path: call.text(call.argument(0)), middleware: call.args.positional.slice(1) });

const gin: Routing = {
  packages: /^github\.com\/gin-gonic\/gin$/,
  spell: colonParameters,
  usesInOrder: true,
  functions: [[/gin-gonic\/gin\.(New|Default)$/, newRouter]],
  types: /gin-gonic\/gin\.(Engine|RouterGroup|IRouter|IRoutes)$/,
  aliases: /^RouterGroup$/,
  methods: {
    ...verbMethods(upperCase, chained),
    Any: (call, router) => chained(call, router, ANY),
    Handle: chainedAfterVerbs,
    Match: chainedAfterVerbs,
    Group: group,
    Use: usesArguments,
  },
};

/** The path, then the handler, then the middleware. */
function echoRoute(call: SetUp, router: Router, verbs: readonly string[] | undefined, skipped = 0): Router {
  const [path, handler = NOTHING, ...middleware] = call.args.positional.slice(skipped);
  addChain(call, router, verbs, pathsIn(call, path), [...middleware, handler]);
  return router;
}

const echoAfterVerbs: RouterMethod = (call, router) => echoRoute(call, router, verbsIn(call, call.argument(0)), 1);

const echo: Routing = {
  packages: /^github\.com\/labstack\/echo(\/v\d+)?$/,
  spell: colonParameters,
  appendsPaths: true,
  usesInOrder: true,
  servingMethods,
  functions: [[/labstack\/echo\.New(WithConfig)?$/, newRouter]],
  types: /labstack\/echo\.(Echo|Group)$/,
  methods: {
    ...verbMethods(upperCase, echoRoute),
    Any: (call, router) => echoRoute(call, router, ANY),
    Add: echoAfterVerbs,
    Match: echoAfterVerbs,
    Group: group,
    Use: usesArguments,
    Pre: usesArguments,
  },
};

function withCallback(call: SetUp, router: Router, path: string | undefined, callback: Thing | undefined): Router {
  const inner = call.add(router, { path });
  call.follow(callback, inner);
  return inner;
}

const mount: RouterMethod = (call, router) => {
  const prefix = call.text(call.argument(0)) ?? '';
  return handle(call, router, { path: `${prefix}/*` }, call.argument(1), prefix);
};

const chi: Routing = {
  packages: /^github\.com\/go-chi\/chi(\/v\d+)?$/,
  spell: bracedParameters,
  ignoresClosingSlash: true,
  servingMethods,
  functions: [[/go-chi\/chi\.New(Router|Mux)$/, newRouter]],
  types: /go-chi\/chi\.(Router|Mux)$/,
  methods: {
    ...verbMethods(titleCase, chained),
    Handle: handlePattern,
    HandleFunc: handlePattern,
    Method: chainedAfterVerbs,
    MethodFunc: chainedAfterVerbs,
    Route: (call, router) => withCallback(call, router, call.text(call.argument(0)), call.argument(1)),
    Group: (call, router) => withCallback(call, router, '', call.argument(0)),
    With: (call, router) => call.add(router, { middleware: [...call.args.positional] }),
    Mount: mount,
    Use: usesArguments,
  },
};

/** The calls of a chain narrow one route, in any order. On a router, the first of them starts it. */
const UNFINISHED = 'unfinished';

function narrowed(call: SetUp, router: Router): Router {
  return router.settings?.has(UNFINISHED) ? router : call.add(router, { settings: new Map([[UNFINISHED, NOTHING]]) });
}

const narrowsPath: RouterMethod = (call, router) => {
  const route = narrowed(call, router);
  return Object.assign(route, { path: (route.path ?? '') + (call.text(call.argument(0)) ?? '') });
};

function gorillaHandler(call: SetUp, route: Router, handler: Thing | undefined): Router {
  const whole = (): Router => call.add(undefined, { middleware: wrappersIn(call, handler) });
  return mountAll(call, whole, handler) ? route : Object.assign(route, { handler });
}

const gorillaRoute: RouterMethod = (call, router) =>
  gorillaHandler(call, Object.assign(narrowed(call, router), { path: call.text(call.argument(0)) }), call.argument(1));

const gorilla: Routing = {
  packages: /^github\.com\/gorilla\/mux$/,
  spell: bracedParameters,
  servingMethods,
  functions: [[/gorilla\/mux\.NewRouter$/, newRouter]],
  types: /gorilla\/mux\.Router$/,
  methods: {
    Handle: gorillaRoute,
    HandleFunc: gorillaRoute,
    Handler: (call, route) => gorillaHandler(call, route, call.argument(0)),
    HandlerFunc: (call, route) => gorillaHandler(call, route, call.argument(0)),
    Path: narrowsPath,
    PathPrefix: narrowsPath,
    Methods: (call, router) => Object.assign(narrowed(call, router), { verbs: verbsIn(call, ...call.args.positional) }),
    Subrouter: (call, route) => call.add(route),
    Use: usesArguments,
  },
};

const fiber: Routing = {
  packages: /^github\.com\/gofiber\/fiber(\/v\d+)?$/,
  spell: colonParameters,
  usesInOrder: true,
  ignoresClosingSlash: true,
  functions: [[/gofiber\/fiber\.New$/, newRouter]],
  types: /gofiber\/fiber\.(App|Router|Group)$/,
  methods: {
    ...verbMethods(titleCase, chained),
    All: (call, router) => chained(call, router, ANY),
    Add: chainedAfterVerbs,
    Group: group,
    Route: (call, router) => withCallback(call, router, call.text(call.argument(0)), call.argument(1)),
    Mount: mount,
    Use(call, router) {
      const path = isPath(call, call.argument(0)) ? call.text(call.argument(0)) : undefined;
      const links = call.args.positional.slice(path === undefined ? 0 : 1);
      if (!mountAll(call, () => call.add(router, { path }), listThing(links))) call.use(router, links, path);
      return router;
    },
  },
};

const httpRouter: Routing = {
  packages: /^github\.com\/julienschmidt\/httprouter$/,
  spell: colonParameters,
  servingMethods,
  functions: [[/julienschmidt\/httprouter\.New$/, newRouter]],
  types: /julienschmidt\/httprouter\.Router$/,
  methods: {
    ...verbMethods(upperCase, chained),
    Handle: chainedAfterVerbs,
    Handler: chainedAfterVerbs,
    HandlerFunc: chainedAfterVerbs,
  },
};

/** After `Combo(path)`, each verb takes only its handlers. */
function macaronRoute(call: SetUp, router: Router, verbs: readonly string[]): Router {
  if (router.settings?.has(UNFINISHED)) addChain(call, router, verbs, [''], call.args.positional);
  else chained(call, router, verbs);
  return router;
}

const macaron: Routing = {
  packages: /^(gopkg\.in\/macaron\.v1|github\.com\/flamego\/flamego)$/,
  spell: (path) => bracedParameters(path.includes('{') ? path : colonParameters(path)),
  appendsPaths: true,
  functions: [[/(macaron\.v1|flamego\/flamego)\.(New|Classic)$/, newRouter]],
  types: /macaron\.v1\.(Macaron|Router)$|flamego\/flamego\.(Flame|Router)$/,
  methods: {
    ...verbMethods(titleCase, macaronRoute),
    Any: (call, router) => chained(call, router, ANY),
    Route(call, router) {
      const [path, verbs, ...chain] = call.args.positional;
      return addChain(call, router, verbsIn(call, verbs), pathsIn(call, path), chain);
    },
    Combo(call, router) {
      const [path, ...middleware] = call.args.positional;
      return Object.assign(narrowed(call, router), { path: call.text(path), middleware });
    },
    Group(call, router) {
      const [path, callback, ...middleware] = call.args.positional;
      let top = router;
      while (top.parent) top = top.parent;
      withinGroup(call, top, call.add(router, { path: call.text(path), middleware }), callback);
      return router;
    },
    Use: usesArguments,
  },
};

export const GO_ROUTERS: readonly Framework[] = Object.entries({
  'net/http': netHttp,
  Gin: gin,
  Echo: echo,
  chi,
  'gorilla/mux': gorilla,
  Fiber: fiber,
  httprouter: httpRouter,
  'Macaron or Flamego': macaron,
}).map(([name, routing]) => ({ name, languages: ['go'], routing }));
