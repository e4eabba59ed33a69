// Thymeleaf's attributes, on the elements of an HTML tree.
import type { Operand } from '../../records/flow.js';
import { FRAGMENT, INCLUDE } from '../../records/templates.js';
import type { Span } from '../flow/builder.js';
import { operator, textValue } from '../flow/expressions.js';
import { forEach } from '../flow/loops.js';
import type { SyntaxNode } from '../syntax/node.js';
import { ExpressionReader } from './expressions.js';
import type { Argument, TemplateSource } from './source.js';
import { Tokens } from './tokens.js';

/** A part of the template's text. */
interface Part {
  start: number;
  end: number;
}

const PROCESSED = /^(?:th:|data-th-|layout:(?=decorat))(.+)/;
/** In the order in which Thymeleaf applies them. Each one holds for those after it, and for the content. */
const STRUCTURE = ['fragment', 'each', 'if', 'unless', 'case', 'object', 'with'];
const RENDERS = /^(replace|insert|include|decorat(e|or))$/;
const SELECTED = '#object';
const LANDMARK = /'(?:[^'\\]|\\.)*'|[({[\]}),]/g;

export function readThymeleaf(source: TemplateSource, root: SyntaxNode): void {
  new AttributeReader(source).content(root);
}

class AttributeReader {
  /** The parameters of the fragments around the element that is being read. */
  private parameters: readonly string[] = [];

  constructor(private readonly source: TemplateSource) {}

  /** The elements in a node, and the `[[${…}]]` in the text between them. */
  content(node: SyntaxNode): void {
    let start = node.firstChild?.type === 'start_tag' ? node.firstChild.end : node.start;
    for (const child of node.allChildren) {
      if (!/element$|^ERROR$|_tag$/.test(child.type) || child.start < start) continue;
      this.inlined({ start, end: child.start });
      start = child.end;
      const tag = child.type.endsWith('_tag') ? child : child.firstChild;
      const attributes = new Map(tag?.childrenOfType('attribute').flatMap(processed));
      this.element(child, attributes, 0);
    }
    this.inlined({ start, end: node.end });
  }

  private element(node: SyntaxNode, attributes: ReadonlyMap<string, Part>, from: number): void {
    const { source } = this;
    const { flow } = source;
    const position = STRUCTURE.findIndex((name, index) => index >= from && attributes.has(name));
    const name = STRUCTURE[position] ?? '';
    const part = attributes.get(name);
    if (!part) {
      for (const [other, value] of attributes)
        if (RENDERS.test(other)) this.inclusion(value);
        else if (!STRUCTURE.includes(other)) this.value(value);
      // What stands in an element whose content is replaced only shows how the page will look.
      if (!node.type.endsWith('_tag') && !['replace', 'text', 'utext'].some((key) => attributes.has(key)))
        this.content(node);
      return;
    }
    const rest = (): void => this.element(node, attributes, position + 1);
    const at = source.span(part.start);
    const whole = { line: at.line, endLine: node.endLine };
    if (name === 'fragment') this.fragment(part, whole, rest);
    else if (name === 'each') {
      const [element = '_'] = /\w+/.exec(this.textOf(part)) ?? [];
      forEach(flow, whole, this.value(part), (of) => {
        source.bind(element, at, of('value'), 'loop');
        rest();
      });
    } else if (name === 'object' || name === 'with')
      flow.scopes.within('block', () => {
        for (const { label = SELECTED, value } of this.arguments(part)) source.bind(label, at, value());
        rest();
      });
    else source.when(whole, name === 'unless' ? operator(flow, at, '!', [this.value(part)]) : this.value(part), rest);
  }

  /** Other templates can call it, and it is also rendered where it stands. */
  private fragment(part: Part, at: Span, read: () => void): void {
    const [name = '', ...parameters] = this.textOf(part).match(/[\w-]+/g) ?? [];
    const outer = this.parameters;
    this.parameters = [...outer, ...parameters];
    this.source.define(name, at, parameters, read);
    this.parameters = outer;
    this.source.flow.emit('call', at, { name: INCLUDE, args: [textValue(FRAGMENT + name)] });
  }

  /** `~{orders/parts :: row(${order})}`. */
  private inclusion(part: Part): void {
    const { source } = this;
    const at = source.span(part.start);
    const written = this.textOf(part);
    // A layout is handed its caller's own markup, which is read where it stands.
    if (this.parameters.some((parameter) => written.trim() === `\${${parameter}}`)) return;
    const [head, template = '', fragment] =
      /^\s*(?:~\{)?\s*([\w./-]*)\s*(?:::\s*([^\s(}]+)\s*)?(?=\(|\}?\s*$)/.exec(written) ?? [];
    const name = fragment === undefined ? template : template.replace(/^this$/, '') + FRAGMENT + fragment;
    if (head !== undefined && name === '') return;
    const inside = { start: part.start + (head?.length ?? 0) + 1, end: part.start + written.lastIndexOf(')') };
    const given = head !== undefined && inside.end > inside.start ? this.arguments(inside) : [];
    const entries = given.map(({ label, value }, position) => ({ label: label ?? String(position), value }));
    const args = [
      head === undefined ? source.flow.emit('other', at, { args: [this.value(part)] }) : textValue(name),
      source.gather('object', at, entries),
    ];
    source.flow.emit('call', at, { name: INCLUDE, args });
  }

  /** Values with commas between, each with or without `name=`. */
  private arguments(part: Part): Argument[] {
    const starts = [part.start];
    let depth = 0;
    for (const { 0: mark, index } of this.textOf(part).matchAll(LANDMARK)) {
      depth += Number('({['.includes(mark)) - Number(')}]'.includes(mark));
      if (mark === ',' && depth === 0) starts.push(part.start + index + 1);
    }
    return starts.map((start, position) => {
      const own = { start, end: starts[position + 1] ?? part.end };
      return { label: /^\s*(\w+)\s*=(?!=)/.exec(this.textOf(own))?.[1], value: () => this.value(own) };
    });
  }

  private inlined(part: Part): void {
    const text = this.textOf(part).replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length));
    for (const { 0: whole, index } of text.matchAll(/\[[[(][^\n[]*?[$*]\{[^\n]*?[\])]\]/g))
      this.value({ start: part.start + index, end: part.start + index + whole.length });
  }

  /** Only `${…}` and `*{…}` reach the application's objects. The syntax around them joins texts and picks among them. */
  private value(part: Part): Operand {
    const { source } = this;
    const text = this.textOf(part);
    const values: Operand[] = [];
    const opener = /[$*]\{\{?/g;
    for (let match; (match = opener.exec(text));) {
      const start = opener.lastIndex;
      const end = closingBrace(text, start);
      opener.lastIndex = end;
      const tokens = new Tokens(source, part.start + start, part.start + end);
      const reader = new ExpressionReader(source, tokens);
      if (match[0].startsWith('*') && source.flow.scopes.lookUp(SELECTED))
        reader.nameValue = (name) =>
          source.flow.emit('member', name, { name: name.text, on: source.flow.read(SELECTED) });
      values.push(reader.expression()());
      // `__…__` is replaced before the expression is parsed, and `&lt;` before that.
      const isSound = (tokens.isDone && tokens.errorLine === undefined) || /__|&\w+;/.test(text);
      if (!isSound || end === text.length) source.errorLines.add(tokens.errorLine ?? tokens.peek().line);
    }
    const [only = null] = values;
    return values.length > 1 ? source.flow.emit('other', source.span(part.start), { args: values }) : only;
  }

  private textOf({ start, end }: Part): string {
    return this.source.text.slice(start, end);
  }
}

function processed(attribute: SyntaxNode): [string, Part][] {
  const [name, given] = attribute.children;
  const own = PROCESSED.exec(name?.text ?? '')?.[1];
  const value = given?.firstChild ?? given;
  return own && value ? [[own, value]] : [];
}

function closingBrace(text: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start).matchAll(LANDMARK)) {
    if (mark === '{') depth++;
    else if (mark === '}' && depth-- === 0) return start + index;
  }
  return text.length;
}
