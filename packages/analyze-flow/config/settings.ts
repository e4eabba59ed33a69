import type { Settings } from '../model/settings.js';

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  sourceIncludes: [],
  excludes: [],
  includeTests: false,
  includeMigrations: false,
  includeGenerated: false,
  dbCallPatterns: [],
  externalCallPatterns: [],
  rules: {},
  repeatedCallThreshold: 2,
  fewElementsThreshold: 12,
  crossMethodThreshold: 2,
  memoizationCallThreshold: 3,
  loopHeavyMinLines: 60,
  loopHeavyMinLoops: 4,
  similarityThreshold: 0.85,
  similarityMinTokens: 60,
  longConditionalThreshold: 5,
  dbLatencyMs: 5,
  externalLatencyMs: 50,
  cacheLatencyMs: 0.1,
  loopIterations: 20,
};

export interface Config {
  settings: Settings;
  /** Where the settings came from, or null for the defaults. */
  file: string | null;
  warnings: string[];
}
