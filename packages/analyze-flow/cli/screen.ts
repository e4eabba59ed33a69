import { colorsFor } from '../../common/terminal.js';
import type { Screen } from '../report/screen-text.js';

const NARROWEST = 40;
const WIDEST = 120;

export function screenOf(stream: NodeJS.WriteStream): Screen {
  return { colors: colorsFor(stream), width: Math.max(NARROWEST, Math.min(stream.columns || WIDEST, WIDEST)) };
}

export function print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}
