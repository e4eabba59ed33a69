// How Java's frameworks other than Spring know their entry points.
import type { Action } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { hasMark, textsGiven } from '../../model/marks.js';
import { bracedParameters, withoutClosingSlash } from '../../model/url-parameters.js';
import { configuredPath } from './base-path.js';

function pathsOf(action: Action): string[] {
  const { prefix = '', path = '', settings } = action;
  const context = configuredPath(
    action,
    'quarkus.http.root-path',
    'server.servlet.context-path',
    'micronaut.server.context-path',
  );
  const root =
    textsGiven(settings[0], 0, 'value')[0] ??
    configuredPath(action, 'quarkus.rest.path', 'quarkus.resteasy.path', 'spring.jersey.application-path');
  return [
    withoutClosingSlash(bracedParameters(urlPattern(context ?? '', root?.replace(/\*$/, '') ?? '', prefix, path))),
  ];
}

const jaxRs: Framework = {
  name: 'JAX-RS',
  languages: ['java'],
  entryPoints: {
    controllers: {
      isController: (type) => hasMark(type, /^Path$/) && !hasMark(type, /^RegisterRestClient$/),
      mappings: /^(?:(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)|Path)$/,
      prefixes: /^Path$/,
      pathKeys: [0, 'value'],
      hasLocators: true,
      settings: /(^|\.)ApplicationPath$/,
      pathsOf,
    },
  },
};

const micronaut: Framework = {
  name: 'Micronaut',
  languages: ['java'],
  entryPoints: {
    controllers: {
      isController: (type) => hasMark(type, /^Controller$/),
      mappings: /^(Get|Post|Put|Patch|Delete|Head|Options)$/,
      prefixes: /^Controller$/,
      pathKeys: [0, 'value', 'uri', 'uris'],
      pathsOf: (action) =>
        pathsOf({ ...action, path: action.path?.replace(/\{[?&][^}]*\}/g, '').replaceAll('{/', '/{') }),
    },
  },
};

const jakarta: Framework = {
  name: 'Jakarta EE',
  languages: ['java'],
  entryPoints: {
    hooks: [
      {
        kind: 'route',
        name: /^do(Get|Post|Put|Patch|Delete)$/,
        base: /^HttpServlet$/,
        urls({ name, owner }) {
          const servlet = owner?.marks[0]?.find((mark) => mark.name === 'WebServlet');
          const method = name.slice('do'.length).toUpperCase();
          return textsGiven(servlet, 0, 'value', 'urlPatterns').map((path) => ({ method, path: urlPattern(path) }));
        },
      },
      { kind: 'startup', name: /^contextInitialized$/, base: /^ServletContextListener$/ },
      { kind: 'startup', mark: /^Startup$/ },
      {
        kind: 'startup',
        parameterMark: /^Observes$/,
        when: ({ parameters }) => parameters.some(({ type = '' }) => /Startup(Event)?$/.test(type)),
      },
      { kind: 'listener', parameterMark: /^Observes(Async)?$/ },
      { kind: 'listener', mark: /^(Incoming|ConsumeEvent|Subscribe|OnMessage)$/ },
      { kind: 'listener', name: /^(onMessage|consumeMessage)$/, base: /Listener(Concurrently|Orderly)?$/ },
    ],
  },
};

const schedulers: Framework = {
  name: 'Java schedulers',
  languages: ['java'],
  entryPoints: {
    hooks: [
      { kind: 'job', mark: /^(XxlJob|Recurring|Job)$/ },
      { kind: 'job', name: /^execute(Internal)?$/, base: /^(Job|QuartzJobBean|I?JobHandler)$/ },
      { kind: 'job', name: /^run$/, base: /^TimerTask$/ },
    ],
    handovers: [
      {
        kind: 'job',
        call: /\.(scheduleAtFixedRate|scheduleWithFixedDelay|add(Cron|FixedRate|FixedDelay|Trigger)Task)$/,
      },
    ],
  },
};

const picocli: Framework = {
  name: 'picocli',
  languages: ['java'],
  entryPoints: {
    hooks: [
      { kind: 'command', imports: /^picocli|\.shell\./, mark: /^Command$/ },
      { kind: 'command', imports: /^picocli/, name: /^(run|call)$/, typeMark: /^Command$/ },
    ],
  },
};

const grpc: Framework = {
  name: 'gRPC',
  languages: ['java'],
  entryPoints: {
    services: {
      base: /(\w+)ImplBase$/,
      isMethod: (method) =>
        method.modifiers.includes('public') &&
        method.parameters.some(({ type = '' }) => /StreamObserver|^(Mono|Flux|Uni|Multi)</.test(type)),
    },
  },
};

export const JAVA_ENTRY_POINTS: readonly Framework[] = [jaxRs, micronaut, jakarta, schedulers, picocli, grpc];
