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
  const { settings, ...config } = await loadConfig(root, options.configFile, CATALOG.settingsFiles);
  const spool = new Spool();
  try {
    const program = new ProgramIndex(spool, DIALECTS, CATALOG, project.run);
    const resolver = new ProgramResolver(program, CATALOG, settings);
    const costs = new Costs(resolver, CATALOG);
    const requests = new Requests(resolver, costs);
    const entryFinder = new EntryFinder(resolver, CATALOG.frameworks, {
      configuration: frameworkFiles(root),
      tolerating: (file, work) => rules.tolerating('Finding the entry points', file, work),
    });
    const snippets = new SnippetReader(root);
    const findings = new FindingStore(program, spool, snippets, settings, options.baseline);
    const rules = new RuleRunner(
      { settings, root, program, resolver, costs, requests, spool },
      findings,
      options.fast ?? false,
    );
    const intake = new Intake(program, settings);
    const advance = pacer(options);

    for await (const entry of project.entries) {
      const added = intake.add(entry);
      if (added) {
        costs.orms.noteImports(added.file);
        rules.asRead(added.file, added.passing);
      }
      await advance('reading', intake.count, project.totalFiles);
    }
    for (let id = 0; id < program.files.length; id++) {
      const file = program.file(id);
      rules.tolerating('Following the calls', file, () => costs.survey(file));
      if (file.head.role !== 'test' && !file.head.template)
        rules.tolerating('Finding the entry points', file, () => entryFinder.survey(resolver.in(file)));
      rules.withProgram(file);
      await advance('analyzing', id + 1, program.files.length);
    }
    costs.enter(entryFinder.entries());
    costs.orms.noteSettings(root);
    const filesWithIo = costs.graph.spread();
    for (const id of filesWithIo) {
      const file = program.file(id);
      rules.tolerating('Counting the calls', file, () => costs.plan(file));
      await advance('analyzing', program.files.length, program.files.length);
    }
    costs.summaries.solve();
    requests.count();
    for (const id of filesWithIo) {
      if (program.summary(id).isReported) rules.withIo(program.file(id));
      await advance('analyzing', program.files.length, program.files.length);
    }
    rules.finish();
    const { byEntryPoint, byLoop } = findings.index();
    const entryPoints = new EntryStore(spool, requests, new SourceCaptions(resolver, costs, snippets, byLoop));
    for (const entry of costs.graph.entries) {
      entryPoints.add(entry, byEntryPoint.get(entry.point) ?? []);
      await advance('analyzing', program.files.length, program.files.length);
    }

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
    const report: ReportSource = {
      toolName: 'analyze-flow',
      version: buildInfo.version,
      schemaVersion: REPORT_SCHEMA_VERSION,
      generatedAt: new Date().toISOString(),
      projectPath: root,
      configFile: config.file,
      summary: { ...scanned, ...findings.totals(), filesByLanguage, entryPoints: entryPoints.totals() },
      notAnalyzed: { ...intake.gaps(), skippedRules: rules.skipped(), warnings },
      rules: rules.descriptions(),
      entryPoints,
      findings,
    };
    const explainer = new Explainer(resolver, costs);
    return await use(report, {
      explain: (file, line, folder) => explainer.explain(report, askedFile(program, report, file, line, folder), line),
      coverageOf: (fileOrFolder) => coverageOf(program, report, fileOrFolder),
      keep: () => spool.share(),
    });
  } finally {
    spool.close();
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
