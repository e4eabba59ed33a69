// What one function does by itself, leaving aside the project's functions that it calls.
import type { FlowField, Operand } from '../../../records/flow.js';
import { isLiteral, nameOf, numberOf, stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { runsPerElement } from '../../cost/loop-counts.js';
import type { Loop } from '../../model/loop.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import type { StandardLibrary } from '../../model/upkeep/performance.js';
import { loopsAround } from '../../resolve/loops.js';
import {
  changesReceiver,
  isPureFunction,
  isPureOwner,
  isValueType,
  onlyReadsReceiver,
  workOfCall,
} from './standard-calls.js';
import { Work } from './work.js';

export interface Behaviour {
  /** It reads fields of its own object, which is harmless only where that object is an argument of the caller. */
  readsReceiver: boolean;
  /** Bits of `Work`. */
  work: number;
  callees: { id: number; isOnOwnReceiver: boolean }[];
}

const CONSTANT_NAME = /^\$?_*[A-Z][A-Z\d_]*$/;
/** So many passes, as over the bits of a number, are over before a cache could answer. */
const SHORT_LOOP = 64;
const HAS_EFFECT = /^(await|yield|type)$/;
const EFFECT_OPERATORS = /^(go|<-|defer|delete)$/;

/** Undefined if it has an effect, reads what can change, calls something unknown, or only makes a closure. */
export function ownBehaviour(scope: Scope, functionIndex: number): Behaviour | undefined {
  return new Inspection(scope, functionIndex).run();
}

class Inspection {
  private readonly behaviour: Behaviour = { readsReceiver: false, work: 0, callees: [] };
  private readonly block: number;
  private readonly standard: StandardLibrary;

  constructor(
    private readonly scope: Scope,
    private readonly functionIndex: number,
  ) {
    this.block = scope.file.function(functionIndex).step;
    this.standard = scope.file.dialect.upkeep.standardLibrary;
  }

  run(): Behaviour | undefined {
    const { body } = this.scope;
    const last = body.lastIn(this.block);
    for (let index = this.block + 1; index <= last; index++)
      if (!this.isPure(body.step(index), index)) return undefined;
    for (const block of body.find(this.block, ({ op }) => op === 'loop' || op === 'function')) this.weighLoop(block);
    // The work is the closure's, and is done each time that it is called, however often it is made.
    return this.onlyMakesClosure() ? undefined : this.behaviour;
  }

  private onlyMakesClosure(): boolean {
    const { body } = this.scope;
    const [first = -1, second = -1, third = -1] = body.children(this.block);
    const returns = (step: number, value: number): boolean =>
      body.steps[step]?.op === 'return' && body.step(step).on === value;
    const makesComparator = /^comparing/.test(body.steps[second]?.name ?? '') && returns(third, second);
    return body.steps[first]?.op === 'function' && (returns(second, first) || makesComparator);
  }

  private weighLoop(block: number): void {
    if (this.scope.body.lastIn(block) === block || this.onlyFills(block)) return;
    const loops = loopsAround(this.scope, block + 1).filter(
      (loop) => !this.isShort(loop) && (loop.kind === 'while' || runsPerElement(this.scope, loop)),
    );
    const [loop] = loops;
    if (!loop) return;
    const counts =
      loop.kind === 'count' || loop.kind === 'while' || /^range/i.test(this.scope.nameOf(loop.source) ?? '');
    this.behaviour.work |= (counts ? Work.counts : Work.walks) | (loops.length > 1 ? Work.costly : 0);
  }

  /** `marks[i] = "?"` computes nothing. */
  private onlyFills(block: number): boolean {
    const { body } = this.scope;
    const inside = body.steps.slice(block + 1, body.lastIn(block) + 1);
    const stores = inside.filter(({ op, on }) => op === 'assign' && stepOf(on) >= 0);
    return (
      stores.length === 1 &&
      isLiteral(stores[0]?.args[0]) &&
      inside.every(({ op }) => op === 'assign' || op === 'index' || op === 'operator')
    );
  }

  private isShort({ kind, source }: Loop): boolean {
    // A table that is written in the source is small, and a map would serve it better than a cache.
    if (kind === 'each' && CONSTANT_NAME.test(this.scope.nameOf(source) ?? '')) return true;
    const test = kind === 'count' ? this.scope.body.producer(source) : undefined;
    if (!test?.name.startsWith('<')) return false;
    const [, bound] = test.args;
    // A named bound is mostly the size of a small table.
    return (numberOf(bound) ?? Infinity) <= SHORT_LOOP || /^[A-Z][A-Z\d_]+$/.test(this.scope.nameOf(bound) ?? '');
  }

  private isPure(step: Step, index: number): boolean {
    const { op, name, on, args } = step;
    if (HAS_EFFECT.test(op) || (op === 'operator' && EFFECT_OPERATORS.test(name))) return false;
    const operands = op === 'operator' && name === 'instanceof' ? args.slice(0, 1) : args;
    if (!operands.every((operand) => this.mayRead(operand, index))) return false;
    if (op === 'assign') return this.mayWrite(on, index);
    if (op === 'call' || op === 'new' || op === 'apply' || op === 'reference') return this.mayCall(step, index);
    if (op !== 'member') return this.mayRead(on, index);
    if (this.scope.callAt(index).targets.length > 0) return this.mayCall(step, index);
    const isOfOutsider = nameOf(on) !== undefined || this.isReceiver(on);
    return (isOfOutsider && CONSTANT_NAME.test(name)) || this.isEnum(on, index) || this.mayRead(on, index);
  }

  private mayRead(operand: Operand, atStep: number): boolean {
    const { file, body } = this.scope;
    if (this.isReceiver(operand)) return this.noteReadOfReceiver();
    if (variableOf(operand) >= 0) {
      if (this.isOwn(variableOf(operand))) return true;
      const isSetOnce = body.assignmentsOf(variableOf(operand)).length === 1;
      const isFixed =
        CONSTANT_NAME.test(file.variable(variableOf(operand)).name) || isLiteral(body.origin(operand, atStep));
      return isSetOnce && isFixed;
    }
    const name = nameOf(operand);
    if (name === undefined || CONSTANT_NAME.test(name)) return true;
    const field = this.fieldNamed(name, atStep);
    if (!field) return isPureOwner(this.standard, name) || isPureFunction(this.standard, name);
    const modifiers = field.modifiers ?? [];
    if (modifiers.includes('const')) return true;
    if (modifiers.includes('static'))
      return /final|readonly/.test(modifiers.join()) && /^(Regex|Pattern|[sS]tring|int)$/.test(field.type ?? '');
    return this.noteReadOfReceiver();
  }

  private noteReadOfReceiver(): true {
    this.behaviour.readsReceiver = true;
    return true;
  }

  /** Where a field needs no `this`, it hides a library's name. */
  private fieldNamed(name: string, atStep: number): FlowField | undefined {
    const { file, resolver } = this.scope;
    if (!file.dialect.semantics.isNominal) return undefined;
    return this.scope
      .enclosingInstances(atStep)
      .map(({ type }) => resolver.members.field(type, name))
      .find(Boolean)?.declaration;
  }

  private mayWrite(target: Operand, atStep: number): boolean {
    const { body, file } = this.scope;
    if (variableOf(target) < 0) return stepOf(target) >= 0 && this.isFresh(body.step(stepOf(target)).on, atStep);
    const { kind, traits } = file.variable(variableOf(target));
    const mayBeShared = traits?.includes('reference') ? !file.dialect.upkeep.hasNamedResults : kind === 'receiver';
    return this.isOwn(variableOf(target)) && !mayBeShared;
  }

  private mayCall({ op, name, on, args }: Step, index: number): boolean {
    const { body } = this.scope;
    const { targets, overrides, io, library, confidence } = this.scope.callAt(index);
    if (io || library || overrides.length > 0) return false;
    if (targets.length > 0) {
      const isOnOwnReceiver = op !== 'new' && (on === null || this.isReceiver(on));
      for (const id of targets) this.behaviour.callees.push({ id, isOnOwnReceiver });
      const isStatic = nameOf(on) !== undefined && /^(class|module)$/.test(this.scope.valueOf(on, index).kind);
      return confidence === 'high' && (isOnOwnReceiver || isStatic || op !== 'call' || this.mayRead(on, index));
    }
    const written = nameOf(on);
    const owner = written === undefined || this.fieldNamed(written, index) ? undefined : lastSegment(written);
    // A fixed pattern wants to be a constant, not a cache around its function.
    const work =
      args.length > 0 && args.every((operand) => this.isFixed(body.origin(operand, index)))
        ? 0
        : workOfCall(owner, name);
    this.behaviour.work |= work && loopsAround(this.scope, index).length > 0 ? Work.costly : work;
    if (op === 'new') return isValueType(name);
    if (op === 'apply' || /random|shuffle|^(Lazy|Current|getDefault)/i.test(name)) return false;
    if (on === null) return isPureFunction(this.standard, name);
    const pureOnes = this.standard.partlyPureOwners?.get(owner ?? '');
    if (pureOnes) return pureOnes.test(name);
    if (owner !== undefined && isPureOwner(this.standard, owner))
      return (
        !/^(sort|fill|assign|Sort|Copy|Reverse|Clear|dump|load|Unmarshal)$/.test(name) ||
        this.isFresh(args[0] ?? null, index)
      );
    if (changesReceiver(name)) return this.isFresh(on, index);
    return this.mayRead(on, index) && !this.isReceiver(on) && this.readsData(on, name, index);
  }

  /** A library's object may do anything in a method called `get` or `find`. A text or a list does not. */
  private readsData(receiver: Operand, method: string, atStep: number): boolean {
    const value = this.scope.valueOf(receiver, atStep);
    if (value.kind === 'instance') return /^(get|is)[A-Z]/.test(method) && this.standard.generatesGetters === true;
    if (
      value.kind === 'external' &&
      value.isInstance &&
      !isPureOwner(this.standard, lastSegment(value.name)) &&
      !isValueType(value.name)
    )
      return false;
    return value.kind === 'plain' || onlyReadsReceiver(method, this.scope.file.dialect);
  }

  /** An object that this call of the function has made, so that nobody else sees it change. */
  private isFresh(operand: Operand, atStep: number): boolean {
    const { body, file } = this.scope;
    const step = body.producer(operand);
    if (step) {
      if (step.op === 'index' || step.op === 'member' || step.op === 'cast') return this.isFresh(step.on, atStep);
      if (step.op !== 'call') return /^(new|list|object|operator)$/.test(step.op);
      const makesNew =
        step.on === null ||
        isPureOwner(this.standard, nameOf(step.on) ?? '') ||
        /^(split|map|filter|slice|createHash|to[A-Z]\w+)$/.test(step.name);
      return makesNew || this.isFresh(step.on, atStep);
    }
    const variable = variableOf(operand);
    if (variable < 0 || !this.isOwn(variable) || file.variable(variable).kind !== 'local') return false;
    const [first] = body.assignmentsOf(variable);
    return first === undefined || (first < atStep && this.isFresh(body.step(first).args[0] ?? null, first));
  }

  private isFixed(operand: Operand): boolean {
    const { body, file } = this.scope;
    const step = body.producer(operand);
    if (step) return step.on === null && step.args.every((part) => this.isFixed(part));
    return variableOf(operand) < 0 || file.variable(variableOf(operand)).function === 0;
  }

  private isOwn(variable: number): boolean {
    const { file, body } = this.scope;
    const owner = file.variable(variable).function;
    return owner === this.functionIndex || body.contains(this.block, file.function(owner).step);
  }

  private isReceiver(operand: Operand): boolean {
    if (operand === 'this' || operand === 'super' || operand === 'self') return true;
    return this.scope.file.variables[variableOf(operand)]?.kind === 'receiver';
  }

  private isEnum(operand: Operand, atStep: number): boolean {
    if (nameOf(operand) === undefined) return false;
    const value = this.scope.valueOf(operand, atStep);
    return value.kind === 'class' && this.scope.resolver.program.type(value.type).declaration.kind === 'enum';
  }
}
