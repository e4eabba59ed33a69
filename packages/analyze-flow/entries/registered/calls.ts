// Where a call of the set-up code goes: to a framework's rule, into the project's code, or nowhere known.
import { stepOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { CONSTRUCTOR } from '../../model/resolver.js';
import type { Router, Routing } from '../../model/routers.js';
import { argumentsOf, NOT_KNOWN, NOTHING, type Arguments, type Struct, type Thing } from '../../model/set-up.js';
import { lastSegment } from '../../model/type-text.js';
import type { Reader, Spot } from './frame.js';
import { Site, type Workings } from './site.js';
import { LIST_EFFECTS, LOADERS, spread, standardFunction, standardMethod } from './standard-calls.js';
import { callsFunctionOf, isImportedBy, type Survey } from './survey.js';
import { asRouter, deferred, isOpen, known, textIn } from './things.js';

export class Calls {
  /** The last instance that was built of each type. */
  readonly instances = new Map<number, Struct>();
  private readonly guesses = new WeakMap<Thing, Router>();
  private readonly reader: Reader;

  constructor(
    private readonly workings: Workings,
    private readonly survey: Survey,
    private readonly registrars: ReadonlySet<number>,
  ) {
    this.reader = workings.reader;
  }

  /** A call that may register a route is followed at once. Any other waits until its result is needed. */
  at(spot: Spot, step: Step): Thing {
    const { body } = this.reader.scopeOf(spot.frame);
    const picked = step.op === 'apply' ? body.producer(step.on) : undefined;
    const key = picked?.op === 'index' ? known(this.reader.operand(spot, picked.args[0])) : undefined;
    const call: Step = picked && key?.kind === 'text' ? { ...step, op: 'call', name: key.text, on: picked.on } : step;
    const on = call.on === null ? undefined : this.reader.operand(spot, call.on);
    const args = this.argumentsAt(spot, call);
    const result = deferred(() => this.follow(spot, call, on, args), call.name || undefined, args);
    if (!this.mayRegister(spot, call, on, args)) return result;
    const value = result.next();
    return asRouter(value) || value.kind === 'list' ? value : result;
  }

  apply(target: Thing, args: Arguments, spot: Spot): Thing {
    const callee = known(this.workings.members.whole(target));
    if (callee.kind === 'function') return this.reader.enter(callee, args, spot.frame);
    if (callee.kind === 'class') return this.construct(callee.type, args, spot);
    if (callee.kind === 'outside' && callee.on?.kind === 'router')
      return this.onRouter(callee.on, callee.name, args, spot);
    if (callee.kind === 'outside')
      return (
        (callee.args ? undefined : this.byRule(callee.name, args, spot)) ??
        standardFunction(lastSegment(callee.name), args) ?? { ...callee, on: callee.args ? callee : callee.on, args }
      );
    const [handler] = args.positional;
    if (callee.kind !== 'router' || !callee.decorates || !handler) return NOT_KNOWN;
    callee.decorates(handler);
    return handler;
  }

  construct(type: number, args: Arguments, spot: Spot): Struct {
    const { members, program } = this.reader.resolver;
    const instance: Struct = { kind: 'struct', type, fields: new Map() };
    this.instances.set(type, instance);
    const [constructor] = members.constructors(type);
    if (constructor) this.reader.enter({ kind: 'function', id: constructor.id, self: instance }, args, spot.frame);
    else {
      const { fields = [] } = program.type(type).declaration;
      fields.forEach(({ name }, position) => {
        const value = args.positional[position];
        if (value) instance.fields.set(name, value);
      });
      for (const [name, value] of args.named) instance.fields.set(name, value);
    }
    instance.base ??= this.baseOf(instance, constructor ? argumentsOf() : args, spot);
    return instance;
  }

  private argumentsAt(spot: Spot, { args, details }: Step): Arguments {
    const positional: Thing[] = [];
    const named = new Map<string, Thing>();
    args.forEach((operand, position) => {
      const value = this.reader.operand(spot, operand);
      const label = details?.labels?.[position];
      const map = label === '...' ? known(value) : undefined;
      if (map?.kind === 'struct') for (const [name, field] of map.fields) named.set(name, field);
      else if (map) for (const item of spread(value)) positional.push(item);
      else if (label) named.set(label, value);
      else positional.push(value);
    });
    return { positional, named };
  }

  private mayRegister(spot: Spot, { op, name, on }: Step, receiver: Thing | undefined, args: Arguments): boolean {
    const given = [receiver, ...args.positional, ...args.named.values()];
    const isRegistrar = (thing: Thing | undefined): boolean =>
      thing?.kind === 'function' && this.registrars.has(thing.id);
    const holdsRouter = (thing: Thing | undefined): boolean =>
      thing?.kind === 'struct' && thing.type === undefined && [...thing.fields.values()].some(asRouter);
    if (given.some((thing) => asRouter(thing) ?? (isRegistrar(thing) || holdsRouter(thing)))) return true;
    if (on === 'super' || name === 'super' || (on === null && name === 'include')) return true;
    if (receiver?.kind === 'list') return LIST_EFFECTS.test(name);
    const scope = this.reader.scopeOf(spot.frame);
    const { targets, overrides } = scope.callAt(spot.step);
    if ([...targets, ...overrides].some((id) => this.registrars.has(id))) return true;
    return this.survey
      .usedIn(scope.file.language)
      .some(
        (routing) =>
          (op === 'call' && on !== null && Object.hasOwn(routing.methods, name)) ||
          callsFunctionOf(routing, scope, spot.step),
      );
  }

  private follow(spot: Spot, step: Step, on: Thing | undefined, args: Arguments): Thing {
    const { members } = this.workings;
    const scope = this.reader.scopeOf(spot.frame);
    const { op, name } = step;
    if (step.on === 'super' || name === 'super') return this.onBase(spot, name, args);
    if (op === 'new' && !on) return this.apply(members.ofValue(scope.constructedClass(spot.step)), args, spot);
    if (op !== 'call' && on) return this.apply(on, args, spot);
    const result = on ? this.method(spot, step, on, args) : this.bare(spot, name, args);
    return result ?? this.byResolver(spot, on, args) ?? members.typed(spot, spot.step);
  }

  private bare(spot: Spot, name: string, args: Arguments): Thing | undefined {
    const { members } = this.workings;
    const scope = this.reader.scopeOf(spot.frame);
    const { file } = scope;
    const hasNamespaces = file.dialect.modules.unit === 'namespace';
    if (hasNamespaces && scope.callAt(spot.step).targets.length > 0) return undefined;
    const callee: Thing = hasNamespaces ? { kind: 'outside', name } : known(members.named(spot, name));
    const path = callee.kind === 'outside' && LOADERS.test(callee.name);
    if (!path) return isOpen(callee) ? undefined : this.apply(callee, args, spot);
    const specifier = textIn(args.positional[0]) ?? '';
    if (!hasNamespaces) return members.ofValue(scope.resolver.names.module(file, specifier));
    this.reader.include(specifier, spot.frame);
    return NOT_KNOWN;
  }

  private method(spot: Spot, step: Step, on: Thing, args: Arguments): Thing | undefined {
    const { members } = this.workings;
    const { name } = step;
    const receiver = known(on);
    if (receiver.kind === 'class' && this.survey.usedIn().some(({ viewMaker }) => viewMaker === name))
      return { kind: 'outside', name, on: receiver, args };
    const own = receiver.kind === 'router' ? undefined : members.of(receiver, name);
    if (own && own.kind !== 'outside' && !isOpen(own)) return this.apply(own, args, spot);
    const router = this.routerBehind(members.whole(on)) ?? this.guessedRouter(spot, step, on);
    if (router) return this.onRouter(router, name, args, spot);
    const run = (callback: Thing, ...given: Thing[]): Thing => this.apply(callback, argumentsOf(...given), spot);
    const standard = standardMethod(receiver, name, args, run);
    if (standard || (name === 'bind' && receiver.kind === 'function')) return standard ?? receiver;
    const { targets, overrides } = this.reader.scopeOf(spot.frame).callAt(spot.step);
    if (targets.length + overrides.length > 0) return undefined;
    return own && this.apply(own, args, spot);
  }

  private onRouter(router: Router, name: string, args: Arguments, spot: Spot): Thing {
    const { routing } = router;
    const rule = Object.hasOwn(routing.methods, name) ? routing.methods[name] : undefined;
    const { isExtension } = this.reader.scopeOf(spot.frame).callAt(spot.step);
    const own = isExtension ? this.byResolver(spot, router, args) : undefined;
    if (own || !rule) return own && !isOpen(own) ? own : router;
    return rule(new Site(this.workings, routing, spot, name, args), router.openGroup ?? router) ?? router;
  }

  /** The router that a thing is, inherits from or embeds. */
  private routerBehind(thing: Thing): Router | undefined {
    const value = known(thing);
    if (value.kind !== 'struct' || value.type === undefined || value.base) return asRouter(value);
    const { bases = [] } = this.reader.resolver.program.type(value.type).declaration;
    return bases.map((base) => asRouter(known(value.fields.get(lastSegment(base))))).find(Boolean);
  }

  private guessedRouter(spot: Spot, { name, on }: Step, receiver: Thing): Router | undefined {
    const { tree, members } = this.workings;
    const value = known(receiver);
    const guess = this.guesses.get(receiver);
    if (guess || (value.kind !== 'unknown' && value.kind !== 'outside')) return guess;
    const scope = this.reader.scopeOf(spot.frame);
    const typed = stepOf(on) < 0 ? asRouter(members.typed(spot, on)) : undefined;
    const fitting = this.survey
      .usedIn(scope.file.language)
      .filter(({ methods, names }) => Object.hasOwn(methods, name) && names?.test(scope.nameOf(on) ?? ''))
      .filter(({ hasUniqueMethods }) => hasUniqueMethods ?? (value.kind === 'unknown' && !scope.callAt(spot.step).io));
    const routing = fitting.find((candidate) => isImportedBy(scope.file, candidate)) ?? fitting[0];
    const router = typed ?? (routing && tree.add(routing, undefined, {}, spot));
    if (router && !typed && !routing?.hasUniqueMethods) tree.guessed.add(router);
    if (router && receiver !== NOT_KNOWN) this.guesses.set(receiver, router);
    return router;
  }

  /** Each body that the call may run. */
  private byResolver(spot: Spot, on: Thing | undefined, args: Arguments): Thing | undefined {
    const { targets, overrides, isExtension } = this.reader.scopeOf(spot.frame).callAt(spot.step);
    const given = isExtension && on ? { ...args, positional: [on, ...args.positional] } : args;
    const self = on ? undefined : spot.frame.self;
    const results = [...targets, ...overrides].map((id) =>
      this.reader.enter({ kind: 'function', id, self }, given, spot.frame),
    );
    return results.find(({ kind }) => kind !== 'nothing') ?? results[0];
  }

  private onBase(spot: Spot, name: string, args: Arguments): Thing {
    const { file, body } = this.reader.scopeOf(spot.frame);
    const self = known(spot.frame.self);
    const { kind, name: own } = file.function(spot.frame.index);
    const isConstructor = name === 'super' || (kind === 'constructor' && name === own);
    const type = file.head.firstType + body.typeOf(spot.step);
    if (body.typeOf(spot.step) < 0) return NOT_KNOWN;
    const inherited = this.workings.members.inherited(type, isConstructor ? CONSTRUCTOR : name, self);
    if (inherited) return this.apply(inherited, args, spot);
    if (self.kind !== 'struct') return NOT_KNOWN;
    if (isConstructor) self.base = this.baseOf(self, args, spot);
    return self.base && !isConstructor ? this.onRouter(self.base, name, args, spot) : NOTHING;
  }

  private baseOf(instance: Struct, args: Arguments, spot: Spot): Router | undefined {
    const { type } = instance;
    for (const base of type === undefined ? [] : this.reader.resolver.types.lineage(type)) {
      const router = base.kind === 'external' ? asRouter(this.byRule(base.name, args, spot)) : undefined;
      if (router) return Object.assign(router, { instance });
    }
    return undefined;
  }

  private byRule(name: string, args: Arguments, spot: Spot): Thing | undefined {
    const routings: Routing[] = this.survey.usedIn(this.reader.scopeOf(spot.frame).file.language);
    for (const routing of routings) {
      const rule = routing.functions?.find(([pattern]) => pattern.test(name))?.[1];
      if (rule) return rule(new Site(this.workings, routing, spot, lastSegment(name), args));
    }
    return undefined;
  }
}
