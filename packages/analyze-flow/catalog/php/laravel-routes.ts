// Laravel's route files, and the providers that load them.
import type { Framework } from '../../model/framework.js';
import type { Router, RouterMethod } from '../../model/routers.js';
import { listThing, NOTHING, textThing, type SetUp, type Thing } from '../../model/set-up.js';
import { bracedParameters } from '../../model/url-parameters.js';
import { ANY, lowerCase, textOption, verbMethods, verbsIn, withinGroup } from '../routing.js';
import { MIDDLEWARE_METHODS, middlewareNamed } from './laravel-middleware.js';

const RESOURCE_ACTIONS = [
  { action: 'index', verbs: ['GET'], path: '' },
  { action: 'create', verbs: ['GET'], path: '/create', isForm: true },
  { action: 'store', verbs: ['POST'], path: '' },
  { action: 'show', verbs: ['GET'], path: '', isOfOne: true },
  { action: 'edit', verbs: ['GET'], path: '/edit', isOfOne: true, isForm: true },
  { action: 'update', verbs: ['PUT', 'PATCH'], path: '', isOfOne: true },
  { action: 'destroy', verbs: ['DELETE'], path: '', isOfOne: true },
];

/** What Livewire runs of a component that is a whole page. */
const COMPONENT_METHODS = ['mount', 'render', 'boot'];

const facadeOf = (call: SetUp): Router => call.shared('Laravel');

/** A chain's first call starts a group, and the others add to it. A file that nothing loads goes by its name. */
function chainOn(call: SetUp, router: Router): Router {
  const facade = facadeOf(call);
  if (router !== facade && router !== facade.openGroup) return router;
  const [, kind] = router === facade ? (/(?:^|\/)routes\/(api|web)\.php$/i.exec(call.startFile) ?? []) : [];
  const middleware = kind ? [middlewareNamed(call, textThing(kind))] : [];
  return call.add(call.add(router, { path: kind === 'api' ? kind : '', middleware }), { settings: new Map() });
}

function settingsAbove(router: Router, name: string): Thing[] {
  const own = router.settings?.get(name);
  return [...(router.parent ? settingsAbove(router.parent, name) : []), ...(own ? [own] : [])];
}

function set(call: SetUp, router: Router, name: string, value: Thing): void {
  if (name === 'prefix') router.path = `${call.text(value) ?? ''}/${router.path ?? ''}`;
  else if (name === 'middleware') router.middleware.push(middlewareNamed(call, value));
  else (router.settings ??= new Map()).set(name, value);
}

function setAll(call: SetUp, router: Router, attributes: Thing | undefined): void {
  const given = call.known(attributes);
  if (given.kind === 'struct') for (const [name, value] of given.fields) set(call, router, name, value);
}

const attribute: RouterMethod = (call, router) => {
  const group = chainOn(call, router);
  const { positional } = call.args;
  set(call, group, call.name, positional.length === 1 ? (positional[0] ?? NOTHING) : listThing([...positional]));
  return group;
};

/** A class, or its name below the namespaces of the groups. */
function controllerIn(call: SetUp, router: Router, thing: Thing | undefined): Thing | undefined {
  const value = call.known(thing);
  if (value.kind !== 'text') return value.kind === 'class' ? value : undefined;
  const { program } = call.resolver;
  const segments = [...settingsAbove(router, 'namespace').map((part) => call.text(part) ?? ''), value.text]
    .flatMap((part) => part.split('\\'))
    .filter(Boolean);
  const candidates = program.typesNamed('php', segments.at(-1) ?? '').map((type) => {
    const { file, index } = program.type(type);
    return { type, name: `.${file.qualifiedTypeName(index)}` };
  });
  candidates.sort((a, b) => a.name.length - b.name.length || a.name.localeCompare(b.name, 'en'));
  const found = segments
    .map((_, dropped) => candidates.find(({ name }) => name.endsWith(`.${segments.slice(dropped).join('.')}`)))
    .find(Boolean);
  return found && { kind: 'class', type: found.type };
}

/** A closure, a pair of class and method, an invokable class, `'Class@method'`, or a method of the group's controller. */
function handlerIn(call: SetUp, router: Router, action: Thing): Thing {
  const value = call.known(action);
  const methodOf = (controller: Thing | undefined, name = '__invoke'): Thing | undefined =>
    call.member(controllerIn(call, router, controller), name);
  if (value.kind === 'struct' && value.type === undefined)
    return handlerIn(call, router, value.fields.get('uses') ?? [...value.fields.values()].at(-1) ?? NOTHING);
  if (value.kind === 'list') {
    const name = call.text(value.items[1]);
    return methodOf(value.items[0], name) ?? textThing(name ?? '__invoke');
  }
  if (value.kind !== 'text') return methodOf(value) ?? action;
  const [controller = '', name] = value.text.split('@');
  const ofGroup = name === undefined ? methodOf(settingsAbove(router, 'controller').at(-1), controller) : undefined;
  return ofGroup ?? methodOf(textThing(controller), name) ?? action;
}

function route(call: SetUp, router: Router, verbs: readonly string[] | undefined, skipped = 0): Router {
  const group = chainOn(call, router);
  const action = call.argument(skipped + 1, 'action') ?? NOTHING;
  const added = call.add(group, { verbs, path: call.text(call.argument(skipped, 'uri')) });
  setAll(call, added, action);
  call.atEnd(() => {
    added.handler = handlerIn(call, group, added.settings?.get('uses') ?? action);
    const component = call.known(added.handler);
    if (component.kind === 'class' && COMPONENT_METHODS.some((name) => call.member(component, name)))
      added.view = { type: component.type, action: 'render', runs: COMPONENT_METHODS };
  });
  return added;
}

function singular(name: string): string {
  return name
    .replace(/ies$/, 'y')
    .replace(/(ss|us|x|ch|sh)es$|([^su])s$/, '$1$2')
    .replaceAll('-', '_');
}

/** Its options may follow in the chain, so its routes are made at the end. */
function resource(call: SetUp, router: Router, name: string, controller: Thing | undefined): Router {
  const group = call.add(chainOn(call, router));
  setAll(call, group, call.argument(2, 'options'));
  call.atEnd(() => {
    const option = (key: string): Thing | undefined => group.settings?.get(key);
    const listed = (key: string): (string | undefined)[] => call.items(option(key)).map((item) => call.text(item));
    const [, folder = '', nesting = ''] = /^(.*\/)?([^/]*)$/.exec(name) ?? [];
    const parts = nesting.split('.');
    const one = (part: string): string =>
      `${part}/{${textOption(call, call.member(option('parameters'), part)) ?? singular(part)}}`;
    const own = parts.pop() ?? '';
    const isSingleton = /singleton/i.test(call.name);
    for (const { action, verbs, path, isOfOne, isForm } of RESOURCE_ACTIONS) {
      if ((isForm && call.name.startsWith('api')) || listed('except').includes(action)) continue;
      if ((option('only') && !listed('only').includes(action)) || (isSingleton && !/show|edit|update/.test(action)))
        continue;
      const handler = call.member(controllerIn(call, group, controller), action);
      // An action that the controller lacks only fails.
      if (!handler && controllerIn(call, group, controller)) continue;
      const above = isOfOne && option('shallow') ? [] : parts.map(one);
      const whole = folder + [...above, isOfOne && !isSingleton ? one(own) : own].join('/') + path;
      call.add(group, { verbs, path: whole, handler: handler ?? textThing(action) });
    }
  });
  return group;
}

const oneResource: RouterMethod = (call, router) =>
  resource(call, router, call.text(call.argument(0, 'name')) ?? '', call.argument(1, 'controller'));

const manyResources: RouterMethod = (call, router) => {
  const given = call.known(call.argument(0));
  if (given.kind === 'struct') for (const [name, controller] of given.fields) resource(call, router, name, controller);
  return router;
};

function load(call: SetUp, group: Router, bodies: Thing | undefined): void {
  for (const body of call.items(bodies)) {
    // `base_path('routes/api.php')`
    const made = call.known(body);
    withinGroup(call, facadeOf(call), group, (made.kind === 'outside' && made.args?.positional.at(-1)) || body);
  }
}

const served: RouterMethod = (call, router) =>
  call.add(chainOn(call, router), {
    verbs: /redirect/i.test(call.name) ? ANY : ['GET'],
    path: call.text(call.argument(0, 'uri')),
    handler: textThing(`Route::${call.name}`),
  });

const methods: Record<string, RouterMethod> = {
  ...verbMethods(lowerCase, route),
  ...Object.fromEntries(
    'prefix middleware controller namespace name as domain where only except parameters shallow uses scopeBindings withoutMiddleware'
      .split(' ')
      .map((name) => [name, attribute]),
  ),
  any: (call, router) => route(call, router, ANY),
  match: (call, router) => route(call, router, verbsIn(call, call.argument(0, 'methods')), 1),
  view: served,
  inertia: served,
  redirect: served,
  permanentRedirect: served,
  resource: oneResource,
  apiResource: oneResource,
  singleton: oneResource,
  apiSingleton: oneResource,
  resources: manyResources,
  apiResources: manyResources,
  group(call, router) {
    const group = call.add(chainOn(call, router));
    if (call.args.positional.length > 1) setAll(call, group, call.argument(0));
    load(call, group, call.args.positional.at(-1) ?? call.argument(-1, 'routes', 'callback'));
    return group;
  },
  withRouting(call, router) {
    const prefixes = { web: '', api: textOption(call, call.argument(-1, 'apiPrefix')) ?? 'api' };
    for (const [kind, path] of Object.entries(prefixes)) {
      const middleware = [middlewareNamed(call, textThing(kind))];
      load(call, call.add(facadeOf(call), { path, middleware }), call.argument(-1, kind));
    }
    for (const callback of [call.argument(0, 'using'), call.argument(-1, 'then')]) load(call, facadeOf(call), callback);
    return router;
  },
  ...MIDDLEWARE_METHODS,
};

export const laravelRoutes: Framework = {
  name: 'Laravel',
  languages: ['php'],
  routing: {
    packages: /^(Illuminate|Laravel\.Lumen)\b/,
    spell: bracedParameters,
    ignoresClosingSlash: true,
    servingMethods: ['handle'],
    types: /^Illuminate\.(Routing\.Router|Contracts\.Routing\.Registrar)$/,
    names: /^(router|Route)$/,
    functions: [
      [/^Illuminate\.Foundation\.Application\.configure$/, facadeOf],
      [
        /^(Illuminate\.Support\.Facades\.)?Route\.\w+$/,
        (call) => {
          const facade = facadeOf(call);
          if (facade.middleware.length === 0) facade.middleware.push(middlewareNamed(call, textThing('*')));
          const router = facade.openGroup ?? facade;
          return Object.hasOwn(methods, call.name) ? methods[call.name]?.(call, router) : chainOn(call, router);
        },
      ],
    ],
    methods,
  },
};
