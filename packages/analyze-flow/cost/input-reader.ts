// Works out the inputs of one unit's calls and guards.
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf, variableOf } from '../../records/operands.js';
import { variationIn } from '../dataflow/variation.js';
import type { Loop } from '../model/loop.js';
import { loopsAround } from '../resolve/loops.js';
import { ANY_SLOT, bitOf, type Home, type Input } from './inputs.js';
import type { TermReader } from './term-reader.js';
import { loopId, RECEIVER, type Term } from './terms.js';

const DEEPEST_INPUT = 60;

export class InputReader {
  private readonly slotsByStep = new Map<number, number>();

  constructor(private readonly reader: TermReader) {}

  inputOf(operand: Operand, step: number, loops: readonly Loop[], term: Term): Input {
    const { scope } = this.reader;
    const variesIn = loops.filter((loop) => variationIn(scope, loop)(operand)).map((loop) => loopId(scope.file, loop));
    return { term, variesIn, slots: this.slotsIn(operand, step, 0), home: this.homeOf(operand, step) };
  }

  private slotsIn(operand: Operand, atStep: number, depth: number): number {
    const { body, file } = this.reader.scope;
    const slot = this.reader.slotOf(operand);
    if (typeof operand !== 'number') return slot < 0 ? 0 : bitOf(slot);
    if (depth > DEEPEST_INPUT) return ANY_SLOT;
    const union = (parts: readonly Operand[], at: number): number =>
      parts.reduce<number>((all, part) => all | this.slotsIn(part, at, depth + 1), 0);
    if (operand < 0) {
      const { kind, function: owner } = file.variable(variableOf(operand));
      if (slot >= 0 && kind !== 'parameter') return bitOf(slot);
      // A lambda's parameter is worked out from what the call that runs it takes.
      const call = kind === 'parameter' && slot < 0 ? body.userOf(file.function(owner).step) : -1;
      const sources = [call, ...body.definitionsAt(variableOf(operand), atStep)].filter((step) => step >= 0);
      return (slot < 0 ? 0 : bitOf(slot)) | union(sources, atStep);
    }
    const known = this.slotsByStep.get(operand);
    if (known !== undefined) return known;
    this.slotsByStep.set(operand, 0);
    const { op, name, on, args } = body.step(operand);
    const slots = union(op === 'assign' && name === '' ? args : [on, ...args], operand);
    this.slotsByStep.set(operand, slots);
    return slots;
  }

  private homeOf(operand: Operand, atStep: number): Home {
    const { scope, unit } = this.reader;
    const { body, file } = scope;
    for (let current = operand, hops = 0; hops < DEEPEST_INPUT; hops++) {
      // A variable that is set more than once is itself what keeps the value.
      const origin = body.assignmentsOf(variableOf(current)).length > 1 ? current : body.origin(current, atStep);
      const slot = this.reader.slotOf(origin);
      if (slot >= 0) return { slot };
      const variable = file.variables[variableOf(isLiteral(origin) ? current : origin)];
      if (variable) {
        const start = file.function(variable.function).step;
        const isOwn =
          (variable.function === unit || body.contains(file.function(unit).step, start)) &&
          !variable.traits?.includes('reference');
        return isOwn ? { step: this.declaredAt(file.variables.indexOf(variable), start) } : 'shared';
      }
      const step = stepOf(origin);
      if (step < 0)
        return typeof origin === 'string' && file.dialect.semantics.hasImplicitThis && this.isOwnField(origin, atStep)
          ? { slot: RECEIVER }
          : 'shared';
      if (
        !body.contains(file.function(unit).step, step) ||
        file.variables[variableOf(current)]?.traits?.includes('reference')
      )
        return 'shared';
      const { op, name, on, args } = body.step(step);
      // A call that takes only constants is most likely an accessor of something that lasts.
      const isAccessor =
        op === 'call' &&
        (on !== null || scope.callAt(step).targets.length > 0) &&
        args.every(isLiteral) &&
        !/^[A-Z]/.test(on === null ? name : '') &&
        scope.valueOf(step, step).kind !== 'collection';
      const isSamePart =
        op === 'member' ||
        (op === 'index' && !loopsAround(scope, step).some((loop) => variationIn(scope, loop)(args[0])));
      if (!isSamePart && !isAccessor) return { step };
      current = on;
    }
    return 'shared';
  }

  /** A declaration without a value has no step, so the last one up to its line stands for it. */
  private declaredAt(variable: number, start: number): number {
    const { body, file } = this.reader.scope;
    let step = body.assignmentsOf(variable)[0] ?? start + 1;
    while (step > start && (body.steps[step]?.line ?? 0) > file.variable(variable).line) step--;
    return step;
  }

  private isOwnField(name: string, atStep: number): boolean {
    const { body, file } = this.reader.scope;
    const field = file.types[body.typeOf(atStep)]?.fields?.find((candidate) => candidate.name === name);
    return field !== undefined && !field.modifiers?.includes('static');
  }
}
