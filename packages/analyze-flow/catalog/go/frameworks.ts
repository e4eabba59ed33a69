import type { Framework } from '../../model/framework.js';
import { GO_ENTRY_POINTS } from './entry-points.js';

const standardLibrary: Framework = {
  name: "Go's standard library",
  languages: ['go'],
  entryPoints: {
    routingCalls: /^HandleFunc$/i,
  },
};

export const GO_FRAMEWORKS: readonly Framework[] = [standardLibrary, ...GO_ENTRY_POINTS];
