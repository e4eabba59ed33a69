import { AnalyzeFlowError } from '../../common/errors.js';
import { counted } from '../../common/terminal.js';
import { LANGUAGES } from '../../records/languages.js';
import { packFlow, unpackDeclarations, type PassingFacts } from '../../records/packed-flow.js';
import { HOST_LANGUAGE, isTemplateLanguage } from '../../records/templates.js';
import type { NotAnalyzed, Summary } from '../model/report.js';
import type { Settings } from '../model/settings.js';
import type { SourceFile } from '../model/source-file.js';
import { reportingFilter } from '../program/file-roles.js';
import type { ProgramIndex } from '../program/program.js';
import { sketchFlow } from './flow-sketch.js';
import type { ProjectEntry } from './project-stream.js';

/** Takes a stream's entries into the program, and keeps count of what was and was not seen. */
export class Intake {
  count = 0;
  private methods = 0;
  private readonly languages: Record<string, number> = {};
  private readonly guessedEncodings: string[] = [];
  private readonly unseen: Omit<NotAnalyzed, 'skippedRules' | 'warnings'> = {
    failedFiles: [],
    filesWithSyntaxErrors: [],
    referenceOnlyFiles: {},
  };
  private readonly whyNotReported: ReturnType<typeof reportingFilter>;

  constructor(
    private readonly program: ProgramIndex,
    settings: Settings,
  ) {
    this.whyNotReported = reportingFilter(settings);
  }

  add({ path, record }: ProjectEntry): { file: SourceFile; passing: PassingFacts } | undefined {
    this.count++;
    const template = record.language !== undefined && isTemplateLanguage(record.language) ? record.language : undefined;
    const language = template ? HOST_LANGUAGE[template] : LANGUAGES.find((name) => name === record.language);
    if (record.kind === 'error' || !language) {
      this.unseen.failedFiles.push({
        file: path,
        reason: record.kind === 'error' ? record.error : `unsupported language: ${record.language}`,
      });
      this.program.failed.push(path);
      return undefined;
    }
    if (this.program.fileAt(path) !== undefined)
      throw new AnalyzeFlowError('stream', `the stream has two records for ${record.filePath}`);

    const flow = record.packedFlow ?? packFlow(record.flow ?? sketchFlow(record, this.program.languages[language]));
    const declarations = unpackDeclarations(flow.declarations);
    const { contentHash, syntaxErrorLines = [] } = record;
    const role = this.program.roleOf(path, declarations);
    const reason = this.whyNotReported(path || '.', role);
    if (reason) increment(this.unseen.referenceOnlyFiles, reason);
    if (syntaxErrorLines.length > 0) this.unseen.filesWithSyntaxErrors.push({ file: path, lines: syntaxErrorLines });
    if (record.encodingGuessed) this.guessedEncodings.push(path);
    increment(this.languages, template ?? language);
    this.methods += declarations.functions.filter(({ name }) => name).length;
    const head = {
      path,
      language,
      template,
      role,
      isReported: !reason,
      hasFlow: (record.packedFlow ?? record.flow) !== undefined,
      contentHash,
      syntaxErrorLines,
    };
    return { file: this.program.add(head, flow, declarations), passing: flow };
  }

  counts(): Pick<Summary, 'filesScanned' | 'methodsScanned' | 'filesByLanguage'> {
    return { filesScanned: this.program.files.length, methodsScanned: this.methods, filesByLanguage: this.languages };
  }

  gaps(): Omit<NotAnalyzed, 'skippedRules' | 'warnings'> {
    return this.unseen;
  }

  warnings(): string[] {
    const { files, manifests } = this.program;
    const warnings = manifests.flatMap(({ path, error }) => (error ? [`Could not read ${path}: ${error}.`] : []));
    const [guessed] = this.guessedEncodings;
    if (guessed)
      warnings.push(
        `The encoding of ${counted(this.guessedEncodings.length, 'file')} was guessed, such as ${guessed}.`,
      );
    if (files.length > 0 && !files.some(({ isReported }) => isReported)) {
      warnings.push('No file is reported on: all are tests, migrations or generated, or the config leaves them out.');
    }
    return warnings;
  }
}

function increment(counts: Record<string, number>, key: string): void {
  counts[key] = (counts[key] ?? 0) + 1;
}
