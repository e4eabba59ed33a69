// What names and members stand for. Where the set-up code does not show it, the resolver's types say what they can.
import type { Operand } from '../../../records/flow.js';
import type { Router, Routing } from '../../model/routers.js';
import { NOT_KNOWN, textThing, type Struct, type Thing } from '../../model/set-up.js';
import { lastSegment } from '../../model/type-text.js';
import type { Value } from '../../model/values.js';
import { exportedGlobal, globalNamed, type Global } from '../globals.js';
import type { Reader, Spot } from './frame.js';
import { deferred, isOpen, known } from './things.js';
import type { RouterTree } from './tree.js';

export class Members {
  constructor(
    private readonly reader: Reader,
    private readonly tree: RouterTree,
    private readonly routings: readonly Routing[],
  ) {}

  /** A name that no variable of the file explains. */
  named(spot: Spot, name: string): Thing {
    const { reader } = this;
    const scope = reader.scopeOf(spot.frame);
    const { file, body } = scope;
    const type = body.typeOf(spot.step);
    const seesFields = type >= 0 && (file.dialect.semantics.hasImplicitThis ?? spot.frame.index === 0);
    const own = seesFields
      ? this.of(spot.frame.self ?? { kind: 'class', type: file.head.firstType + type }, name)
      : undefined;
    return own ?? this.ofGlobal(globalNamed(reader.resolver, file, name)) ?? this.typed(spot, name);
  }

  /** An operand as the resolver knows it. */
  typed(spot: Spot, operand: Operand): Thing {
    const value = this.reader.scopeOf(spot.frame).valueOf(operand, spot.step);
    const routing =
      value.kind === 'external' && value.isInstance && this.routings.find(({ types }) => types?.test(value.name));
    return routing ? this.tree.add(routing, undefined, {}, spot) : this.ofValue(value);
  }

  ofValue(value: Value): Thing {
    switch (value.kind) {
      case 'function':
        return value.targets[0] === undefined ? NOT_KNOWN : { kind: 'function', id: value.targets[0] };
      case 'class':
      case 'module':
        return value;
      case 'instance':
        return this.reader.instanceOf(value.type);
      case 'external':
        return value.isInstance ? NOT_KNOWN : { kind: 'outside', name: value.name };
      case 'object':
        return this.reader.topLevel(value.file).results.get(value.step) ?? NOT_KNOWN;
      default:
        return NOT_KNOWN;
    }
  }

  of(thing: Thing, name: string): Thing | undefined {
    const holder = known(thing);
    switch (holder.kind) {
      case 'struct':
        return holder.fields.get(name) ?? this.ofInstance(holder, name);
      case 'class':
        return this.declared(holder.type, name, holder);
      case 'module':
        return this.ofModule(holder.files, name);
      case 'outside':
        return { kind: 'outside', name: `${holder.name}.${name}`, on: holder };
      case 'router':
        return ofRouter(holder, name);
      case 'text':
        // A constant of an enum stands for its value.
        return name === 'value' ? textThing(holder.text) : undefined;
      default:
        return undefined;
    }
  }

  /** What a module is where it is used as one value. */
  whole(thing: Thing): Thing {
    const value = known(thing);
    return value.kind === 'module' ? (this.ofModule(value.files, 'default') ?? thing) : thing;
  }

  /** A method of a type's bases, above the type that declares the caller. */
  inherited(type: number, name: string, self: Thing): Thing | undefined {
    const { members, types } = this.reader.resolver;
    const own = known(self);
    const actual = (own.kind === 'struct' || own.kind === 'class' ? own.type : undefined) ?? type;
    const order = types.lineage(actual).map((base) => (base.kind === 'instance' ? base.type : -1));
    const method = members.methods(actual, name).find(({ owner }) => order.indexOf(owner.type) > order.indexOf(type));
    return method && { kind: 'function', id: method.id, self };
  }

  private ofInstance(instance: Struct, name: string): Thing | undefined {
    const { type, fields, base } = instance;
    if (type === undefined) return undefined;
    const found = this.declared(type, name, instance) ?? (base && this.of(base, name));
    if (found) return found;
    const { bases = [] } = this.reader.resolver.program.type(type).declaration;
    const embedded = bases.flatMap((text) => fields.get(lastSegment(text)) ?? []).map(known);
    return embedded.map((inner) => (inner.kind === 'struct' ? inner.fields.get(name) : undefined)).find(Boolean);
  }

  private declared(type: number, name: string, self: Thing): Thing | undefined {
    const { reader } = this;
    const { members, program, types } = reader.resolver;
    if (name === 'class') return self;
    const field = members.field(type, name);
    const method = members.methods(type, name).find(({ isAbstract }) => !isAbstract);
    const value = field?.declaration.value;
    if (field && value !== undefined && (!method || types.isSubtype(field.owner.type, method.owner.type))) {
      const { file, declaration } = field.entry;
      return reader.operand({ frame: reader.topLevel(file.id), step: declaration.step }, value);
    }
    if (!method) return undefined;
    const callable = { kind: 'function', id: method.id, self } as const;
    if (!method.isGetter) return callable;
    const file = program.fileOfFunction(method.id);
    return deferred(() => reader.enter(callable, { positional: [], named: new Map() }, reader.topLevel(file)), name);
  }

  private ofModule(files: readonly number[], name: string): Thing | undefined {
    const { resolver } = this.reader;
    const global = this.ofGlobal(exportedGlobal(resolver, files, name));
    if (global) return global;
    const declared = this.ofValue(resolver.names.exportOf(files, name));
    if (!isOpen(declared)) return declared;
    const whole = name === 'default' ? undefined : this.ofGlobal(exportedGlobal(resolver, files, 'default'));
    return whole && known(whole).kind !== 'module' ? this.of(whole, name) : undefined;
  }

  private ofGlobal(global: Global | undefined): Thing | undefined {
    if (!global) return undefined;
    const frame = this.reader.topLevel(global.file);
    return this.reader.operand({ frame, step: 0 }, global.operand);
  }
}

/** A router also has what was stored on those above it. */
function ofRouter(router: Router, name: string): Thing | undefined {
  const { aliases, methods } = router.routing;
  if (aliases?.test(name)) return router;
  if (Object.hasOwn(methods, name)) return { kind: 'outside', name, on: router };
  let holder: Router | undefined = router;
  while (holder && !holder.settings?.has(name)) holder = holder.parent;
  return holder?.settings?.get(name);
}
