export const REPORT_SCHEMA_VERSION = 1;

export type Severity = 'HIGH' | 'MEDIUM' | 'LOW';
export const SEVERITIES: readonly Severity[] = ['HIGH', 'MEDIUM', 'LOW'];
/** `high`: resolved by type or import. `medium`: by a naming convention, or one of several targets. `low`: guessed. */
export type Confidence = 'high' | 'medium' | 'low';
export type Category = 'Performance' | 'Duplication' | 'Design' | 'Unused Code' | 'Structure';
export type Backend = 'database' | 'remote';

/** What `analyze-flow` writes. Keys may be added within a schema version. */
export interface Report extends ReportHead {
  /** Every route, job, listener and command, the costliest first. Absent in the reports of earlier releases. */
  entryPoints?: CostedEntryPoint[];
  /** The most worth fixing first. */
  findings: Finding[];
}

export interface ReportHead {
  toolName: 'analyze-flow';
  version: string;
  schemaVersion: number;
  generatedAt: string;
  /** The project's root. Every `file` is relative to it. */
  projectPath: string;
  /** The file that the settings came from, or null for the defaults. */
  configFile: string | null;
  summary: Summary;
  notAnalyzed: NotAnalyzed;
  /** The rules that ran. */
  rules: RuleDescription[];
}

export interface Summary {
  filesScanned: number;
  methodsScanned: number;
  findingsCount: number;
  /** The three estimates count each database or remote call once, even where several findings lead to it. */
  estimatedCurrentLatencyMs: number;
  estimatedOptimizedLatencyMs: number;
  estimatedSavingMs: number;
  findingsBySeverity: Record<Severity, number>;
  findingsByRule: Record<string, number>;
  filesByLanguage: Record<string, number>;
  /** The findings that a suppression comment silenced. */
  suppressedCount: number;
  /** With a baseline, the findings that it does not have. */
  newFindingsCount?: number;
  /** How many entry points there are, how many of them grow with the data, and of how many the handler was not understood. */
  entryPoints?: { count: number; growing: number; unknown: number };
}

/** What the analysis did not see, and why. */
export interface NotAnalyzed {
  failedFiles: { file: string; reason: string }[];
  /** These were analysed as far as they could be parsed. */
  filesWithSyntaxErrors: { file: string; lines: number[] }[];
  skippedRules: { ruleId: string; reason: string }[];
  /** How many files were read for references but not reported on, by reason: `test`, `migration`, `generated`, `excluded`. */
  referenceOnlyFiles: Record<string, number>;
  /** Whatever else limits the results, such as a stream that was cut short. */
  warnings: string[];
}

export interface RuleDescription {
  id: string;
  title: string;
  category: Category;
  /** The usual severity of its findings. */
  severity: Severity;
  explanation: RuleExplanation;
}

/** Plain sentences, with code between backticks. */
export interface RuleExplanation {
  reports: string;
  why: string;
  fix: string;
  staysQuiet: string;
}

export interface Finding {
  /** `AF-0001` and up, in the report's order. It changes between runs; `fingerprint` does not. */
  id: string;
  ruleId: string;
  category: Category;
  severity: Severity;
  title: string;
  /** What is wrong here, in the user's own names. */
  message: string;
  confidence: Confidence;
  /** Stays the same when other parts of the file are edited. */
  fingerprint: string;
  /** With a baseline, whether it lacks this finding. */
  isNew?: boolean;
  language: string;
  /** At least one. */
  locations: Location[];
  evidence: Evidence;
  /** Why the calls run as often as they do. Present for the findings about loops. */
  reasons?: Reason[];
  recommendation: Recommendation;
  /** Empty where there is no latency to save. */
  latencyEstimate: Partial<LatencyEstimate>;
}

export interface Place {
  file: string;
  line: number;
}

export interface Reason extends Place {
  /** A sentence without its full stop, with code between backticks. */
  claim: string;
  /** What the claim rests on, the strongest first: a trace, the source, what a library is known to do, or only a name. */
  basis: 'measured' | 'code' | 'library' | 'name';
}

export interface Location {
  file: string;
  startLine: number;
  endLine: number;
  /** The plain name of the outermost named function around the place. */
  method?: string;
}

export interface Evidence {
  /** Which case of `redundant-io-call` it is. */
  trigger?: 'loop' | 'repeated' | 'duplicate';
  loop?: Loop;
  /** From each reported call down to the I/O. */
  paths?: CallPath[];
  /** The nearest of the routes, jobs and listeners that reach the place. The report's `entryPoints` have them all. */
  entryPoints?: EntryPoint[];
  /** How many more reach it. */
  omittedEntryPoints?: number;
  /** Bodies to show side by side. The first is the one that the others are scored against. */
  similarBodies?: SimilarBody[];
  /** The numbers behind the finding, such as a count and its threshold. */
  measures?: Record<string, number>;
  /** What else a reader should know, such as why the finding ranks lower. */
  notes?: string[];
}

export interface Loop extends Location {
  /** Such as "for each item in order.items". */
  description: string;
  /** How many loops, this one included, are around the calls. */
  depth: number;
}

export interface CallPath {
  backend: Backend;
  /** The library that does the I/O, as its users call it. */
  stack: string;
  access: 'read' | 'write';
  /** The first is the reported call, and the last the I/O itself. */
  hops: Hop[];
  /** How many hops are left out of the middle of a very long path. */
  omittedHops?: number;
}

export interface Hop {
  file: string;
  line: number;
  /** The function that makes the call, with its type. */
  method?: string;
  call: string;
  confidence: Confidence;
}

export type EntryKind = 'route' | 'job' | 'listener' | 'command' | 'startup';

/** Its place is where it is registered or declared. */
export interface EntryPoint extends Place {
  /** Tells two entry points of one label apart, and stays the same when lines move. Absent in the reports of earlier releases. */
  id?: string;
  kind: EntryKind;
  /** Such as "POST /orders". */
  label: string;
}

export interface CostedEntryPoint extends EntryPoint {
  id: string;
  framework: string;
  /** An HTTP verb, or `ANY` where the source does not restrict it. Absent where there is no URL. */
  method?: string;
  /** The whole URL pattern. A parameter is `{name}`, and a part that is computed at run time is `…`. */
  path?: string;
  /** Where its code was not found, the place that registers it. */
  handler: Place & { method?: string };
  cost: EntryCost;
  /** The fingerprints of the findings that a run of it meets, in the report's order. */
  findings: string[];
  /** From its middleware and handler down to the round trips, in the order in which they run. */
  calls: CostNode[];
}

/** The round trips of one run, where every branch that is not rare is taken. */
export interface EntryCost {
  /** Queries and remote calls together, such as `4 + 2·N`. `?` where the handler was not understood. */
  formula: string;
  /** 0 where they do not grow with the data, 1 for N, 2 for N·M. Null where the handler was not understood. */
  degree: number | null;
  /** The formula's two parts. */
  queries: string;
  remoteCalls: string;
  /** Such as "3 + 2·N queries, 1 remote call". */
  text: string;
  /** What each letter stands for. */
  variables: CostVariable[];
  /** The time of these round trips at the assumed sizes and latencies. */
  estimatedMs: number;
  /** The calls that could not be followed, and may cost more. */
  unfollowed: (Place & { call: string })[];
}

export interface CostVariable extends Place {
  letter: string;
  /** Such as "the rows of `Order.objects.filter(…)`". */
  meaning: string;
  /** A page size or another limit that the source gives. */
  most?: number;
}

export interface CostNode extends Place {
  /** A `function` is a handler or middleware, a `call` goes to the project's code, and a `round-trip` to a backend. */
  kind: 'function' | 'call' | 'loop' | 'round-trip';
  /** The function's name, the call, or such as "for each item in order.items". */
  label: string;
  /** Its line of source, if that file is unchanged since it was extracted. */
  code?: string;
  /** For a loop, its passes: a letter of the cost, or a number. */
  times?: string;
  /** The round trips that it adds to one run of the entry point, with the loops above it multiplied in. */
  formula: string;
  degree: number;
  /** For a round trip. */
  io?: Pick<CallPath, 'backend' | 'stack' | 'access'>;
  /** For a loop, the fingerprints of the findings about it. */
  findings?: string[];
  children?: CostNode[];
  /** How many children are left out of a very large tree. The formula includes them. */
  omittedChildren?: number;
}

export interface SimilarBody extends Location {
  /** From 0 to 1. */
  score: number;
  snippet?: Snippet;
}

export interface Snippet {
  startLine: number;
  code: string;
}

export interface Recommendation {
  /** Names the kind of fix, such as `hoist`, `batch-read`, `bulk-write` or `bounded-concurrency`. */
  fix: string;
  summary: string;
  /** From the first location's file. Absent if that is missing, or has changed since it was extracted. */
  existingCode?: Snippet;
  /** The shape of the fix, in the finding's language and with the user's names. A sketch, not a patch. */
  improvedCode: string;
}

/** Before the fix, each operation waits for the backend. After it, only `operationsAfter` do, and memory serves the rest. */
export interface LatencyEstimate {
  currentMs: number;
  optimizedMs: number;
  savingMs: number;
  operations: number;
  /** Absent in the reports of earlier releases, where it is 1. */
  operationsAfter?: number;
  /** Present where the fix keeps the operations, and runs this many at a time. */
  concurrency?: number;
  backend: Backend;
  backendLatencyMs: number;
  cacheLatencyMs: number;
  /** The iterations assumed for each loop whose size the source does not give. Absent outside loops. */
  iterationsPerLoop?: number;
}
