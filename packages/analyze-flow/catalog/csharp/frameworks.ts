import type { Framework } from '../../model/framework.js';

const aspNet: Framework = {
  name: 'ASP.NET',
  languages: ['csharp'],
  entryPoints: {
    routingCalls: /^Map(Get|Post|Put|Patch|Delete)$/,
    routeAnnotations: /^Http(Get|Post|Put|Patch|Delete)$/,
    pathOf: (prefix, own, typeName) =>
      (own.startsWith('~/') ? own.slice(1) : `${prefix}/${own}`).replace('[controller]', () =>
        typeName.replace(/Controller$/, ''),
      ),
    annotations: { job: /^TimerTrigger$/ },
    methods: [
      { kind: 'startup', name: /^SeedAsync$/, home: /Runner|Seeder/ },
      { kind: 'job', name: /^Execute(Async)?$/, home: /Jobs?\b|BackgroundService/ },
      { kind: 'listener', name: /^HandleAsync$/, home: /Listener|Handler|Consumer/ },
      { kind: 'route', name: /^On(Get|Post)/, home: /PageModel/ },
    ],
    controllers: /Controller$/,
  },
};

export const CSHARP_FRAMEWORKS: readonly Framework[] = [aspNet];
