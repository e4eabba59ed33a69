import type { Framework } from '../../model/framework.js';

const standardLibrary: Framework = {
  name: "Go's standard library",
  languages: ['go'],
  entryPoints: {
    routingCalls: /^HandleFunc$/i,
    functionAt: (name) => (name === 'init' ? { kind: 'startup' } : undefined),
  },
};

export const GO_FRAMEWORKS: readonly Framework[] = [standardLibrary];
