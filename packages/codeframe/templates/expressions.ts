// The expressions of Django, Jinja and Twig, and Thymeleaf's. They differ so little that one parser takes them all.
import type { Operand } from '../../records/flow.js';
import { NULL_LITERAL, numberLiteral } from '../../records/operands.js';
import { INCLUDE } from '../../records/templates.js';
import type { Span } from '../flow/builder.js';
import { operator, textValue } from '../flow/expressions.js';
import { filtered, type FilterArgument } from './filters.js';
import { NOTHING, type Argument, type Expression, type TemplateSource } from './source.js';
import type { Token, Tokens } from './tokens.js';

/** From the loosest to the tightest. */
const OPERATORS = [
  'or, xor, ||, ??, ?:',
  'and, &&',
  'not in, in, ==, !=, ===, !==, <=>, <, >, <=, >=, starts with, ends with, has some, has every, matches, b - and, b - or, eq, ne, gt, lt, ge, le, instanceof',
  '.., ~, +, -',
  '*, /, //, %, **, div, mod',
].map((level) => level.split(', ').map((written) => written.split(' ')));
const COMPARISON = 2;
const SPELLING = new Map(Object.entries({ '~': '+', '?:': '||', eq: '==', ne: '!=' }));
const CONSTANTS = new Map<string, Operand>(
  Object.entries({ true: true, false: false, none: NULL_LITERAL, null: NULL_LITERAL }),
);
/** In `x is odd and y`, these are not the test's argument. */
const AFTER_TEST = /^(and|or|xor|if|else|in|not|is|recursive|only|with|as)$/;

const fixed =
  (value: Operand): Expression =>
  () =>
    value;

export class ExpressionReader {
  /** What `loop.first` compares: the key of the innermost loop. */
  loopKey: ((at: Span) => Operand) | undefined;
  /** What a bare name means, where that is not a variable. */
  nameValue: ((name: Token) => Operand) | undefined;

  constructor(
    private readonly source: TemplateSource,
    readonly tokens: Tokens,
  ) {}

  expression(): Expression {
    const { tokens } = this;
    const at = tokens.peek();
    const first = this.operation();
    if (tokens.take('?')) {
      const value = this.expression();
      return this.conditional(at, first, value, tokens.take(':') ? this.expression() : NOTHING);
    }
    if (this.source.language === 'twig' || !tokens.take('if')) return first;
    const condition = this.operation();
    return this.conditional(at, condition, first, tokens.take('else') ? this.expression() : NOTHING);
  }

  /** An expression without a conditional around it. */
  operation(level = 0): Expression {
    const { tokens } = this;
    const operators = OPERATORS[level];
    if (!operators) return this.postfix(this.primary());
    const at = tokens.peek();
    if (level === COMPARISON && (tokens.take('not') || tokens.take('!')))
      return this.combined(at, '!', [this.operation(level)]);
    let left = this.operation(level + 1);
    for (;;) {
      const written = operators.find((words) => tokens.take(...words))?.join(' ');
      if (written) left = this.combined(at, SPELLING.get(written) ?? written, [left, this.operation(level + 1)]);
      else if (level === COMPARISON && tokens.take('is')) left = this.test(at, left);
      else return left;
    }
  }

  /** `value`, `name=value`, a spread, or an arrow function. */
  argument(): FilterArgument {
    const { tokens } = this;
    if (tokens.take('**') || tokens.take('*') || tokens.take('...')) return { label: '...', value: this.expression() };
    const isNamed = tokens.peek().kind === 'name' && (tokens.sees('=', 1) || tokens.sees(':', 1));
    const label = isNamed ? tokens.next().text : undefined;
    if (isNamed) tokens.next();
    const parameters = this.arrowParameters();
    const text = tokens.peek().kind === 'text' ? tokens.peek().text : undefined;
    return { label, parameters, text, value: this.expression() };
  }

  /** The filters, members and calls after a value. */
  postfix(start: Expression): Expression {
    const { tokens, source } = this;
    for (let value = start; ;) {
      const [on, at] = [value, tokens.peek()];
      if (tokens.take('.') || tokens.take('?.')) value = this.access(on);
      else if (tokens.take('|')) value = this.filter(on);
      else if (source.language === 'django' && !at.isAttached) return value;
      else if (tokens.take('[')) value = this.subscript(at, on);
      else if (tokens.take('(')) {
        const args = this.arguments();
        value = () => source.gather('apply', at, args, undefined, on());
      } else return value;
    }
  }

  filter(subject: Expression): Expression {
    const { tokens, source } = this;
    const at = tokens.peek();
    const name = tokens.name();
    if (source.language !== 'django' || !tokens.take(':'))
      return filtered(source, at, name, subject, tokens.take('(') ? this.arguments() : []);
    const text = tokens.peek().kind === 'text' ? tokens.peek().text : undefined;
    let value = this.primary();
    while (tokens.take('.')) value = this.access(value);
    if (tokens.peek().isAttached && tokens.take('(')) this.arguments();
    return filtered(source, at, name, subject, [{ text, value }]);
  }

  arguments(): FilterArgument[] {
    return this.tokens.listUntil(')', () => this.argument());
  }

  private arrowParameters(): string[] | undefined {
    const { tokens } = this;
    let length = 1;
    if (tokens.sees('(')) while (tokens.peek(length).kind === 'name' || tokens.sees(',', length)) length++;
    if (tokens.sees('(')) length++;
    if (!tokens.sees('=>', length)) return undefined;
    return Array.from({ length: length + 1 }, () => tokens.next()).flatMap(({ kind, text }) =>
      kind === 'name' ? text : [],
    );
  }

  private primary(): Expression {
    const { tokens, source } = this;
    const at = tokens.peek();
    if (at.kind === 'text') {
      // Texts in a row are one, except among the arguments of a Django tag.
      let { text } = tokens.next();
      while (source.language === 'jinja' && tokens.peek().kind === 'text') text += tokens.next().text;
      return fixed(textValue(text));
    }
    if (at.kind === 'number') return fixed(numberLiteral(tokens.next().text));
    if (at.kind === 'name') return this.named(tokens.next());
    if (tokens.take('-') || tokens.take('+') || tokens.take('!'))
      return this.combined(at, at.text, [this.postfix(this.primary())]);
    if (source.language === 'thymeleaf' && (tokens.take('#', 'lists', '.') || tokens.take('#', 'sets', '.'))) {
      // `#lists.size(rows)` is `rows.size()`.
      const name = tokens.name();
      const [rows, ...args] = tokens.take('(') ? this.arguments() : [];
      return () => source.gather('call', at, args, name, rows?.value());
    }
    // Thymeleaf's other utility objects and beans.
    if (source.language === 'thymeleaf' && (tokens.take('#') || tokens.take('@')))
      return fixed(at.text + tokens.name());
    if (tokens.take('{')) {
      const entries = tokens.listUntil('}', () => this.entry());
      return () => source.gather('object', at, entries);
    }
    if (tokens.take('(') || tokens.take('[')) {
      const items = tokens.listUntil(at.text === '(' ? ')' : ']', () => this.argument());
      return at.text === '(' && items.length === 1 && items[0]
        ? items[0].value
        : () => source.gather('list', at, items);
    }
    tokens.fail();
    return NOTHING;
  }

  private named(name: Token): Expression {
    const { tokens, source, loopKey, nameValue } = this;
    const constant = CONSTANTS.get(name.text.toLowerCase());
    if (constant !== undefined) return fixed(constant);
    if (name.text === 'include' && tokens.sees('(')) return fixed(INCLUDE);
    if (name.text === 'new' && source.language === 'thymeleaf') return this.primary();
    if (loopKey && /^(for)?loop$/.test(name.text) && tokens.take('.', 'first'))
      return this.combined(name, '==', [() => loopKey(name), () => numberLiteral(0)]);
    return () => nameValue?.(name) ?? source.flow.read(name.text);
  }

  private entry(): Argument {
    const { tokens } = this;
    const key = tokens.peek();
    if (key.kind === 'mark' || !tokens.sees(':', 1)) {
      if (tokens.take('...')) return { label: '...', value: this.expression() };
      const value = this.operation();
      return tokens.take(':')
        ? { value: this.expression() }
        : { label: key.kind === 'name' ? key.text : undefined, value };
    }
    tokens.next();
    tokens.next();
    return { label: key.text, value: this.expression() };
  }

  private access(on: Expression): Expression {
    const { tokens, source } = this;
    const { flow } = source;
    const at = tokens.peek();
    if (at.kind === 'number') {
      const position = numberLiteral(tokens.next().text);
      return () => flow.emit('index', at, { on: on(), args: [position] });
    }
    if (tokens.take('(')) return this.combined(at, '.', [on, ...this.arguments().map(({ value }) => value)]);
    if (at.kind === 'mark' && tokens.sees('[', 1)) return this.projection(on);
    const name = tokens.name();
    if (!tokens.peek().isAttached || !tokens.take('(')) return () => flow.emit('member', at, { name, on: on() });
    const args = this.arguments();
    return () => source.gather('call', at, args, name, on());
  }

  /** Thymeleaf's `rows.![name]` and `rows.?[isActive]`, in which a name is a member of each row. */
  private projection(rows: Expression): Expression {
    const { tokens, source, nameValue } = this;
    const at = tokens.next();
    tokens.next();
    this.nameValue = (name) => source.flow.emit('member', name, { name: name.text, on: source.flow.read('#this') });
    const value = this.expression();
    this.nameValue = nameValue;
    tokens.expect(']');
    return filtered(source, at, at.text === '!' ? 'map' : 'filter', rows, [{ parameters: ['#this'], value }]);
  }

  private subscript(at: Span, on: Expression): Expression {
    const { tokens } = this;
    const part = (): Expression => (tokens.sees(':') || tokens.sees(']') ? NOTHING : this.expression());
    const bounds = [part()];
    while (tokens.take(':')) bounds.push(part());
    tokens.expect(']');
    if (bounds.length > 1) return this.combined(at, 'slice', [on, ...bounds]);
    return () => this.source.flow.emit('index', at, { on: on(), args: bounds.map((key) => key()) });
  }

  /** `x is defined`, `x is not none`, `x is divisible by(3)`. */
  private test(at: Span, subject: Expression): Expression {
    const { tokens } = this;
    const isNegated = tokens.take('not');
    const name = tokens.peek().text.toLowerCase();
    const parts = [this.operation(COMPARISON + 1)];
    if (name === 'same') tokens.take('as');
    const { kind, text } = tokens.peek();
    if (tokens.sees('(') || (kind !== 'mark' && kind !== 'end' && !AFTER_TEST.test(text)))
      parts.push(this.operation(COMPARISON + 1));
    if (CONSTANTS.has(name)) return this.combined(at, isNegated ? '!=' : '==', [subject, ...parts]);
    if (name === 'empty') return isNegated ? subject : this.combined(at, '!', [subject]);
    return this.combined(at, `is ${isNegated ? 'not ' : ''}${name}`, [subject, ...parts.slice(1)]);
  }

  private combined(at: Span, name: string, parts: readonly Expression[]): Expression {
    return () =>
      operator(
        this.source.flow,
        at,
        name,
        parts.map((part) => part()),
      );
  }

  private conditional(at: Span, condition: Expression, value: Expression, otherwise: Expression): Expression {
    const { flow } = this.source;
    return () => {
      const on = condition();
      const args: Operand[] = [];
      flow.open('choice', at, { name: 'ternary' }, () => {
        flow.open('arm', at, { name: 'when', on }, () => args.push(value()));
        flow.open('arm', at, { name: 'else' }, () => args.push(otherwise()));
      });
      return flow.emit('either', at, { args });
    };
  }
}
