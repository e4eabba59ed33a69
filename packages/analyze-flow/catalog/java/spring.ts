import type { Action } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { hasMark, type MarkedFunction, type MarkedType } from '../../model/marks.js';
import { bracedParameters } from '../../model/url-parameters.js';
import { configuredPath, withDefaults } from './base-path.js';

const MAPPINGS = /^(?:(Get|Post|Put|Patch|Delete)|Request|Http)(?:Mapping|Exchange)$/;
/** What generators call the interfaces that they write from an API's description. */
const GENERATED_API = /(Api|API|ApiDelegate|Resource|Operations|Endpoints?)(V?\d+)?$/;

export const spring: Framework = {
  name: 'Spring',
  languages: ['java'],
  entryPoints: {
    controllers: {
      isController: (type) =>
        hasMark(type, /Controller$/) ||
        type.marks[0]?.some(({ name }) => name === 'RequestMapping') === true ||
        type.outsideBases.some((base) => base.endsWith('ApiDelegate')),
      mappings: MAPPINGS,
      prefixes: /^(RequestMapping|HttpExchange)$/,
      pathKeys: [0, 'value', 'path', 'url'],
      verbKeys: ['method'],
      isAction: implementsGeneratedApi,
      pathsOf,
      filters: { ownMarks: /^(ModelAttribute|InitBinder)$/ },
    },
    hooks: [
      { kind: 'route', mark: /^((Subscription|Message|Subscribe)Mapping)$/ },
      { kind: 'job', mark: /^(Scheduled|Schedules?)$/ },
      { kind: 'job', name: /^execute$/, base: /^Tasklet$/ },
      { kind: 'startup', mark: /^(PostConstruct|Bean)$/ },
      { kind: 'startup', mark: /^EventListener$/, when: awaitsStart },
      { kind: 'startup', name: /^onApplicationEvent$/, when: awaitsStart },
      { kind: 'startup', name: /^run$/, base: /^(CommandLine|Application)Runner$/ },
      { kind: 'startup', name: /^afterPropertiesSet$/, base: /^InitializingBean$/ },
      { kind: 'startup', name: /^afterSingletonsInstantiated$/, base: /^SmartInitializingSingleton$/ },
      { kind: 'startup', name: /^start$/, base: /^SmartLifecycle$/ },
      { kind: 'listener', mark: /Listener$|^(Rabbit|Kafka)Handler$|^ServiceActivator$/ },
      { kind: 'listener', name: /^onApplicationEvent$/, base: /^(Smart|Generic)?ApplicationListener$/ },
      { kind: 'command', mark: /^ShellMethod$/ },
    ],
  },
};

/** A subclass that overrides a mapped method has the mapping, so this only sees those that have none in the source. */
function implementsGeneratedApi(method: MarkedFunction, type: MarkedType): boolean {
  return (
    method.marks.length === 1 &&
    method.modifiers.includes('public') &&
    hasMark(method, /^Override$/) &&
    method.name !== 'getRequest' &&
    type.outsideBases.some((base) => GENERATED_API.test(base))
  );
}

function pathsOf(action: Action): string[] {
  const { method, prefix = '', path = '' } = action;
  if (!hasMark(method, MAPPINGS)) return [];
  const context = configuredPath(
    action,
    'server.servlet.context-path',
    'server.servlet.contextPath',
    'spring.webflux.base-path',
  );
  const servlet = configuredPath(action, 'spring.mvc.servlet.path');
  return [bracedParameters(urlPattern(context ?? '', servlet ?? '', withDefaults(prefix), withDefaults(path)))];
}

function awaitsStart({ parameters, marks }: MarkedFunction): boolean {
  const listed = marks.flat().flatMap(({ args }) => args.flatMap((argument) => argument.items ?? argument));
  const events = [...parameters.map(({ type }) => type), ...listed.map(({ name }) => name)];
  return events.some((event) => /(Application(Ready|Started)|Context(Refreshed|Started))Event$/.test(event ?? ''));
}
