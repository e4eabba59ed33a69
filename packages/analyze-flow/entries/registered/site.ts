// One call of the set-up code, as a framework's rule sees it.
import { posix } from 'node:path';
import { compareText } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { COMPUTED } from '../../model/entry.js';
import { folderOf } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Router, RouterParts, Routing } from '../../model/routers.js';
import {
  argumentIn,
  argumentsOf,
  NOT_KNOWN,
  type Arguments,
  type Decorator,
  type SetUp,
  type Thing,
  type Unwrapped,
} from '../../model/set-up.js';
import { decoratorsOf } from './decorators.js';
import type { Reader, Spot } from './frame.js';
import { routersIn, unwrapped } from './handlers.js';
import type { Members } from './members.js';
import { itemsIn, known, textIn } from './things.js';
import type { RouterTree } from './tree.js';

export interface Workings {
  reader: Reader;
  members: Members;
  tree: RouterTree;
}

export class Site implements SetUp {
  readonly resolver: Resolver;
  readonly known = known;
  readonly text = textIn;

  constructor(
    private readonly workings: Workings,
    private readonly routing: Routing,
    private readonly spot: Spot,
    readonly name: string,
    readonly args: Arguments,
  ) {
    this.resolver = workings.reader.resolver;
  }

  get startFile(): string {
    const { program } = this.resolver;
    return program.summary(program.fileOfFunction(this.spot.frame.start)).path;
  }

  argument(position: number, ...names: string[]): Thing | undefined {
    const thing = argumentIn(this.args, position, ...names);
    return thing?.kind === 'nothing' ? undefined : thing;
  }

  items(thing: Thing | undefined): Thing[] {
    return itemsIn(thing);
  }

  member(thing: Thing | undefined, name: string): Thing | undefined {
    return thing && this.workings.members.of(thing, name);
  }

  named(file: number, name: string): Thing {
    const { reader, members } = this.workings;
    return members.named({ frame: reader.topLevel(file), step: 0 }, name);
  }

  valueAt(file: number, step: number, operand: Operand): Thing {
    const { reader } = this.workings;
    const spot = { frame: reader.topLevel(file), step };
    const { op, name = '', on } = reader.scopeOf(spot.frame).body.producer(operand) ?? {};
    const holder = op === 'member' && on !== undefined ? this.valueAt(file, step, on) : undefined;
    return this.member(holder, name) ?? reader.operand(spot, operand);
  }

  filesBelow(folder: string): { path: string; module: Thing }[] {
    const { program } = this.resolver;
    const here = folderOf(program.summary(this.spot.frame.file).path);
    const start = `${posix.join(here || '.', folder.slice(folder.lastIndexOf(COMPUTED) + 1))}/`;
    return program.files
      .filter(({ path, role }) => path.startsWith(start) && role !== 'test')
      .sort((a, b) => compareText(a.path, b.path))
      .map(({ id, path }) => ({ path: path.slice(start.length), module: { kind: 'module', files: [id] } }));
  }

  module(specifier: string): Thing {
    const { reader, members } = this.workings;
    return members.ofValue(this.resolver.names.module(reader.scopeOf(this.spot.frame).file, specifier));
  }

  typeArguments(): Thing[] {
    const { reader, members } = this.workings;
    const scope = reader.scopeOf(this.spot.frame);
    const { typeArguments = [] } = scope.body.step(this.spot.step).details ?? {};
    return typeArguments.map((text) => members.ofValue(scope.typeAt(text, this.spot.step)));
  }

  decoratorsOf(thing: Thing): Decorator[] {
    return decoratorsOf(this.workings.reader, thing);
  }

  unwrapped(thing: Thing | undefined): Unwrapped {
    return unwrapped(this.resolver.program, thing && this.workings.members.whole(thing));
  }

  routersIn(thing: Thing | undefined): Router[] {
    return itemsIn(thing).flatMap((item) => routersIn(this.workings.reader, this.workings.members.whole(item)));
  }

  follow(target: Thing | undefined, ...args: Thing[]): Thing {
    const { reader } = this.workings;
    const { core } = this.unwrapped(target);
    if (core.kind === 'function') return reader.enter(core, argumentsOf(...args), this.spot.frame);
    if (core.kind === 'text') reader.include(core.text, this.spot.frame);
    return NOT_KNOWN;
  }

  add(parent: Router | undefined, parts: RouterParts = {}, routing = this.routing): Router {
    return this.workings.tree.add(routing, parent, parts, this.spot);
  }

  shared(name: string, parts?: RouterParts): Router {
    const { reader, tree } = this.workings;
    // It outlives the reading that first asks for it.
    const frame = { ...reader.topLevel(this.spot.frame.file), start: -1 };
    return tree.shared(name, () => tree.add(this.routing, undefined, parts ?? {}, { frame, step: this.spot.step }));
  }

  mount(parent: Router, child: Router): void {
    this.workings.tree.mount(parent, child, this.spot);
  }

  use(router: Router, middleware: readonly Thing[], path = ''): void {
    this.workings.tree.use(router, middleware, path, this.spot);
  }

  atEnd(finish: () => void): void {
    this.workings.tree.unfinished.push(finish);
  }
}
