// The pieces of text that a terminal shows.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { printable, type Colors } from '../../common/terminal.js';
import type { Severity } from '../model/report.js';

export interface Screen {
  colors: Colors;
  /** Sentences are wrapped to it. Paths never are, so that they stay clickable. */
  width: number;
}

/** A path as a terminal can open it: relative to the current folder, unless that is the longer way. */
export function fromHere(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return printable(relative.length <= path.resolve(file).length ? relative || '.' : path.resolve(file));
}

export function paintSeverity(severity: Severity, colors: Colors, text: string = severity): string {
  return { HIGH: colors.red, MEDIUM: colors.yellow, LOW: colors.blue }[severity](text);
}

/** Breaks a sentence between words, and makes it safe to print. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else if (last.length + 1 + word.length <= width) lines.push(`${last} ${word}`);
    else lines.push(last, word);
  }
  return lines;
}

export type Linker = (file: string, line: number) => string;

/** Writes places in a project so that a click opens them. */
export function linkerFor(projectPath: string, { colors }: Screen): Linker {
  return (file, line) => colors.cyan(`${fromHere(path.join(projectPath, file))}:${line}`);
}

/** A wrapped sentence with a place after it or, if that does not fit, below it. */
export function withPlace(lines: readonly string[], place: string, width: number): string[] {
  const last = lines.at(-1) ?? '';
  const fits = last.length + 2 + stripVTControlCharacters(place).length <= width;
  return fits ? [...lines.slice(0, -1), `${last}  ${place}`] : [...lines, place];
}
