import type { Framework } from '../../model/framework.js';

const nest: Framework = {
  name: 'NestJS',
  languages: ['javascript', 'typescript'],
  entryPoints: {
    annotations: { job: /^(Interval|Process)$/, listener: /^(OnEvent|(Event|Message)Pattern)$/ },
    methods: [
      { kind: 'startup', name: /^(onModuleInit|onApplicationBootstrap)$/, home: /./ },
      { kind: 'job', name: /^(handle|execute|process)$/, home: /WorkerHost|BackgroundService/ },
    ],
  },
};

const next: Framework = {
  name: 'Next.js',
  languages: ['javascript', 'typescript'],
  entryPoints: {
    functionAt(name, file) {
      if (!/^(GET|POST|PUT|PATCH|DELETE|handler)$/.test(name)) return undefined;
      const path = /(?:^|\/)(?:app|pages)(\/.*?)(?:\/route|\/index)?\.[jt]s$/.exec(file)?.[1];
      return path ? { kind: 'route', label: name === 'handler' ? path : `${name} ${path}` } : undefined;
    },
  },
};

export const JAVASCRIPT_FRAMEWORKS: readonly Framework[] = [nest, next];
