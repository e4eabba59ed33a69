// Reads an annotation's arguments, which the stream holds as they are written, in any language.
import { COMPUTED } from '../../model/entry.js';
import type { Argument } from '../../model/marks.js';
import { lastSegment } from '../../model/type-text.js';

/** What a name with dots stands for where the annotation is. */
export type NameReader = (name: string) => Pick<Argument, 'text' | 'type'>;

const TOKEN = new RegExp(
  [
    /\/\*.*?\*\//,
    /""".*?"""/,
    /(?:\$?@|@\$)"(?:[^"]|"")*"/,
    /[$rf]?(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`)/,
    // Where `::` selects a member, a dot joins texts.
    /[\w\\]+::\w+/,
    /[\p{L}\w$\\]+(?:\.[\p{L}\w$]+)*/u,
    /=>|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const TEXT = /^([$@rf]*)("""|["'`])(.*)\2$/;
const NAME = /^[\p{L}\w$\\]/u;
const OPENS = /^[([{]$/;
const CLOSES = /^[)\]}]$/;
/** Deeper lists are data, not routing. */
const DEEPEST_LIST = 32;

export function readArguments(source: string, readName: NameReader): Argument[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith('/*'));
  let position = 0;
  const peek = (ahead = 0): string => tokens[position + ahead] ?? ')';
  const take = (): string => tokens[position++] ?? ')';
  const atItemEnd = (): boolean => peek() === ',' || CLOSES.test(peek());

  /** Up to and with the closing bracket. */
  function list(depth: number): Argument[] {
    const items: Argument[] = [];
    while (!CLOSES.test(peek())) {
      if (peek() === ',') take();
      else items.push(item(depth));
    }
    take();
    return items;
  }

  function item(depth: number): Argument {
    const label = /^(=|:|=>)$/.test(peek(1)) && !OPENS.test(peek()) ? take().replace(/^["']|["']$/g, '') : undefined;
    if (label !== undefined) take();
    let value = term(depth);
    while (peek() === '+' || peek() === '.') {
      take();
      value = { text: value.text + term(depth).text };
    }
    if (!atItemEnd()) value = skipped();
    return { ...value, label };
  }

  function term(depth: number): Argument {
    if (atItemEnd() || depth > DEEPEST_LIST) return skipped();
    const token = take();
    if (OPENS.test(token)) {
      const items = list(depth + 1);
      return token === '(' && items.length === 1 && items[0] ? items[0] : { text: COMPUTED, items };
    }
    const [, prefix = '', quote = '', inside] = TEXT.exec(token) ?? [];
    if (inside !== undefined) return { text: textOf(prefix, quote, inside) };
    if (/^\d/.test(token)) return { text: token };
    if (token === 'new') return created(depth);
    if (!NAME.test(token)) return skipped();
    if (peek() !== '(') return named(token);
    take();
    const items = list(depth + 1);
    if (token === 'array') return { text: COMPUTED, items };
    if (token === 'nameof') return { text: items[0]?.name ?? COMPUTED };
    return { ...(token === 'typeof' ? items[0] : named(token)), text: COMPUTED };
  }

  /** `new Guard()`, or `new string[] { … }`. */
  function created(depth: number): Argument {
    const type = peek() === '[' ? undefined : term(depth + 1);
    if (peek() !== '[' || peek(1) !== ']') return type ?? skipped();
    position += 2;
    return term(depth + 1);
  }

  function named(written: string): Argument {
    const name = written
      .replace(/::|\\/g, '.')
      .replace(/\.class$/, '')
      .replace(/^(self|static)?\./, '');
    return { ...readName(name), name: lastSegment(name) };
  }

  function textOf(prefix: string, quote: string, inside: string): string {
    const text = /[@r]/.test(prefix) ? inside : inside.replace(/\\(["'`\\])/g, '$1');
    const holes = quote === '`' ? /\$\{([^}]*)\}/g : /[$f]/.test(prefix) ? /\{\{|\}\}|\{([^}]*)\}/g : undefined;
    if (!holes) return text;
    return text.replace(holes, (hole, expression: string | undefined) =>
      expression === undefined ? hole.charAt(0) : (readArguments(expression, readName)[0]?.text ?? COMPUTED),
    );
  }

  /** The rest of an item that is more than this reader knows, such as a function. */
  function skipped(): Argument {
    for (let open = 0; position < tokens.length && (open > 0 || !atItemEnd()); position++)
      open += Number(OPENS.test(peek())) - Number(CLOSES.test(peek()));
    return { text: COMPUTED };
  }

  return list(0);
}
