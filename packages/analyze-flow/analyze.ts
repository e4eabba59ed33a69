// The analysis pipeline, from a project's records to a report.
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { buildInfo } from '../common/build-info.js';
import { CATALOG } from './catalog/index.js';
import { frameworkFiles } from './config/framework-files.js';
import { loadConfig } from './config/load.js';
import { Costs } from './cost/costs.js';
import { EntryFinder } from './entries/entry-finder.js';
import { DIALECTS } from './languages/index.js';
import { REPORT_SCHEMA_VERSION } from './model/report.js';
import type { SourceFile } from './model/source-file.js';
import { ProgramIndex } from './program/program.js';
import { Spool } from './program/spool.js';
import { askedFile, coverageOf, type Coverage } from './report/asked-file.js';
import { SourceCaptions } from './report/captions.js';
import { EntryStore } from './report/entry-store.js';
import { Explainer, type Explanation } from './report/explanation.js';
import { FindingStore } from './report/finding-store.js';
import type { ReportSource } from './report/json.js';
import { SnippetReader } from './report/snippets.js';
import { Requests } from './requests/requests.js';
import { ProgramResolver } from './resolve/resolver.js';
import { RuleRunner } from './rules/runner.js';
import { Intake } from './stream/intake.js';
import type { ProjectStream } from './stream/project-stream.js';

export interface Progress {
  phase: 'reading' | 'analyzing';
  done: number;
  total: number;
}

export interface AnalysisOptions {
  /** Where the sources and the config are. By default, the input path that the stream names. */
  sourceRoot?: string;
  configFile?: string;
  fast?: boolean;

  /** The fingerprints of an earlier report. */
  baseline?: ReadonlySet<string>;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** What can be asked beyond the report. A path is looked for from `folder`, if given, and from the project's root. */
export interface Analysis {
  explain(file: string, line: number, folder?: string): Explanation;
  coverageOf(fileOrFolder: string): Coverage;
  /** Makes the analysis outlast its job, until the returned function removes its temporary file. */
  keep(): () => void;
}

/** Both last only as long as the call, unless the analysis is kept. */
export type UseReport<T> = (report: ReportSource, analysis: Analysis) => T | Promise<T>;

/** How long the passes may keep signals, timers and a server waiting. */
const LONGEST_BUSY_MS = 50;

/** Analyses the project, and hands the report to `use`. Its findings lie in a temporary file that lasts only as long. */
export async function analyzeProject<T>(
  project: ProjectStream,
  options: AnalysisOptions,
  use: UseReport<T>,
): Promise<T> {
  const root = path.resolve(options.sourceRoot ?? project.inputFolder);
  const config = await loadConfig(root, options.configFile, CATALOG.settingsFiles);
  const spool = new Spool();
  try {
    const run = new Run(project, root, config, spool, options);
    await run.read();
    await run.resolve();
    await run.judge(await run.count());
    const report = run.report(await run.describeEntryPoints());
    return await use(report, run.analysis(report));
  } finally {
    spool.close();
  }
}

/** The parts of one analysis, and the passes that take the project through them. */
class Run {
  private readonly program: ProgramIndex;
  private readonly intake: Intake;
  private readonly resolver: ProgramResolver;
  private readonly costs: Costs;
  private readonly requests: Requests;
  private readonly snippets: SnippetReader;
  private readonly findings: FindingStore;
  private readonly rules: RuleRunner;
  private readonly advance: ReturnType<typeof pacer>;

  constructor(
    private readonly project: ProjectStream,
    private readonly root: string,
    private readonly config: Awaited<ReturnType<typeof loadConfig>>,
    private readonly spool: Spool,
    options: AnalysisOptions,
  ) {
    const { settings } = config;
    const program = (this.program = new ProgramIndex(spool, DIALECTS, CATALOG, project.run));
    const resolver = (this.resolver = new ProgramResolver(program, CATALOG, settings));
    const costs = (this.costs = new Costs(resolver, CATALOG));
    const requests = (this.requests = new Requests(resolver, costs));
    this.intake = new Intake(program, settings);
    this.snippets = new SnippetReader(root);
    this.findings = new FindingStore(program, spool, this.snippets, settings, options.baseline);
    const context = { settings, root, program, resolver, costs, requests, spool };
    this.rules = new RuleRunner(context, this.findings, options.fast ?? false);
    this.advance = pacer(options);
  }

  async read(): Promise<void> {
    const { project, intake, costs, rules } = this;
    for await (const entry of project.entries) {
      const added = intake.add(entry);
      if (added) {
        costs.orms.noteImports(added.file);
        rules.asRead(added.file, added.passing);
      }
      await this.advance('reading', intake.count, project.totalFiles);
    }
  }

  async resolve(): Promise<void> {
    const { program, resolver, costs, rules, root } = this;
    const tolerating = (file: SourceFile, work: () => void): void =>
      rules.tolerating('Finding the entry points', file, work);
    const finder = new EntryFinder(resolver, CATALOG.frameworks, { configuration: frameworkFiles(root), tolerating });
    for (let id = 0; id < program.files.length; id++) {
      const file = program.file(id);
      rules.tolerating('Following the calls', file, () => costs.survey(file));
      if (file.head.role !== 'test' && !file.head.template) tolerating(file, () => finder.survey(resolver.in(file)));
      rules.withProgram(file);
      await this.advance('analyzing', id + 1, program.files.length);
    }
    costs.enter(finder.entries());
    costs.orms.noteSettings(root);
  }

  /** Gives the files that can lead to a round trip. */
  async count(): Promise<number[]> {
    const { program, costs, rules } = this;
    const filesWithIo = costs.graph.spread();
    await this.forEach(filesWithIo, (id) => {
      const file = program.file(id);
      rules.tolerating('Counting the calls', file, () => costs.plan(file));
    });
    costs.summaries.solve();
    this.requests.count();
    return filesWithIo;
  }

  async judge(filesWithIo: readonly number[]): Promise<void> {
    const { program, rules } = this;
    const reported = filesWithIo.filter((id) => program.summary(id).isReported);
    await this.forEach(reported, (id) => rules.withIo(program.file(id)));
    rules.finish();
  }

  async describeEntryPoints(): Promise<EntryStore> {
    const { resolver, costs, rules } = this;
    const { byEntryPoint, byLoop } = this.findings.index();
    const store = new EntryStore(this.spool, this.requests, new SourceCaptions(resolver, costs, this.snippets, byLoop));
    await this.forEach(costs.graph.entries, (entry) =>
      rules.tolerating(`Adding up ${entry.point.label}`, { path: entry.place.file }, () =>
        store.add(entry, byEntryPoint.get(entry.point) ?? []),
      ),
    );
    return store;
  }

  report(entryPoints: EntryStore): ReportSource {
    const { project, config, intake, costs, resolver, rules, snippets, findings } = this;
    const warnings = [
      project.warnings,
      config.warnings,
      intake.warnings(),
      costs.warnings(),
      resolver.warnings(),
      rules.warnings,
      snippets.warnings(),
    ].flat();
    const { filesByLanguage, ...scanned } = intake.counts();
    return {
      toolName: 'analyze-flow',
      version: buildInfo.version,
      schemaVersion: REPORT_SCHEMA_VERSION,
      generatedAt: new Date().toISOString(),
      projectPath: this.root,
      configFile: config.file,
      summary: { ...scanned, ...findings.totals(), filesByLanguage, entryPoints: entryPoints.totals() },
      notAnalyzed: { ...intake.gaps(), skippedRules: rules.skipped(), warnings },
      rules: rules.descriptions(),
      entryPoints,
      findings,
    };
  }

  analysis(report: ReportSource): Analysis {
    const { program, spool } = this;
    const explainer = new Explainer(this.resolver, this.costs);
    return {
      explain: (file, line, folder) => explainer.explain(report, askedFile(program, report, file, line, folder), line),
      coverageOf: (fileOrFolder) => coverageOf(program, report, fileOrFolder),
      keep: () => spool.share(),
    };
  }

  /** For the passes that follow the last one which the progress counts. */
  private async forEach<T>(items: readonly T[], work: (item: T) => void): Promise<void> {
    const total = this.program.files.length;
    for (const item of items) {
      work(item);
      await this.advance('analyzing', total, total);
    }
  }
}

/** Returns a function that reports progress, stops on an abort, and now and then lets the event loop turn. */
function pacer({
  signal,
  onProgress,
}: AnalysisOptions): (phase: Progress['phase'], done: number, total: number) => Promise<void> {
  let lastTurn = performance.now();
  return async (phase, done, total) => {
    onProgress?.({ phase, done, total });
    if (performance.now() - lastTurn > LONGEST_BUSY_MS) {
      await setImmediate();
      lastTurn = performance.now();
    }
    signal?.throwIfAborted();
  };
}
