// What a context holds: a map that is written out, built up in a variable, or returned by a helper.
import { append } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { nameOf, stepOf, textOf, variableOf, variableOperand } from '../../../records/operands.js';
import type { Given } from '../../model/rendering.js';
import type { Scope } from '../../model/scope.js';
import { uncapitalized } from '../../model/wording.js';

const ADDS = /^(update|setdefault|put(All)?|add(All)?(Attribute|Object)s?|setVariables?|with|merge)$/;
const ALL_VARIABLES = /^(locals|get_defined_vars)$/;
const DEEPEST_HELPER = 2;

/** `depth` counts the functions between its code and the one that renders. */
export class ContextReader {
  constructor(
    private readonly scope: Scope,
    readonly context = new Map<string, Given[]>(),
    private readonly depth = 0,
    private readonly calledAt?: number,
    private readonly seen = new Set<number>(),
  ) {}

  add(name: string, operand: Operand, step: number): void {
    // An empty query holds the place of one that is set later.
    if (this.scope.body.producer(operand)?.name === 'none') return;
    append(this.context, name.replace(/^\$/, ''), { file: this.scope.file.id, step, operand, calledAt: this.calledAt });
  }

  /** The entries of the map that an operand is. */
  map(operand: Operand | undefined, atStep: number): this {
    const { body } = this.scope;
    if (typeof operand !== 'number' || this.seen.has(operand)) return this;
    this.seen.add(operand);
    if (operand < 0) {
      for (const definition of body.definitionsAt(variableOf(operand), atStep))
        if (definition >= 0) this.map(body.step(definition).args[0], definition);
      // `context = dict(context, …)` leads back to the variable's earlier definitions.
      for (const earlier of body.assignmentsOf(variableOf(operand)))
        if (earlier < atStep && body.usesOf(variableOf(operand)).some((use) => use > earlier && use < atStep))
          this.map(body.step(earlier).args[0], earlier);
      for (const use of body.usesOf(variableOf(operand))) this.addedAt(use, operand);
      return this;
    }
    const { op, name, on, args } = body.step(operand);
    if (op === 'call' && name === 'compact') for (const part of args) this.addVariable(part, operand);
    else if (op === 'call' && ALL_VARIABLES.test(name)) this.addLocals(operand);
    else if (op === 'call' || op === 'new') this.made(operand);
    else if (op === 'await' || op === 'cast') this.map(on, operand);
    else if (op === 'object' || op === 'either' || op === 'operator' || op === 'list') this.arguments(operand, 0);
    return this;
  }

  /** A step's named arguments, and the maps among the others from a position on. */
  arguments(step: number, from: number): this {
    const { op, args, details } = this.scope.body.step(step);
    args.forEach((operand, position) => {
      const label = details?.labels?.[position];
      if (label && label !== '...' && (op === 'object' || label !== 'context')) this.add(label, operand, step);
      else if (label ? true : position >= from && op !== 'object') this.map(operand, step);
    });
    return this;
  }

  /** What the calls on a step's result add to it: `view(…)->with(…)`. */
  chainedTo(step: number): this {
    const { body } = this.scope;
    const user = body.userOf(step);
    if (body.steps[user]?.op === 'assign') this.map(body.step(user).on, user);
    else if (user >= 0) this.addedAt(user, step);
    return this;
  }

  /** What a function returns. */
  returnedBy(id: number, calledAt?: number): this {
    const { resolver } = this.scope;
    const { file, index } = resolver.program.function(id);
    const reader = new ContextReader(resolver.in(file), this.context, this.depth + 1, calledAt);
    for (const step of file.returnsOf(index)) reader.map(file.body.step(step).on, step);
    return this;
  }

  private made(call: number): void {
    const { op, name, args } = this.scope.body.step(call);
    const { targets, confidence } = this.scope.callAt(call);
    const [target] = op === 'call' && confidence !== 'low' ? targets : [];
    if (target !== undefined && this.depth < DEEPEST_HELPER)
      this.returnedBy(target, this.depth === 0 ? call : undefined);
    if (name === 'of') args.forEach((key, position) => position % 2 === 0 && this.pair(key, args[position + 1], call));
    else if (target === undefined || name === 'get_context_data') this.arguments(call, 0);
  }

  private addedAt(step: number, holder: Operand): void {
    const { body } = this.scope;
    const { op, name, on, args } = body.step(step);
    const user = body.steps[body.userOf(step)];
    if (on !== holder) return;
    if (op === 'index' && user?.op === 'assign' && user.on === step)
      this.pair(args[0], user.args[0], body.userOf(step));
    if (op !== 'call') return;
    if (/^with[A-Z]/.test(name) && args[0] !== undefined)
      this.add(uncapitalized(name.slice('with'.length)), args[0], step);
    else if (!ADDS.test(name)) return;
    else if (args.length === 2 && textOf(args[0]) !== undefined) this.pair(args[0], args[1], step);
    else if (/^add(Attribute|Object)$/.test(name)) this.addByType(args[0] ?? null, step);
    else this.arguments(step, 0);
    this.chainedTo(step);
  }

  private pair(key: Operand | undefined, value: Operand | undefined, step: number): void {
    const name = textOf(this.scope.body.origin(key, step));
    if (name !== undefined && value !== undefined) this.add(name, value, step);
  }

  /** Spring names an attribute after its class. */
  private addByType(operand: Operand, step: number): void {
    const value = this.scope.valueOf(operand, step);
    const row = value.kind === 'collection' ? value.element : value;
    if (row.kind !== 'instance') return;
    const { name } = this.scope.resolver.program.type(row.type).declaration;
    this.add(uncapitalized(name) + (row === value ? '' : 'List'), operand, step);
  }

  private addVariable(operand: Operand, step: number): void {
    const name =
      stepOf(operand) < 0 ? (this.scope.file.variables[variableOf(operand)]?.name ?? nameOf(operand)) : undefined;
    if (name !== undefined) this.add(name, operand, step);
  }

  private addLocals(step: number): void {
    const { body, file } = this.scope;
    file.variables.forEach(({ function: owner }, variable) => {
      if (owner === body.functionOf(step)) this.addVariable(variableOperand(variable), step);
    });
  }
}
