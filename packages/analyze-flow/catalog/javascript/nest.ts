import type { Action } from '../../model/entry-marks.js';
import { COMPUTED, urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { given, hasMark, nearestMarks, textsGiven, type Argument, type Mark } from '../../model/marks.js';
import { colonParameters, withoutClosingSlash } from '../../model/url-parameters.js';
import { capitalized } from '../../model/wording.js';

const MAPPINGS = /^(?:(Get|Post|Put|Patch|Delete|Head|Options)|All|Sse)$/;
const CONTROLLER = /^(Json|Rest)?Controller$/;

export const nest: Framework = {
  name: 'NestJS',
  languages: ['javascript', 'typescript'],
  entryPoints: {
    controllers: {
      isController: (type) => hasMark(type, CONTROLLER),
      mappings: MAPPINGS,
      prefixes: /^((Json|Rest)?Controller|Route)$/,
      pathKeys: [0, 'path'],
      settings:
        /\.(setGlobalPrefix|enableVersioning)$|^(NestFactory\.create|RouterModule\.(register|forRoutes)|Module)$/,
      pathsOf,
      filters: {
        namedBy: [/^UseGuards$/, /^UseInterceptors$/, /^UsePipes$/],
        methods: /^(canActivate|intercept|transform)$/,
      },
    },
    hooks: [
      {
        kind: 'route',
        mark: /^Grpc(Stream)?(Method|Call)$/,
        urls({ name, marks, owner }) {
          const [mark] = nearestMarks(marks, /^Grpc/);
          const [service = owner?.name ?? ''] = textsGiven(mark, 0);
          const [method = capitalized(name)] = textsGiven(mark, 1);
          return [{ method: 'POST', path: `/${COMPUTED}.${service}/${method}` }];
        },
      },
      { kind: 'route', mark: /^(Subscription|SubscribeMessage)$/ },
      { kind: 'job', mark: /^(Cron|Interval|Process)$/ },
      { kind: 'job', name: /^process$/, base: /^WorkerHost$/ },
      { kind: 'startup', mark: /^Timeout$/ },
      { kind: 'startup', name: /^(onModuleInit|onApplicationBootstrap)$/ },
      {
        kind: 'listener',
        mark: /^(On(Worker|Queue)?Event|(Event|Message)Pattern|Rabbit(Subscribe|RPC)|SqsMessageHandler)$/,
      },
      { kind: 'listener', name: /^handle$/, typeMark: /^EventsHandler$/ },
      {
        kind: 'command',
        name: /^run$/,
        base: /^CommandRunner$/,
        label: ({ owner }) => textsGiven(nearestMarks(owner?.marks ?? [], /Command$/)[0], 'name')[0],
      },
      { kind: 'command', mark: /^Command$/ },
    ],
    handovers: [{ kind: 'startup', call: /^NestFactory\.create/, handler: 'caller' }],
  },
};

function pathsOf(action: Action): string[] {
  const { prefix = '', path = '', settings } = action;
  const own = withoutClosingSlash(colonParameters(urlPattern(modulePath(action), prefix, path)));
  const global = settings.find(({ name }) => name === 'setGlobalPrefix');
  const isExcluded = given(global?.args, 'exclude').some((excluded) => excludes(excluded, own, action));
  const [start = ''] = isExcluded ? [] : textsGiven(global, 0);
  return versionsOf(action).map((version) => withoutClosingSlash(urlPattern(colonParameters(start), version, own)));
}

function excludes(excluded: Argument, path: string, { method }: Action): boolean {
  const [verb] = given(excluded.items, 'method');
  const isOtherVerb = (name: string): boolean => name !== 'ALL' && !hasMark(method, new RegExp(`^${name}$`, 'i'));
  if (verb?.name && /^\w+$/.test(verb.name) && isOtherVerb(verb.name)) return false;
  const { text } = given(excluded.items, 'path')[0] ?? excluded;
  const shapeOf = (pattern: string): string => pattern.replace(/\{\w+\}/g, '{}');
  const [start = '', ...wildcard] = urlPattern(text).split(/\{?\/?\*|\(\.\*\)/);
  const shape = shapeOf(withoutClosingSlash(colonParameters(start)));
  return wildcard.length > 0 ? shapeOf(path).startsWith(shape) : shapeOf(path) === shape;
}

/** Each version's part of the path. It is empty where versions are not in the URL. */
function versionsOf({ type, method, settings }: Action): string[] {
  const versioning = settings.find(({ name }) => name === 'enableVersioning');
  if (!versioning || given(versioning.args, 'type').some(({ name }) => name !== 'URI')) return [''];
  const [prefix = 'v'] = textsGiven(versioning, 'prefix').map((text) => (text === 'false' ? '' : text));
  const versions = [
    given(nearestMarks(method.marks, /^Version$/)[0]?.args, 0),
    given(nearestMarks(type.marks, CONTROLLER)[0]?.args, 'version'),
    given(versioning.args, 'defaultVersion'),
  ].find(({ length }) => length > 0);
  return versions?.map(({ name, text }) => (name === 'VERSION_NEUTRAL' ? '' : prefix + text)) ?? [''];
}

/** The path at which a `RouterModule` puts the module that lists the controller. */
function modulePath({ type, settings }: Action): string {
  const routes = settings.flatMap(({ written, args }) => (written.startsWith('RouterModule.') ? given(args, 0) : []));
  if (routes.length === 0) return '';
  const listsIt = ({ name, args }: Mark): boolean =>
    name === 'Module' && given(args, 'controllers').some((controller) => controller.type === type.id);
  const module = settings.find(listsIt)?.bearer;
  return module === undefined ? '' : (pathAmong(routes, module) ?? '');
}

function pathAmong(routes: readonly Argument[], module: number): string | undefined {
  for (const { type, items } of routes) {
    if (type === module) return '';
    const below = pathAmong([...given(items, 'module'), ...given(items, 'children')], module);
    if (below !== undefined) return `${given(items, 'path')[0]?.text ?? ''}/${below}`;
  }
  return undefined;
}
