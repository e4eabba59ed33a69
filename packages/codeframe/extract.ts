// The extraction pipeline: find the files, fan them out to workers, and yield their records in order.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { buildInfo } from '../common/build-info.js';
import { contentHash } from '../common/decode.js';
import { AnalyzeFlowError } from '../common/errors.js';
import { languageOf } from '../records/languages.js';
import type { PackedRecord } from '../records/packed-flow.js';
import { SCHEMA_VERSION, type DoneRecord, type ErrorRecord, type RunRecord } from '../records/types.js';
import { findSources, type Discovery } from './discovery/find-sources.js';
import { readManifests } from './discovery/manifests.js';
import type { FileTask } from './extract-file.js';
import type { ExtractOptions } from './options.js';
import { defaultWorkerCount } from './pool/worker-count.js';
import { WorkerPool } from './pool/worker-pool.js';
import type { TaskResult } from './pool/worker.js';

export type { ExtractOptions };

const DEFAULT_MAX_FILE_SIZE = 8 * 2 ** 20;
const TIME_LIMIT_MS = 30_000;
/** How far workers may run ahead of the consumer. It bounds memory, and lets them go on behind one slow file. */
const WINDOW_PER_WORKER = 24;

export interface ExtractionHooks {
  /** An earlier line for the file, if it is still right. */
  reuse?: (task: FileTask) => string | undefined;
  onError?: (record: ErrorRecord) => void;
}

type OwnRecord = RunRecord | ErrorRecord | DoneRecord;

/** Checks the input at once, and returns the stream's lines, without line ends, as they are asked for. */
export function extractLines(
  input: string,
  options: ExtractOptions = {},
  hooks: ExtractionHooks = {},
): AsyncGenerator<string> {
  return asLines(extraction(input, discover(input, options), options, hooks));
}

/** The same records for an analysis in this process, which spares both sides the JSON. */
export function extractPacked(
  input: string,
  options: ExtractOptions,
  { tokens }: Pick<FileTask, 'tokens'> = {},
): AsyncGenerator<OwnRecord | PackedRecord> {
  return extraction(input, discover(input, options), options, { packed: true, tokens }) as AsyncGenerator<
    OwnRecord | PackedRecord
  >;
}

async function* asLines(records: AsyncIterable<OwnRecord | PackedRecord | string>): AsyncGenerator<string> {
  const digest = createHash('sha1');
  for await (const record of records) {
    if (typeof record !== 'string' && record.kind === 'run') yield JSON.stringify(record);
    else if (typeof record !== 'string' && record.kind === 'done')
      yield JSON.stringify({ ...record, records_sha1: digest.digest('hex') });
    else {
      const line = typeof record === 'string' ? record : JSON.stringify(record);
      digest.update(line).update('\n');
      yield line;
    }
  }
}

function discover(input: string, options: ExtractOptions): Discovery {
  const { workers, shard, maxFileSize } = options;
  if (maxFileSize !== undefined && !(maxFileSize > 0)) {
    throw new AnalyzeFlowError('usage', `maxFileSize must be a number of bytes above 0, not ${maxFileSize}`);
  }
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw new AnalyzeFlowError('usage', `workers must be a whole number from 1 up, not ${workers}`);
  }
  if (
    shard &&
    !(Number.isInteger(shard.index) && Number.isInteger(shard.count) && shard.index >= 1 && shard.index <= shard.count)
  ) {
    throw new AnalyzeFlowError('usage', `a shard is I/N with I from 1 to N, not ${shard.index}/${shard.count}`);
  }
  return findSources(input, options.ignore ?? true);
}

/** A file's record comes as its line, or else packed. */
async function* extraction(
  input: string,
  found: Discovery,
  options: ExtractOptions,
  hooks: ExtractionHooks & Pick<FileTask, 'packed' | 'tokens'>,
): AsyncGenerator<OwnRecord | PackedRecord | string> {
  const startedAt = new Date();
  const { shard, signal } = options;
  const entries = shard ? found.entries.filter((entry) => shardOf(entry, shard.count) === shard.index) : found.entries;
  const workers = Math.max(1, Math.min(options.workers ?? defaultWorkerCount(entries.length), entries.length));
  const typed = input.split(path.sep).join('/');
  const filePathOf = (entry: string): string => (found.isSingleFile ? typed : `${typed.replace(/\/+$/, '')}/${entry}`);

  const languageAt = (entry: string): FileTask['language'] | undefined =>
    found.templates.get(entry) ?? languageOf(entry);

  let pool: WorkerPool | undefined;
  const start = (entry: string): TaskResult | Promise<TaskResult> => {
    const language = languageAt(entry);
    const failure = found.unreadable.get(entry);
    if (failure !== undefined || !language) return { error: `unreadable folder: ${failure ?? ''}` };
    const task: FileTask = {
      location: path.join(found.root, entry),
      filePath: filePathOf(entry),
      language,
      flow: options.flow ?? true,
      packed: hooks.packed,
      tokens: hooks.tokens,
      maxFileSize: options.maxFileSize ?? DEFAULT_MAX_FILE_SIZE,
      timeLimitMs: TIME_LIMIT_MS,
    };
    const line = hooks.reuse?.(task);
    return line === undefined ? (pool ??= new WorkerPool(workers)).run(task) : { line };
  };

  // The consumer may never ask for another line after it aborts.
  const stopWorkers = (): void => void pool?.close();
  signal?.addEventListener('abort', stopWorkers);
  let errors = 0;
  try {
    signal?.throwIfAborted();
    const windowSize = workers * WINDOW_PER_WORKER;
    const window = entries.slice(0, windowSize).map(start);
    yield runRecord(typed, found, entries.length, options, startedAt);
    for (const [position, entry] of entries.entries()) {
      const result = await untilAborted(window.shift() ?? start(entry), signal);
      signal?.throwIfAborted();
      const next = entries[position + windowSize];
      if (next !== undefined) window.push(start(next));
      options.onProgress?.({ done: position + 1, total: entries.length });
      if ('line' in result) yield result.line;
      else if ('record' in result) yield result.record;
      else {
        const record: ErrorRecord = {
          kind: 'error',
          file: filePathOf(entry),
          language: found.unreadable.has(entry) ? undefined : languageAt(entry),
          error: result.error,
        };
        errors++;
        hooks.onError?.(record);
        yield record;
      }
    }
  } finally {
    signal?.removeEventListener('abort', stopWorkers);
    await pool?.close();
  }
  yield doneRecord(entries.length, errors, startedAt);
}

/** By a digest of the path, so that a file keeps its shard when others come and go. */
function shardOf(entry: string, count: number): number {
  return (parseInt(contentHash(entry).slice(0, 8), 16) % count) + 1;
}

function untilAborted(
  result: TaskResult | Promise<TaskResult>,
  signal: AbortSignal | undefined,
): TaskResult | Promise<TaskResult> {
  if (!signal) return result;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    signal.addEventListener('abort', abort, { once: true });
    void Promise.resolve(result)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

function runRecord(
  input: string,
  found: Discovery,
  total: number,
  options: ExtractOptions,
  startedAt: Date,
): RunRecord {
  return {
    kind: 'run',
    started_at: startedAt.toISOString(),
    input_path: input,
    total_files: total,
    schema_version: SCHEMA_VERSION,
    extractor_version: buildInfo.extractorVersion,
    single_file: found.isSingleFile || undefined,
    has_flow: options.flow ?? true,
    shard: options.shard && {
      index: options.shard.index,
      count: options.shard.count,
      file_list: contentHash(found.entries.join('\n')),
    },
    manifests: found.manifests.length > 0 ? readManifests(found.root, found.manifests) : undefined,
    ignored: found.ignored.length > 0 ? found.ignored : undefined,
  };
}

function doneRecord(total: number, errors: number, startedAt: Date): DoneRecord {
  const endedAt = new Date();
  return {
    kind: 'done',
    ended_at: endedAt.toISOString(),
    files_analyzed: total - errors,
    files_with_errors: errors,
    duration_seconds: Math.round((endedAt.getTime() - startedAt.getTime()) / 1000),
  };
}
