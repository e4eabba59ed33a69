// Finds the file that a user asks about, or says why the analysis does not have it.
import path from 'node:path';
import { AnalyzeFlowError } from '../../common/errors.js';
import { statIfPresent } from '../../common/file-writer.js';
import { counted } from '../../common/terminal.js';
import { languageOf, SOURCE_EXTENSIONS } from '../../records/languages.js';
import type { Program } from '../model/program.js';
import type { ReportHead } from '../model/report.js';
import type { FileHead, SourceFile } from '../model/source-file.js';

/** What a lack of findings in a file or folder is worth. */
export interface Coverage {
  status: 'analyzed' | 'partly-analyzed' | 'reference-only' | 'not-read';
  /** The cause, in a sentence. */
  note: string;
}

interface Candidate {
  absolute: string;
  /** From the project's root. */
  relative: string;
}

/** `written` is a path from `folder`, or else from the project's root. */
export function askedFile(
  program: Program,
  report: ReportHead,
  written: string,
  line: number,
  folder = report.projectPath,
): SourceFile {
  const candidates = [folder, report.projectPath].map((from) => candidateAt(path.resolve(from, written), report));
  const refuse = (why: string): never => {
    throw new AnalyzeFlowError('input', `cannot explain ${written}: ${why}`);
  };
  const id = candidates.map(({ relative }) => program.fileAt(relative)).find((found) => found !== undefined);
  if (id === undefined) return refuse(whyUnread(program, report, candidates) ?? 'it is a folder');
  const file = program.file(id);
  const { endLine } = file.function(0);
  return line > endLine && file.head.hasFlow ? refuse(`its code ends at line ${endLine}`) : file;
}

/** `written` is a file or folder, from the project's root. */
export function coverageOf(program: Program, report: ReportHead, written: string): Coverage {
  const candidate = candidateAt(path.resolve(report.projectPath, written), report);
  const id = program.fileAt(candidate.relative);
  if (id !== undefined) return fileCoverage(program.summary(id));
  const isInside = (file: string): boolean => isWithin(file, candidate.relative);
  const files = program.files.filter((file) => isInside(file.path));
  const why = files.length === 0 ? whyUnread(program, report, [candidate]) : undefined;
  if (why) return { status: 'not-read', note: `${candidate.relative} was not read: ${why}.` };

  const reported = files.filter(({ isReported }) => isReported);
  const broken = reported.filter(({ syntaxErrorLines }) => syntaxErrorLines.length > 0).length;
  const failed = program.failed.filter(isInside).length;
  const others = Object.entries({
    'Of these, with syntax errors': broken,
    'Read only for references': files.length - reported.length,
    Unreadable: failed,
    'Files and folders that an ignore rule leaves out': program.ignored.filter(isInside).length,
  }).flatMap(([what, count]) => (count > 0 ? [` ${what}: ${count}.`] : []));
  const note = `Analysed in this folder: ${counted(reported.length, 'file')}.${others.join('')}`;
  if (reported.length === 0) return { status: files.length > 0 ? 'reference-only' : 'not-read', note };
  return { status: broken + failed > 0 ? 'partly-analyzed' : 'analyzed', note };
}

/** Why a file that was read may lack findings all the same. */
export function limitsOf({ isReported, role, hasFlow, syntaxErrorLines: [errorLine] }: FileHead): string[] {
  return [
    !isReported &&
      `This file is read only for references: ${role === 'source' ? 'the config leaves it out' : `it is taken for ${role} code`}.`,
    !hasFlow && 'The stream has no flow facts for this file, so its loops and lines are unknown.',
    errorLine !== undefined && `The file has a syntax error at line ${errorLine}, so some code may be missing.`,
  ].filter((note) => note !== false);
}

function fileCoverage(file: FileHead): Coverage {
  const limits = limitsOf(file);
  if (limits.length === 0) return { status: 'analyzed', note: 'The whole file was analysed.' };
  return { status: file.isReported ? 'partly-analyzed' : 'reference-only', note: limits.join(' ') };
}

/** Undefined for a folder, whose files may each have a cause of their own. */
function whyUnread(
  program: Program,
  { projectPath, notAnalyzed }: ReportHead,
  candidates: readonly Candidate[],
): string | undefined {
  const outside = `it is outside the analysed folder, ${projectPath}`;
  // Before the disk is asked, so that a server tells nobody which files lie outside the project.
  if (candidates.every(isOutside)) return outside;
  const covers = (entry: string): boolean => candidates.some(({ relative }) => isWithin(relative, entry));
  const failed = notAnalyzed.failedFiles.find(({ file }) => covers(file));
  if (failed) return `it could not be read (${failed.reason})`;
  const present = candidates.find(({ absolute }) => statIfPresent(absolute));
  if (!present) return 'there is no such file';
  if (isOutside(present)) return outside;
  const isFolder = statIfPresent(present.absolute)?.isDirectory();
  if (!isFolder && !languageOf(present.relative))
    return `it is in a language that is not analysed. The known extensions are ${SOURCE_EXTENSIONS.join(', ')}, and those of templates that have tags`;
  if (program.ignored.some(covers)) return 'an ignore rule leaves it out. --no-ignore reads it';
  return isFolder ? undefined : 'it is not among the files that were extracted';
}

function candidateAt(absolute: string, { projectPath }: ReportHead): Candidate {
  return { absolute, relative: path.relative(projectPath, absolute).replaceAll(path.sep, '/') };
}

function isOutside({ relative }: Candidate): boolean {
  return isWithin(relative, '..') || path.isAbsolute(relative);
}

/** Whether a path is another, or lies below it. Every path lies below the empty one. */
export function isWithin(inner: string, outer: string): boolean {
  return outer === '' || `${inner}/`.startsWith(outer.endsWith('/') ? outer : `${outer}/`);
}
