import { LANGUAGES } from '../../records/languages.js';
import type { Framework } from '../model/framework.js';

/** The names that frameworks of any language give to entry points. */
export const conventions: Framework = {
  name: 'Common conventions',
  languages: LANGUAGES,
  entryPoints: {
    routingCalls: /^(get|post|put|patch|delete|all|any|route|handle)$/i,
    routeAnnotations:
      /^(Get|Post|Put|Patch|Delete|GET|POST|PUT|PATCH|DELETE|Route|Path|Mutation|route)$|\.(get|post|put|patch|delete|route|Route)$/,
    prefixAnnotations: /(^|\.)(Controller|Route|Path|route)$/,
    annotations: { job: /^(Scheduled|Cron|task|job)$/, listener: /Listener$|^Subscribe$/, command: /^command$/ },
    methods: [
      { kind: 'startup', name: /^run$/, home: /Runner|Seeder/ },
      { kind: 'job', name: /^(handle|execute|Execute|process)$/, home: /Jobs?\b/ },
      { kind: 'command', name: /^(handle|execute)$/, home: /Command\b|Commands\// },
      { kind: 'listener', name: /^(handle|Handle|Consume|onMessage)$/, home: /Listener|Handler|Consumer/ },
      {
        kind: 'route',
        name: /^(get|post|put|patch|delete|list|retrieve|create|update|destroy)$/,
        home: /(View|ViewSet|Resource)\b/,
      },
    ],
  },
};
