// ASP.NET's controllers and Razor Pages.
import type { Action, Url } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { given, hasMark, nearestMarks, textsGiven, type Mark, type MarkedFunction } from '../../model/marks.js';
import { bracedParameters, withoutClosingSlash } from '../../model/url-parameters.js';

const FILTER_METHODS = /^On(Authorization|(Action|Resource|Result|PageHandler)(Executing|Executed|Execution))(Async)?$/;
const PAGE_HANDLER = /^On(Get|Post|Put|Patch|Delete|Head)([A-Z]\w*?)??(?:Async)?$/;
const DEFAULT_PATTERN = '{controller=Home}/{action=Index}/{id?}';

export const aspNetMvc: Framework = {
  name: 'ASP.NET',
  languages: ['csharp'],
  entryPoints: {
    controllers: {
      isController: (type) =>
        !hasMark(type, /^NonController$/) &&
        (hasMark(type, /^(Api)?Controller$/) ||
          type.outsideBases.some((base) => /Controller(Base)?$/.test(base)) ||
          (type.name.endsWith('Controller') && hasMark(type, /^Route$/))),
      mappings: /^(?:Http(Get|Post|Put|Patch|Delete|Head|Options)|Route)$/,
      prefixes: /^Route(Prefix)?$/,
      pathKeys: [0, 'template'],
      isAction: (method) =>
        method.modifiers.includes('public') &&
        !method.modifiers.includes('static') &&
        !(method.modifiers.includes('override') && method.marks.length === 1) &&
        !hasMark(method, /^NonAction$/) &&
        !FILTER_METHODS.test(method.name) &&
        method.name !== 'Dispose',
      settings: /\.(Map(Area|Default)?(Controller)?Route|UseMvcWithDefaultRoute|MapControllers)$/,
      pathsOf,
      filters: { namedBy: [/^(Service|Type)Filter$/], methods: FILTER_METHODS },
    },
    hooks: [
      { kind: 'route', name: PAGE_HANDLER, base: /PageModel$/, when: isPublic, urls: urlsOfPage },
      { kind: 'route', base: /^Hub$/, when: isPublic },
    ],
  },
};

function isPublic({ modifiers }: MarkedFunction): boolean {
  return modifiers.includes('public') && !modifiers.includes('static');
}

function pathsOf(action: Action): string[] {
  const { type, method } = action;
  const names: Record<string, string | undefined> = {
    controller: type.name.replace(/Controller$/, ''),
    action: textsGiven(nearestMarks(method.marks, /^ActionName$/)[0], 0)[0] ?? method.name.replace(/Async$/, ''),
    area: textsGiven(nearestMarks([...method.marks, ...type.marks], /^Area$/)[0], 0)[0],
  };
  const template = templateOf(action, names.area);
  if (template === undefined) return [];
  const filled = bracedParameters(template.replace(/^~/, '')).replace(
    /[[{](controller|action|area)[\]}]/gi,
    (token, name: string) => names[name.toLowerCase()] ?? token,
  );
  return [withoutClosingSlash(urlPattern(filled))];
}

function templateOf(action: Action, area: string | undefined): string | undefined {
  const { type, prefix, path } = action;
  if (/^~?\//.test(path ?? '')) return path;
  // An attribute of the project's own computes the controller's template.
  if (prefix === undefined && hasMark(type, /^IRouteTemplateProvider$/)) return undefined;
  if (prefix === undefined && path === undefined) return conventionalTemplate(action, area);
  return urlPattern(prefix?.replace(/^~/, '') ?? '', path ?? '');
}

/** The first pattern that can lead to the action, without the optional parameters that the action does not take. */
function conventionalTemplate({ settings, method }: Action, area: string | undefined): string | undefined {
  const pattern = settings
    .map((setting) => patternFor(setting, area))
    .find((candidate) => candidate?.includes('{controller') && candidate.includes('{action'));
  const isTaken = (name: string): boolean => method.parameters.some((parameter) => parameter.name === name);
  return pattern?.replace(/\/\{(\w+)(:\w+)?\?\}|\/\{(id)\}$/g, (part, optional?: string) =>
    isTaken(optional ?? 'id') ? part : '',
  );
}

function patternFor({ name, args }: Mark, area: string | undefined): string | undefined {
  const textAt = (...keys: (string | number)[]): string | undefined => given(args, ...keys)[0]?.text;
  if (name.includes('Area')) return textAt('areaName', 1) === area ? textAt('pattern', 'template', 2) : undefined;
  const pattern = name.includes('Default') ? DEFAULT_PATTERN : textAt('pattern', 'template', 'url', 1);
  return pattern?.includes('{area') === (area !== undefined) ? pattern : undefined;
}

function urlsOfPage({ name, owner }: MarkedFunction): Url[] {
  const [, area = '', page] = /(?:^|\/)(?:Areas\/([^/]+)\/)?Pages\/(.+)\.cshtml\.cs$/.exec(owner?.path ?? '') ?? [];
  const [, verb = '', handler] = PAGE_HANDLER.exec(name) ?? [];
  if (page === undefined) return [];
  const path = withoutClosingSlash(urlPattern(area, page.replace(/(^|\/)Index$/, '')));
  return [{ method: verb.toUpperCase(), path: handler ? `${path}?handler=${handler}` : path }];
}
