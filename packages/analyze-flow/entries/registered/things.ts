// Ways to read things, which work out no more than they must.
import { COMPUTED } from '../../model/entry.js';
import type { Router } from '../../model/routers.js';
import { NOT_KNOWN, type Arguments, type Deferred, type Thing } from '../../model/set-up.js';

export type Known = Exclude<Thing, Deferred>;

/** Stands for a setting that says where the whole application is deployed. */
export const DEPLOYMENT_ROOT = '\u{e000}';
const ROOT_SETTING = /(base|sub|context|root|relative)_?(ur[li]|path)$|script_?name$/i;
/** Things that are defined by each other end here. */
const LONGEST_CHAIN = 200;

export function deferred(find: () => Thing, name?: string, args?: Arguments): Deferred {
  let result: Thing | undefined;
  const next = (): Thing => {
    if (result) return result;
    result = NOT_KNOWN;
    return (result = find());
  };
  return { kind: 'deferred', next, name, args };
}

/** A thing, and what each step of working it out gives. */
export function* stagesOf(thing: Thing): Generator<Thing> {
  let current = thing;
  for (let hops = 0; current.kind === 'deferred' && hops < LONGEST_CHAIN; hops++) {
    yield current;
    current = current.next();
  }
  yield current.kind === 'deferred' ? NOT_KNOWN : current;
}

export function known(thing: Thing | undefined): Known {
  let current = thing ?? NOT_KNOWN;
  for (let hops = 0; current.kind === 'deferred' && hops < LONGEST_CHAIN; hops++) current = current.next();
  return current.kind === 'deferred' ? { kind: 'unknown' } : current;
}

export function isOpen(thing: Thing | undefined): boolean {
  const { kind } = known(thing);
  return kind === 'unknown' || kind === 'nothing';
}

export function textIn(thing: Thing | undefined): string | undefined {
  if (!thing) return undefined;
  const value = known(thing);
  if (value.kind === 'text') return value.text;
  if (value.kind !== 'unknown' && value.kind !== 'outside') return undefined;
  const isRoot = [...stagesOf(thing)].some((stage) => 'name' in stage && ROOT_SETTING.test(stage.name ?? ''));
  return isRoot ? DEPLOYMENT_ROOT : COMPUTED;
}

export function itemsIn(thing: Thing | undefined, seen = new Set<Thing>()): Thing[] {
  const value = known(thing);
  if (!thing || value.kind === 'nothing' || seen.has(value)) return [];
  return value.kind === 'list' ? value.items.flatMap((item) => itemsIn(item, seen.add(value))) : [thing];
}

/** Works nothing out. */
export function asRouter(thing: Thing | undefined): Router | undefined {
  return thing?.kind === 'router' ? thing : thing?.kind === 'struct' ? thing.base : undefined;
}
