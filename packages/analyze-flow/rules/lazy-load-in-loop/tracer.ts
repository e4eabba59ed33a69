// Follows rows forward through a function, and through the functions that it passes them to.
import type { Operand } from '../../../records/flow.js';
import { isLiteral, nameOf, variableOf, variableOperand } from '../../../records/operands.js';
import { resourceMember } from '../../catalog/php/api-resource.js';
import { variationIn } from '../../io/dependence.js';
import { argumentFacts } from '../../io/guards.js';
import { runsPerElement } from '../../io/loop-excuses.js';
import { UNRESOLVED } from '../../model/call.js';
import { ACCESS, ANYTHING, ITERATION, type Orm } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, unwrapped } from '../../model/values.js';
import { uncapitalized } from '../../model/wording.js';
import { loopsAround, loopsAt, messageLoop, type Loop } from '../../resolve/loops.js';
import { handedFunction, type Site } from '../../resolve/sites.js';
import { followFramework, passOn } from './framework-loops.js';
import { isLoaded } from './loaded-paths.js';
import { rowsBehind, rowsByValue, type Frame, type Place, type Rows } from './rows.js';
import { nextReference } from './stream-stages.js';

const DEEPEST_CALL = 5;
const MOST_CALLS_FOLLOWED = 300;
const MOST_OVERRIDES = 2;
/** These give the rows that they are given, or some of them. */
const KEEPS_ROWS =
  /^(all|stream|spliterator|iterator|filter|reject|where\w*|sorted|sortBy\w*|reversed?|distinct|unique|limit|take|slice|values|toArray|getValues|toList|list|tuple|enumerate|tqdm|collect|array_(values|filter|reverse|slice)|iterator_to_array|unmodifiable\w+|copyOf|ofNullable|requireNonNull|load|loadMissing)$/;
const READS_ARGUMENT =
  /^(count|isEmpty|isNotEmpty|addAll|initialize|iterator_to_array|(ArrayList|HashSet|LinkedHashSet|TreeSet)(<.*)?)$/;
/** Methods that have no declaration in sight: generated getters, and a collection's own. */
const ASKS_ROW = /^((get|is)[A-Z]\w*|stream|size)$/;

/** Told of rows whose pending relation is loaded at a place. */
export type LoadListener = (rows: Rows, place: Place) => void;

export class Tracer {
  private callsFollowed = 0;

  constructor(
    private readonly orms: readonly Orm[],
    private readonly onLoad: LoadListener,
  ) {}

  trace(scope: Scope, functionIndex: number): void {
    this.callsFollowed = 0;
    this.run({ scope, function: functionIndex, rows: new Map() });
  }

  /** Gives the rows that the function returns. */
  private run(frame: Frame): Rows | undefined {
    const { body, file } = frame.scope;
    const start = file.function(frame.function).step;
    let returned: Rows | undefined;
    for (let step = start + 1; step <= body.lastIn(start); step++) {
      const { op, on } = body.step(step);
      const place = { frame, step };
      if (op === 'type' || (op === 'function' && file.function(body.functionOf(step)).kind !== 'lambda')) {
        step = body.lastIn(step);
      } else if (op === 'return') {
        if (frame.calledAt && body.functionOf(step) === frame.function) returned ??= this.traced(place, on);
      } else {
        const rows = this.evaluate(place);
        if (rows) frame.rows.set(step, rows);
      }
    }
    return returned;
  }

  private evaluate(place: Place): Rows | undefined {
    const { frame, step } = place;
    const { op, name, on, args } = frame.scope.body.step(step);
    switch (op) {
      case 'loop':
        if (name === 'each') this.use(place, this.rowsOf(place, on), ITERATION);
        return undefined;
      case 'element':
        return name === 'key' ? undefined : this.element(place);
      case 'function':
        this.bindCallback(place);
        return undefined;
      case 'index':
        return this.indexed(place);
      case 'member':
        return this.member(place);
      case 'call':
      case 'new':
        return this.call(place);
      case 'assign':
        return this.assign(place);
      case 'cast':
      case 'await':
        return this.traced(place, on);
      case 'either':
      case 'operator':
        if (op === 'operator' && !/^(\?\?|\|\||slice)$/.test(name)) return undefined;
        return args.map((operand) => this.traced(place, operand)).find(Boolean);
      default:
        return undefined;
    }
  }

  /** What has been traced into an operand. */
  private traced(place: Place, operand: Operand | undefined): Rows | undefined {
    if (operand === undefined || operand === null || isLiteral(operand)) return undefined;
    const { scope, rows } = place.frame;
    const isOwn = operand === 'super' || scope.file.variables[variableOf(operand)]?.kind === 'receiver';
    const known = rows.get(isOwn ? 'this' : operand);
    const field = scope.file.language === 'java' && !isOwn && operand !== 'this' ? nameOf(operand) : undefined;
    return known ?? (field === undefined ? undefined : this.relation(place, this.rowsOf(place, 'this'), field));
  }

  /** The same, or else what the resolver knows of it. */
  rowsOf(place: Place, operand: Operand | undefined): Rows | undefined {
    const { rows } = place.frame;
    const traced = this.traced(place, operand);
    if (traced) return traced;
    if (operand === undefined || operand === null || isLiteral(operand) || rows.has(operand)) return undefined;
    const found = rowsByValue(this.orms, place, operand);
    rows.set(operand, found);
    return found;
  }

  private assign(place: Place): Rows | undefined {
    const { scope, rows } = place.frame;
    const { on, name, args } = scope.body.step(place.step);
    const target = scope.body.producer(on);
    if (target?.op === 'member') this.traced(place, target.on)?.loaded.push(`${target.name}.${ANYTHING}`);
    if (variableOf(on) < 0 || name === 'default') return undefined;
    const value = this.traced(place, args[0]);
    if (value) rows.set(on, value);
    else rows.delete(on);
    return value;
  }

  private element(place: Place): Rows | undefined {
    const { scope } = place.frame;
    const loop = loopsAround(scope, place.step).find(({ step }) => step === scope.body.step(place.step).on);
    const isKey = scope.valueOf(place.step, place.step).kind === 'plain';
    return loop && !isKey ? this.oneOf(place, this.rowsOf(place, loop.source), loop) : undefined;
  }

  /** The one among some rows that a loop has reached. */
  oneOf({ frame }: Place, rows: Rows | undefined, loop: Loop): Rows | undefined {
    if (!rows?.isMany) return undefined;
    const repeatedBy = rows.repeatedBy ?? (runsPerElement(frame.scope, loop) ? { frame, loop } : undefined);
    return { ...rows, isMany: false, loaded: [...rows.loaded], pending: undefined, repeatedBy };
  }

  /** `rows[i]` and `rows.get(i)`, or the row in a pair that a loop has reached. */
  private indexed(place: Place): Rows | undefined {
    const { scope } = place.frame;
    const { op, on, args } = scope.body.step(place.step);
    const rows = this.rowsOf(place, on);
    if (!rows) return undefined;
    if (!rows.isMany)
      return op === 'index' && scope.valueOf(place.step, place.step).kind === 'instance' ? rows : undefined;
    if (args.length > 0) this.use(place, rows, ITERATION);
    const loop = loopsAround(scope, place.step).find((around) => variationIn(scope, around)(args[0]));
    return loop && this.oneOf(place, rows, loop);
  }

  private bindCallback(place: Place): undefined {
    const { frame, step } = place;
    const { body, file } = frame.scope;
    const [parameter] = file.function(body.functionOf(step)).parameters ?? [];
    const user = body.userOf(step);
    if (user < 0 || body.step(user).op !== 'call') return undefined;
    // The callback of `whenLoaded('author', …)` runs only if that is loaded.
    const paths = this.orms.flatMap((orm) => orm.loadedBy(frame.scope, user));
    if (paths.length > 0) this.traced(place, body.step(user).on)?.loaded.push(...paths);
    if (parameter === undefined) return undefined;
    const [loop] = loopsAround(frame.scope, step + 1).filter(({ block }) => block === step);
    const given = loop ? this.rowsOf(place, loop.source) : this.traced(place, body.step(user).on);
    const isOptional = given?.isMany === false && /^(map|ifPresent|filter)$/.test(body.step(user).name);
    const row = isOptional ? given : loop && this.oneOf(place, given, loop);
    const position = /^(reduce|array_reduce)$/.test(body.step(user).name) ? 1 : 0;
    const bound = file.function(body.functionOf(step)).parameters?.[position];
    if (bound !== undefined) frame.rows.set(variableOperand(bound), row);
    return undefined;
  }

  private member(place: Place): Rows | undefined {
    const { scope } = place.frame;
    const { name, on } = scope.body.step(place.step);
    const loop = messageLoop(scope, place.step);
    if (loop) return this.oneOf(place, this.rowsOf(place, on), loop);
    const user = scope.body.steps[scope.body.userOf(place.step)];
    const row = user?.op === 'assign' && user.on === place.step ? undefined : this.rowsOf(place, on);
    if (!row || row.isMany) return undefined;
    const meant = row.resource === undefined ? 'passed-on' : resourceMember(scope.resolver, row.resource, name);
    if (meant !== 'passed-on') return meant === 'row' ? { ...row, resource: undefined } : undefined;
    this.use(place, row, name);
    return (
      this.relation(place, row, name) ??
      this.follow(place, { step: place.step, call: scope.callAt(place.step) }, row, [])
    );
  }

  private call(place: Place): Rows | undefined {
    const { frame, step } = place;
    const { scope } = frame;
    const { op, name, on, args } = scope.body.step(step);
    if (followFramework(this, place)) return undefined;
    const call = scope.callAt(step);
    const isOnThis = op === 'call' && on === null && scope.file.language === 'java';
    const receiver = this.rowsOf(place, isOnThis ? 'this' : on);
    const given = args.map((operand) =>
      call.targets.length + call.overrides.length > 0 ? this.rowsOf(place, operand) : this.traced(place, operand),
    );
    const paths = op === 'call' ? this.orms.flatMap((orm) => orm.loadedBy(scope, step)) : [];
    if (paths.length > 0 && !call.library?.handle.role.runsWhen)
      (receiver ?? this.rowsOf(place, args[0]))?.loaded.push(...paths);

    // In `lines.all().delete()`, the last call says what is run.
    const next = scope.body.steps[scope.body.userOf(step)];
    // In `filter(id__in=lines.all())`, it becomes a subquery.
    const isSubquery = next?.details?.labels?.[next.args.indexOf(step)]?.endsWith('__in') === true;
    const isQueryLink =
      name === 'all' && (isSubquery || (call.library !== undefined && next?.op === 'call' && next.on === step));
    if (!isOnThis && !isQueryLink) this.use(place, receiver, name);
    if (name === 'str' && on === null) this.followToText(place, given[0]);
    if (READS_ARGUMENT.test(name)) for (const rows of given) this.use(place, rows, ITERATION);
    args.forEach((_, position) => this.followHandedFunction(place, position));
    if (receiver?.resource !== undefined && call.declaration === undefined) return passOn(this, place, receiver, given);
    if (call.library) return name === 'all' && receiver?.repeatedBy && receiver.isMany ? receiver : undefined;
    const related = args.length === 0 ? this.getter(place, receiver, name) : undefined;
    if (related) return related;
    if (call.targets.length + call.overrides.length > 0) return this.follow(place, { step, call }, receiver, given);
    if (name === 'get' && args.length === 1 && receiver?.isMany) return this.indexed(place);
    const source = receiver ?? given[0];
    const isCopy = op === 'new' && READS_ARGUMENT.test(name);
    return isCopy || KEEPS_ROWS.test(name) ? (source ?? this.keptByValue(place)) : undefined;
  }

  /** Python's `str(row)` runs the model's `__str__`. */
  private followToText(place: Place, row: Rows | undefined): void {
    if (row?.model === undefined || row.isMany) return;
    const targets = place.frame.scope.resolver.members.methods(row.model, '__str__').map(({ id }) => id);
    this.follow(place, { step: place.step, call: { ...UNRESOLVED, targets } }, row, []);
  }

  /** `enumerate(rows)` and `StreamSupport.stream(rows.spliterator())` start from an argument. */
  private keptByValue(place: Place): Rows | undefined {
    const { scope } = place.frame;
    const rows = this.rowsOf(place, scope.body.step(place.step).args[0]);
    const isKnown = elementOf(unwrapped(scope.valueOf(place.step, place.step))).kind === 'instance';
    return rows?.isMany && !isKnown ? rows : undefined;
  }

  /** `getAuthor()` stands for its field, whether it is written out or generated. */
  private getter(place: Place, row: Rows | undefined, name: string): Rows | undefined {
    const [, property] = /^get([A-Z]\w*)$/.exec(name) ?? [];
    const related = property === undefined ? undefined : uncapitalized(property);
    return related === undefined ? undefined : this.relation(place, row, related, true);
  }

  relation(place: Place, row: Rows | undefined, name: string, needsProxy = false): Rows | undefined {
    if (row?.model === undefined || row.isMany) return undefined;
    const { scope } = place.frame;
    for (const orm of this.orms) {
      const relation = orm.relation(row.model, name, scope.resolver);
      if (!relation || relation.fetch === 'query') continue;
      if (needsProxy && orm.loadsOn(ACCESS, relation, scope.resolver)) continue;
      const rows = rowsBehind(orm, row, relation, scope);
      if (relation.fetch === 'lazy' && row.repeatedBy && !isLoaded(row.loaded, name))
        rows.pending = { orm, relation, place };
      this.use(place, rows, ACCESS);
      return rows;
    }
    return undefined;
  }

  use(place: Place, rows: Rows | undefined, use: string): void {
    if (!rows?.pending?.orm.loadsOn(use, rows.pending.relation, place.frame.scope.resolver)) return;
    this.onLoad(rows, place);
    rows.pending = undefined;
  }

  /** `rows.map(this::describe)` and `rows.map(Order::summary)`. */
  private followHandedFunction(place: Place, position: number): void {
    const { scope } = place.frame;
    const operand = scope.body.step(place.step).args[position] ?? null;
    const handed =
      scope.body.producer(operand)?.op === 'function' ? undefined : handedFunction(scope, operand, place.step);
    if (!handed) return;
    const site = { ...handed, handedTo: { step: place.step, position } };
    const loop = loopsAt(scope, site).find(({ step }) => step === place.step);
    const row = loop && this.oneOf(place, this.rowsOf(place, loop.source), loop);
    if (!row) return;
    const inLoop = { ...place, step: site.step };
    const result = this.applyToRow(inLoop, site, row);
    const next = result ? nextReference(scope.body, place.step) : -1;
    if (result && next >= 0) this.applyToRow(inLoop, { step: next, call: scope.callAt(next) }, result);
  }

  /** Runs a function of one row, or a method of that row. */
  private applyToRow(place: Place, site: Site, row: Rows): Rows | undefined {
    const { resolver, body } = place.frame.scope;
    const { op, name } = body.step(site.step);
    const [target] = site.call.targets;
    if (target !== undefined && resolver.program.function(target).declaration.parameters?.length)
      return this.follow(place, site, undefined, [row]);
    if (op !== 'reference') return this.follow(place, site, row, []);
    if (target !== undefined || ASKS_ROW.test(name)) this.use(place, row, name);
    return this.getter(place, row, name) ?? this.follow(place, site, row, []);
  }

  /** Runs the project's functions behind a call, if they are given rows that a loop repeats or may loop over. */
  follow(place: Place, site: Site, receiver: Rows | undefined, given: readonly (Rows | undefined)[]): Rows | undefined {
    const { scope } = place.frame;
    const { resolver, body } = scope;
    const { targets, overrides, confidence } = site.call;
    const matters = (rows: Rows | undefined): boolean => rows?.repeatedBy !== undefined || rows?.isMany === true;
    if (confidence === 'low' || ![receiver, ...given].some(matters)) return undefined;
    const bodies = targets.length > 0 || overrides.length > MOST_OVERRIDES ? targets.slice(0, 1) : overrides;
    const labels = body.step(site.step).details?.labels;
    const results = bodies.map((target) => {
      if (this.callsFollowed++ > MOST_CALLS_FOLLOWED || isTooDeep(place.frame, target)) return undefined;
      const { file, index, declaration } = resolver.program.function(target);
      const rows = new Map<Operand, Rows | undefined>([['this', receiver]]);
      declaration.parameters?.forEach((variable, position) => {
        const named = labels?.indexOf(file.variable(variable).name.replace('$', '')) ?? -1;
        rows.set(
          variableOperand(variable),
          named >= 0 ? given[named] : labels?.[position] ? undefined : given[position],
        );
      });
      const calledAt = { ...place, facts: argumentFacts(scope, site) };
      return this.run({ scope: resolver.in(file), function: index, rows, calledAt });
    });
    return results.find(Boolean);
  }
}

function isTooDeep(innermost: Frame, target: number): boolean {
  let depth = 0;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.calledAt?.frame) {
    if (frame.scope.file.head.firstFunction + frame.function === target) return true;
    depth++;
  }
  return depth > DEEPEST_CALL;
}
