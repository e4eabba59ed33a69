import type { Framework } from '../../model/framework.js';

const spring: Framework = {
  name: 'Spring',
  languages: ['java'],
  entryPoints: {
    routeAnnotations: /^(Get|Post|Put|Patch|Delete|Request)Mapping$/,
    prefixAnnotations: /(^|\.)RequestMapping$/,
    annotations: { job: /^XxlJob$/, startup: /^(PostConstruct|Bean)$/ },
    methods: [
      { kind: 'startup', name: /^(run|afterPropertiesSet)$/, home: /Runner|InitializingBean|Seeder/ },
      { kind: 'job', name: /^executeInternal$/, home: /Jobs?\b/ },
      { kind: 'listener', name: /^onApplicationEvent$/, home: /Listener|Handler|Consumer/ },
    ],
  },
};

export const JAVA_FRAMEWORKS: readonly Framework[] = [spring];
