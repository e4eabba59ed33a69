import { append, at } from '../../common/collections.js';
import type { FlowFunction, FlowType, FlowVariable, Operand } from '../../records/flow.js';
import { NULL_LITERAL, stepOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { ON_ENTRY, reachingDefinitions } from './definitions.js';

const BLOCKS = new Set(['function', 'type', 'loop', 'choice', 'arm', 'try', 'catch', 'finally']);
const NO_STEPS: readonly number[] = [];

/** A file's steps, and the ways to get from one to another. */
export class Body {
  /** Per step, the last step inside it; itself if it holds none. */
  private readonly lasts: Int32Array;
  private readonly functions: Int32Array;
  private readonly types: Int32Array;
  private readonly users: Int32Array;
  private variableAssignments: Map<number, number[]> | undefined;
  private variableUses: Map<number, number[]> | undefined;

  constructor(
    readonly steps: readonly Step[],
    private readonly declared: readonly FlowFunction[],
    types: readonly FlowType[],
    private readonly variables: readonly FlowVariable[],
  ) {
    const tables = new Int32Array(4 * steps.length).fill(-1);
    const table = (position: number): Int32Array =>
      tables.subarray(position * steps.length, (position + 1) * steps.length);
    [this.lasts, this.functions, this.types, this.users] = [table(0), table(1), table(2), table(3)];
    declared.forEach(({ step }, index) => (this.functions[step] = index));
    types.forEach(({ step }, index) => (this.types[step] = index));

    for (let index = 1; index < steps.length; index++) {
      const { op, parent, on, args } = this.step(index);
      if (op !== 'function') this.functions[index] = this.functions[parent] ?? 0;
      if (op !== 'type') this.types[index] = this.types[parent] ?? -1;
      if (stepOf(on) >= 0 && op !== 'element' && op !== 'break' && op !== 'continue') this.addUser(stepOf(on), index);
      for (const operand of args) if (stepOf(operand) >= 0) this.addUser(stepOf(operand), index);
    }
    for (let index = steps.length - 1; index >= 0; index--) {
      const last = (this.lasts[index] = Math.max(index, this.lasts[index] ?? 0));
      const { parent } = this.step(index);
      if (parent >= 0 && (this.lasts[parent] ?? 0) < last) this.lasts[parent] = last;
    }
  }

  step(index: number): Step {
    return at(this.steps, index);
  }

  /** The step whose result an operand is. */
  producer(operand: Operand | undefined): Step | undefined {
    return typeof operand === 'number' && operand >= 0 ? this.steps[operand] : undefined;
  }

  isBlock(step: number): boolean {
    return BLOCKS.has(this.step(step).op);
  }

  /** A block's steps are those after it, up to this one. */
  lastIn(block: number): number {
    return this.lasts[block] ?? block;
  }

  contains(block: number, step: number): boolean {
    return step > block && step <= this.lastIn(block);
  }

  /** The steps directly in a block. */
  children(block: number): number[] {
    const children: number[] = [];
    for (let step = block + 1; step <= this.lastIn(block); step = this.lastIn(step) + 1) children.push(step);
    return children;
  }

  /** The steps at any depth in a block that pass a test. */
  find(block: number, test: (step: Step, index: number) => boolean): number[] {
    const found: number[] = [];
    for (let index = block + 1, last = this.lastIn(block); index <= last; index++) {
      if (test(this.step(index), index)) found.push(index);
    }
    return found;
  }

  /** The innermost function that a step is in. A function's own step counts as in it. */
  functionOf(step: number): number {
    return this.functions[step] ?? 0;
  }

  /** The innermost type that a step is in, or -1. A type's own step counts as in it. */
  typeOf(step: number): number {
    return this.types[step] ?? -1;
  }

  /** The first step that uses a step's result, or -1 if it goes nowhere. */
  userOf(step: number): number {
    return this.users[step] ?? -1;
  }

  /** The `assign` steps of a variable, in order. */
  assignmentsOf(variable: number): readonly number[] {
    if (!this.variableAssignments) {
      const assignments = (this.variableAssignments = new Map<number, number[]>());
      this.steps.forEach(({ op, on }, index) => {
        if (op === 'assign' && variableOf(on) >= 0) append(assignments, variableOf(on), index);
      });
    }
    return this.variableAssignments.get(variable) ?? NO_STEPS;
  }

  /** The steps that read a variable, in order. */
  usesOf(variable: number): readonly number[] {
    if (!this.variableUses) {
      const uses = (this.variableUses = new Map<number, number[]>());
      this.steps.forEach(({ op, name, on, args }, index) => {
        if (variableOf(on) >= 0 && (op !== 'assign' || name)) append(uses, variableOf(on), index);
        for (const operand of args) if (variableOf(operand) >= 0) append(uses, variableOf(operand), index);
      });
    }
    return this.variableUses.get(variable) ?? NO_STEPS;
  }

  /** The assignments whose value a variable may hold at a step, in order. `ON_ENTRY` comes first, if it may have had none. */
  definitionsAt(variable: number, atStep: number): number[] {
    const owner = at(this.variables, variable).function;
    return reachingDefinitions(this, this.declared, this.assignmentsOf(variable), owner, atStep);
  }

  /** One of those assignments: the last before the step, or else the first. -1 if there is none. */
  definitionOf(variable: number, atStep: number): number {
    const all = this.assignmentsOf(variable);
    const reaching = all.length < 2 ? all : this.definitionsAt(variable, atStep).filter((step) => step !== ON_ENTRY);
    return reaching.findLast((assignment) => assignment < atStep) ?? reaching[0] ?? all[0] ?? -1;
  }

  /** What an operand stands for, looking through casts, `await` and the variables that can hold only one value there. */
  origin(operand: Operand | undefined, atStep: number): Operand {
    let current = operand ?? null;
    let position = atStep;
    for (let hops = 0; hops < 20; hops++) {
      const producer = this.producer(current);
      if (producer?.op === 'cast' || producer?.op === 'await') {
        current = producer.on;
        continue;
      }
      const only = variableOf(current) < 0 ? -1 : this.onlyDefinition(variableOf(current), position);
      const definition = this.producer(only);
      if (definition?.name !== '' || definition.args.length === 0) break;
      position = only;
      current = definition.args[0] ?? null;
    }
    return current;
  }

  /** The first step of a chain such as `a.b().c()`. */
  chainStart(step: number): number {
    let start = step;
    for (
      let on = stepOf(this.step(start).on);
      on >= 0 && on < start && !this.isBlock(on);
      on = stepOf(this.step(start).on)
    )
      start = on;
    return start;
  }

  /** The argument of a call that has a name, or else the one at a position. */
  argument(call: Step, position: number, label?: string): Operand | undefined {
    const labels = call.details?.labels;
    const named = label === undefined ? -1 : (labels?.indexOf(label) ?? -1);
    if (named >= 0) return call.args[named];
    return labels?.[position] ? undefined : call.args[position];
  }

  /** A variable that holds nothing yet is never looked at, so such a definition is no alternative. */
  private onlyDefinition(variable: number, atStep: number): number {
    const all = this.assignmentsOf(variable);
    const isParameter = at(this.variables, variable).kind === 'parameter';
    if (all.length === 0 || (all.length === 1 && !isParameter)) return all[0] ?? -1;
    const holdsValue = (step: number): boolean =>
      step === ON_ENTRY ? isParameter : (this.step(step).args[0] ?? NULL_LITERAL) !== NULL_LITERAL;
    const reaching = this.definitionsAt(variable, atStep);
    const candidates = reaching.length === 1 ? reaching : reaching.filter(holdsValue);
    return candidates.length === 1 ? at(candidates, 0) : -1;
  }

  private addUser(step: number, user: number): void {
    if (this.users[step] === -1) this.users[step] = user;
  }
}
