// The verbs that a view of Django or its REST framework answers, and what runs for each.
import { VERBS, type Router } from '../../model/routers.js';
import { argumentIn, type Decorator, type SetUp, type Thing } from '../../model/set-up.js';
import { lastSegment } from '../../model/type-text.js';
import { ANY, verbsIn } from '../routing.js';
import { AROUND, hasMethod, libraryBases, ownVerbs, viewOf, type Hooks } from './class-views.js';
import { namedInSettings } from './django-settings.js';

const FORM = 'get_form form_valid';
const PAGE = 'get_context_data render_to_response';
const VIEW_HOOKS: Hooks = {
  [AROUND]: 'setup dispatch',
  get_object: 'get_queryset',
  get_form: 'get_form_class get_form_kwargs',
  get_form_kwargs: 'get_initial',
  form_valid: 'get_success_url',
  render_to_response: 'get_template_names',
};

/** The first kind that a library's base fits says what the verbs run. */
const GENERIC_VIEWS: readonly (readonly [RegExp, Hooks])[] = [
  [/^(Base)?UpdateView$/, { get: `get_object get_form ${PAGE}`, post: `get_object ${FORM}` }],
  [/^(Base)?DeleteView$/, { get: `get_object ${PAGE}`, post: `get_object ${FORM}`, delete: 'get_object' }],
  [
    /^(Base|Process)?(Create|Form|Login|Password(Change|Reset|ResetConfirm))View$/,
    { get: `get_form ${PAGE}`, post: FORM },
  ],
  [/^(Base)?(List|Filter|\w*Archive\w*)View$/, { get: `get_queryset ${PAGE}` }],
  [/^(Base)?(Date)?DetailView$/, { get: `get_object ${PAGE}` }],
  [/^LogoutView$/, { post: PAGE }],
  [/^(Template|Password\w+(Done|Complete))View$/, { get: PAGE }],
  [/^RedirectView$/, { get: 'get_redirect_url' }],
];

const ONE = 'get_object get_serializer';
export const API_HOOKS: Hooks = {
  [AROUND]: 'dispatch',
  dispatch: 'initial finalize_response',
  initial: 'get_permissions check_permissions',
  list: 'get_queryset filter_queryset paginate_queryset get_serializer get_paginated_response',
  retrieve: ONE,
  create: 'get_serializer perform_create',
  update: `${ONE} perform_update`,
  partial_update: 'update',
  destroy: 'get_object perform_destroy',
  get_object: 'get_queryset filter_queryset check_object_permissions',
  get_serializer: 'get_serializer_class get_serializer_context',
};

export const API_ACTIONS = [
  { action: 'list', verb: 'GET', isDetail: false, from: /List(?!View)|ModelViewSet$/ },
  { action: 'create', verb: 'POST', isDetail: false, from: /Create(?!View)|^(?!ReadOnly)\w*ModelViewSet$/ },
  { action: 'retrieve', verb: 'GET', isDetail: true, from: /Retrieve|ModelViewSet$/ },
  { action: 'update', verb: 'PUT', isDetail: true, from: /Update(?!View)|^(?!ReadOnly)\w*ModelViewSet$/ },
  { action: 'partial_update', verb: 'PATCH', isDetail: true, from: /Update(?!View)|^(?!ReadOnly)\w*ModelViewSet$/ },
  { action: 'destroy', verb: 'DELETE', isDetail: true, from: /Destroy|^(?!ReadOnly)\w*ModelViewSet$/ },
];

const FEED_HOOKS: Hooks = {
  __call__: 'get_object get_feed',
  get_feed: 'items title link description item_title item_description item_link item_author_name item_pubdate',
};

const GUARDS = ['authentication_classes', 'permission_classes'];
const REQUIRED_VERBS: Readonly<Record<string, readonly string[]>> = {
  require_GET: ['GET'],
  require_safe: ['GET'],
  require_POST: ['POST'],
};

/** Adds the routes of a view below its path. */
export function addView(call: SetUp, parent: Router, view: Thing | undefined): void {
  const { core, around, wrappers } = call.unwrapped(view);
  const decorators = [...wrappers, ...call.decoratorsOf(core)];
  const verbs = decorators.map((decorator) => verbsRequiredBy(call, decorator)).find(Boolean);
  const type = core.kind === 'outside' && core.on?.kind === 'class' ? core.on.type : undefined;
  if (type !== undefined && core.kind === 'outside') {
    const actions = call.known(core.args && argumentIn(core.args, 0, 'actions'));
    addClassView(call, call.add(parent, { middleware: around }), type, actions, verbs);
  } else if (core.kind === 'struct' && core.type !== undefined) {
    const feed = viewOf(core.type, '__call__', FEED_HOOKS, call.resolver);
    const isFeed = libraryBases(core.type, call.resolver).includes('Feed');
    call.add(parent, { verbs: isFeed ? ['GET'] : verbs, view: feed, middleware: around });
  } else {
    const named = (name: string): Decorator | undefined => decorators.find((decorator) => decorator.name === name);
    const guards = named('api_view')
      ? GUARDS.flatMap((name) => named(name)?.args.positional ?? defaultGuards(call, name))
      : [];
    const base = core.kind === 'outside' ? lastSegment(core.name.replace(/\.as_view$/, '')) : '';
    const ofLibrary = Object.keys(GENERIC_VIEWS.find(([pattern]) => pattern.test(base))?.[1] ?? {});
    const answered = verbs ?? (ofLibrary.length > 0 ? ofLibrary.map((verb) => verb.toUpperCase()) : undefined);
    call.add(parent, { verbs: answered, handler: view, middleware: guards });
  }
}

const isApiView = (bases: readonly string[]): boolean => bases.some((base) => /APIView$|ViewSet$/.test(base));

function defaultGuards(call: SetUp, name: string): Thing[] {
  return namedInSettings(call, 'REST_FRAMEWORK', `DEFAULT_${name.toUpperCase()}`);
}

function verbsRequiredBy(call: SetUp, { name, args }: Decorator): readonly string[] | undefined {
  if (Object.hasOwn(REQUIRED_VERBS, name)) return REQUIRED_VERBS[name];
  const listed = verbsIn(call, argumentIn(args, 0, 'http_method_names', 'request_method_list'));
  return name === 'api_view' ? (listed ?? ['GET']) : name === 'require_http_methods' ? listed : undefined;
}

function addClassView(call: SetUp, parent: Router, type: number, actions: Thing, required?: readonly string[]): void {
  const { resolver } = call;
  const bases = libraryBases(type, resolver);
  if (actions.kind === 'struct') {
    for (const [verb, action] of actions.fields)
      addAction(call, parent, type, { action: call.text(action) ?? '', verbs: [verb.toUpperCase()] });
    return;
  }
  const isApi = isApiView(bases);
  const generic = GENERIC_VIEWS.find(([pattern]) => bases.some((base) => pattern.test(base)))?.[1] ?? {};
  const inherited = API_ACTIONS.filter(({ from }) => bases.some((base) => base.endsWith('APIView') && from.test(base)));
  const hooks = isApi
    ? { ...API_HOOKS, ...Object.fromEntries(inherited.map(({ verb, action }) => [verb.toLowerCase(), action])) }
    : { ...VIEW_HOOKS, ...generic };
  const own = ownVerbs(type, resolver);
  const verbs = VERBS.filter((verb) => own.includes(verb) || verb.toLowerCase() in hooks);
  for (const verb of verbs.length > 0 ? verbs : ANY) {
    if (required && verb !== 'ANY' && !required.includes(verb)) continue;
    const method = verb === 'ANY' ? 'dispatch' : verb.toLowerCase();
    const action = hasMethod(type, method, resolver) ? method : inherited.find((one) => one.verb === verb)?.action;
    addAction(call, parent, type, { action: action ?? method, verbs: [verb], hooks });
  }
}

interface Action {
  action: string;
  verbs: readonly string[];
  path?: string;
  hooks?: Hooks;
  /** What the action sets in place of the class's own guards. */
  options?: ReadonlyMap<string, Thing>;
}

export function addAction(
  call: SetUp,
  parent: Router,
  type: number,
  { action, verbs, path, hooks, options }: Action,
): void {
  const setting = (name: string): Thing | undefined => options?.get(name) ?? call.member({ kind: 'class', type }, name);
  const isApi = isApiView(libraryBases(type, call.resolver));
  const allowed = verbsIn(call, setting('http_method_names'));
  call.add(parent, {
    path,
    verbs: verbs.filter((verb) => !allowed || allowed === ANY || verb === 'ANY' || allowed.includes(verb)),
    view: viewOf(type, action, hooks ?? API_HOOKS, call.resolver),
    middleware: GUARDS.flatMap((name) => setting(name) ?? (isApi ? defaultGuards(call, name) : [])),
  });
}
