// Flask, with Quart, APIFlask, Flask-RESTful, Flask-RESTX and flask-smorest.
import type { Framework } from '../../model/framework.js';
import type { Router, RouterMethod } from '../../model/routers.js';
import type { SetUp, Thing } from '../../model/set-up.js';
import { angleParameters } from '../../model/url-parameters.js';
import { lowerCase, mountAll, pathsIn, textOption, verbMethods, verbsIn } from '../routing.js';
import { AROUND, ownVerbs, viewOf } from './class-views.js';

const LIBRARY = '(flask|quart|apiflask|flask_(smorest|openapi3|restful|restx|restplus))';
const HOOKS = { [AROUND]: 'dispatch_request' };

function serve(
  call: SetUp,
  router: Router,
  paths: readonly string[],
  handler: Thing | undefined,
  given?: readonly string[],
): Router {
  const { core, around } = call.unwrapped(handler);
  const holder = core.kind === 'outside' ? core.on : core;
  const verbs = given ?? verbsIn(call, call.argument(-1, 'methods'));
  for (const path of paths) {
    if (holder?.kind !== 'class') {
      call.add(router, { path, verbs: verbs ?? ['GET'], handler });
      continue;
    }
    const setting = (name: string): Thing[] => call.items(call.member(holder, name));
    const middleware = [...around, ...setting('decorators'), ...setting('method_decorators')];
    const own = ownVerbs(holder.type, call.resolver);
    for (const verb of own.length > 0 ? own : (verbs ?? verbsIn(call, ...setting('methods')) ?? ['GET'])) {
      const view = viewOf(holder.type, own.length > 0 ? verb.toLowerCase() : 'dispatch_request', HOOKS, call.resolver);
      if (!verbs || verbs.includes(verb)) call.add(router, { path, verbs: [verb], view, middleware });
    }
  }
  return router;
}

function decorator(call: SetUp, router: Router, verbs?: readonly string[]): Router {
  const paths = [call.argument(0, 'rule'), ...call.args.positional.slice(1)].flatMap((path) => pathsIn(call, path));
  return call.add(undefined, { decorates: (handler) => serve(call, router, paths, handler, verbs) });
}

/** A prefix that is given here takes the place of the child's own. */
function mount(option: string, position: number): RouterMethod {
  return (call, router) => {
    const path = textOption(call, call.argument(position, option));
    const group = (): Router => call.add(router, { path, replacesPath: path !== undefined });
    mountAll(call, group, call.argument(0, 'blueprint', 'ns'));
    return router;
  };
}

function namespace(call: SetUp, parent?: Router): Router {
  return call.add(parent, { path: textOption(call, call.argument(2, 'path')) ?? call.text(call.argument(0, 'name')) });
}

const hook: RouterMethod = (call, router) => {
  call.use(router, call.args.positional);
  return call.argument(0);
};

/** A blueprint's hook for the whole application waits until the blueprint is mounted. */
const applicationHook: RouterMethod = (call, router) => {
  call.atEnd(() => {
    let top = router;
    while (top.parent) top = top.parent;
    hook(call, top);
  });
  return call.argument(0);
};

export const flask: Framework = {
  name: 'Flask',
  languages: ['python'],
  routing: {
    packages: new RegExp(`^${LIBRARY}\\b`),
    spell: angleParameters,
    viewMaker: 'as_view',
    types: new RegExp(`^${LIBRARY}\\.(\\w+\\.)?((API)?(Flask|Blueprint)|Quart|Api|Namespace)$`),
    names: /(^|_)(app|application|bp|blueprint|blp|api|ns|namespace)$/i,
    functions: [
      [new RegExp(`^${LIBRARY}\\.(app\\.)?((API)?Flask|Quart|OpenAPI)$`), (call) => call.add(undefined)],
      [
        new RegExp(`^${LIBRARY}\\.(blueprints\\.)?(API)?Blueprint$`),
        (call) => call.add(undefined, { path: textOption(call, call.argument(5, 'url_prefix')) }),
      ],
      [
        new RegExp(`^${LIBRARY}\\.Api$`),
        (call) =>
          call.add(call.routersIn(call.argument(0, 'app'))[0], { path: textOption(call, call.argument(-1, 'prefix')) }),
      ],
      [new RegExp(`^${LIBRARY}\\.Namespace$`), (call) => namespace(call)],
    ],
    methods: {
      ...verbMethods(lowerCase, decorator),
      route: (call, router) => decorator(call, router),
      add_url_rule: (call, router) =>
        serve(call, router, pathsIn(call, call.argument(0, 'rule')), call.argument(2, 'view_func')),
      add_resource(call, router) {
        const [resource, ...paths] = call.args.positional;
        return serve(
          call,
          router,
          paths.flatMap((path) => pathsIn(call, path)),
          resource,
        );
      },
      resource: (call, router) => decorator(call, router),
      register_blueprint: mount('url_prefix', -1),
      add_namespace: mount('path', 1),
      namespace,
      init_app(call, router) {
        for (const application of call.routersIn(call.argument(0, 'app'))) call.mount(application, router);
        return router;
      },
      before_request: hook,
      after_request: hook,
      before_app_request: applicationHook,
      after_app_request: applicationHook,
    },
  },
};
