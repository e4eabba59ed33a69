import { append } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { isLiteral, NULL_LITERAL, stepOf, textOf, variableOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import { NO_TARGETS, UNRESOLVED, type Call } from '../model/call.js';
import type { MergedConventions } from '../model/conventions.js';
import { CONSTRUCTOR, type Resolver } from '../model/resolver.js';
import type { CallbackUse, Question, Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { lastSegment, parseType } from '../model/type-text.js';
import {
  BOOLEAN,
  firstKnown,
  NUMBER,
  substituted,
  TEXT,
  UNKNOWN,
  unwrapped,
  type Instance,
  type Value,
} from '../model/values.js';
import { bareName } from '../model/wording.js';
import type { Answers } from './answers.js';
import { resolveCall } from './call-targets.js';
import { callbackUse } from './callbacks.js';
import { Draft, StepMemo, type Inquiry, type Memo } from './inquiry.js';
import { valueOfStep, valueOfVariable } from './step-values.js';
import { returnsTask } from './task-lists.js';

const CALLING_STEPS = new Set(['call', 'apply', 'new', 'reference', 'member']);

/** Answers questions about one file's expressions, and remembers the answers for as long as the file is loaded. */
export class FileScope implements Scope {
  readonly conventions: MergedConventions;
  private values: StepMemo<Value> | undefined;
  private calls: StepMemo<Call> | undefined;
  private callbackUses: Memo<string, CallbackUse> | undefined;

  constructor(
    readonly resolver: Resolver,
    readonly file: SourceFile,
    private readonly answers: Answers,
    private readonly inquiry: Inquiry,
  ) {
    this.conventions = resolver.conventionsOf(file);
  }

  get body(): Body {
    return this.file.body;
  }

  get end(): number {
    return this.body.steps.length - 1;
  }

  valueOf(operand: Operand | undefined, atStep: number): Value {
    if (operand === null || operand === undefined || operand === NULL_LITERAL) return UNKNOWN;
    if (typeof operand === 'boolean') return BOOLEAN;
    if (typeof operand === 'string')
      return isLiteral(operand) ? (textOf(operand) === undefined ? NUMBER : TEXT) : this.valueOfName(operand, atStep);
    if (operand < 0)
      return this.inquiry.guarded(this.file.path, UNKNOWN, () => valueOfVariable(this, variableOf(operand), atStep));
    return this.workOut((this.values ??= new StepMemo(this.end + 1)), operand, UNKNOWN, valueOfStep);
  }

  receiverOf(operand: Operand, atStep: number): Value {
    const value = this.valueOf(operand, atStep);
    return value.kind === 'type-parameter' ? value.bound : value;
  }

  callAt(step: number): Call {
    if (!CALLING_STEPS.has(this.body.step(step).op)) return UNRESOLVED;
    return this.workOut((this.calls ??= new StepMemo(this.end + 1)), step, UNRESOLVED, resolveCall);
  }

  callbackUse(callStep: number, position: number): CallbackUse {
    const uses = (this.callbackUses ??= new Map<string, CallbackUse>());
    return this.inquiry.answer(this.file.path, uses, `${callStep} ${position}`, 'once', () =>
      callbackUse(this, callStep, position),
    );
  }

  useOfFunction(step: number): CallbackUse {
    const { body } = this;
    let used = step;
    while (body.userOf(used) >= 0 && body.step(body.userOf(used)).op === 'cast') used = body.userOf(used);
    const user = body.userOf(used);
    if (user < 0) return 'stored';
    const { op, on, args } = body.step(user);
    if ((op === 'apply' && on === used) || (op === 'return' && returnsTask(this, user))) return 'once';
    const isArgument = (op === 'call' || op === 'apply' || op === 'new') && args.includes(used);
    return isArgument ? this.callbackUse(user, args.indexOf(used)) : 'stored';
  }

  callbackResult(callStep: number): Value | undefined {
    for (const operand of this.body.step(callStep).args) {
      const op = this.body.producer(operand)?.op;
      if (op === 'function')
        return this.resolver.returnedBy(this.file.head.firstFunction + this.body.functionOf(stepOf(operand)));
      if (op !== 'reference') continue;
      const { declaration } = this.callAt(stepOf(operand));
      return declaration === undefined ? UNKNOWN : this.resolver.returnedBy(declaration);
    }
    return undefined;
  }

  collectionArgument(callStep: number): Value {
    return firstKnown(this.body.step(callStep).args.slice(0, 2), (operand) => {
      const value = this.asCollection(unwrapped(this.valueOf(operand, callStep)));
      return value.kind === 'collection' || value.kind === 'handle' ? value : UNKNOWN;
    });
  }

  asCollection(value: Value): Value {
    const { types, library } = this.resolver;
    if (value.kind === 'external') return library.handleFor(value, this.file) ?? value;
    if (value.kind !== 'instance') return value;
    const base = types.lineage(value.type).find(({ kind }) => kind === 'collection');
    return base ? substituted(base, types.bindingsOf(value)) : value;
  }

  typeAt(text: string | undefined, step: number): Value {
    if (!text) return UNKNOWN;
    return this.resolver.types.read(text, {
      file: this.file,
      type: this.body.typeOf(step),
      function: this.body.functionOf(step),
    });
  }

  constructedClass(step: number): Value {
    const { name, on } = this.body.step(step);
    const isCopy = this.nameOf(on) === 'constructor' && this.body.step(this.body.chainStart(step)).on === 'this';
    const isOwn = isCopy || name === 'this' || name === 'self' || name === 'super';
    const value = isOwn
      ? this.valueOf(isCopy ? 'this' : name, step)
      : on === null
        ? this.resolver.names.lookUp(this.file, parseType(name).name)
        : this.valueOf(on, step);
    if (value.kind === 'module') return this.resolver.names.exportOf(value.files, 'default');
    return isOwn && value.kind === 'instance' ? { kind: 'class', type: value.type } : value;
  }

  enclosingInstances(step: number): Instance[] {
    const { file, resolver } = this;
    const instances: Instance[] = [];
    for (
      let index: number | undefined = this.body.typeOf(step);
      index !== undefined && index >= 0;
      index = file.type(index).outer
    ) {
      instances.push(resolver.types.self(file.head.firstType + index));
    }
    return instances;
  }

  nameOf(operand: Operand | undefined): string | undefined {
    if (typeof operand === 'string') return isLiteral(operand) ? undefined : bareName(lastSegment(operand));
    if (variableOf(operand) >= 0) return bareName(this.file.variable(variableOf(operand)).name);
    const step = this.body.producer(operand);
    if (step?.op === 'cast' || step?.op === 'await' || step?.op === 'index') return this.nameOf(step.on);
    if (step?.op === 'member') return bareName(step.name);
    return step?.op === 'call'
      ? bareName(step.name).replace(/^[gG]et_?(\w)/, (_, first: string) => first.toLowerCase())
      : undefined;
  }

  methodsOf(type: number, name: string): readonly number[] {
    const { answers, file } = this;
    if (!answers.methods) {
      const methods = (answers.methods = new Map<string, number[]>());
      file.functions.forEach(({ owner, kind, name: own }, index) => {
        if (owner !== undefined && kind !== 'setter')
          append(methods, kind === 'constructor' ? CONSTRUCTOR : (own ?? ''), index);
      });
    }
    return answers.methods.get(name)?.filter((index) => file.function(index).owner === type) ?? NO_TARGETS;
  }

  remember(question: Question, key: string | number, find: () => Value): Value {
    return this.inquiry.answer(
      this.file.path,
      (this.answers.values[question] ??= new Map<string | number, Value>()),
      key,
      UNKNOWN,
      find,
    );
  }

  rememberUse(parameter: number, find: () => CallbackUse): CallbackUse {
    return this.inquiry.answer(
      this.file.path,
      (this.answers.uses ??= new Map<number, CallbackUse>()),
      parameter,
      'once',
      find,
    );
  }

  /** Most answers are known, and then no closure is made. */
  private workOut<T>(memo: StepMemo<T>, step: number, fallback: T, find: (scope: Scope, step: number) => T): T {
    const known = memo.get(step);
    if (known !== undefined && !(known instanceof Draft)) return known;
    return this.inquiry.answer(this.file.path, memo, step, fallback, () => find(this, step));
  }

  private valueOfName(name: string, atStep: number): Value {
    const { resolver, file } = this;
    if (name === 'this' || name === 'self' || name === 'super') return this.ownValue(name, atStep);
    const { hasImplicitThis, variablePrefix } = file.dialect.semantics;
    if (variablePrefix && name.startsWith(variablePrefix)) return UNKNOWN;
    if (!hasImplicitThis) return resolver.names.lookUp(file, name);
    const around = this.body.typeOf(atStep);
    return this.remember('field', around === 0 ? name : `${around} ${name}`, () => {
      const owner = this.enclosingInstances(atStep).find(({ type }) => resolver.members.field(type, name));
      return owner ? resolver.members.valueOf(owner, name, file) : resolver.names.lookUp(file, name);
    });
  }

  private ownValue(name: 'this' | 'self' | 'super', atStep: number): Value {
    const { file, body, resolver } = this;
    const type = body.typeOf(atStep);
    if (type < 0) return name === 'this' ? this.objectAround(atStep) : UNKNOWN;
    const own = file.head.firstType + type;
    if (name === 'super') return resolver.types.lineage(own)[1] ?? UNKNOWN;
    let member = file.function(body.functionOf(atStep));
    while (member.owner === undefined && member.parent !== undefined) member = file.function(member.parent);
    const isStatic = name === 'self' || (file.dialect.semantics.hasStaticThis && member.modifiers?.includes('static'));
    return isStatic ? { kind: 'class', type: own } : resolver.types.self(own);
  }

  /** In a method of an object literal, `this` is that object, or the library's object that it extends. */
  private objectAround(step: number): Value {
    const { file, body } = this;
    for (let index: number | undefined = body.functionOf(step); index; index = file.function(index).parent) {
      const user = body.userOf(file.function(index).step);
      if (user < 0 || body.step(user).op !== 'object') continue;
      const taker = body.userOf(user);
      const extended = body.steps[taker]?.name === 'extend' ? this.valueOf(taker, taker) : UNKNOWN;
      return extended.kind === 'handle' ? extended : { kind: 'object', file: file.id, step: user };
    }
    return UNKNOWN;
  }
}
