import type { Flow } from './flow.js';
import type { Outline } from './outline.js';

export const SCHEMA_VERSION = 1;

/** One line of the stream that `codeframe extract` writes. */
export type StreamRecord = RunRecord | FileRecord | ErrorRecord | DoneRecord;

/** The first record. CodeFrame's own has only the first four keys. */
export interface RunRecord {
  kind: 'run';
  started_at: string;
  /** The input as it was typed. */
  input_path: string;
  total_files: number;
  schema_version?: number;
  extractor_version?: string;
  /** Present when the input is one file rather than a folder. */
  single_file?: boolean;
  /** False under `--no-flow`. */
  has_flow?: boolean;
  shard?: Shard;
  manifests?: Manifest[];
  /** The source files and folders (with a closing slash) that ignore rules left out, and links not followed, relative to the input. */
  ignored?: string[];
}

export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
  /** A digest of the whole file list, the same in all shards of one input. */
  file_list: string;
}

/** A build file: it marks the root of a module, and may say how imports find their files. */
export interface Manifest {
  /** Relative to the input, as are all paths here. */
  path: string;
  /** The name by which other code imports this module: an npm package's name, a Go module's path. */
  name?: string;
  /** A tsconfig's `baseUrl`. */
  baseUrl?: string;
  /** A tsconfig's `paths`, or a package's `imports`. */
  aliases?: Record<string, string[]>;
  /**
   * The other manifests whose code this one's may use directly. It is absent where that is not known, and empty where
   * there are none. A Go module refers to its workspace's `go.work`, and that to its modules.
   */
  references?: string[];
  /** Why the file could not be read. */
  error?: string;
}

export interface FileRecord extends Outline {
  /** Absent in CodeFrame's own streams. */
  kind?: 'file';
  /** The input as it was typed, then the path below it, with forward slashes. */
  filePath: string;
  /**
   * `java`, `javascript`, `typescript`, `python`, `csharp`, `php` or `go`, or for a template `django`, `jinja`,
   * `blade`, `twig` or `thymeleaf`. Other producers may add their own.
   */
  language: string;
  /** Changes whenever the file's bytes do. */
  contentHash?: string;
  lineCount?: number;
  /** Left out for UTF-8. */
  encoding?: string;
  /** Nothing in the file settled its encoding, so text outside ASCII may be wrong. */
  encodingGuessed?: boolean;
  /** Where the parser met something that it could not read. The record holds all that was recovered. */
  syntaxErrorLines?: number[];
  flow?: Flow;
}

/** A file or folder that yielded no facts. */
export interface ErrorRecord {
  kind: 'error';
  file: string;
  /** Absent for a folder. */
  language?: string;
  error: string;
}

/** The last record. A stream without it was cut short. */
export interface DoneRecord {
  kind: 'done';
  ended_at: string;
  files_analyzed: number;
  files_with_errors: number;
  duration_seconds: number;
  /** The SHA-1 of all lines between `run` and this one, each with its line feed. */
  records_sha1?: string;
}
