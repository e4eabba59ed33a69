// A template's text, and the flow that is being made of it.
import type { Operand, Operation } from '../../records/flow.js';
import type { TemplateLanguage } from '../../records/templates.js';
import { FlowBuilder, type FlowSyntax, type Span } from '../flow/builder.js';
import { assign } from '../flow/expressions.js';
import { SyntaxTree } from '../syntax/tree.js';

const NO_SYNTAX: FlowSyntax = {
  meanings: {},
  identifiers: new Set(),
  literals: new Set(),
  hoistsNames: false,
  afterExit: () => 'harmless',
};

/** An expression that has been parsed. Calling it adds its steps, so that they can come in the order of evaluation. */
export type Expression = () => Operand;

export interface Argument {
  label?: string;
  value: Expression;
}

export const NOTHING: Expression = () => null;

export class TemplateSource {
  readonly flow = new FlowBuilder(NO_SYNTAX, [], false);
  readonly errorLines = new Set<number>();
  readonly lines: Pick<SyntaxTree, 'lineAt' | 'lineCount'>;

  constructor(
    readonly text: string,
    readonly language: TemplateLanguage,
  ) {
    this.lines = new SyntaxTree(text, { types: [], fields: [], fieldIds: new Map() }, 0);
  }

  span(start: number, end = start + 1): Span {
    return { line: this.lines.lineAt(start), endLine: this.lines.lineAt(Math.max(start, end - 1)) };
  }

  /** A call, a list or an object. */
  gather(op: Operation, at: Span, entries: readonly Argument[], name?: string, on?: Operand): number {
    const args = entries.map(({ value }) => value());
    const labels = entries.map(({ label }) => label ?? null);
    return this.flow.emit(op, at, { name, on, args, details: labels.some(Boolean) ? { labels } : undefined });
  }

  /** Gives a value to a new variable of the current block. */
  bind(name: string, at: Span, value: Operand, kind: 'local' | 'loop' = 'local'): void {
    assign(this.flow, at, this.flow.declare({ flatText: name, line: at.line }, { kind }), value);
  }

  /** An `if` with one arm. */
  when(at: Span, condition: Operand, read: () => void): void {
    const { flow } = this;
    flow.open('choice', at, { name: 'if' }, () => flow.open('arm', at, { name: 'when', on: condition }, read));
  }

  /** A macro or a fragment. */
  define(name: string, at: Span, parameters: readonly string[], read: () => void): void {
    const { flow } = this;
    const outer = flow.state;
    flow.open('function', at, {}, (step) => {
      const definition = {
        kind: 'function' as const,
        name,
        step,
        ...at,
        parent: outer.index,
        parameters: [] as number[],
      };
      flow.state = { index: flow.functions.push(definition) - 1, exit: undefined, targets: [], label: undefined };
      flow.scopes.within('isolated', () => {
        definition.parameters = parameters.map((flatText) =>
          flow.addVariable({ flatText, line: at.line }, { kind: 'parameter' }, 'block'),
        );
        read();
      });
    });
    flow.state = outer;
  }
}
