// Most of a long run's memory is garbage that V8 is in no hurry to collect. Its flags hold for the whole process, so
// the commands set them and the library does not. Set no flag of the compiler in this way: a change in the middle of a
// compilation aborts the process.
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Node 20 stops at 32 MB by itself. Node 24 goes on to 128 MB, and needs more beside its heap too. */
const YOUNG_SPACE = (parseInt(process.versions.node) >= 24 ? 16 : 32) * 2 ** 20;
const CHECK_EVERY_MS = 100;
/** Up to so many files the heap may double between collections. A larger project trades time for memory. */
const ROOMY_FILES = 2000;
const LEAST_GROWTH_PERCENT = 15;

export function limitYoungSpace(): void {
  const timer = setInterval(() => {
    const young = getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    if ((young?.space_size ?? 0) < 0.9 * YOUNG_SPACE) return;
    setFlagsFromString('--semi-space-growth-factor=1');
    clearInterval(timer);
  }, CHECK_EVERY_MS).unref();
}

/** Call it once the workers are done, whose small heaps would be collected far too often. */
export function limitHeapGrowth(files: number): void {
  const percent = Math.max(LEAST_GROWTH_PERCENT, Math.round(100 * Math.min(1, ROOMY_FILES / files)));
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}
