// The tokens of one tag or attribute.
import type { Span } from '../flow/builder.js';
import type { TemplateSource } from './source.js';

export interface Token extends Span {
  kind: 'name' | 'number' | 'text' | 'mark' | 'end';
  /** Of a text, what stands between its quotes. */
  text: string;
  /** No space stands before it. */
  isAttached: boolean;
}

const TOKEN =
  /(\s*)(?:([\p{L}_$][\p{L}\p{N}_$]*)|((?<=\w\.)\d+|\d[\d_]*(?:\.\d+)?\w*)|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(\.\.\.?|<=>|[=!]==?|[<>]=|=>|\?[?.:]|\*\*|\/\/|&&|\|\||\S))/suy;

export class Tokens {
  /** Where the first token stands that fits nowhere. Those after it are not read. */
  errorLine: number | undefined;
  private readonly all: Token[] = [];
  private readonly last: Token;
  private position = 0;

  constructor(source: TemplateSource, start: number, end: number) {
    const text = source.text.slice(start, end).trimEnd();
    TOKEN.lastIndex = 0;
    for (let match; (match = TOKEN.exec(text));) {
      const [whole, space = '', name, number, quoted] = match;
      const kind = name ? 'name' : number ? 'number' : quoted ? 'text' : 'mark';
      const span = source.span(start + match.index + space.length, start + TOKEN.lastIndex);
      this.all.push({ kind, text: quoted?.slice(1, -1) ?? whole.slice(space.length), isAttached: !space, ...span });
    }
    this.last = { kind: 'end', text: '', isAttached: false, ...source.span(start + Math.max(0, text.length - 1)) };
  }

  get isDone(): boolean {
    return this.position >= this.all.length;
  }

  peek(ahead = 0): Token {
    return this.all[this.position + ahead] ?? this.last;
  }

  next(): Token {
    return this.all[this.position++] ?? this.last;
  }

  /** Whether a word or a mark comes next, or some tokens further on. */
  sees(word: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind !== 'text' && text === word;
  }

  /** Passes these words, if all of them come next. */
  take(...words: string[]): boolean {
    const isNext = words.every((word, ahead) => this.sees(word, ahead));
    if (isNext) this.position += words.length;
    return isNext;
  }

  expect(word: string): void {
    if (!this.take(word)) this.fail();
  }

  name(): string {
    if (this.peek().kind === 'name') return this.next().text;
    this.fail();
    return '_';
  }

  /** Items with commas between, up to a closing mark. */
  listUntil<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.isDone && !this.sees(close)) {
      items.push(item());
      if (!this.take(',')) break;
    }
    this.expect(close);
    return items;
  }

  fail(): void {
    this.errorLine ??= this.peek().line;
    this.skipRest();
  }

  skipRest(): void {
    this.position = this.all.length;
  }
}
