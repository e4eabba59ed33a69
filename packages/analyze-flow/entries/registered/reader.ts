// Reads the code that sets up the routes, with each function in the light of what its caller gives it.
import { posix } from 'node:path';
import { compareText } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { isLiteral, NULL_LITERAL, variableOf, variableOperand } from '../../../records/operands.js';
import { COMPUTED } from '../../model/entry.js';
import { folderOf } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import {
  listThing,
  NO_ARGUMENTS,
  NOT_KNOWN,
  NOTHING,
  textThing,
  type Arguments,
  type Callable,
  type Struct,
  type Thing,
} from '../../model/set-up.js';
import { Calls } from './calls.js';
import type { Frame, Reader, Spot } from './frame.js';
import { Members } from './members.js';
import type { Workings } from './site.js';
import { Statements, type Bookkeeping } from './statements.js';
import type { Survey } from './survey.js';
import { asRouter, deferred, isOpen, known } from './things.js';
import { RouterTree } from './tree.js';

const MOST_STEPS = 3_000_000;
const DEEPEST_CALL = 60;

export class SetUpReader implements Reader, Bookkeeping {
  readonly workings: Workings;
  private readonly registrars: ReadonlySet<number>;
  private readonly calls: Calls;
  private readonly statements: Statements;
  private readonly topLevels = new Map<number, Frame>();
  private readonly homes = new WeakMap<Callable, Frame>();
  private readonly closures: Callable[] = [];
  /** The functions that a reading has reached from another. */
  private readonly called = new Set<number>();
  private readonly started = new Set<number>();
  private steps = 0;
  private depth = 0;

  constructor(
    readonly resolver: Resolver,
    private readonly survey: Survey,
  ) {
    const tree = new RouterTree();
    this.workings = { reader: this, tree, members: new Members(this, tree, survey.usedIn()) };
    this.registrars = survey.registrars(resolver.program);
    this.calls = new Calls(this.workings, survey, this.registrars);
    this.statements = new Statements(this.workings, this.calls, this, survey.usedIn());
  }

  /** Top levels first, then the functions that nothing has called: those that make a router before those that need one. */
  readAll(attempt: (work: () => unknown) => void): void {
    const { program } = this.resolver;
    const starts = [...this.registrars].map((id) => {
      const { file, index, declaration } = program.function(id);
      const isNested = declaration.kind === 'lambda' || (declaration.parent ?? 0) > 0;
      return { id, index, isNested, path: file.path, rank: index === 0 ? 0 : this.survey.makers.has(id) ? 1 : 2 };
    });
    starts.sort((a, b) => a.rank - b.rank || compareText(a.path, b.path) || a.index - b.index);
    for (const { id, index, isNested } of starts) {
      if (index === 0) attempt(() => this.topLevel(program.fileOfFunction(id)));
      else if (!isNested) attempt(() => this.start({ kind: 'function', id }));
    }
    for (const closure of this.closures)
      if (this.counts(this.homeOf(closure).start)) attempt(() => this.start(closure));
    for (const finish of this.workings.tree.unfinished) attempt(finish);
  }

  /** False for a reading that set out from a function whose callers have been read since. */
  counts(start: number): boolean {
    return !this.called.has(start);
  }

  scopeOf({ file }: Frame): Scope {
    return this.resolver.in(this.resolver.program.file(file));
  }

  topLevel(file: number): Frame {
    let frame = this.topLevels.get(file);
    if (frame) return frame;
    this.topLevels.set(file, (frame = newFrame(file, 0, this.resolver.program.summary(file).firstFunction)));
    this.read(frame);
    return frame;
  }

  operand(spot: Spot, operand: Operand | undefined): Thing {
    const { frame } = spot;
    if (operand === undefined || operand === null || operand === NULL_LITERAL) return NOTHING;
    if (typeof operand === 'boolean') return { kind: 'flag', isSet: operand };
    if (typeof operand === 'number')
      return operand >= 0 ? (frame.results.get(operand) ?? NOT_KNOWN) : this.variable(spot, variableOf(operand));
    if (isLiteral(operand)) return textThing(operand.slice(1));
    if (operand === 'this' && frame.self) return frame.self;
    return deferred(() => this.workings.members.named(spot, operand), operand);
  }

  apply(callee: Thing, args: Arguments, spot: Spot): Thing {
    return this.calls.apply(callee, args, spot);
  }

  enter(callable: Callable, args: Arguments, caller: Frame): Thing {
    // A function that takes a callback may rightly be inside itself, as nested groups are.
    const signature = [callable, ...args.positional].map((thing) => ('id' in thing ? thing.id : '')).join();
    for (let above: Frame | undefined = caller; above; above = above.caller)
      if (above.signature === signature) return NOT_KNOWN;
    const isStart = caller.start === callable.id && args === NO_ARGUMENTS;
    if (caller.start !== callable.id && this.counts(caller.start)) this.called.add(callable.id);
    const { file, index } = this.resolver.program.function(callable.id);
    const outer = this.homes.get(callable);
    const frame = { ...newFrame(file.id, index, caller.start), outer, caller, signature };
    frame.self = callable.self ?? outer?.self;
    this.bind(frame, isStart ? undefined : args);
    this.read(frame);
    return frame.returned ?? NOTHING;
  }

  include(path: string, caller: Frame): void {
    const { program } = this.resolver;
    const relative = path.slice(path.lastIndexOf(COMPUTED) + 1);
    for (let folder = folderOf(program.summary(caller.file).path); ; folder = folderOf(folder)) {
      const file = program.fileAt(posix.join(folder || '.', relative));
      const id = file === undefined ? -1 : program.summary(file).firstFunction;
      if (this.registrars.has(id)) this.enter({ kind: 'function', id }, NO_ARGUMENTS, caller);
      if (file !== undefined || !folder) return;
    }
  }

  instanceOf(type: number): Struct {
    const built = this.calls.instances.get(type);
    if (built) return built;
    const { members, program } = this.resolver;
    const { file, declaration } = program.type(type);
    const start = members.constructors(type)[0]?.id ?? -1;
    this.started.add(start);
    // Its constructor is read on its own account, whichever reading needs the instance first.
    return this.calls.construct(type, NO_ARGUMENTS, { frame: newFrame(file.id, 0, start), step: declaration.step });
  }

  homeOf(callable: Callable): Frame {
    return this.homes.get(callable) ?? this.topLevel(this.resolver.program.fileOfFunction(callable.id));
  }

  spend(frame: Frame): boolean {
    return ++this.steps <= MOST_STEPS || this.giveUp(`more steps than the limit of ${MOST_STEPS}`, frame);
  }

  closure(id: number, frame: Frame): Callable {
    const callable: Callable = { kind: 'function', id };
    this.homes.set(callable, frame);
    if (this.registrars.has(id)) this.closures.push(callable);
    return callable;
  }

  isRegistrar(id: number): boolean {
    return this.registrars.has(id);
  }

  holderOf(frame: Frame, variable: number): Frame {
    const owner = this.scopeOf(frame).file.variable(variable).function;
    for (let holder: Frame | undefined = frame; holder; holder = holder.outer)
      if (holder.index === owner) return holder;
    return owner === 0 ? this.topLevel(frame.file) : frame;
  }

  private start(callable: Callable): void {
    const { id } = callable;
    if (this.called.has(id) || this.started.has(id)) return;
    const { file, declaration } = this.resolver.program.function(id);
    const type = declaration.owner === undefined ? undefined : file.head.firstType + declaration.owner;
    const self = type === undefined ? undefined : this.instanceOf(type);
    if (this.called.has(id) || this.started.has(id)) return;
    this.started.add(id);
    this.enter(self ? { ...callable, self } : callable, NO_ARGUMENTS, newFrame(file.id, 0, id));
  }

  private read(frame: Frame): void {
    if (this.depth >= DEEPEST_CALL) {
      this.giveUp(`calls and imports deeper than the limit of ${DEEPEST_CALL}`, frame);
      return;
    }
    this.depth++;
    try {
      this.statements.read(frame, this.scopeOf(frame).file.function(frame.index).step);
    } finally {
      this.depth--;
    }
  }

  private giveUp(reason: string, { file }: Frame): false {
    const { path } = this.resolver.program.summary(file);
    this.resolver.warn('set-up', `Routes may be missing: the code that registers them has ${reason}, as in ${path}.`);
    return false;
  }

  /** Without arguments, the parameters are known by their types alone. */
  private bind(frame: Frame, args: Arguments | undefined): void {
    const { file } = this.scopeOf(frame);
    const { parameters = [], step } = file.function(frame.index);
    const named = new Map(args?.named);
    let isRestTaken = false;
    parameters.forEach((variable, position) => {
      const { name, type, traits } = file.variable(variable);
      const typed = (): Thing => this.workings.members.typed({ frame, step }, variableOperand(variable));
      let value = named.get(name) ?? (isRestTaken ? undefined : args?.positional[position]) ?? NOTHING;
      named.delete(name);
      if (!args) {
        const byType = deferred(typed, name);
        value = (type ? asRouter(known(byType)) : undefined) ?? byType;
      } else if (traits?.includes('rest')) {
        const takesNames = isRestTaken || (position === parameters.length - 1 && named.size > 0);
        value = takesNames ? { kind: 'struct', fields: named } : listThing(args.positional.slice(position));
        isRestTaken = true;
      } else if (type && (value.kind === 'deferred' || value.kind === 'unknown')) {
        const given = value;
        value = deferred(() => (isOpen(given) && !isOpen(typed()) ? typed() : given), name);
      }
      frame.variables.set(variable, value);
      if (traits?.includes('promoted') && frame.self?.kind === 'struct') {
        const field = deferred(() => frame.variables.get(variable) ?? NOT_KNOWN, name);
        frame.self.fields.set(name.replace(/^\$/, ''), field);
      }
    });
  }

  private variable(spot: Spot, variable: number): Thing {
    const { frame } = spot;
    const { file, body } = this.scopeOf(frame);
    const { kind, name, function: owner } = file.variable(variable);
    if (kind === 'receiver' && frame.self) return frame.self;
    if (owner === 0 && frame.index > 0 && !this.topLevels.has(frame.file))
      return deferred(() => this.variable({ frame: this.topLevel(frame.file), step: 0 }, variable), name);
    const { variables } = this.holderOf(frame, variable);
    let value = variables.get(variable);
    if (value) return value;
    // A function may be used above its declaration, or have its name assigned anew.
    const hoisted = file.functions.findIndex(
      (inner) => inner.kind === 'function' && inner.parent === owner && inner.name === name,
    );
    const isEmptyList = body.assignmentsOf(variable).length > 0 && file.variable(variable).type?.endsWith('[]');
    if (hoisted >= 0) value = this.closure(file.head.firstFunction + hoisted, this.holderOf(frame, variable));
    else if (isEmptyList) value = listThing([]);
    else value = deferred(() => this.workings.members.typed(spot, variableOperand(variable)), name);
    variables.set(variable, value);
    return value;
  }
}

function newFrame(file: number, index: number, start: number): Frame {
  return { file, index, start, variables: new Map(), results: new Map() };
}
