// Goes through a function's steps in order. It takes every arm that may run, and a loop once per element that is known.
import type { Operand } from '../../../records/flow.js';
import { stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import type { Routing } from '../../model/routers.js';
import { argumentsOf, listThing, NOT_KNOWN, textThing, type Callable, type Thing } from '../../model/set-up.js';
import type { Calls } from './calls.js';
import { decoratorsAt } from './decorators.js';
import { expressionAt, operation, settledText } from './expressions.js';
import type { Frame, Spot } from './frame.js';
import type { Workings } from './site.js';
import { deferred, known, textIn } from './things.js';

export interface Bookkeeping {
  /** False once too many steps have been read. */
  spend(frame: Frame): boolean;
  closure(id: number, frame: Frame): Callable;
  isRegistrar(id: number): boolean;
  /** The frame that holds a variable. */
  holderOf(frame: Frame, variable: number): Frame;
}

export class Statements {
  constructor(
    private readonly workings: Workings,
    private readonly calls: Calls,
    private readonly books: Bookkeeping,
    private readonly routings: readonly Routing[],
  ) {}

  read(frame: Frame, block: number): void {
    const { body } = this.workings.reader.scopeOf(frame);
    for (const step of body.children(block)) {
      if (!this.books.spend(frame)) return;
      if (body.step(step).op === 'choice' && this.choice({ frame, step }, body)) return;
      const result = this.resultOf({ frame, step }, body);
      if (result) frame.results.set(step, result);
    }
  }

  private resultOf(spot: Spot, body: Body): Thing | undefined {
    const { frame } = spot;
    const step = body.step(spot.step);
    switch (step.op) {
      case 'call':
      case 'apply':
      case 'new':
        return this.calls.at(spot, step);
      case 'function':
      case 'type':
        return this.declaration(spot, step);
      case 'assign':
        return this.assignment(spot, step, body);
      case 'loop':
        return this.loop(spot, step, body);
      case 'element':
      case 'choice':
        return undefined;
      case 'try':
      case 'finally':
        this.read(frame, spot.step);
        return undefined;
      case 'return': {
        // Early returns give up; the last one gives what was built.
        const value = this.workings.reader.operand(spot, step.on);
        if (value.kind !== 'nothing') frame.returned = value;
        return undefined;
      }
      default:
        return step.name === 'collect'
          ? frame.results.get(stepOf(step.args[1]))
          : expressionAt(this.workings, spot, step);
    }
  }

  private declaration(spot: Spot, { op }: Step): Thing {
    const { reader } = this.workings;
    const { frame, step } = spot;
    const { file, body } = reader.scopeOf(frame);
    const isType = op === 'type';
    const { name, annotations = [] } = isType ? file.type(body.typeOf(step)) : file.function(body.functionOf(step));
    const value: Thing = isType
      ? { kind: 'class', type: file.head.firstType + body.typeOf(step) }
      : this.books.closure(file.head.firstFunction + body.functionOf(step), frame);
    if (isType) this.read(frame, step);
    if (frame.index > 0 && name) {
      const local = file.variables.findIndex(
        (variable) => variable.kind === 'function' && variable.function === frame.index && variable.name === name,
      );
      if (local >= 0) frame.variables.set(local, value);
    }
    for (const decorator of decoratorsAt(reader, frame, step, annotations))
      if (this.registers(decorator.value, decorator.name, frame))
        reader.apply(decorator.value, argumentsOf(value), spot);
    return value;
  }

  /** Whether a decorator is a router's, or one of the project's own that leads to one. */
  private registers(decorator: Thing, name: string, frame: Frame): boolean {
    if (decorator.kind === 'router') return true;
    const { program } = this.workings.reader.resolver;
    const { language } = program.summary(frame.file);
    const namesakes = [...program.functionsNamed(language, name), ...program.methodsNamed(language, name)];
    const isMethod = this.routings.some(({ methods }) => Object.hasOwn(methods, name));
    if (!isMethod && !namesakes.some((id) => this.books.isRegistrar(id))) return false;
    const value = known(decorator);
    if (value.kind === 'outside') return value.on?.kind === 'router';
    return value.kind === 'router' || (value.kind === 'function' && this.books.isRegistrar(value.id));
  }

  private assignment(spot: Spot, { name, on, args }: Step, body: Body): Thing {
    const { reader } = this.workings;
    const given = reader.operand(spot, args[0]);
    const before = name ? reader.operand(spot, on) : NOT_KNOWN;
    let value = given;
    if (name === '+=' || name === '.=') value = operation('+', [before, given]);
    else if (name === 'default' || name === '??=' || name === '||=') {
      // A parameter that no known caller fills is taken to have its default.
      const isMissing = (thing: Thing): boolean => /^(nothing|unknown)$/.test(known(thing).kind);
      const pick = (): Thing => (isMissing(before) && given.kind !== 'nothing' ? given : before);
      value = before.kind === 'deferred' ? deferred(pick, before.name) : pick();
    } else if (name) value = NOT_KNOWN;
    else if (body.step(body.step(spot.step).parent).op === 'arm' && variableOf(on) >= 0) {
      // A text that is only sometimes replaced by a computed one is the usual one.
      const usual = this.books.holderOf(spot.frame, variableOf(on)).variables.get(variableOf(on));
      if (usual?.kind === 'text' && settledText(given) === undefined) value = usual;
    }
    this.store(spot, on, value, body);
    return value;
  }

  private store(spot: Spot, target: Operand, value: Thing, body: Body): void {
    const { reader } = this.workings;
    const variable = variableOf(target);
    if (variable >= 0) {
      this.books.holderOf(spot.frame, variable).variables.set(variable, value);
      return;
    }
    const place = body.producer(target);
    const holder = place ? reader.operand(spot, place.on) : spot.frame.self;
    const key = place?.op === 'index' ? textIn(reader.operand(spot, place.args[0])) : (place?.name ?? target);
    if (holder?.kind === 'list' && place?.args.length === 0) holder.items.push(value);
    if (typeof key !== 'string') return;
    const isPlain = holder?.kind !== 'deferred' || value.kind === 'router' || place?.on === 'this';
    const owner = isPlain ? known(holder) : undefined;
    if (owner?.kind === 'struct') owner.fields.set(key, value);
    if (owner?.kind === 'router') (owner.settings ??= new Map()).set(key, value);
  }

  /** Gives what a comprehension around the loop gathers. */
  private loop(spot: Spot, { name, on }: Step, body: Body): Thing {
    const { reader } = this.workings;
    const { frame } = spot;
    const source = name === 'each' ? known(reader.operand(spot, on)) : NOT_KNOWN;
    const yieldsKeys = reader.scopeOf(frame).file.dialect.builtins.mapYields === 'keys';
    const passes: [Thing, Thing][] =
      source.kind === 'list'
        ? source.items.map((item, position) => [textThing(String(position)), item])
        : source.kind === 'struct' && source.type === undefined
          ? [...source.fields].map(([key, value]) => [textThing(key), yieldsKeys ? textThing(key) : value])
          : [];
    const user = body.steps[body.userOf(spot.step)];
    const elements = body.children(spot.step).filter((child) => body.step(child).op === 'element');
    const gathered: Thing[] = [];
    for (const [key, value] of source.kind === 'list' || passes.length > 0 ? passes : [[NOT_KNOWN, undefined]]) {
      for (const step of elements) {
        const typed = deferred(() => this.workings.members.typed({ frame, step }, step));
        frame.results.set(step, (body.step(step).name === 'key' ? key : value) ?? typed);
      }
      this.read(frame, spot.step);
      if (user?.name === 'collect') gathered.push(reader.operand(spot, user.args[0]));
    }
    return listThing(gathered);
  }

  /**
   * True if it is sure to leave the block. Only what a wrapper is given can rule an arm out: a setting may be changed
   * where the project is deployed.
   */
  private choice(spot: Spot, body: Body): boolean {
    const { on } = body.step(spot.step);
    const { reader } = this.workings;
    const { frame } = spot;
    const { file } = reader.scopeOf(frame);
    const isGiven = (operand: Operand | undefined): boolean => {
      const step = body.producer(operand);
      if (step) return step.op !== 'call' && [step.on, ...step.args].some(isGiven);
      return /^(parameter|loop|pattern)$/.test(file.variables[variableOf(operand)]?.kind ?? '');
    };
    const subject = isGiven(on) ? settledText(reader.operand(spot, on)) : undefined;
    const holds = ({ name, on: condition, args }: Step): boolean | undefined => {
      if (name === 'case') {
        const values = subject === undefined ? [undefined] : args.map((arg) => settledText(reader.operand(spot, arg)));
        return values.includes(undefined) ? undefined : values.includes(subject);
      }
      const value = isGiven(condition) ? known(reader.operand(spot, condition)) : NOT_KNOWN;
      return value.kind === 'flag' ? value.isSet : value.kind === 'nothing' ? false : undefined;
    };
    for (const child of body.children(spot.step)) {
      const step = body.step(child);
      if (step.op !== 'arm') {
        if (step.op === 'choice') this.choice({ frame, step: child }, body);
        frame.results.set(child, this.resultOf({ frame, step: child }, body) ?? NOT_KNOWN);
        continue;
      }
      const isTaken = holds(step);
      if (isTaken !== false) this.read(frame, child);
      // A `break` out of a switch is written as a `continue`, and leaves only the switch.
      if (isTaken) return step.details?.exit === 'return' || (step.name === 'when' && step.details?.exit !== undefined);
    }
    return false;
  }
}
