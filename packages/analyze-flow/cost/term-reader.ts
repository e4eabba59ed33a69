// Reads the terms of one unit's expressions.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import {
  isLiteral,
  NULL_LITERAL,
  numberOf,
  stepOf,
  textOf,
  variableOf,
  variableOperand,
} from '../../records/operands.js';
import { isOwnObject, resultBehind } from '../dataflow/operands.js';
import { variationIn } from '../dataflow/variation.js';
import { ON_ENTRY } from '../model/definitions.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import { queryOf } from '../model/values.js';
import { elementVariable, loopsAround, messageLoop } from '../resolve/loops.js';
import {
  appendedTerm,
  cutTerm,
  fillersOf,
  literalTerm,
  queriedAt,
  readTerm,
  sizeTerm,
  tableAt,
  termByType,
  withAdditions,
} from './list-terms.js';
import type { Orms } from './orms.js';
import {
  bareTerm,
  constantTerm,
  derivedTerm,
  eitherTerm,
  elementTerm,
  fallbackTerm,
  filledIn,
  KEY,
  listTerm,
  loopId,
  memberTerm,
  parameterTerm,
  RECEIVER,
  resizedTerm,
  UNKNOWN_TERM,
  type Term,
} from './terms.js';
import { argumentsAt, slotsOf } from './units.js';

const DEEPEST_EXPRESSION = 40;
/** How many calls deep a returned value is followed. Beyond that, the resolver still knows its query. */
const DEEPEST_RETURN = 3;

const returnedByFile = new WeakMap<Scope, Map<string, Term>>();

export class TermReader {
  private readonly terms = new Map<number, Term>();
  private readonly slots: readonly number[];
  private depth = 0;

  /** `callDepth` is above 0 while a caller asks what this unit returns. */
  constructor(
    readonly scope: Scope,
    readonly unit: number,
    readonly knowledge?: { orms: Orms; graph: { matters(functionId: number): boolean } },
    private readonly callDepth = 0,
  ) {
    this.slots = slotsOf(scope.file, unit).map(({ variable }) => variable);
  }

  /** The slot that an operand is, or -1. */
  slotOf(operand: Operand): number {
    if (isOwnObject(this.scope.file, operand)) return RECEIVER;
    const position = this.slots.indexOf(variableOf(operand));
    return position < 0 ? -1 : position + 1;
  }

  termOf(operand: Operand | undefined, atStep: number): Term {
    if (operand === undefined || operand === null || this.depth > DEEPEST_EXPRESSION) return UNKNOWN_TERM;
    if (isLiteral(operand)) return constantTerm(operand);
    const { scope } = this;
    if (isOwnObject(scope.file, operand))
      return fallbackTerm(parameterTerm(RECEIVER), queriedAt(scope, operand, atStep));
    if (typeof operand !== 'number') return this.ofName(operand, atStep);
    this.depth++;
    const term = operand < 0 ? this.ofVariable(variableOf(operand), atStep) : this.remembered(operand);
    this.depth--;
    return term;
  }

  /** The element that a loop has reached. */
  elementIn(loop: Loop, list = this.termOf(loop.source, loop.step)): Term {
    const isOwn = this.callDepth === 0 || loop.kind === 'callback';
    return elementTerm(list, isOwn ? loopId(this.scope.file, loop) : undefined);
  }

  /** A member by its name, or by that of its getter. */
  relationOf(row: Term, name: string, isCall: boolean): Term | undefined {
    const relation = this.knowledge?.orms.relationRead(this.scope.file, name, isCall);
    return relation === undefined ? undefined : memberTerm(row, relation);
  }

  private remembered(step: number): Term {
    const known = this.terms.get(step);
    if (known) return known;
    // A value that a loop carries from pass to pass leads back to itself.
    this.terms.set(step, UNKNOWN_TERM);
    const term = this.ofStep(step);
    this.terms.set(step, term);
    return term;
  }

  private ofName(name: Operand, atStep: number): Term {
    const { scope } = this;
    const isField = scope.file.dialect.semantics.hasImplicitThis;
    const field = isField ? memberTerm(this.termOf('this', atStep), String(name)) : UNKNOWN_TERM;
    return tableAt(scope, name, atStep) ?? fallbackTerm(field, termByType(scope, name, atStep));
  }

  private ofVariable(variable: number, atStep: number): Term {
    const { scope } = this;
    const { body, file } = scope;
    const operand = variableOperand(variable);
    const slot = this.slotOf(operand);
    if (slot > 0 && file.variable(variable).kind !== 'parameter') return parameterTerm(slot);
    const isDefault = (step: number): boolean => step !== ON_ENTRY && body.step(step).name === 'default';
    const options = body
      .definitionsAt(variable, atStep)
      .filter((step) => !isDefault(step))
      .map((step) => {
        if (step !== ON_ENTRY) return this.termOf(step, step);
        return slot > 0 ? parameterTerm(slot) : this.handedToLambda(variable);
      });
    const held = tableAt(scope, operand, atStep) ?? this.filled(eitherTerm(options), variable, atStep);
    const typed = held.kind === 'constant' ? UNKNOWN_TERM : queriedAt(scope, operand, atStep);
    // The variable is what a fix calls the rows by.
    return held.kind === 'queried' && typed.kind === 'queried'
      ? { ...typed, most: held.most }
      : fallbackTerm(held, typed);
  }

  /** Where additions leave a list's length open, it still grows with the loops that add to it, or the read that fills it. */
  private filled(list: Term, variable: number, atStep: number): Term {
    const { scope } = this;
    const term = withAdditions(scope, list, variable, atStep);
    const isOpen = term.kind === 'unknown' || (term.kind === 'either' && term.options.includes(UNKNOWN_TERM));
    if (!isOpen || !this.knowledge) return term;
    const sources = fillersOf(scope, variable, atStep).map((filler) => {
      if (typeof filler !== 'number') return this.termOf(filler.source, filler.step);
      return this.mayRead(filler) ? readTerm(scope, filler) : UNKNOWN_TERM;
    });
    return fallbackTerm(term, derivedTerm(eitherTerm(sources)));
  }

  /** What a callback's parameter is: each element in turn, or the content of an optional. */
  private handedToLambda(variable: number): Term {
    const { scope } = this;
    const { step, kind, parameters } = scope.file.function(scope.file.variable(variable).function);
    const [loop] = scope.body.lastIn(step) > step ? loopsAround(scope, step + 1) : [];
    if (loop?.block === step) return elementVariable(scope, loop) === variable ? this.elementIn(loop) : UNKNOWN_TERM;
    const user = scope.body.userOf(step);
    const on = kind === 'lambda' && parameters?.[0] === variable ? scope.body.steps[user]?.on : undefined;
    const opensOptional =
      on !== undefined && (means(scope.body.producer(on)?.name, 'keeps') || scope.valueOf(on, user).kind === 'wrapper');
    return opensOptional ? this.termOf(on, user) : UNKNOWN_TERM;
  }

  private ofStep(index: number): Term {
    const { scope } = this;
    const { op, name, on, args, details } = scope.body.step(index);
    const term = (operand: Operand | undefined): Term => this.termOf(operand, index);
    switch (op) {
      case 'assign':
        return name === '' || name === '??=' || name === '||=' ? term(args[0]) : UNKNOWN_TERM;
      case 'cast':
      case 'await':
        return term(on);
      case 'either':
        return eitherTerm(args.map(term));
      case 'list':
      case 'object':
        if (details?.labels?.includes('...')) return args.length === 1 ? term(args[0]) : UNKNOWN_TERM;
        return literalTerm(scope, index, op === 'list' && args.length === 1 ? term(args[0]) : UNKNOWN_TERM);
      case 'element': {
        const loop = loopsAround(scope, index).find(({ step }) => step === on);
        if (!loop) return UNKNOWN_TERM;
        return name === 'key'
          ? memberTerm(this.elementIn(loop), KEY)
          : fallbackTerm(this.elementIn(loop), termByType(scope, index, index));
      }
      case 'index':
        return this.ofIndex(index);
      case 'member':
        return this.ofMember(index);
      case 'operator':
        return this.ofOperator(index);
      case 'call':
      case 'new':
        return this.ofCall(index);
      default:
        return UNKNOWN_TERM;
    }
  }

  private ofOperator(index: number): Term {
    const { scope } = this;
    const { name, args } = scope.body.step(index);
    const term = (operand: Operand | undefined): Term => this.termOf(operand, index);
    if (name === '??' || name === '||') return eitherTerm(args.map(term));
    if (name === 'slice') return cutTerm(scope, index, term(args[0]), args.slice(1));
    const [loop, ...outer] = name === 'collect' ? loopsAround(scope, stepOf(args[1]) + 1) : [];
    const isFlat = loop && scope.body.find(loop.block, ({ op }) => op === 'loop').length === 0;
    if (!isFlat || outer.some(({ step }) => step === args[1])) return termByType(scope, index, index);
    const element = this.termOf(args[0], scope.body.lastIn(loop.block));
    return fallbackTerm(
      listTerm(this.termOf(loop.source, loop.step), element, loopId(scope.file, loop)),
      termByType(scope, index, index),
    );
  }

  /** `rows[i]` and `rows.get(i)`, a call's value beside its error, or the row in a pair that a loop has reached. */
  private ofIndex(index: number): Term {
    const { scope } = this;
    const { on, args } = scope.body.step(index);
    const [list, typed] = [this.termOf(on, index), termByType(scope, index, index)];
    const isPart = numberOf(args[0]) !== undefined && scope.valueOf(on, index).kind !== 'collection';
    if (resultBehind(scope.file, index, index) !== index)
      return numberOf(args[0]) === 0 ? fallbackTerm(list, typed) : typed;
    if (isPart && bareTerm(list).kind === 'element') return fallbackTerm(list, typed);
    const loop = isLiteral(args[0])
      ? undefined
      : loopsAround(scope, index).find((around) => variationIn(scope, around)(args[0]));
    if (textOf(args[0]) !== undefined) return fallbackTerm(memberTerm(list, `[${textOf(args[0]) ?? ''}]`), typed);
    return fallbackTerm(loop ? this.elementIn(loop, list) : elementTerm(list, undefined), typed);
  }

  private ofMember(index: number): Term {
    const { scope } = this;
    const { name, on } = scope.body.step(index);
    const loop = messageLoop(scope, index);
    if (loop) return this.elementIn(loop);
    if (scope.callAt(index).library) return this.ofCall(index);
    const holder = this.termOf(on, index);
    const ofWrapper = this.knowledge?.orms.wrapperMember(scope, index);
    if (ofWrapper === 'own') return UNKNOWN_TERM;
    if (ofWrapper === 'row' || means(name, 'length')) return holder;
    const known = this.relationOf(holder, name, false) ?? this.returnedAt(index) ?? memberTerm(holder, name);
    return tableAt(scope, index, index) ?? fallbackTerm(known, termByType(scope, index, index));
  }

  private ofCall(index: number): Term {
    const { scope } = this;
    const { op, name, on, args } = scope.body.step(index);
    const call = scope.callAt(index);
    const typed = termByType(scope, index, index);
    const receiver = this.termOf(on ?? (scope.file.dialect.semantics.hasImplicitThis ? 'this' : null), index);
    const related = args.length === 0 ? this.relationOf(receiver, name, true) : undefined;
    if (related) return fallbackTerm(related, typed);
    if (call.library) {
      if (means(name, 'cuts')) return cutTerm(scope, index, typed, args);
      // A further call keeps a query's limit. Asking a relation for all its rows gives the relation.
      const limited = bareTerm(receiver);
      if (limited.kind === 'list' && typed.kind === 'queried' && typed.isMany) return resizedTerm(typed, limited.size);
      return name === 'all' && this.endsInRelation(receiver) ? fallbackTerm(receiver, typed) : typed;
    }
    if (call.declaration !== undefined || call.targets.length > 0) {
      const isGetter = args.length === 0 && op === 'call' && call.targets.length === 0;
      const known =
        this.returnedAt(index) ?? (isGetter ? memberTerm(receiver, scope.nameOf(index) ?? name) : UNKNOWN_TERM);
      return fallbackTerm(known, typed.kind === 'unknown' && this.mayRead(index) ? readTerm(scope, index) : typed);
    }
    if (name === 'get' && args.length === 1 && scope.valueOf(on, index).kind === 'collection')
      return this.ofIndex(index);
    return typed.kind === 'counted' && typed.count.times === 'per-chunk' ? typed : this.ofCollectionCall(index, typed);
  }

  private mayRead(call: number): boolean {
    const { io, targets, overrides } = this.scope.callAt(call);
    return io !== undefined || [...targets, ...overrides].some((id) => this.knowledge?.graph.matters(id));
  }

  private ofCollectionCall(index: number, typed: Term): Term {
    const { scope } = this;
    const { op, name, on, args } = scope.body.step(index);
    const holder = scope.valueOf(on, index);
    const isFunction =
      on === null ||
      (holder.kind === 'external' && !holder.isInstance && args.length > 0 && /^[A-Z]/.test(lastSegment(holder.name)));
    const source = this.termOf(isFunction ? args[0] : on, index);
    if (means(name, 'range') && isFunction && (op === 'new' || name !== 'array')) {
      const size = this.termOf(args[Math.min(1, args.length - 1)], index);
      return listTerm(sizeTerm(scope, index, size), UNKNOWN_TERM);
    }
    if (means(name, 'cuts')) return cutTerm(scope, index, fallbackTerm(source, typed), args.slice(Number(isFunction)));
    if (means(name, 'addsOne') && isFunction) return appendedTerm(scope, index, source);
    if (means(name, 'length')) return source;
    if (means(name, 'keeps') || (op === 'new' && means(name, 'readsAll'))) return fallbackTerm(source, typed);
    const mapped = means(name, 'maps') && !isFunction ? this.mappedAt(index) : undefined;
    if (mapped) return fallbackTerm(mapped, typed);
    return args.length === 0 && /^get[A-Z]/.test(name)
      ? fallbackTerm(memberTerm(source, scope.nameOf(index) ?? name), typed)
      : fallbackTerm(typed, means(name, 'regroups') ? derivedTerm(source) : UNKNOWN_TERM);
  }

  /** `rows.map(row => …)` and `rows.map(Order::getCustomer)`. */
  private mappedAt(index: number): Term | undefined {
    const { scope } = this;
    const { body, file } = scope;
    const { on, args } = body.step(index);
    const handed = body.producer(args[0]);
    if (!handed || scope.callbackUse(index, 0) !== 'each') return undefined;
    const loop: Loop = { kind: 'callback', step: index, block: stepOf(args[0]), source: on };
    const element =
      handed.op === 'function'
        ? this.returnedFrom(body.functionOf(loop.block))
        : (this.relationOf(this.elementIn(loop), handed.name, true) ?? UNKNOWN_TERM);
    return listTerm(this.termOf(on, index), element, loopId(file, loop));
  }

  endsInRelation(term: Term): boolean {
    const bare = bareTerm(term);
    return bare.kind === 'member' && this.knowledge?.orms.relationRead(this.scope.file, bare.name, false) !== undefined;
  }

  private returnedFrom(functionIndex: number): Term {
    const { body, file } = this.scope;
    const returned = file.returnsOf(functionIndex).map((step) => {
      const { on } = body.step(step);
      const several = file.dialect.semantics.returnsErrors ? body.producer(on) : undefined;
      return this.termOf(
        several?.op === 'list' && file.function(functionIndex).returns?.startsWith('tuple<') ? several.args[0] : on,
        step,
      );
    });
    return eitherTerm(
      returned.filter((term) => returned.length === 1 || term.kind !== 'constant' || term.literal !== NULL_LITERAL),
    );
  }

  /** What one of the project's functions returns at a call. Its own query is left to the resolver, which follows it. */
  private returnedAt(index: number): Term | undefined {
    const { scope, callDepth } = this;
    const { targets, overrides, confidence } = scope.callAt(index);
    const [target] = targets.length + overrides.length === 1 ? [...targets, ...overrides] : [];
    if (target === undefined || confidence === 'low' || callDepth >= DEEPEST_RETURN) return undefined;
    const value = scope.valueOf(index, index);
    if (value.kind === 'plain' || scope.body.step(index).op === 'new') return undefined;
    const { file, index: unit, declaration } = scope.resolver.program.function(target);
    if (declaration.modifiers?.includes('generator')) return undefined;
    const callee = scope.resolver.in(file);
    let known = returnedByFile.get(callee);
    if (!known) returnedByFile.set(callee, (known = new Map<string, Term>()));
    const returned = getOrCreate(known, `${unit} ${callDepth} ${Number(this.knowledge !== undefined)}`, () =>
      new TermReader(callee, unit, this.knowledge, callDepth + 1).returnedFrom(unit),
    );
    if (!returned.isOpen) return queryOf(value) && bareTerm(returned).kind !== 'list' ? undefined : returned;
    const given = argumentsAt(scope, index, target);
    return filledIn(returned, (slot) => this.termOf(given[slot], index));
  }
}
