// The tags of Django, Jinja and Twig.
import { words } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { numberLiteral } from '../../records/operands.js';
import { INCLUDE, OVERRIDDEN, RENDER } from '../../records/templates.js';
import type { Span } from '../flow/builder.js';
import { assign, operator } from '../flow/expressions.js';
import { forEach } from '../flow/loops.js';
import { ExpressionReader } from './expressions.js';
import { filtered } from './filters.js';
import { NOTHING, type Argument, type Expression, type TemplateSource } from './source.js';
import { tagsIn, type Tag } from './tags.js';
import { Tokens } from './tokens.js';

const ALTERNATIVES = words('elif elseif else empty');
/** Their arguments are names of things, not values. */
const WITHOUT_VALUES = words('load autoescape templatetag now use trans_default_domain types filter apply');
const USES_PARENT_BLOCK = /\bblock\.super\b|\b(super|parent)\(\s*\)/;

export function readTags(source: TemplateSource): void {
  new TagReader(source).readAll();
}

class TagReader {
  private readonly tags: readonly Tag[];
  private position = 0;
  private loopKey: ExpressionReader['loopKey'];
  private parent: { at: Tag; name: Operand } | undefined;
  /** The blocks that replace those of the parent. */
  private overriding: string[] = [];

  constructor(private readonly source: TemplateSource) {
    this.tags = tagsIn(source);
  }

  readAll(): void {
    for (let stray; (stray = this.readUntil(undefined));) this.source.errorLines.add(stray.line);
    const { parent } = this;
    if (parent) this.render(INCLUDE, parent.at, () => parent.name, this.overrides());
  }

  private overrides(): Argument[] {
    return this.overriding.map((name) => ({ label: OVERRIDDEN + name, value: () => true }));
  }

  /** Reads on to the end of a block, or to an `else` or the like, which it returns. */
  private readUntil(closer: Tag | undefined): Tag | undefined {
    for (let tag; (tag = this.tags[this.position]) && tag.start <= (closer?.start ?? Infinity);) {
      this.position++;
      if (ALTERNATIVES.has(tag.name)) return tag;
      if (tag === closer) break;
      const isStray = /^end(if|for|with|macro)$/.test(tag.name);
      if (isStray) this.source.errorLines.add(tag.line);
      else if (!tag.name.startsWith('end')) this.parse(tag, (reader) => this.read(tag, reader));
    }
    return undefined;
  }

  private parse<T>(tag: Tag, read: (reader: ExpressionReader) => T): T {
    const tokens = new Tokens(this.source, tag.start, tag.end);
    const reader = new ExpressionReader(this.source, tokens);
    reader.loopKey = this.loopKey;
    const result = read(reader);
    if (!tokens.isDone) tokens.fail();
    if (tokens.errorLine !== undefined) this.source.errorLines.add(tokens.errorLine);
    return result;
  }

  private read(tag: Tag, reader: ExpressionReader): void {
    const { name } = tag;
    const { flow } = this.source;
    if (name === '' || name === 'do') this.output(tag, reader.expression()());
    else if (name === 'if') this.branches(tag, reader.expression()());
    else if (name === 'for') this.loop(tag, reader);
    else if (name === 'set') this.assignment(tag, reader);
    else if (name === 'with') flow.scopes.within('block', () => this.scoped(tag, reader));
    else if (name === 'block') this.block(tag, reader);
    else if (name === 'macro') this.macro(tag, reader);
    else if (name === 'include' || name === 'embed') this.inclusion(tag, reader);
    else if (name === 'import' || name === 'from') this.importation(name, reader);
    else if (name === 'extends') this.parent = { at: tag, name: reader.expression()() };
    else if (name === 'regroup') this.regrouping(tag, reader);
    else this.custom(tag, reader);
  }

  private output(at: Span, value: Operand): void {
    // A name that is only printed is still used.
    if (typeof value === 'number' && value < 0) this.source.flow.emit('other', at, { args: [value] });
  }

  /** From a tag to its closer. One that has none is an error, and its block is empty. */
  private whole(tag: Tag): Span {
    if (!tag.closer) this.source.errorLines.add(tag.line);
    return { line: tag.line, endLine: (tag.closer ?? tag).endLine };
  }

  /** The rest of a block, whatever alternatives it has. */
  private body({ closer }: Tag): void {
    while (closer && this.readUntil(closer));
  }

  private branches(tag: Tag, first: Operand): void {
    const { flow } = this.source;
    const span = this.whole(tag);
    flow.open('choice', span, { name: 'if' }, () => {
      for (let arm = tag.closer && tag; arm;) {
        const name = arm.name === 'else' ? 'else' : 'when';
        const on = arm === tag ? first : name === 'else' ? null : this.parse(arm, (reader) => reader.expression()());
        flow.open('arm', { ...span, line: arm.line }, { name, on }, () => (arm = this.readUntil(tag.closer)));
      }
    });
  }

  private loop(tag: Tag, reader: ExpressionReader): void {
    const { source, loopKey } = this;
    const { flow } = source;
    const { tokens } = reader;
    const names: string[] = [];
    while (!tokens.isDone && !tokens.sees('in'))
      if (tokens.peek().kind === 'name') names.push(tokens.name());
      else tokens.next();
    tokens.expect('in');
    const rows = source.language === 'twig' ? reader.expression() : reader.operation();
    const condition = tokens.take('if') ? reader.expression() : undefined;
    if (!tokens.take('reversed')) tokens.take('recursive');
    let alternative = undefined as Tag | undefined;
    forEach(flow, this.whole(tag), rows(), (element) => {
      const loop = flow.block;
      this.loopKey = (at) => flow.emit('element', at, { name: 'key', on: loop });
      const isKeyed = source.language === 'twig' && names.length === 2;
      const whole = isKeyed ? null : element('value');
      names.forEach((name, position) => {
        const part = (): Operand => flow.emit('index', tag, { on: whole, args: [numberLiteral(position)] });
        source.bind(
          name,
          tag,
          isKeyed ? element(position ? 'value' : 'key') : names.length > 1 ? part() : whole,
          'loop',
        );
      });
      const read = (): void => void (alternative = tag.closer && this.readUntil(tag.closer));
      if (condition) source.when(tag, condition(), read);
      else read();
    });
    this.loopKey = loopKey;
    if (alternative) source.when(alternative, null, () => this.body(tag));
  }

  private assignment(tag: Tag, reader: ExpressionReader): void {
    const { flow } = this.source;
    const { tokens } = reader;
    const names = [tokens.name()];
    const isMember = tokens.sees('.');
    while (tokens.take(',') || tokens.take('.')) names.push(tokens.name());
    const values: Operand[] = [];
    // Without a value, it captures the text up to its end.
    if (!tokens.take('=')) tokens.skipRest();
    else
      do values.push(reader.expression()());
      while (tokens.take(','));
    if (!isMember)
      names.forEach((name, position) =>
        this.store(name, tag, values.length === names.length ? (values[position] ?? null) : null),
      );
    else flow.emit('other', tag, { args: values });
  }

  private store(name: string, at: Span, value: Operand): void {
    const { flow } = this.source;
    if (flow.scopes.lookUp(name)) assign(flow, at, flow.write(name), value);
    else this.source.bind(name, at, value);
  }

  /** `with a=b c=d`, `with b as a`, and Twig's `with {a: b}`. */
  private scoped(tag: Tag, reader: ExpressionReader): void {
    const { flow } = this.source;
    for (const { label, value } of this.looseArguments(reader)) {
      const given = value();
      const hash = label === undefined && typeof given === 'number' ? flow.steps[given] : undefined;
      if (label) this.source.bind(label, tag, given);
      hash?.details?.labels?.forEach((key, position) => key && this.source.bind(key, tag, hash.args[position] ?? null));
    }
    this.whole(tag);
    this.body(tag);
  }

  /** Arguments with or without commas between. `value as name` is `name=value`. */
  private looseArguments(reader: ExpressionReader): Argument[] {
    const { tokens } = reader;
    const args: Argument[] = [];
    while (!tokens.isDone && !(tokens.sees('only') && tokens.peek(1).kind === 'end')) {
      const argument = reader.argument();
      args.push(tokens.take('as') ? { ...argument, label: tokens.name() } : argument);
      tokens.take(',');
    }
    return args;
  }

  /** It is read in place, and runs unless a template that extends this one overrides it. */
  private block(tag: Tag, reader: ExpressionReader): void {
    const { source } = this;
    const { flow, text } = source;
    const { tokens } = reader;
    let name = tokens.next().text;
    while (tokens.peek().isAttached) name += tokens.next().text;
    // Twig's short form has its content in the tag.
    const content = source.language === 'twig' && !tokens.isDone ? reader.expression() : undefined;
    tokens.skipRest();
    const closer = content ? undefined : this.closerOfBlock();
    if (!content && !closer) source.errorLines.add(tag.line);
    if (!USES_PARENT_BLOCK.test(text.slice(tag.start, (closer ?? tag).end))) this.overriding.push(name);
    const span = { line: tag.line, endLine: (closer ?? tag).endLine };
    source.when(span, operator(flow, tag, '!', [flow.read(OVERRIDDEN + name)]), () => {
      if (content) content();
      else this.body({ ...tag, closer });
    });
  }

  /** A block in the short form has no end, so it may have been paired with that of the block around it. */
  private closerOfBlock(): Tag | undefined {
    const { tags, source } = this;
    for (let position = this.position, depth = 0, tag; (tag = tags[position]); position++) {
      if (tag.name === 'endblock' && depth-- === 0) return tag;
      if (tag.name !== 'block') continue;
      if (source.language !== 'twig' || /^\s*\w+\s*$/.test(source.text.slice(tag.start, tag.end))) depth++;
    }
    return undefined;
  }

  private macro(tag: Tag, reader: ExpressionReader): void {
    const { tokens } = reader;
    const { loopKey } = this;
    const name = tokens.name();
    const parameter = (): string => {
      const declared = tokens.name();
      if (tokens.take('=')) reader.expression();
      return declared;
    };
    const parameters = tokens.take('(') ? tokens.listUntil(')', parameter) : [];
    this.loopKey = undefined;
    this.source.define(name, this.whole(tag), parameters, () => this.body(tag));
    this.loopKey = loopKey;
  }

  private inclusion(tag: Tag, reader: ExpressionReader): void {
    const { tokens } = reader;
    const name = reader.expression();
    tokens.take('ignore', 'missing');
    let isIsolated = tokens.take('only') || tokens.take('without', 'context');
    const given = !tokens.take('with', 'context') && tokens.take('with') ? this.looseArguments(reader) : [];
    isIsolated ||= tokens.take('only');
    const context = given.map(({ label = '...', value }) => ({ label, value }));
    // The blocks in an `embed` override those of the template that it includes.
    const { overriding } = this;
    this.overriding = [];
    this.body(tag);
    this.render(isIsolated ? RENDER : INCLUDE, tag, name, [...context, ...this.overrides()]);
    this.overriding = overriding;
  }

  private render(how: string, at: Span, name: Expression, context: readonly Argument[]): void {
    const { source } = this;
    source.gather('call', at, [{ value: name }, { value: () => source.gather('object', at, context) }], how);
  }

  private importation(form: string, reader: ExpressionReader): void {
    const { tokens } = reader;
    const { imports } = this.source.flow;
    const first = tokens.peek();
    reader.operation();
    const module = first.text;
    tokens.expect(form === 'import' ? 'as' : 'import');
    do {
      const name = tokens.name();
      imports.push(
        form === 'import' ? { module, local: name } : { module, name, local: tokens.take('as') ? tokens.name() : name },
      );
    } while (tokens.take(',') && !tokens.isDone);
    tokens.skipRest();
  }

  /** Django's `regroup rows by a.b as groups`. */
  private regrouping(tag: Tag, reader: ExpressionReader): void {
    const { tokens } = reader;
    const rows = reader.operation();
    tokens.expect('by');
    const path = [tokens.name()];
    while (tokens.take('.')) path.push(tokens.next().text);
    while (!tokens.isDone && !tokens.take('as')) tokens.next();
    const groups = filtered(this.source, tag, 'groupby', rows, [{ text: path.join('.'), value: NOTHING }]);
    this.store(tokens.name(), tag, groups());
  }

  /** Any other tag is a call. Its library has its own syntax, so what cannot be read of it is no error. */
  private custom(tag: Tag, { tokens }: ExpressionReader): void {
    const { source } = this;
    tokens.skipRest();
    if (!WITHOUT_VALUES.has(tag.name)) {
      const [, own = '', result] = /^(.*?)(?:\sas\s+(\w+)\s*)?$/s.exec(source.text.slice(tag.start, tag.end)) ?? [];
      const args = this.looseArguments(
        new ExpressionReader(source, new Tokens(source, tag.start, tag.start + own.length)),
      );
      const value = source.gather('call', tag, args, tag.name);
      if (result) this.store(result, tag, value);
    }
    this.body(tag);
  }
}
