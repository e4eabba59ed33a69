import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { contentHash, decodeText } from '../../common/decode.js';
import { counted } from '../../common/terminal.js';
import type { Snippet } from '../model/report.js';
import type { FileHead } from '../model/source-file.js';

const MOST_LINES = 40;
const LONGEST_LINE = 240;

/** Quotes source files, but only those whose bytes are still the ones that were extracted. */
export class SnippetReader {
  /** The files that were missing or had changed. */
  private readonly unavailable = new Set<string>();
  private last: { path: string; lines: string[] | undefined } | undefined;

  constructor(private readonly root: string) {}

  /** Where the range is too long to quote, the quote holds `focus`. */
  quote(file: FileHead, startLine: number, endLine: number, focus = startLine): Snippet | undefined {
    const lines = this.linesOf(file);
    if (!lines) return undefined;
    const first = focus - startLine < MOST_LINES - 4 ? startLine : focus - MOST_LINES / 2;
    const quoted = lines.slice(first - 1, Math.min(endLine, first + MOST_LINES - 1));
    const indent = Math.min(
      ...quoted.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length),
    );
    const shown = quoted.map((line) =>
      line.length - indent > LONGEST_LINE ? `${cut(line.slice(indent))}…` : line.slice(indent).trimEnd(),
    );
    return { startLine: first, code: shown.join('\n') };
  }

  warnings(): string[] {
    const [example] = this.unavailable;
    if (example === undefined) return [];
    const files = counted(this.unavailable.size, 'file');
    return [
      `No code is quoted from ${files}, missing in ${this.root} or changed since extraction, such as ${example}. --source-root names the folder.`,
    ];
  }

  private linesOf(file: FileHead): string[] | undefined {
    if (this.last?.path !== file.path) {
      this.last = { path: file.path, lines: this.read(file) };
      if (!this.last.lines) this.unavailable.add(file.path);
    }
    return this.last.lines;
  }

  private read(file: FileHead): string[] | undefined {
    const location = path.join(this.root, file.path);
    try {
      if (!file.contentHash || !statSync(location).isFile()) return undefined;
      const bytes = readFileSync(location);
      return contentHash(bytes) === file.contentHash ? decodeText(bytes).text.split('\n') : undefined;
    } catch {
      return undefined;
    }
  }
}

function cut(line: string): string {
  return line.slice(0, LONGEST_LINE).replace(/[\ud800-\udbff]$/, '');
}
