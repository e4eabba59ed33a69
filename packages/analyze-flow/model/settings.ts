/** The keys of a config file, which may also stand under `analyzeFlow`. All are optional there. */
export interface Settings {
  /** Report only on these folders or globs, relative to the project's root. Other files are still read for references. */
  sourceIncludes: string[];
  /** Do not report on these folders or globs. They are still read for references. */
  excludes: string[];
  /** Also report on tests. */
  includeTests: boolean;
  /** Also report on migrations. */
  includeMigrations: boolean;
  /** Also report on generated code. */
  includeGenerated: boolean;
  /** Regular expressions for more database calls. Each must match a whole `receiver.method`, by name or by type. */
  dbCallPatterns: string[];
  /** The same for remote calls. */
  externalCallPatterns: string[];
  /** A severity, or `off`, by rule id. */
  rules: Record<string, 'HIGH' | 'MEDIUM' | 'LOW' | 'off'>;

  /** One call may occur this often on a path before it counts as repeated. @asType integer @minimum 1 */
  repeatedCallThreshold: number;
  /** A loop over at most this many constant elements is no problem. @asType integer @minimum 0 */
  fewElementsThreshold: number;
  /** The number of methods that must share a read for `cross-method-io-call`. @asType integer @minimum 2 */
  crossMethodThreshold: number;
  /** The number of call sites from which a pure function counts as called repeatedly. @asType integer @minimum 1 */
  memoizationCallThreshold: number;
  /** The lines from which a method is large, for `loop-heavy-method`. @asType integer @minimum 1 */
  loopHeavyMinLines: number;
  /** The loops from which a large method is loop-heavy. @asType integer @minimum 1 */
  loopHeavyMinLoops: number;
  /** The score, above 0.4 and up to 1, from which two bodies are similar. @exclusiveMinimum 0.4 @maximum 1 */
  similarityThreshold: number;
  /** Bodies with fewer tokens are not compared. @asType integer @minimum 3 */
  similarityMinTokens: number;
  /** The arms from which a conditional is long. @asType integer @minimum 2 */
  longConditionalThreshold: number;

  /** Assumed time of one database call. @minimum 0 */
  dbLatencyMs: number;
  /** Assumed time of one remote call. @minimum 0 */
  externalLatencyMs: number;
  /** Assumed time of one look-up in a cache or a prefetched result. @minimum 0 */
  cacheLatencyMs: number;
  /** Assumed iterations of each loop level. @asType integer @minimum 1 */
  loopIterations: number;
}
