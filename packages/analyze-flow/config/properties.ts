// The syntax of java.util.Properties. No text is an error here, since a framework's file may hold anything.
import type { ConfigText, Entry } from './entry.js';

const PAIR = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s;
const ESCAPE = /\\(u[\da-fA-F]{4}|.)/gs;
/** Java would keep the quotes, but no setting can mean them. */
const QUOTED = /^(["'])([^"']*)\1\s*$/;
const CONTROL_CHARACTERS: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };
/** No setting holds a control character, so `\t` and its like count as stray too: `src\test`. */
const INTENDED_ESCAPE = /^(u.{4}|[\\=:#! ])$/;

export function readProperties({ text }: ConfigText): Entry[] {
  return [...logicalLines(text)].map(({ content, line }) => {
    const [, key = '', value = ''] = PAIR.exec(content) ?? [];
    const hasStrayBackslash = [...value.matchAll(ESCAPE)].some(([, escaped = '']) => !INTENDED_ESCAPE.test(escaped));
    return { key: unescaped(key), value: unescaped(value).replace(QUOTED, '$2'), line, hasStrayBackslash };
  });
}

/** The lines that are not blank or comments, each joined with those that continue it. */
function* logicalLines(text: string): Generator<{ content: string; line: number }> {
  const lines = text.split('\n').map((line) => line.trimStart());
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    let part = lines[index] ?? '';
    if (part === '' || part.startsWith('#') || part.startsWith('!')) continue;
    let content = '';
    for (; isContinued(part); part = lines[++index] ?? '') content += part.slice(0, -1);
    yield { content: content + part, line };
  }
}

function isContinued(line: string): boolean {
  let backslashes = 0;
  while (line[line.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, escaped: string) =>
    escaped.length > 1 ? String.fromCharCode(parseInt(escaped.slice(1), 16)) : (CONTROL_CHARACTERS[escaped] ?? escaped),
  );
}
