// Express, Koa, Fastify and Hono.
import type { Framework } from '../../model/framework.js';
import type { Router, RouterMethod, Routing } from '../../model/routers.js';
import { listThing, NOTHING, textThing, type SetUp, type Thing } from '../../model/set-up.js';
import { bracedParameters, colonParameters } from '../../model/url-parameters.js';
import { addChain, ANY, isPath, lowerCase, mountAll, pathsIn, textOption, verbMethods, verbsIn } from '../routing.js';

const LANGUAGES = ['javascript', 'typescript'] as const;
/** The setting of a router whose next route may leave its path out. */
const LAST_PATH = 'last path';
const ERROR_HANDLER_PARAMETERS = 4;

const newRouter = (call: SetUp): Router => call.add(undefined);

function route(call: SetUp, router: Router, verbs?: readonly string[], args = call.args.positional): Router {
  const [first, ...rest] = args;
  const last = router.settings?.get(LAST_PATH);
  if (last && !isPath(call, first)) addChain(call, router, verbs, pathsIn(call, last), args);
  else addChain(call, router, verbs, pathsIn(call, first), rest);
  return router;
}

const use: RouterMethod = (call, router) => {
  const [first, ...rest] = call.args.positional;
  const hasPath = rest.length > 0 && isPath(call, first);
  const links = (hasPath ? rest : call.args.positional).flatMap((link) => call.items(link));
  for (const path of hasPath ? pathsIn(call, first) : ['']) {
    const middleware = links.filter((link) => call.routersIn(link).length === 0 && !handlesErrors(call, link));
    call.use(router, middleware, path);
    mountAll(call, () => call.add(router, { path }), listThing(links));
  }
  return router;
};

function handlesErrors(call: SetUp, link: Thing): boolean {
  const value = call.known(link);
  const declaration = value.kind === 'function' ? call.resolver.program.function(value.id).declaration : undefined;
  return declaration?.parameters?.length === ERROR_HANDLER_PARAMETERS;
}

const common = {
  spell: colonParameters,
  ignoresClosingSlash: true,
  usesInOrder: true,
  names: /^(app|server)$|router$|routes$/i,
} satisfies Partial<Routing>;

const express: Routing = {
  ...common,
  packages: /^(express|express-promise-router|ultimate-express)$/,
  functions: [[/^((ultimate-)?express(\.default)?(\.Router)?|express-promise-router)$/, newRouter]],
  types: /^express(-serve-static-core)?\.(Express|Application|I?Router)$/,
  methods: {
    ...verbMethods(lowerCase, route),
    all: (call, router) => route(call, router, ANY),
    use,
    route: (call, router) => call.add(router, { settings: new Map([[LAST_PATH, call.argument(0) ?? NOTHING]]) }),
  },
};

/** A route may have a name before its path. */
function koaRoute(call: SetUp, router: Router, verbs: readonly string[]): Router {
  const { positional } = call.args;
  return route(call, router, verbs, positional.slice(call.known(positional[1]).kind === 'text' ? 1 : 0));
}

const koa: Routing = {
  ...common,
  packages: /^(koa|koa-router|@koa\/router)$/,
  functions: [
    [/^koa$/, newRouter],
    [
      /^(koa-router|@koa\/router)(\.Router)?$/,
      (call) => call.add(undefined, { path: textOption(call, call.member(call.argument(0), 'prefix')) }),
    ],
    [
      /^koa-mount$/,
      (call) => {
        const group = call.add(undefined, { path: isPath(call, call.argument(0)) ? call.text(call.argument(0)) : '' });
        return mountAll(call, () => group, call.args.positional.at(-1)) ? group : undefined;
      },
    ],
  ],
  types: /^(koa|(koa-router|@koa\/router)(\.Router)?)$/,
  methods: {
    ...verbMethods(lowerCase, koaRoute),
    del: (call, router) => koaRoute(call, router, ['DELETE']),
    all: (call, router) => koaRoute(call, router, ANY),
    use,
    prefix: (call, router) => Object.assign(router, { path: call.text(call.argument(0)) }),
  },
};

const REQUEST_HOOKS = ['onRequest', 'preParsing', 'preValidation', 'preHandler', 'preSerialization', 'onSend'];

function fastifyRoute(
  call: SetUp,
  router: Router,
  verbs: readonly string[] | undefined,
  args: (Thing | undefined)[],
): Router {
  const [path, options, last] = args;
  const handler = last ?? call.member(options, 'handler') ?? options;
  const hooks = REQUEST_HOOKS.flatMap((hook) => call.member(options, hook) ?? []);
  if (handler) addChain(call, router, verbs, pathsIn(call, path), [...hooks, handler]);
  return router;
}

/** A plug-in gets a scope of its own, unless `fastify-plugin` wraps it. */
const register: RouterMethod = (call, router) => {
  const [plugin, options = NOTHING] = call.args.positional;
  if (libraryOf(call, plugin).includes('autoload')) return autoload(call, router, options);
  const path = textOption(call, call.member(options, 'prefix'));
  call.follow(plugin, isShared(call, plugin) ? router : call.add(router, { path }), options);
  return router;
};

function libraryOf(call: SetUp, plugin: Thing | undefined): string {
  const made = call.known(call.known(plugin).kind === 'module' ? call.member(plugin, 'default') : plugin);
  return made.kind === 'outside' ? made.name : '';
}

const isShared = (call: SetUp, plugin: Thing | undefined): boolean =>
  libraryOf(call, plugin).startsWith('fastify-plugin');

/** Every file below a folder is a plug-in, with the folders between as its prefix. */
function autoload(call: SetUp, router: Router, options: Thing): Router {
  const base = call.add(router, { path: textOption(call, call.member(call.member(options, 'options'), 'prefix')) });
  const usesFolders = call.known(call.member(options, 'dirNameRoutePrefix')).kind !== 'flag';
  const files = call.filesBelow(call.text(call.member(options, 'dir')) ?? '');
  const scopes = new Map([['', base]]);
  const scopeOf = (folders: readonly string[]): Router => {
    const path = usesFolders ? folders.at(-1)?.replace(/^_/, ':') : '';
    const scope = scopes.get(folders.join('/')) ?? call.add(scopeOf(folders.slice(0, -1)), { path });
    scopes.set(folders.join('/'), scope);
    return scope;
  };
  for (const { path, module } of files) {
    const scope = scopeOf(path.split('/').slice(0, -1));
    const isForAll = isShared(call, module) || path.includes('autohooks');
    const own = textOption(call, call.member(module, 'autoPrefix'));
    call.follow(module, isForAll ? (scope === base ? router : scope) : call.add(scope, { path: own }));
  }
  return router;
}

const fastify: Routing = {
  ...common,
  usesInOrder: false,
  packages: /^(fastify|fastify-plugin|@fastify\/.*)$/,
  functions: [[/^fastify(\.(fastify|default))?$/i, newRouter]],
  types: /^fastify\.FastifyInstance$/,
  names: /^(app|server|fastify|instance)$/,
  methods: {
    ...verbMethods(lowerCase, (call, router, verbs) => fastifyRoute(call, router, verbs, [...call.args.positional])),
    all: (call, router) => fastifyRoute(call, router, ANY, [...call.args.positional]),
    route(call, router) {
      const options = call.argument(0);
      const path = call.member(options, 'url') ?? call.member(options, 'path');
      return fastifyRoute(call, router, verbsIn(call, call.member(options, 'method')), [path, options]);
    },
    register,
    addHook(call, router) {
      if (REQUEST_HOOKS.includes(call.text(call.argument(0)) ?? '')) call.use(router, call.args.positional.slice(1));
      return router;
    },
    decorate(call, router) {
      (router.settings ??= new Map()).set(call.text(call.argument(0)) ?? '', call.argument(1) ?? NOTHING);
      return router;
    },
  },
};

function honoRoute(call: SetUp, router: Router, verbs?: readonly string[], args = call.args.positional): Router {
  const [first = NOTHING] = args;
  if (!router.settings || isPath(call, first))
    router.settings = new Map([[LAST_PATH, isPath(call, first) ? first : textThing('/')]]);
  return route(call, router, verbs, args);
}

const hono: Routing = {
  ...common,
  packages: /^(hono(\/.*)?|@hono\/zod-openapi)$/,
  functions: [
    [/^(hono(\/\w+)?\.Hono|@hono\/zod-openapi\.OpenAPIHono)$/, newRouter],
    [/^@hono\/zod-openapi\.createRoute$/, (call) => call.argument(0)],
  ],
  types: /\.(OpenAPI)?Hono$/,
  methods: {
    ...verbMethods(lowerCase, honoRoute),
    all: (call, router) => honoRoute(call, router, ANY),
    on: (call, router) => honoRoute(call, router, verbsIn(call, call.argument(0)), call.args.positional.slice(1)),
    use,
    basePath: (call, router) => {
      const path = call.text(call.argument(0));
      // On a new application it is that application's own path, which it keeps wherever it is mounted.
      return router.path === undefined && !router.settings
        ? Object.assign(router, { path })
        : call.add(router, { path });
    },
    route(call, router) {
      mountAll(call, () => call.add(router, { path: call.text(call.argument(0)) }), call.argument(1));
      return router;
    },
    openapi(call, router) {
      const [described, handler = NOTHING] = call.args.positional;
      const paths = pathsIn(call, call.member(described, 'path')).map(bracedParameters);
      const chain = [call.member(described, 'middleware') ?? NOTHING, handler];
      addChain(call, router, verbsIn(call, call.member(described, 'method')), paths, chain);
      return router;
    },
  },
};

export const JAVASCRIPT_ROUTERS: readonly Framework[] = [
  { name: 'Express', languages: LANGUAGES, routing: express },
  { name: 'Koa', languages: LANGUAGES, routing: koa },
  { name: 'Fastify', languages: LANGUAGES, routing: fastify },
  { name: 'Hono', languages: LANGUAGES, routing: hono },
];
