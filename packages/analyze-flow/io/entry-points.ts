// The functions that a framework calls: routes, jobs, listeners, commands and start-up hooks.
import type { Annotation, FlowFunction, FlowType, Operand } from '../../records/flow.js';
import { textOf } from '../../records/operands.js';
import { ancestry } from '../model/declarations.js';
import type { EntryPoint } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import { handedFunction } from '../resolve/sites.js';

type Kind = EntryPoint['kind'];

const VERB = /get|post|put|patch|delete/i;
const ROUTE_ANNOTATION =
  /^((Get|Post|Put|Patch|Delete|Request)Mapping|(Http)?(Get|Post|Put|Patch|Delete)|GET|POST|PUT|PATCH|DELETE|Route|Path|Mutation|route|api_route|api_view|action)$|\.(get|post|put|patch|delete|route|Route)$/;
const PATH_PREFIX_ANNOTATION = /(^|\.)(RequestMapping|Controller|Route|Path|route)$/;
/** What a route's annotation may say beside its path. */
const OTHER_ATTRIBUTE = /\b(consumes|produces|headers|params|[nN]ame|summary)\s*[=:]\s*(\{[^}]*\}|"[^"]*"|'[^']*')/g;
const ANNOTATED: [Kind, RegExp][] = [
  ['job', /^(Scheduled|Cron|Interval|Process|XxlJob|task|shared_task|periodic_task|job|actor|TimerTrigger)$/],
  ['listener', /(Listener|^OnEvent|^(Event|Message)Pattern|^receiver|^Subscribe|^AsMessageHandler)$/],
  ['startup', /^(PostConstruct|Bean|on_event)$/],
  ['command', /^command$/],
];
/** A method's name, and what its type, one of the type's bases or its folder is called. */
const CONVENTIONAL: [Kind, method: RegExp, home: RegExp][] = [
  ['startup', /^(run|afterPropertiesSet|SeedAsync)$/, /Runner|InitializingBean|Seeder/],
  ['startup', /^(onModuleInit|onApplicationBootstrap)$/, /./],
  ['job', /^(handle|execute|executeInternal|Execute|ExecuteAsync|process)$/, /Jobs?\b|BackgroundService|WorkerHost/],
  ['command', /^(handle|execute)$/, /Command\b|Commands\//],
  ['listener', /^(handle|Handle|HandleAsync|Consume|onApplicationEvent|onMessage)$/, /Listener|Handler|Consumer/],
  ['route', /^(get|post|put|patch|delete|list|retrieve|create|update|destroy)$/, /(View|ViewSet|Resource)\b/],
  ['route', /^On(Get|Post)/, /PageModel/],
];
const ROUTING_CALL =
  /^(Map)?(get|post|put|patch|delete)$|^(all|any|route|Handle|HandleFunc|path|re_path|url|add_url_rule)$/i;

/** The entry points that a file declares or registers, by function id. */
export function entryPointsIn(scope: Scope): [number, EntryPoint][] {
  const { file, body } = scope;
  const found: [number, EntryPoint][] = [];
  body.steps.forEach(({ op, name, args, line, details }, step) => {
    const path = op === 'call' && args.length > 1 ? textOf(args[0]) : undefined;
    if (
      path === undefined ||
      !ROUTING_CALL.test(name) ||
      !(path.includes('/') || file.language === 'python' || file.language === 'php')
    )
      return;
    const label = `${VERB.exec(name)?.[0].toUpperCase() ?? ''} ${/^[A-Z]+ /.test(path) ? path : joinPath(path)}`.trim();
    const handler = args.findLast((_, position) => details?.labels?.[position] !== 'name');
    for (const id of handlersIn(scope, handler ?? null, step))
      found.push([id, { kind: 'route', label, file: file.path, line }]);
  });
  file.functions.forEach((definition, index) => {
    const entry =
      definition.name && definition.modifiers?.includes('abstract') !== true
        ? declared(scope, definition, index)
        : undefined;
    if (entry) found.push([file.head.firstFunction + index, { ...entry, file: file.path, line: definition.line }]);
  });
  return found;
}

/** The handler itself, or the one inside a wrapper such as `requireLogin(handler)`. */
function handlersIn(scope: Scope, operand: Operand, step: number): readonly number[] {
  const wrapper = scope.body.producer(operand);
  const handler =
    handedFunction(scope, operand, step) ??
    (wrapper?.op === 'call' ? handedFunction(scope, wrapper.args.at(-1) ?? null, step) : undefined);
  return handler?.call.targets ?? [];
}

function declared(
  scope: Scope,
  definition: FlowFunction,
  index: number,
): Pick<EntryPoint, 'kind' | 'label'> | undefined {
  const { file, resolver } = scope;
  const { name = '', annotations = [], modifiers = [], owner, kind: functionKind } = definition;
  const type = owner === undefined ? undefined : file.type(owner);
  const named = (kind: Kind): Pick<EntryPoint, 'kind' | 'label'> => ({
    kind,
    label: file.qualifiedName(index) ?? name,
  });

  const routes = annotations.filter((annotation) => ROUTE_ANNOTATION.test(annotation.name));
  if (routes.length > 0) {
    const lineage = owner === undefined ? [] : ancestry(file.head.firstType + owner, resolver);
    const types = lineage.map(({ declaration }) => declaration);
    return { kind: 'route', label: routeLabel(routes, types) ?? named('route').label };
  }
  for (const [kind, pattern] of ANNOTATED)
    if (annotations.some((annotation) => pattern.test(lastSegment(annotation.name)))) return named(kind);
  if (!type) {
    if (name === 'init' && file.language === 'go') return named('startup');
    const path = /(?:^|\/)(?:app|pages)(\/.*?)(?:\/route|\/index)?\.[jt]s$/.exec(file.path)?.[1];
    return path && /^(GET|POST|PUT|PATCH|DELETE|handler)$/.test(name)
      ? { kind: 'route', label: name === 'handler' ? path : `${name} ${path}` }
      : undefined;
  }
  if (type.kind === 'interface') return undefined;
  for (const [kind, method, home] of CONVENTIONAL) {
    if (method.test(name) && home.test([type.name, ...(type.bases ?? []), file.path].join(' '))) return named(kind);
  }
  const isAction = type.name.endsWith('Controller') && functionKind === 'method' && modifiers.includes('public');
  return isAction && (file.language === 'php' || file.language === 'csharp') ? named('route') : undefined;
}

/** `types` are the method's own and its ancestors, from which it may inherit a prefix. */
function routeLabel(routes: readonly Annotation[], types: readonly FlowType[]): string | undefined {
  const pathIn = (annotation: Annotation | undefined): string | undefined =>
    /["']([^"']*)["']/.exec(annotation?.arguments?.replace(OTHER_ATTRIBUTE, '') ?? '')?.[1];
  const prefix = pathIn(
    types.flatMap(({ annotations = [] }) => annotations).find(({ name }) => PATH_PREFIX_ANNOTATION.test(name)),
  );
  const own = routes.map(pathIn).find((path) => path !== undefined && !/^[A-Z]+$/.test(path));
  if (prefix === undefined && own === undefined) return undefined;
  const verb = routes
    .map(
      (route) =>
        VERB.exec(lastSegment(route.name))?.[0] ?? /\b(GET|POST|PUT|PATCH|DELETE)\b/.exec(route.arguments ?? '')?.[0],
    )
    .find(Boolean);
  const path = own?.startsWith('~/') ? joinPath(own.slice(1)) : joinPath(prefix ?? '', own ?? '');
  return `${verb?.toUpperCase() ?? ''} ${path.replace('[controller]', () => types[0]?.name.replace(/Controller$/, '') ?? '')}`.trim();
}

function joinPath(...parts: string[]): string {
  return `/${parts.join('/')}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
}
