// Django's URL lists, the routers of its REST framework, and its admin.
import { ancestry } from '../../model/declarations.js';
import { COMPUTED } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import type { Router, Routing } from '../../model/routers.js';
import { argumentIn, listThing, NOTHING, textThing, type SetUp, type Thing } from '../../model/set-up.js';
import { lastSegment } from '../../model/type-text.js';
import { angleParameters, regexParameters } from '../../model/url-parameters.js';
import { mountAll, textOption, verbsIn } from '../routing.js';
import { hasMethod, libraryBases, viewOf, type Hooks } from './class-views.js';
import { namedInSettings } from './django-settings.js';
import { addAction, addView, API_ACTIONS } from './django-views.js';

const common = {
  spell: angleParameters,
  appendsPaths: true,
  aliases: /^urls$/,
  viewMaker: 'as_view',
  servingMethods: [
    ...['__call__', 'process_request', 'process_view', 'process_response'],
    ...['authenticate', 'has_permission', 'has_object_permission'],
  ],
  alwaysRuns: (call) => namedInSettings(call, 'MIDDLEWARE'),
} satisfies Partial<Routing>;

function url(call: SetUp): Router {
  const written = call.text(call.argument(0, 'route', 'regex')) ?? COMPUTED;
  const router = call.add(undefined, { path: call.name === 'path' ? written : regexParameters(written) });
  const view = call.argument(1, 'view');
  const value = call.known(view);
  if (value.kind === 'outside' && value.name.endsWith('admin.site.urls')) call.mount(router, defaultSite(call));
  else if (value.kind === 'router' || value.kind === 'list') mountAll(call, () => router, value);
  else addView(call, router, view);
  return router;
}

/** A module, its name, a list, or a pair of one of these and a namespace. */
function included(call: SetUp, thing: Thing | undefined): Thing {
  const value = call.known(thing);
  if (value.kind === 'text') return included(call, call.module(value.text));
  if (value.kind === 'module') return call.member(value, 'urlpatterns') ?? NOTHING;
  const isPair = value.kind === 'list' && call.known(value.items[1]).kind === 'text';
  return isPair ? included(call, value.items[0]) : value;
}

const django: Routing = {
  ...common,
  packages: /^django\b/,
  functions: [
    [/^django\.(conf\.)?urls\.(conf\.)?(path|re_path|url)$/, url],
    [/^django\.(conf\.)?urls\.(conf\.)?include$/, (call) => listThing([included(call, call.argument(0, 'arg'))])],
    [/^django\.conf\.urls\.i18n\.i18n_patterns$/, inLanguages],
    [/^rest_framework\.urlpatterns\.format_suffix_patterns$/, (call) => call.argument(0)],
  ],
  methods: {},
};

function inLanguages(call: SetUp): Router {
  const isOptional = call.known(call.argument(-1, 'prefix_default_language'));
  const group = call.add(undefined, { path: isOptional.kind === 'flag' && !isOptional.isSet ? '' : '{language}/' });
  mountAll(call, () => group, listThing([...call.args.positional]));
  return group;
}

const SLASH = 'closing slash';

function apiRouter(call: SetUp): Router {
  const isNested = call.name.startsWith('Nested');
  const [parent] = isNested ? call.routersIn(call.argument(0, 'parent_router')) : [];
  const slash = call.known(call.argument(isNested ? -1 : 0, 'trailing_slash'));
  const own = textThing(slash.kind === 'flag' && !slash.isSet ? '' : '/');
  const settings = new Map([[SLASH, (slash.kind === 'flag' ? undefined : parent?.settings?.get(SLASH)) ?? own]]);
  if (!isNested) {
    const router = call.add(undefined, { settings });
    if (call.name.includes('Default')) call.add(router, { verbs: ['GET'], handler: textThing('APIRootView') });
    return router;
  }
  const prefix = call.text(call.argument(1, 'parent_prefix')) ?? COMPUTED;
  const lookup = textOption(call, call.argument(-1, 'lookup')) ?? 'nested_1';
  const key = lookupOf(call, parent?.settings?.get(prefix));
  return call.add(undefined, { settings, path: `${parent?.path ?? ''}${regexParameters(prefix)}/{${lookup}_${key}}/` });
}

function lookupOf(call: SetUp, viewSet: Thing | undefined): string {
  const own = call.known(viewSet).kind === 'class' ? viewSet : undefined;
  return (
    textOption(call, call.member(own, 'lookup_url_kwarg')) ?? textOption(call, call.member(own, 'lookup_field')) ?? 'pk'
  );
}

function registerViewSet(call: SetUp, router: Router): Router {
  const { resolver } = call;
  const prefix = call.text(call.argument(0, 'prefix')) ?? COMPUTED;
  const viewSet = call.known(call.argument(1, 'viewset'));
  router.settings?.set(prefix, viewSet);
  const slash = textOption(call, router.settings?.get('trailing_slash') ?? router.settings?.get(SLASH)) ?? '/';
  const pathOf = (isDetail: boolean, own = ''): string => {
    const parts = [regexParameters(prefix), isDetail ? `{${lookupOf(call, viewSet)}}` : '', own].filter(Boolean);
    return parts.length > 0 ? parts.join('/') + regexParameters(slash) : '';
  };
  if (viewSet.kind !== 'class') return call.add(router, { path: pathOf(false), handler: call.argument(1, 'viewset') });

  const { type } = viewSet;
  const bases = libraryBases(type, resolver);
  for (const { action, verb, isDetail, from } of API_ACTIONS)
    if (hasMethod(type, action, resolver) || bases.some((base) => from.test(base)))
      addAction(call, router, type, { action, verbs: [verb], path: pathOf(isDetail) });

  const methods = ancestry(type, resolver).flatMap(({ file, index }) =>
    file.functions.flatMap(({ owner, name = '', annotations }, position) =>
      owner === index && annotations ? { name, annotations, id: file.head.firstFunction + position } : [],
    ),
  );
  for (const { name, id } of methods) {
    const marked = call
      .decoratorsOf({ kind: 'function', id })
      .find((one) => /^(action|(detail|list)_route)$/.test(one.name));
    if (!marked || resolver.members.methods(type, name)[0]?.id !== id) continue;
    const detail = call.known(argumentIn(marked.args, 1, 'detail'));
    const own = regexParameters(textOption(call, argumentIn(marked.args, 2, 'url_path')) ?? name);
    const path = pathOf(detail.kind === 'flag' ? detail.isSet : marked.name === 'detail_route', own);
    const verbs = verbsIn(call, argumentIn(marked.args, 0, 'methods')) ?? ['GET'];
    addAction(call, router, type, { action: name, verbs, path, options: marked.args.named });
    for (const other of methods)
      for (const { name: mapping } of other.annotations)
        if (mapping.startsWith(`${name}.mapping.`))
          addAction(call, router, type, { action: other.name, verbs: [lastSegment(mapping).toUpperCase()], path });
  }
  return router;
}

const restFramework: Routing = {
  ...common,
  packages: /^rest_framework/,
  functions: [[/^rest_framework\w*\.routers\.\w*Router$/, apiRouter]],
  names: /router$/i,
  methods: { register: registerViewSet },
};

const ADMIN_HOOKS: Hooks = {
  changelist_view: 'get_queryset get_list_display get_list_filter get_search_results get_actions',
  add_view: 'changeform_view',
  change_view: 'get_object changeform_view',
  changeform_view: 'get_form get_fieldsets get_readonly_fields get_inline_instances',
  delete_view: 'get_object get_deleted_objects',
  history_view: 'get_object',
  get_object: 'get_queryset',
};
const ADMIN_PAGES = [
  { path: '', action: 'changelist_view', onPost: 'response_action' },
  { path: 'add/', action: 'add_view', onPost: 'save_model save_related response_add' },
  { path: '{object_id}/change/', action: 'change_view', onPost: 'save_model save_related response_change' },
  { path: '{object_id}/delete/', action: 'delete_view', onPost: 'delete_model' },
  { path: '{object_id}/history/', action: 'history_view' },
];

/** A reusable application leaves it to the project to mount the site, which by custom is at `admin/`. */
function defaultSite(call: SetUp): Router {
  const site = call.shared('Django admin');
  call.atEnd(() => (site.path = site.parent ? '' : 'admin/'));
  return site;
}

function ownSite(call: SetUp): Router {
  const site = call.add(undefined);
  call.atEnd(() => mountOwnUrls(call, site, site.instance));
  return site;
}

function mountOwnUrls(call: SetUp, parent: Router, admin: Thing | undefined): void {
  mountAll(call, () => parent, call.follow(call.member(admin, 'get_urls')));
}

/** A model's application is the package that holds its `models`. */
function adminPath(call: SetUp, model: Thing): string {
  if (model.kind === 'outside') {
    const application = /(\w+)\.models\b/.exec(model.name)?.[1] ?? COMPUTED;
    return `${application}/${lastSegment(model.name).toLowerCase()}/`;
  }
  if (model.kind !== 'class') return `${COMPUTED}/`;
  const { file, declaration } = call.resolver.program.type(model.type);
  const application = /(\w+)\/models(?:\/|\.py$)/.exec(file.path) ?? /(\w+)\/[^/]+$/.exec(file.path);
  return `${application?.[1] ?? COMPUTED}/${declaration.name.toLowerCase()}/`;
}

function registerModels(call: SetUp, site: Router, models: Thing | undefined, given: Thing | undefined): undefined {
  const admin = call.known(given);
  for (const model of call.items(models)) {
    const group = call.add(site, { path: adminPath(call, call.known(model)) });
    for (const { path, action, onPost } of ADMIN_PAGES)
      for (const verb of onPost ? ['GET', 'POST'] : ['GET']) {
        const hooks = verb === 'GET' ? ADMIN_HOOKS : { ...ADMIN_HOOKS, [action]: `${ADMIN_HOOKS[action]} ${onPost}` };
        const view = admin.kind === 'class' ? viewOf(admin.type, action, hooks, call.resolver) : undefined;
        call.add(group, { path, verbs: [verb], view, handler: view ? undefined : textThing(`ModelAdmin.${action}`) });
      }
    if (admin.kind === 'class') mountOwnUrls(call, group, admin);
  }
}

const registerOnSite = (call: SetUp, site: Router): undefined =>
  registerModels(call, site, call.argument(0, 'model_or_iterable'), call.argument(1, 'admin_class'));

const admin: Routing = {
  ...common,
  packages: /^django\.contrib\b/,
  functions: [
    [/^django\.contrib\.(gis\.)?admin\.site\.register$/, (call) => registerOnSite(call, defaultSite(call))],
    [/^django\.contrib\.admin\.(sites\.)?AdminSite$/, ownSite],
    [
      /^django\.contrib\.(gis\.)?admin\.(decorators\.)?register$/,
      (call) => {
        const site = call.routersIn(call.argument(-1, 'site'))[0] ?? defaultSite(call);
        const models = listThing([...call.args.positional]);
        return call.add(undefined, { decorates: (type) => registerModels(call, site, models, type) });
      },
    ],
  ],
  names: /site$/,
  methods: { register: registerOnSite, admin_view: (call) => call.argument(0) },
};

export const DJANGO_ROUTERS: readonly Framework[] = [
  { name: 'Django', languages: ['python'], routing: django },
  { name: 'Django REST framework', languages: ['python'], routing: restFramework },
  { name: 'Django admin', languages: ['python'], routing: admin },
];
