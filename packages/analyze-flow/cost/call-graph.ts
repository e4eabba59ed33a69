// Who calls whom, and which functions can lead to a round trip at all. Only those are looked at more closely.
import { append, at } from '../../common/collections.js';
import { contentHash } from '../../common/decode.js';
import { nameOf } from '../../records/operands.js';
import { UNRESOLVED } from '../model/call.js';
import type { Program } from '../model/program.js';
import type { Entry } from '../model/entry.js';
import type { Rendering } from '../model/rendering.js';
import type { EntryPoint } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { wordsOf } from '../model/wording.js';
import { IntList } from '../program/int-list.js';
import { sitesIn } from '../resolve/sites.js';
import { actionNames, methodsIn, rowMethodsAmong, type Frameworks } from './frameworks.js';
import type { Orms } from './orms.js';
import { mayTouchAt } from './touches.js';

const NONE = -1;
const ID_LENGTH = 12;

export interface KnownEntry extends Entry {
  point: Required<EntryPoint>;
}

/** A call whose target is unknown. With a name, it may mean one of the project's functions of that name. */
export interface LostCall {
  function: number;
  step: number;
  name?: string;
  /** What to call it, where the step's own text would mislead. */
  text?: string;
}

export class CallGraph {
  /** Per function, the newest edge that leads to it. An edge is the one before it, and its caller. */
  private newestEdges = new Int32Array(0);
  private readonly edges = new IntList();
  private readonly reaching = new Set<number>();
  private readonly relationReaders = new Set<number>();
  private readonly entryPoints = new Map<number, EntryPoint[]>();
  /** The templates that a framework renders by itself, per view's class or route's place. */
  private readonly pages = new Map<number | string, Rendering>();
  /** Per class of a view and action that its framework carries out, the functions that this runs for each row. */
  private readonly viewActions = new Map<string, readonly number[]>();
  /** Per such template or function, the entry points. */
  private readonly renderedFor = new Map<number, EntryPoint[]>();
  entries: readonly KnownEntry[] = [];
  readonly lostCalls: LostCall[] = [];
  /** The names of the project's functions that are called or passed on where the resolver cannot tell which is meant. */
  private readonly looseNames = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly orms: Orms,
    private readonly frameworks: Frameworks,
  ) {}

  add(scope: Scope): void {
    const { body, file } = scope;
    if (this.newestEdges.length === 0) this.newestEdges = new Int32Array(this.program.functionCount).fill(NONE);
    const functionAt = (step: number): number => file.head.firstFunction + body.functionOf(step);

    for (const { step, call, handedTo } of sitesIn(scope)) {
      const caller = functionAt(handedTo?.step ?? step);
      if (call.io) this.reaching.add(caller);
      else for (const target of [...call.targets, ...call.overrides]) this.link(caller, target);
    }
    for (const { step, parts } of this.frameworks.invocationsIn(scope)) {
      for (const target of methodsIn(parts)) this.link(functionAt(step), target);
      if (parts.some(({ kind }) => kind !== 'method')) this.reaching.add(functionAt(step));
    }
    for (const { view, step, names, parts } of this.frameworks.actionsIn(scope)) {
      this.reaching.add(functionAt(step));
      for (const key of names.map((name) => `${view} ${name}`))
        this.viewActions.set(key, [...(this.viewActions.get(key) ?? []), ...rowMethodsAmong(parts)]);
    }
    for (const rendering of this.frameworks.renderingsIn(scope)) {
      const { step, name, targets, processors = [], serves, unfollowed } = rendering;
      for (const target of [...targets, ...processors]) this.link(functionAt(step), target);
      if (serves) this.pages.set('view' in serves ? serves.view : `${file.path}:${serves.line}`, rendering);
      if (unfollowed)
        this.lostCalls.push({ function: functionAt(step), step, text: `template ${name} (${unfollowed})` });
    }
    const hasOrm = this.orms.of(file).length > 0;
    body.steps.forEach(({ op, name, args }, step) => {
      if (op === 'reference' || (op === 'call' && args.length > 0 && scope.callAt(step) === UNRESOLVED))
        this.noteLoose(file, name);
      if (op === 'call' || op === 'apply') this.noteIfLost(scope, step);
      if (!file.dialect.semantics.hasImplicitThis) for (const operand of args) this.noteLoose(file, nameOf(operand));
      if (hasOrm && mayTouchAt(scope, step, this.orms)) this.relationReaders.add(functionAt(step));
    });
  }

  /** `selectedBy` gives the functions that run on what an entry returns. */
  enter(entries: readonly Entry[], selectedBy: (entry: Entry) => number[]): void {
    const seen = new Map<string, number>();
    this.entries = entries.map((entry) => {
      const { kind, method = '', path, name, place, handlers } = entry;
      const handler = handlers.slice(0, 1).map((id) => this.program.function(id));
      const handlerName = handler.map(({ file, index }) => file.qualifiedName(index)).join();
      const label = path === undefined ? (name ?? (handlerName || place.file)) : `${method} ${path}`;
      const identity = [kind, label, place.file, handlerName].join('\n');
      seen.set(identity, (seen.get(identity) ?? 0) + 1);
      const id = contentHash(`${identity}\n${seen.get(identity) ?? 0}`).slice(0, ID_LENGTH);
      const point = { id, kind, label, file: place.file, line: place.line };
      for (const run of new Set([...handlers, ...entry.middleware])) append(this.entryPoints, run, point);
      for (const run of new Set([
        ...(this.pageOf(entry)?.targets ?? []),
        ...(this.actionOf(entry) ?? []),
        ...selectedBy(entry),
      ]))
        append(this.renderedFor, run, point);
      return { ...entry, point };
    });
  }

  /** Undefined unless the framework itself renders a page for the entry. */
  pageOf({ view, method, place }: Entry): Rendering | undefined {
    if (method !== 'GET' && method !== 'ANY') return undefined;
    return this.pages.get(`${place.file}:${place.line}`) ?? (view && this.pages.get(view.type));
  }

  /** Whether the framework itself carries out the entry's action, in a way that is known. */
  hasAction(entry: Entry): boolean {
    return this.actionOf(entry) !== undefined;
  }

  private actionOf(entry: Entry): readonly number[] | undefined {
    return actionNames(entry)
      .map((name) => this.viewActions.get(`${entry.view?.type ?? ''} ${name}`))
      .find(Boolean);
  }

  /** Walks from each round trip back through its callers, and gives the files that it has met. */
  spread(): number[] {
    for (const id of this.relationReaders) this.reaching.add(id);
    for (const id of this.reaching) for (const caller of this.directCallersOf(id)) this.reaching.add(caller);
    return [...new Set([...this.reaching].map((id) => this.program.fileOfFunction(id)))].sort((a, b) => a - b);
  }

  matters(functionId: number): boolean {
    return this.reaching.has(functionId);
  }

  readsRelation(functionId: number): boolean {
    return this.relationReaders.has(functionId);
  }

  entryPointAt(functionId: number): EntryPoint | undefined {
    return this.entryPoints.get(functionId)?.[0];
  }

  /** A decorator may register it with some framework, or a call of its name may mean it. */
  mayHaveUnseenCallers(functionId: number): boolean {
    const { file, declaration } = this.program.function(functionId);
    const { name, annotations = [], owner } = declaration;
    if (file.head.template) return false;
    return name === undefined || this.looseNames.has(name) || (annotations.length > 0 && owner === undefined);
  }

  /** The entry points that reach a function, the nearest first. */
  entryPointsOf(functionId: number, most = Infinity): EntryPoint[] {
    const found = new Set<EntryPoint>();
    for (const id of this.callersOf(functionId)) {
      for (const entryPoint of [...(this.entryPoints.get(id) ?? []), ...(this.renderedFor.get(id) ?? [])])
        found.add(entryPoint);
      if (found.size >= most) break;
    }
    return [...found];
  }

  /** The function itself, then those that lead to it, the nearest first. */
  *callersOf(functionId: number): Generator<number> {
    const callers = new Set([functionId]);
    for (const id of callers) {
      yield id;
      for (const caller of this.directCallersOf(id)) callers.add(caller);
    }
  }

  /** A method of something unknown, one that nothing implements, or a function that is picked at run time. */
  private noteIfLost(scope: Scope, step: number): void {
    const { body, file } = scope;
    const { op, name, on } = body.step(step);
    const call = scope.callAt(step);
    if (call.io ?? call.library ?? call.targets.length + call.overrides.length > 0) return;
    const place = { function: file.head.firstFunction + body.functionOf(step), step };
    if (op === 'apply') {
      if (body.producer(body.origin(on, step))?.op === 'index') this.lostCalls.push(place);
    } else if (on !== null && this.namesFunction(file, name) && !scope.conventions.libraryMethods.test(name)) {
      // Any map or list may have a `get` or an `exists`, so one word says nothing.
      const isLost =
        call.declaration !== undefined || (wordsOf(name).length > 1 && scope.valueOf(on, step).kind === 'unknown');
      if (isLost) this.lostCalls.push({ ...place, name });
    }
  }

  private namesFunction({ language }: SourceFile, name: string): boolean {
    return this.program.methodsNamed(language, name, 1).length + this.program.functionsNamed(language, name).length > 0;
  }

  private noteLoose(file: SourceFile, name: string | undefined): void {
    if (name !== undefined && !this.looseNames.has(name) && this.namesFunction(file, name)) this.looseNames.add(name);
  }

  private link(caller: number, callee: number): void {
    const older = at(this.newestEdges, callee);
    if (older !== NONE && this.edges.get(older + 1) === caller) return;
    this.newestEdges[callee] = this.edges.push(older);
    this.edges.push(caller);
  }

  *directCallersOf(callee: number): Generator<number> {
    for (let edge = this.newestEdges[callee] ?? NONE; edge !== NONE; edge = this.edges.get(edge))
      yield this.edges.get(edge + 1);
  }
}
