import { assumedPasses } from '../model/count.js';
import type { Cost } from '../model/finding.js';
import type { LatencyEstimate } from '../model/report.js';
import type { Settings } from '../model/settings.js';

/** The limit that the fixes for remote calls suggest. */
const CONCURRENT_CALLS = 8;

/** A cost with a number for each call. */
export interface PricedCost extends Pick<Cost, 'backend'> {
  calls: { key: string; passes: number; isLooped: boolean }[];
  /** The fix keeps the calls, and runs them side by side. */
  isConcurrent: boolean;
}

export const rounded = (milliseconds: number): number => Math.round(milliseconds * 10) / 10;

export function priced({ backend, calls }: Cost, fix: string, settings: Settings): PricedCost {
  return {
    backend,
    calls: calls.map(({ key, counts }) => ({
      key,
      passes: assumedPasses(counts, settings),
      isLooped: counts.length > 0,
    })),
    isConcurrent: fix === 'bounded-concurrency',
  };
}

export function estimateLatency({ backend, calls, isConcurrent }: PricedCost, settings: Settings): LatencyEstimate {
  const { loopIterations, cacheLatencyMs } = settings;
  const operations = calls.reduce((sum, { passes }) => sum + passes, 0);
  const looped = calls.filter(({ isLooped }) => isLooped).length;
  // Each call in a loop becomes one batch. Calls in a row become one together.
  const operationsAfter = isConcurrent ? operations : Math.max(1, looped);
  const waits = isConcurrent ? Math.ceil(operations / CONCURRENT_CALLS) : operationsAfter;
  const backendLatencyMs = backend === 'database' ? settings.dbLatencyMs : settings.externalLatencyMs;
  const currentMs = rounded(operations * backendLatencyMs);
  const optimizedMs = rounded(waits * backendLatencyMs + (operations - operationsAfter) * cacheLatencyMs);
  return {
    currentMs,
    optimizedMs,
    savingMs: rounded(currentMs - optimizedMs),
    operations,
    operationsAfter,
    concurrency: isConcurrent ? CONCURRENT_CALLS : undefined,
    backend,
    backendLatencyMs,
    cacheLatencyMs,
    iterationsPerLoop: looped > 0 ? loopIterations : undefined,
  };
}

/** Adds up the estimates of findings, most important first. A call counts for the first finding that leads to it. */
export function totalLatency(
  costs: Iterable<PricedCost>,
  settings: Settings,
): { currentMs: number; optimizedMs: number } {
  const counted = new Set<string>();
  const total = { currentMs: 0, optimizedMs: 0 };
  for (const cost of costs) {
    const uncounted = cost.calls.filter(({ key }) => !counted.has(key));
    if (uncounted.length === 0) continue;
    for (const { key } of uncounted) counted.add(key);
    const { currentMs, optimizedMs } = estimateLatency({ ...cost, calls: uncounted }, settings);
    total.currentMs += currentMs;
    total.optimizedMs += optimizedMs;
  }
  return { currentMs: rounded(total.currentMs), optimizedMs: rounded(total.optimizedMs) };
}
