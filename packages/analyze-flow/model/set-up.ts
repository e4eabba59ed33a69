// What the code that sets up a project's routes is known to hold. Things hold ids, never files.
import type { Operand } from '../../records/flow.js';
import type { Resolver } from './resolver.js';
import type { Router, RouterParts, Routing } from './routers.js';

export type Thing =
  | { kind: 'unknown' }
  /** A null, or an argument that was left out. */
  | { kind: 'nothing' }
  /** Also a number. Parts of it may be `COMPUTED`. */
  | { kind: 'text'; text: string; isPattern?: boolean }
  | { kind: 'flag'; isSet: boolean }
  | { kind: 'list'; items: Thing[] }
  | Struct
  | Callable
  | { kind: 'class'; type: number }
  | { kind: 'module'; files: readonly number[] }
  | Outside
  | Router
  | Deferred;

/** An object literal, a map, or an instance of one of the project's types. */
export interface Struct {
  kind: 'struct';
  fields: Map<string, Thing>;
  type?: number;
  /** The library's router that its type inherits from. */
  base?: Router;
}

export interface Callable {
  kind: 'function';
  id: number;
  self?: Thing;
}

/** A library's name, or with `args` what a call of it gives. */
export interface Outside {
  kind: 'outside';
  name: string;
  /** What it is a member of. */
  on?: Thing;
  args?: Arguments;
}

/** An expression that is only worked out if a route depends on it. */
export interface Deferred {
  kind: 'deferred';
  /** One step of working it out. The result may be deferred too. */
  next(): Thing;
  /** The name that it goes by in the source. */
  name?: string;
  /** Present for a call. */
  args?: Arguments;
}

export interface Arguments {
  positional: readonly Thing[];
  named: ReadonlyMap<string, Thing>;
}

export interface Decorator {
  /** Without what stands before its last dot. */
  name: string;
  args: Arguments;
  value: Thing;
}

/** What is left of a handler without its wrappers. */
export interface Unwrapped {
  core: Thing;
  /** The project's code that the wrappers run around it. */
  around: Thing[];
  wrappers: Decorator[];
}

/** What a framework's rules can ask and state, at one call of the set-up code. */
export interface SetUp {
  readonly resolver: Resolver;
  readonly name: string;
  readonly args: Arguments;
  /** The path of the file whose code has led here. */
  readonly startFile: string;
  /** The argument with one of the names, or else the one at the position, which may be -1. */
  argument(position: number, ...names: string[]): Thing | undefined;
  known(thing: Thing | undefined): Thing;
  /** Undefined for what is no text at all. What is left open is `COMPUTED`. */
  text(thing: Thing | undefined): string | undefined;
  /** The elements of a list and of the lists in it. Anything else is its own only element. */
  items(thing: Thing | undefined): Thing[];
  /** Undefined where the source gives it no such member. */
  member(thing: Thing | undefined, name: string): Thing | undefined;
  /** What a name means at the top level of a file. */
  named(file: number, name: string): Thing;
  /** An operand in a function's signature, which sees only the file's top level. */
  valueAt(file: number, step: number, operand: Operand): Thing;
  /** The modules below a folder that this file names, each with its path from there. */
  filesBelow(folder: string): { path: string; module: Thing }[];
  /** A module as this file would import it. */
  module(specifier: string): Thing;
  typeArguments(): Thing[];
  decoratorsOf(thing: Thing): Decorator[];
  unwrapped(thing: Thing | undefined): Unwrapped;
  /** The routers that a thing is, lists or wraps. */
  routersIn(thing: Thing | undefined): Router[];

  /** Follows one of the project's functions, or the top level of the file that a text names. */
  follow(target: Thing | undefined, ...args: Thing[]): Thing;
  /** A new router, group or route. Its path is spelled as the framework spells it. */
  add(parent: Router | undefined, parts?: RouterParts, routing?: Routing): Router;
  /** The one router of a name, such as a framework's default one. */
  shared(name: string, parts?: RouterParts): Router;
  mount(parent: Router, child: Router): void;
  /** With a path, only for the routes below it. */
  use(router: Router, middleware: readonly Thing[], path?: string): void;
  /** Runs once all the set-up code has been read. */
  atEnd(finish: () => void): void;
}

export const NOT_KNOWN: Thing = { kind: 'unknown' };
export const NOTHING: Thing = { kind: 'nothing' };
export const NO_ARGUMENTS: Arguments = { positional: [], named: new Map() };

export const textThing = (text: string): Thing => ({ kind: 'text', text });
export const listThing = (items: Thing[]): Thing => ({ kind: 'list', items });
export const argumentsOf = (...positional: Thing[]): Arguments => ({ ...NO_ARGUMENTS, positional });

export function argumentIn({ positional, named }: Arguments, position: number, ...names: string[]): Thing | undefined {
  return names.map((name) => named.get(name)).find(Boolean) ?? positional[position];
}
