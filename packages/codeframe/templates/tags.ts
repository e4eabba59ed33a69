// Cuts a Django, Jinja or Twig template into its tags.
import { getOrCreate } from '../../common/collections.js';
import type { Span } from '../flow/builder.js';
import type { TemplateSource } from './source.js';

export interface Tag extends Span {
  /** Empty for `{{ … }}`. */
  name: string;
  /** Of what follows the name. */
  start: number;
  end: number;
  /** The tag that ends its block. */
  closer?: Tag;
}

const UNREAD_BLOCKS = /^(raw|verbatim|comment)$/;
const OPENER = /\{[{%#]/g;
const NAME = /[-+~]?\s*([#/]?[\w.]*)/y;
const LANDMARK = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\{%|%\}|[{}]/gs;

export function tagsIn(source: TemplateSource): Tag[] {
  const { text } = source;
  const tags: Tag[] = [];
  const unclosed = new Map<string, Tag[]>();
  const missing = new Set<string>();
  /** The offset after a mark. One that was not found is not looked for again. */
  const after = (mark: string, from: number): number | undefined => {
    const pattern = new RegExp(mark, 'g');
    pattern.lastIndex = from;
    if (!missing.has(mark) && pattern.test(text)) return pattern.lastIndex;
    missing.add(mark);
    return undefined;
  };

  for (let from = 0, opener; (OPENER.lastIndex = from), (opener = OPENER.exec(text));) {
    const { index } = opener;
    from = index + 2;
    if (opener[0] === '{#') {
      const end = after('#\\}', from) ?? from;
      if (source.language !== 'django' || !text.slice(index, end).includes('\n')) from = end;
      continue;
    }
    // In `{{% if … %}` and `{{{ a }}`, the first brace is text.
    if (opener[0] === '{{' && (text[from] === '%' || (text[from] === '{' && source.language === 'django'))) {
      from--;
      continue;
    }
    const isOutput = opener[0] === '{{';
    const end = closingOffset(text, from, isOutput);
    if (end === undefined) {
      source.errorLines.add(source.span(index).line);
      continue;
    }
    NAME.lastIndex = from;
    const name = isOutput ? '' : (NAME.exec(text)?.[1] ?? '');
    const start = isOutput ? from + Number(/[-+~]/.test(text.charAt(from))) : NAME.lastIndex;
    const tag: Tag = { name, start, end: end - Number(/[-+~]/.test(text.charAt(end - 1))), ...source.span(index, end) };
    from = end + 2;
    if (UNREAD_BLOCKS.test(name)) {
      const rest = after(`\\{%[-+~]?\\s*end${name}\\b[^%]*%\\}`, from);
      if (rest === undefined) source.errorLines.add(tag.line);
      from = rest ?? from;
      continue;
    }
    tags.push(tag);
    const opening = name.startsWith('end') ? unclosed.get(name.slice('end'.length))?.pop() : undefined;
    if (opening) opening.closer = tag;
    else getOrCreate(unclosed, name, () => []).push(tag);
  }
  return tags;
}

/** Where a tag's closing mark starts. Texts and nested braces may hold the same characters. */
function closingOffset(text: string, from: number, isOutput: boolean): number | undefined {
  let depth = 0;
  LANDMARK.lastIndex = from;
  for (let match; (match = LANDMARK.exec(text));) {
    const [mark] = match;
    if (mark === '%}' && !isOutput) return match.index;
    if (mark === '}' && isOutput && depth === 0 && text[match.index + 1] === '}') return match.index;
    // The next tag starts, or a stray quote has led into it.
    const startsTag = mark === '{%' || (mark === '{' && text[match.index + 1] === '{');
    if (startsTag || (mark.includes('\n') && /[%}]\}.*\{[{%]/s.test(mark))) return undefined;
    if (mark === '{') depth++;
    else if (mark === '}' && depth > 0) depth--;
  }
  return undefined;
}
