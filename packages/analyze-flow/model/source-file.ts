import { at } from '../../common/collections.js';
import type { Directive, FlowExport, FlowFunction, FlowImport, FlowType, FlowVariable } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { Declarations } from '../../records/packed-flow.js';
import type { Step } from '../../records/steps.js';
import type { TemplateLanguage } from '../../records/templates.js';
import { Body } from './body.js';
import type { Language } from './language.js';
import type { Location } from './report.js';

/** What is known of a file apart from its flow. */
export interface FileHead {
  id: number;
  /** Relative to the project's root. */
  path: string;
  /** For a template, that of the code that renders it. */
  language: LanguageName;
  template?: TemplateLanguage;
  role: FileRole;
  /** Findings in it are wanted. */
  isReported: boolean;
  /** False where the flow is only a sketch, made from CodeFrame's facts. */
  hasFlow: boolean;
  contentHash: string | undefined;
  syntaxErrorLines: number[];
  /** Types and functions are numbered through the whole program. These are the numbers of this file's first ones. */
  firstType: number;
  firstFunction: number;
}

/** One file's facts. Only a few are in memory at a time, so across files hold ids, not these objects. */
export class SourceFile {
  readonly id: number;
  readonly path: string;
  readonly language: LanguageName;
  readonly namespace: string;
  readonly imports: readonly FlowImport[];
  readonly exports: readonly FlowExport[];
  readonly types: readonly FlowType[];
  readonly functions: readonly FlowFunction[];
  readonly variables: readonly FlowVariable[];
  readonly directives: readonly Directive[];
  private loadedBody: Body | undefined;

  constructor(
    readonly head: FileHead,
    /** What is particular to the file's language. */
    readonly dialect: Language,
    readonly declarations: Declarations,
    private readonly loadSteps: () => readonly Step[],
  ) {
    this.id = head.id;
    this.path = head.path;
    this.language = head.language;
    this.namespace = declarations.namespace ?? '';
    this.imports = declarations.imports ?? [];
    this.exports = declarations.exports ?? [];
    this.types = declarations.types ?? [];
    this.functions = declarations.functions;
    this.variables = declarations.variables ?? [];
    this.directives = declarations.directives ?? [];
  }

  /** The steps. They load on first use: most questions about another file need only its declarations. */
  get body(): Body {
    return (this.loadedBody ??= new Body(this.loadSteps(), this.functions, this.types, this.variables));
  }

  function(index: number): FlowFunction {
    return at(this.functions, index);
  }

  type(index: number): FlowType {
    return at(this.types, index);
  }

  variable(index: number): FlowVariable {
    return at(this.variables, index);
  }

  parametersOf(definition: FlowFunction): FlowVariable[] {
    return definition.parameters?.map((variable) => this.variable(variable)) ?? [];
  }

  /** A function's own `return` steps, without those of the functions inside it. */
  returnsOf(functionIndex: number): number[] {
    const { body } = this;
    return body.find(
      this.function(functionIndex).step,
      ({ op }, step) => op === 'return' && body.functionOf(step) === functionIndex,
    );
  }

  /** The outermost function with a name that is, or lies around, a function. -1 if there is none. */
  outermostNamed(functionIndex: number): number {
    let found = -1;
    for (let index: number | undefined = functionIndex; index !== undefined; index = this.function(index).parent) {
      if (this.function(index).name) found = index;
    }
    return found;
  }

  /** `OrderService.load`, or the plain name outside a type. */
  qualifiedName(functionIndex: number): string | undefined {
    const definition = this.functions[this.outermostNamed(functionIndex)];
    const owner = definition?.owner === undefined ? definition?.receiver : this.type(definition.owner).name;
    return owner && definition?.name ? `${owner}.${definition.name}` : definition?.name;
  }

  /** With its namespace and the types around it. */
  qualifiedTypeName(typeIndex: number): string {
    const { name, outer, namespace = this.namespace } = this.type(typeIndex);
    const prefix = outer === undefined ? namespace : this.qualifiedTypeName(outer);
    return prefix ? `${prefix}.${name}` : name;
  }

  /** Some lines inside a function. */
  location(functionIndex: number, startLine: number, endLine = startLine): Location {
    return { file: this.path, startLine, endLine, method: this.functions[this.outermostNamed(functionIndex)]?.name };
  }

  locationOfFunction(functionIndex: number): Location {
    const { line, endLine } = this.function(functionIndex);
    return this.location(functionIndex, line, endLine);
  }

  /** A block whole, or an expression from the start of its chain. Long callbacks and chains are cut off. */
  locationOfStep(step: number): Location {
    const { body } = this;
    const { line, endLine } = body.step(step);
    const functionIndex = body.functionOf(step);
    if (body.step(step).op === 'type') return this.location(functionIndex, this.type(body.typeOf(step)).line);
    if (body.isBlock(step)) return this.location(functionIndex, line, endLine);
    const start = Math.min(line, body.step(body.chainStart(step)).line);
    return this.location(
      functionIndex,
      line - start > LONGEST_PART ? line : start,
      endLine - line > LONGEST_PART ? line : endLine,
    );
  }

  /** Whether a syntax error could hide something between two lines. */
  hasSyntaxErrorIn(startLine = 1, endLine = Infinity): boolean {
    return this.head.syntaxErrorLines.some((line) => line >= startLine && line <= endLine);
  }
}

const LONGEST_PART = 18;

/** Only `source` is reported on by default. The others are read for references. */
export type FileRole = 'source' | 'test' | 'migration' | 'generated';
