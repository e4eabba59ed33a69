// How PHP's frameworks know their entry points.
import type { Action } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { hasMark, nearestMarks, textsGiven, type MarkedFunction } from '../../model/marks.js';
import { bracedParameters } from '../../model/url-parameters.js';
import { definedUrls, importedPrefix } from './symfony-routing.js';

const MAPPINGS = /^(?:(Get|Post|Put|Patch|Delete|Head|Options)|Route)$/;
/** OpenAPI's attributes have the same names, and only describe a route. */
const DOCUMENTATION = /^(OA|OAT|SWG|OpenApi)\./;

function isPublic({ name, modifiers }: MarkedFunction): boolean {
  const isMagic = name.startsWith('__') && name !== '__invoke';
  return !isMagic && !modifiers.some((modifier) => /^(private|protected|static)$/.test(modifier));
}

/** A path such as `.json` continues its prefix. */
function pathsOf(action: Action): string[] {
  const { prefix = '', path = '' } = action;
  const own = /^[.{]/.test(path) ? prefix + path : urlPattern(prefix, path);
  return [bracedParameters(urlPattern(importedPrefix(action), own))];
}

function commandName({ owner }: MarkedFunction): string | undefined {
  const [attribute] = nearestMarks(owner?.marks ?? [], /^(AsCommand|Signature)$/);
  const name =
    textsGiven(attribute, 0, 'name')[0] ??
    ['signature', 'defaultName', 'name'].map((field) => owner?.field(field)).find(Boolean) ??
    owner?.textsIn('configure').find((text) => /^[\w-]+(:[\w-]+)+$/.test(text));
  return name?.trim().split(/[\s|]/)[0];
}

/** A subscriber names its methods in the list that it returns. */
function isListedBy(lister: string): (method: MarkedFunction) => boolean {
  return ({ name, owner }) => owner?.textsIn(lister).includes(name) === true;
}

function isNamedByItsClass(attribute: RegExp): (method: MarkedFunction) => boolean {
  return ({ name, owner }) =>
    nearestMarks(owner?.marks ?? [], attribute).some((mark) => {
      const [method] = textsGiven(mark, 'method');
      return method === undefined ? /^(__invoke|on[A-Z]\w*|(pre|post)[A-Z]\w*)$/.test(name) : method === name;
    });
}

const LISTENS = /^As(EventListener|MessageHandler|DoctrineListener|EntityListener)$/;
const SCHEDULED = /^As(Cron|Periodic)Task$/;

const symfony: Framework = {
  name: 'Symfony',
  languages: ['php'],
  entryPoints: {
    controllers: {
      isController: (type) => type.name.endsWith('Controller') || hasMark(type, /^(Route|AsController)$/),
      mappings: MAPPINGS,
      lookalikes: DOCUMENTATION,
      prefixes: /^(Route|Prefix)$/,
      pathKeys: [0, 'path', 'uri', 'value'],
      verbKeys: ['methods'],
      // The class's attribute is the route of an invokable controller.
      isAction: ({ name }, type) => name === '__invoke' && hasMark(type, /^Route$/),
      pathsOf,
      configuredUrls: (action) =>
        definedUrls(action).map(({ method, path }) => ({ method, path: bracedParameters(path) })),
    },
    hooks: [
      { kind: 'job', mark: SCHEDULED },
      { kind: 'job', typeMark: SCHEDULED, name: /^(__invoke|execute)$/, label: commandName },
      {
        kind: 'command',
        imports: /^Symfony\b/,
        name: /^execute$/,
        base: /Command$/,
        when: isConsoleCommand,
        label: commandName,
      },
      { kind: 'command', name: /^(execute|__invoke)$/, typeMark: /^AsCommand$/, label: commandName },
      { kind: 'listener', mark: LISTENS },
      { kind: 'listener', typeMark: LISTENS, when: isNamedByItsClass(LISTENS) },
      { kind: 'listener', name: /^__invoke$/, base: /^MessageHandlerInterface$/ },
      { kind: 'listener', base: /^EventSubscriber(Interface)?$/, when: isListedBy('getSubscribedEvents') },
      { kind: 'startup', name: /^load$/, base: /^(Abstract)?Fixture(Interface)?$/ },
    ],
  },
};

/** A command of the project's own, such as one for a bus, does not take the console's input. */
function isConsoleCommand({ parameters }: MarkedFunction): boolean {
  return parameters.some(({ type = '' }) => type.endsWith('InputInterface'));
}

const HANDLE = /^(handle|__invoke)$/;

const laravel: Framework = {
  name: 'Laravel',
  languages: ['php'],
  entryPoints: {
    hooks: [
      {
        kind: 'command',
        name: HANDLE,
        base: /Command$/,
        when: ({ owner }) => owner?.field('signature') !== undefined || /(^|\/)Console\//.test(owner?.path ?? ''),
        label: commandName,
      },
      { kind: 'listener', path: /(^|\/)Listeners\//, name: /^(handle|on[A-Z]|__invoke$)/, when: isPublic },
      { kind: 'listener', path: /(^|\/)Observers\//, name: /^(creat|updat|sav|delet|restor|forceDelet)(ed|ing)$/ },
      { kind: 'job', name: HANDLE, base: /^(ShouldQueue\w*|Dispatchable|Queueable)$/ },
      { kind: 'startup', name: /^run$/, base: /Seeder$/ },
      { kind: 'startup', name: /^(boot|register)$/, base: /ServiceProvider$/ },
    ],
    handovers: [
      { kind: 'command', call: /^Artisan\.command$/, label: [0] },
      { kind: 'job', call: /schedule\w*\.call$/i },
      { kind: 'job', call: /schedule\w*\.command$/i, handler: 'command' },
      { kind: 'listener', call: /^(Event|events)\.listen$/ },
    ],
  },
};

const controllers: Framework = {
  name: 'PHP controllers',
  languages: ['php'],
  entryPoints: {
    hooks: [
      {
        kind: 'route',
        when: (method) => /Controller$/.test(method.owner?.name ?? '') && isPublic(method),
        isLastResort: true,
      },
    ],
  },
};

export const PHP_ENTRY_POINTS: readonly Framework[] = [symfony, laravel, controllers];
