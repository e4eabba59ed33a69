// Blade is PHP with other marks around it. It is rewritten to plain PHP, line for line, for PHP's front end to read.
import { words } from '../../common/collections.js';
import { INCLUDE, RENDER } from '../../records/templates.js';

const MARK =
  /\{\{--|@\{\{|\{\{\{?|\{!!|<\?(?:php\b|=)|(?<![\w@])@(\w+)(?:[ \t]*(?=\())?|<(x[-:]|livewire:)(?!slot\b)([\w.:-]+)/g;
const ATTRIBUTE =
  /\s+(\{\{.*?\}\}|[^\s=>"'(]+(?:\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?)(?:=(?:"([^"]*)"|'([^']*)'|[^\s>]+))?/sy;
const IN_PARENTHESES = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()[\],]|@\w|\{\{/gs;

const FIRST_PASS = '$loop->first';
const LOOPS = words('foreach forelse for while switch');
const CONDITIONS: Readonly<Record<string, string>> = { if: '', unless: '!', isset: 'isset', empty: 'empty' };
/** Their content always runs, or never here. */
const PLAIN_BLOCKS = words('section push prepend component slot fragment php verbatim');
const ENDED_BY_ENDIF = words('hassection sectionmissing');
/** How each renders a template, and the position of its name among the arguments. */
const RENDERS = new Map<string, [how: string, position: number]>([
  ...[...words('include includeif includefirst extends')].map((name): [string, [string, number]] => [
    name,
    [INCLUDE, 0],
  ]),
  ['includewhen', [INCLUDE, 1]],
  ['includeunless', [INCLUDE, 1]],
  ['component', [RENDER, 0]],
]);

export function bladeAsPhp(text: string): { php: string; errorLines: number[] } {
  return new BladeRewriter(text).rewrite();
}

class BladeRewriter {
  private readonly parts = ['<?php '];
  private readonly errorLines: number[] = [];
  private readonly open: { name: string; line: number }[] = [];
  private readonly ended: ReadonlySet<string>;
  private readonly asksForFirst: boolean;
  private readonly missing = new Set<string>();
  /** How far the text has been rewritten. */
  private offset = 0;
  private line = 1;

  constructor(private readonly text: string) {
    this.asksForFirst = text.includes(FIRST_PASS);
    this.ended = new Set(Array.from(text.matchAll(/@end(\w+)/g), ([, name = '']) => name.toLowerCase()));
  }

  rewrite(): { php: string; errorLines: number[] } {
    for (let match; (MARK.lastIndex = this.offset), (match = MARK.exec(this.text));) {
      const [mark, directive, kind, component] = match;
      const after = MARK.lastIndex;
      this.write('', match.index);
      this.offset = after;
      if (directive) this.directive(directive.toLowerCase());
      else if (component) this.component(`${kind === 'livewire:' ? 'livewire' : 'components'}.${component}`);
      else if (mark === '{{--' || mark === '@{{') this.enclosed(mark === '@{{' ? '}}' : '--}}', () => '');
      else if (mark.startsWith('{'))
        this.enclosed(mark === '{!!' ? '!!}' : '}'.repeat(mark.length), (code) =>
          code.trim() ? `e(${code.replace(/;(\s*)$/, '$1')});` : '',
        );
      else this.enclosed(this.text.includes('?>', after) ? '?>' : '', statements);
    }
    this.errorLines.push(...this.open.map(({ line }) => line));
    return { php: this.parts.join('') + '}'.repeat(this.open.length), errorLines: this.errorLines };
  }

  /** Puts code in the place of the text up to an offset, with the line breaks that it lacks. */
  private write(code: string, end = this.offset): void {
    const breaks = (part: string): number => part.split('\n').length - 1;
    const lines = breaks(this.text.slice(this.offset, end));
    this.parts.push(code, '\n'.repeat(Math.max(0, lines - breaks(code))));
    this.line += lines;
    this.offset = end;
  }

  private enclosed(closer: string, asCode: (content: string) => string): void {
    const { text, offset } = this;
    const end = this.missing.has(closer) ? -1 : closer ? text.indexOf(closer, offset) : text.length;
    const content = end < 0 ? '' : text.slice(offset, end);
    if (end < 0) this.missing.add(closer);
    if (end < 0 || (closer === '}}' && /^[^'"]*\{\{/.test(content))) this.errorLines.push(this.line);
    else this.write(asCode(content), end + closer.length);
  }

  /** The arguments in the parentheses that come next, and where those end. */
  private arguments(): { args: string[]; end: number } | undefined {
    const { text, offset } = this;
    if (text[offset] !== '(') return undefined;
    const args: string[] = [];
    IN_PARENTHESES.lastIndex = offset;
    for (let match, depth = 0, start = offset + 1; (match = IN_PARENTHESES.exec(text));) {
      const [mark] = match;
      // The next directive or echo starts, so these were never closed.
      if (mark === '{{' || mark.startsWith('@')) return undefined;
      depth += Number(mark === '(' || mark === '[') - Number(mark === ')' || mark === ']');
      if (depth > Number(mark === ',')) continue;
      args.push(text.slice(start, match.index));
      start = match.index + 1;
      if (depth === 0) return { args, end: start };
    }
    return undefined;
  }

  private directive(name: string): void {
    const { args = [], end = this.offset } = this.arguments() ?? {};
    if (name === 'verbatim') this.enclosed('@endverbatim', () => '');
    else if (name === 'php' && args.length === 0) this.enclosed('@endphp', statements);
    else this.write(this.codeFor(name, args).replaceAll(FIRST_PASS, '($loopIndex == 0)'), end);
  }

  private codeFor(name: string, args: readonly string[]): string {
    const { open, line } = this;
    const all = args.join();
    const innermost = open.at(-1)?.name;
    if (name.startsWith('end')) return this.close(name.slice('end'.length));
    if (name === 'empty' && !all) return innermost === 'forelse' ? '} if (empty($loop)) {' : '';
    if (name.startsWith('else')) {
      if (innermost === undefined || LOOPS.has(innermost)) return this.mistake('');
      return name === 'else' ? '} else {' : `} elseif (${name === 'elseif' ? all : `${name}(${all})`}) {`;
    }
    if (name === 'case' || name === 'default') return innermost === 'switch' ? `${name} ${all}:` : '';
    if (name === 'break' || name === 'continue')
      return /[^\d\s]/.test(all) ? `if (${all}) {${name};}` : `${name} ${all};`;
    const isKnown = LOOPS.has(name) || Object.hasOwn(CONDITIONS, name);
    if (isKnown || ENDED_BY_ENDIF.has(name) || (this.ended.has(name) && !PLAIN_BLOCKS.has(name))) {
      open.push({ name, line });
      if (isKnown && !all.trim()) return this.mistake('{');
      // `$loop->first` is a test of the position, which the flow has as the key.
      if (/^fore/.test(name) && this.asksForFirst && !all.includes('=>'))
        return `foreach (${all.replace(/\sas\s/, '$&$$loopIndex => ')}) {`;
      return LOOPS.has(name)
        ? `${name.replace('else', 'each')} (${all}) {`
        : `if (${isKnown ? (CONDITIONS[name] ?? '') : `_${name}`}(${all})) {`;
    }
    return all.trim() ? callFor(name, args) : '';
  }

  private mistake(code: string): string {
    this.errorLines.push(this.line);
    return code;
  }

  private close(name: string): string {
    const { open } = this;
    // All conditionals compile to `if`, so each one's end ends any of them.
    const fits = (opened: string): boolean => opened === name || (!LOOPS.has(opened) && !LOOPS.has(name));
    if (PLAIN_BLOCKS.has(name)) return '';
    const position = open.findLastIndex((block) => fits(block.name));
    if (position < 0) return LOOPS.has(name) || name === 'if' ? this.mistake('') : '';
    const closed = open.splice(position);
    this.errorLines.push(...closed.slice(1).map(({ line }) => line));
    return '}'.repeat(closed.length);
  }

  /** `<x-order-row :order="$order" />`. What an attribute only prints stands under an empty key. */
  private component(name: string): void {
    const entries: string[] = [];
    let end = this.offset;
    for (let match; (ATTRIBUTE.lastIndex = end), (match = ATTRIBUTE.exec(this.text));) {
      const [whole, key = '', double, single] = match;
      const value = double ?? single;
      const prop = key.replace(/^:\$?/, '').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      const isBound = /^:\$?\w/.test(key);
      const code = isBound
        ? [value ?? `$${prop}`]
        : Array.from(whole.matchAll(/\{\{(?!--)(.*?)\}\}/gs), ([, inner = '']) => inner);
      const breaks = '\n'.repeat(whole.split('\n').length - code.join('').split('\n').length);
      entries.push(breaks, ...code.filter((part) => part.trim()).map((part) => `'${isBound ? prop : ''}' => ${part},`));
      end = ATTRIBUTE.lastIndex;
    }
    this.write(`${RENDER}('${name}', [${entries.join('')}]);`, end);
  }
}

/** A comment on its last line would swallow the code that follows. */
function statements(code: string): string {
  return `${code.replace(/(^|\s|;)(\/\/|#(?!\[))[^\n'"]*$/, '$1')};`;
}

function callFor(name: string, args: readonly string[]): string {
  const [first = '', second = '[]', third = ''] = args;
  const [how, position = 0] = RENDERS.get(name) ?? [];
  if (how) {
    const call = `${how}(${args.slice(position).join()});`;
    return position === 0 ? call : `if (${name === 'includeunless' ? '!' : ''}(${first})) {${call}}`;
  }
  if (name === 'php') return `${args.join()};`;
  if (name === 'each') return `foreach (${second} as $item) {${RENDER}(${first}, [${third} => $item]);}`;
  if (name === 'livewire') return `${RENDER}(${first.replace(/^\s*['"]/, '$&livewire.')}, ${second.trim() || '[]'});`;
  if (name === 'inject') return `$${first.replace(/\W/g, '')} = app(${second});`;
  // Without a variable it may as well be CSS, and it costs nothing.
  return args.some((arg) => /\$\w|::|->/.test(arg)) ? `_${name}(${args.join()});` : '';
}
