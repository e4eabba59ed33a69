import type { Stack } from '../model/stack.js';

/** How MongoDB reads a hierarchy, through any of its drivers. */
export const GRAPH_LOOKUP: Stack['recursiveRead'] = {
  name: '$graphLookup',
  ancestors: 'an aggregation with $graphLookup',
};
