// Finds the file that a user asks about, or says why the analysis does not have it.
import path from 'node:path';
import { AnalyzeFlowError } from '../../common/errors.js';
import { statIfPresent } from '../../common/file-writer.js';
import { languageOf, SOURCE_EXTENSIONS } from '../../records/languages.js';
import type { Program } from '../model/program.js';
import type { ReportHead } from '../model/report.js';
import type { SourceFile } from '../model/source-file.js';

/** `written` is a path from the current folder, or else from the project's root. */
export function askedFile(
  program: Program,
  { projectPath, notAnalyzed }: ReportHead,
  written: string,
  line: number,
): SourceFile {
  const candidates = [path.resolve(written), path.resolve(projectPath, written)].map((absolute) => ({
    absolute,
    relative: path.relative(projectPath, absolute).replaceAll(path.sep, '/'),
  }));
  const refuse = (why: string): never => {
    throw new AnalyzeFlowError('input', `cannot explain ${written}: ${why}`);
  };
  const id = candidates.map(({ relative }) => program.fileAt(relative)).find((found) => found !== undefined);
  if (id !== undefined) {
    const file = program.file(id);
    const { endLine } = file.function(0);
    return line > endLine && file.head.hasFlow ? refuse(`its code ends at line ${endLine}`) : file;
  }

  const covers = (entry: string): boolean =>
    candidates.some(({ relative }) => relative === entry || relative.startsWith(`${entry.replace(/\/$/, '')}/`));
  const failed = notAnalyzed.failedFiles.find(({ file }) => covers(file));
  if (failed) return refuse(`it could not be read (${failed.reason})`);
  const present = candidates.find(({ absolute }) => statIfPresent(absolute));
  if (!present) return refuse('there is no such file');
  if (statIfPresent(present.absolute)?.isDirectory()) return refuse('it is a folder');
  if (present.relative.startsWith('../')) return refuse(`it is outside the analysed folder, ${projectPath}`);
  if (!languageOf(written))
    return refuse(`it is in a language that is not analysed. The known extensions are ${SOURCE_EXTENSIONS.join(', ')}`);
  return refuse(
    program.ignored.some(covers)
      ? 'an ignore rule leaves it out. --no-ignore reads it'
      : 'it is not among the files that were extracted',
  );
}
