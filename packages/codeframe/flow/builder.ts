import { at, nonEmpty } from '../../common/collections.js';
import type {
  Exit,
  FlowExport,
  FlowFunction,
  FlowImport,
  FlowType,
  FlowVariable,
  Operand,
  Operation,
  StepDetails,
  UnreachableRange,
} from '../../records/flow.js';
import { NO_OPERANDS, type Step } from '../../records/steps.js';
import type { SyntaxNode } from '../syntax/node.js';
import { Unextractable } from '../unextractable.js';
import { Scopes } from './scopes.js';

/** What a type of node means: it adds the node's steps, and returns its value if it has one. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a statement's meaning returns nothing
export type Meaning = (node: SyntaxNode, flow: FlowBuilder) => Operand | void;

/** What a language tells the flow engine about its grammar. */
export interface FlowSyntax {
  /** A type of node that is not listed stands for the values of its named children. */
  meanings: Readonly<Record<string, Meaning>>;
  /** The types of node that are tokens `ID1`, `ID2`, … */
  identifiers: ReadonlySet<string>;
  /** The types of node that are the token `LIT`. */
  literals: ReadonlySet<string>;
  /** A name means its scope's variable even before the declaration, as in JavaScript and Python. */
  hoistsNames: boolean;
  /**
   * How a statement stands after all paths have left. `harmless` ones are not reported: hoisted declarations, a
   * defensive `break`, a generator's marker `yield`. An `entry`, such as a label, can be jumped to.
   */
  afterExit(statement: SyntaxNode): 'harmless' | 'entry' | 'unreachable';
}

/** Runs of one operator and else-if chains are read in a loop, and do not count towards it. */
export const MAX_NESTING = 1000;

/** The lines of a piece of syntax. */
export type Span = Pick<SyntaxNode, 'line' | 'endLine'>;
type Name = Pick<SyntaxNode, 'line' | 'flatText'>;

export interface StepParts {
  name?: string;
  on?: Operand;
  args?: readonly Operand[];
  details?: StepDetails;
  /** Where the step starts, if that is not where its node does. */
  line?: number;
}

export type VariableParts = Pick<FlowVariable, 'kind' | 'type' | 'traits' | 'annotations'>;

/** A loop or switch that `break` and `continue` can aim at. */
export interface JumpTarget {
  kind: 'loop' | 'switch' | 'label';
  step: number;
  label: string | undefined;
  broken: boolean;
  continued: boolean;
}

/** What belongs to the function that is being read. */
export interface FunctionState {
  index: number;
  /** How all paths to this point have left, or undefined while one is still running. */
  exit: Exit | undefined;
  targets: JumpTarget[];
  /** The label that stands before the statement about to be read. */
  label: string | undefined;
}

/** Collects a file's flow. A language's meanings call it, mostly through the constructs in this folder. */
export class FlowBuilder {
  readonly steps: Step[] = [];
  readonly functions: FlowFunction[] = [];
  readonly types: FlowType[] = [];
  readonly imports: FlowImport[] = [];
  readonly exports: FlowExport[] = [];
  readonly unreachable: UnreachableRange[] = [];
  readonly scopes: Scopes;
  /** The bodies of the outermost functions, which the top level's tokens leave out. */
  readonly outermostBodies: SyntaxNode[] = [];
  namespace: string | undefined;
  /** The block that takes new steps. */
  block = -1;
  state: FunctionState = { index: -1, exit: undefined, targets: [], label: undefined };
  /** The innermost type that is being read, or -1. */
  type = -1;
  private depth = 0;

  constructor(
    readonly syntax: FlowSyntax,
    private readonly meaningByType: readonly (Meaning | undefined)[],
    readonly keepsTokens: boolean,
  ) {
    this.scopes = new Scopes(syntax.hoistsNames);
  }

  /** Whether the code being read stands directly in the file, outside any function or type. */
  get atTopLevel(): boolean {
    return this.state.index === 0 && this.type < 0;
  }

  /** Reads an expression. */
  value(node: SyntaxNode | undefined): Operand {
    if (!node) return null;
    if (++this.depth > MAX_NESTING)
      throw new Unextractable(`nested deeper than ${MAX_NESTING} levels at line ${node.line}`);
    const meaning = node.isNamed ? this.meaningByType[node.tree.type[node.index] ?? 0] : undefined;
    const value = meaning ? meaning(node, this) : this.combine(node, this.values(node.children));
    this.depth--;
    return value ?? null;
  }

  values(nodes: readonly (SyntaxNode | undefined)[]): Operand[] {
    return nodes.map((node) => this.value(node));
  }

  /** Reads a statement, or an expression whose value goes nowhere. */
  run(node: SyntaxNode | undefined): void {
    const value = this.value(node);
    // A name that is merely mentioned is still a reference to it.
    if (node && typeof value === 'number' && value < 0) this.emit('other', node, { args: [value] });
  }

  runAll(nodes: readonly (SyntaxNode | undefined)[]): void {
    for (const node of nodes) this.run(node);
  }

  /** One operand that stands for all of several. */
  combine(node: SyntaxNode, values: Operand[]): Operand {
    const args = values.filter((value) => value !== null);
    return args.length > 1 ? this.emit('other', node, { args }) : (args[0] ?? null);
  }

  emit(op: Operation, node: Span, parts: StepParts): number {
    const line = parts.line ?? node.line;
    const step: Step = {
      op,
      line,
      endLine: Math.max(line, node.endLine),
      parent: this.block,
      name: parts.name ?? '',
      on: parts.on ?? null,
      args: parts.args ?? NO_OPERANDS,
      details: parts.details,
    };
    return this.steps.push(step) - 1;
  }

  /** Adds a block, and in it the steps that `fill` adds. */
  open(op: Operation, node: Span, parts: StepParts, fill: (block: number) => void): number {
    const outer = this.block;
    const block = this.emit(op, node, parts);
    this.block = block;
    fill(block);
    this.block = outer;
    return block;
  }

  step(index: number): Step {
    return at(this.steps, index);
  }

  /** A name whose value is used. */
  read(name: string): Operand {
    return this.scopes.mention(name, true);
  }

  /** A name that is assigned to. */
  write(name: string): Operand {
    return this.scopes.mention(name, false);
  }

  /** Declares a variable in the current block, and returns it as the target of an assignment. */
  declare(name: Name, parts: VariableParts): Operand {
    return this.scopes.mentionVariable(this.addVariable(name, parts, 'block'));
  }

  /** Like `declare`, unless the block (Go's `:=`) or the function (`var`, Python, PHP) has the name already. */
  declareOnce(name: SyntaxNode, parts: VariableParts, reach: 'block' | 'function'): Operand {
    if (this.scopes.has(name.text, reach)) return this.write(name.text);
    return this.scopes.mentionVariable(this.addVariable(name, parts, reach));
  }

  addVariable(name: Name, { kind, type, traits, annotations }: VariableParts, reach: 'block' | 'function'): number {
    const variable: FlowVariable = {
      name: name.flatText,
      kind,
      line: name.line,
      function: this.state.index,
      reads: 0,
      type: type === '' ? undefined : type,
      traits: nonEmpty(traits),
      annotations: nonEmpty(annotations),
    };
    return this.scopes.add(variable, reach);
  }
}
