import type { Cost } from '../model/finding.js';
import type { LatencyEstimate } from '../model/report.js';
import type { Settings } from '../model/settings.js';

/** Deeper nests rarely multiply out, and would drown every other finding. */
const DEEPEST_COUNTED_LOOP = 3;

export const rounded = (milliseconds: number): number => Math.round(milliseconds * 10) / 10;

export function estimateLatency({ backend, calls }: Cost, settings: Settings): LatencyEstimate {
  const { loopIterations, cacheLatencyMs } = settings;
  const operations = calls.reduce(
    (sum, { loopDepth }) => sum + loopIterations ** Math.min(loopDepth, DEEPEST_COUNTED_LOOP),
    0,
  );
  const backendLatencyMs = backend === 'database' ? settings.dbLatencyMs : settings.externalLatencyMs;
  const currentMs = rounded(operations * backendLatencyMs);
  const optimizedMs = rounded(backendLatencyMs + (operations - 1) * cacheLatencyMs);
  return {
    currentMs,
    optimizedMs,
    savingMs: rounded(currentMs - optimizedMs),
    operations,
    backend,
    backendLatencyMs,
    cacheLatencyMs,
    iterationsPerLoop: calls.some(({ loopDepth }) => loopDepth > 0) ? loopIterations : undefined,
  };
}

/** Adds up the estimates of findings, most important first. A call counts for the first finding that leads to it. */
export function totalLatency(costs: Iterable<Cost>, settings: Settings): { currentMs: number; optimizedMs: number } {
  const counted = new Set<string>();
  const total = { currentMs: 0, optimizedMs: 0 };
  for (const { backend, calls } of costs) {
    const uncounted = calls.filter(({ key }) => !counted.has(key));
    if (uncounted.length === 0) continue;
    for (const { key } of uncounted) counted.add(key);
    const { currentMs, optimizedMs } = estimateLatency({ backend, calls: uncounted }, settings);
    total.currentMs += currentMs;
    total.optimizedMs += optimizedMs;
  }
  return { currentMs: rounded(total.currentMs), optimizedMs: rounded(total.optimizedMs) };
}
