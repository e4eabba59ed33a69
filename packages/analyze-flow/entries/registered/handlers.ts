// The project's functions behind a handler or a middleware.
import { getOrCreate } from '../../../common/collections.js';
import { stepOf, variableOf } from '../../../records/operands.js';
import type { Program } from '../../model/program.js';
import type { Router } from '../../model/routers.js';
import { NO_ARGUMENTS, NOT_KNOWN, type Callable, type Thing, type Unwrapped } from '../../model/set-up.js';
import type { Reader } from './frame.js';
import { asRouter, itemsIn, known, stagesOf } from './things.js';

const PASSES_ON = /^\$?_?(next|call_next|get_response)$/i;

/** Looks through calls that are given the handler, and into those that make it. */
export function unwrapped(program: Program, thing: Thing | undefined, seen = new Map<Thing, Unwrapped>()): Unwrapped {
  const open = { core: NOT_KNOWN, around: [], wrappers: [] };
  if (!thing) return open;
  return getOrCreate(seen, thing, () => withoutWrappers(program, thing, seen.set(thing, open)));
}

function withoutWrappers(program: Program, thing: Thing, seen: Map<Thing, Unwrapped>): Unwrapped {
  const result = known(thing);
  const closure = closureOf(result);
  for (const stage of stagesOf(thing)) {
    if (!('args' in stage) || !stage.args || result.kind === 'struct' || result.kind === 'router') continue;
    const given = stage.args.positional.map((argument) => unwrapped(program, argument, seen));
    const inner =
      given.find(({ core }) => core.kind === 'function' && !isMiddleware(program, core.id)) ??
      given.find(({ core }) => isServed(core, stage));
    if (!inner || isOption(program, inner.core, closure)) continue;
    const beside = given.filter((other) => other !== inner && other.core.kind === 'function').map(({ core }) => core);
    const own = closure && closure !== inner.core ? [closure] : [];
    const name = stage.name?.split('.').at(-1) ?? '';
    const maker = result.kind === 'outside' && result.on?.kind === 'outside' ? result.on.args : undefined;
    return {
      core: inner.core,
      around: [...own, ...beside, ...inner.around],
      wrappers: [{ name, args: maker ?? NO_ARGUMENTS, value: stage }, ...inner.wrappers],
    };
  }
  return { core: result, around: [], wrappers: [] };
}

/** Also those that a call wraps. */
export function routersIn(reader: Reader, thing: Thing, seen = new Set<Thing>()): Router[] {
  return itemsIn(thing).flatMap((item) => {
    if (seen.has(item)) return [];
    seen.add(item);
    const made = known(item);
    const router = asRouter(made);
    if (router ?? made.kind === 'struct') return router ?? [];
    const given = [...stagesOf(item)].flatMap((stage) => ('args' in stage ? (stage.args?.positional ?? []) : []));
    const closure = closureOf(made);
    return given.flatMap((inner) => {
      const routers = routersIn(reader, inner, seen);
      return routers.length === 0 || !closure || captures(reader, closure, inner) ? routers : [];
    });
  });
}

/** The function that a thing is, or is converted from. */
function closureOf(thing: Thing): Callable | undefined {
  const parts = thing.kind === 'outside' ? (thing.args?.positional ?? []) : [thing];
  return parts.find((part) => part.kind === 'function');
}

/** A handler that is only made with the help of a router does not serve it. */
function captures(reader: Reader, closure: Callable, thing: Thing): boolean {
  const home = reader.homeOf(closure);
  const { file, declaration } = reader.resolver.program.function(closure.id);
  return [...home.variables].some(
    ([variable, value]) =>
      file.body.usesOf(variable).some((use) => file.body.contains(declaration.step, use)) &&
      known(value) === known(thing),
  );
}

/** A function, or what a library makes of one of the project's classes or is given of its objects. */
function isServed(core: Thing, wrapper: Thing): boolean {
  if (core.kind === 'struct')
    return core.type !== undefined && wrapper.kind === 'outside' && wrapper.on?.kind !== 'class';
  return core.kind === 'function' || (core.kind === 'outside' && core.on?.kind === 'class');
}

/** A function that takes nothing cannot stand for one that takes the request. */
function isOption(program: Program, given: Thing, made: Thing = NOT_KNOWN): boolean {
  const plainParameters = (thing: Thing): number => {
    const entry = thing.kind === 'function' ? program.function(thing.id) : undefined;
    return entry?.file.parametersOf(entry.declaration).filter(({ traits }) => !traits?.includes('rest')).length ?? 0;
  };
  return given.kind === 'function' && plainParameters(given) === 0 && plainParameters(made) > 0;
}

function isMiddleware(program: Program, id: number): boolean {
  const { file, declaration } = program.function(id);
  return file.parametersOf(declaration).some(({ name }) => PASSES_ON.test(name)) && perRequest(program, id) !== id;
}

/** A middleware that is given the next handler returns the function that runs for each request. */
export function perRequest(program: Program, id: number): number {
  const { file, index, declaration } = program.function(id);
  const { body } = file;
  const takesOnlyNext = declaration.parameters?.length === 1;
  const closureIn = (operand: Parameters<typeof stepOf>[0], atStep: number): number | undefined => {
    const origin = body.origin(operand, atStep);
    const step = body.producer(origin);
    if (step?.op === 'function') return body.functionOf(stepOf(origin));
    // A conversion, or a library's wrapper. A method of a result, as on a promise, runs its callback right away.
    if (takesOnlyNext && step?.op === 'call' && step.args.length === 1 && stepOf(step.on) < 0)
      return closureIn(step.args[0], stepOf(origin));
    const name = file.variables[variableOf(origin)]?.name;
    const nested = file.functions.findIndex((inner) => inner.parent === index && name && inner.name === name);
    return nested < 0 ? undefined : nested;
  };
  const last = file.returnsOf(index).at(-1);
  const closure = last === undefined ? undefined : closureIn(body.step(last).on, last);
  const isOwn = closure !== undefined && file.function(closure).parent === index;
  return isOwn ? perRequest(program, file.head.firstFunction + closure) : id;
}
