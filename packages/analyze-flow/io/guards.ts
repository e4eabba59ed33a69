// I/O that a function does only for some arguments, and what a call's arguments say about that.
// A guard is a small number, so that a call can rule guards out with one bit each.
import type { Operand } from '../../records/flow.js';
import { NULL_LITERAL, variableOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import type { Site } from '../resolve/sites.js';
import { keywordFlagsOf } from './keyword-flags.js';
import type { Rarity } from './rare-paths.js';

export const UNGUARDED = -1;
/** The call runs once in the program's life, or only after an error. */
export const NEVER = -2;

/** The first seven parameters and keyword flags have a slot each, and the receiver has the last. */
const RECEIVER = 7;
const NEEDS = { truthy: 0, falsy: 1, absent: 2, varying: 3 } as const;
const guardFor = (slot: number, needs: keyof typeof NEEDS): number => slot * 4 + NEEDS[needs];

/** The ids of things that an application has few of. */
const SHARED_ID = /(lang(uage)?|locale|culture|currency|time_?zone)_?id$/i;

export interface ArgumentFacts {
  /** One bit per guard that the arguments rule out. */
  refuted: number;
  /** Four bits per slot: one more than the caller's own slot that is passed on in it, or 0. */
  forwarded: number;
}

/** A callee's guard as its caller sees it: ruled out, moved to the caller's own parameter, or gone. */
export function guardThrough(guard: number, { refuted, forwarded }: ArgumentFacts): number {
  if (guard === UNGUARDED) return guard;
  if (refuted & (1 << guard)) return NEVER;
  const slot = ((forwarded >>> (guard & ~3)) & 15) - 1;
  return slot < 0 ? UNGUARDED : slot * 4 + (guard & 3);
}

/** The guard that stands for a site's rarities in its function. */
export function guardOf(scope: Scope, rarities: readonly Rarity[], step: number): number {
  const guards = rarities.map((rarity) => {
    if (rarity.kind === 'error') return NEVER;
    if (rarity.kind === 'fallback') return UNGUARDED;
    if (rarity.kind === 'parameter') {
      const slot = slotOf(scope, -1 - rarity.variable, step);
      return slot < 0 ? UNGUARDED : guardFor(slot, rarity.needs);
    }
    // A cache in a local variable starts empty on each call.
    const holder = rootsOf(scope, rarity.holder, rarity.since);
    if (holder.some((root) => root !== RECEIVER) || isLocal(scope, rarity.holder, step)) return UNGUARDED;
    const key = rootsOf(scope, rarity.key, rarity.since);
    const slots = (rarity.key === undefined ? holder : key).filter((root) => identifiesElement(scope, root, step));
    // In `this.keyFor(id)`, it is the parameter that varies.
    const slot = slots.find((root) => root !== RECEIVER) ?? slots[0];
    return slot === undefined ? NEVER : guardFor(slot, 'varying');
  });
  return guards.includes(NEVER) ? NEVER : (guards.find((guard) => guard !== UNGUARDED) ?? UNGUARDED);
}

/**
 * Under an element's identity, a lasting cache misses once for each element. Under anything else, such as a language
 * or a setting's name, the elements share a few entries and nearly every call is a hit.
 */
function identifiesElement({ file, body }: Scope, slot: number, step: number): boolean {
  if (slot === RECEIVER) return true;
  const name = file.parametersOf(file.function(body.functionOf(step)))[slot]?.name ?? '';
  return /(^|[_$])(id|pk|uuid|url|uri|endpoint)$|[a-z](Id|ID|Uuid|Url|URL|Uri)$/.test(name) && !SHARED_ID.test(name);
}

/** `varies` says whether an argument differs from call to call. By default, all but constants may. */
export function argumentFacts(
  scope: Scope,
  { step, call, handedTo }: Site,
  varies?: (operand: Operand) => boolean,
): ArgumentFacts {
  const facts = { refuted: 0, forwarded: 0 };
  const [target] = call.targets.length > 0 ? call.targets : call.overrides;
  if (target === undefined) return facts;
  const refute = (slot: number, ...needs: (keyof typeof NEEDS)[]): void => {
    for (const need of needs) facts.refuted |= 1 << guardFor(slot, need);
  };
  const describe = (slot: number, operand: Operand): void => {
    const own = slotOf(scope, operand, step);
    if (own >= 0) facts.forwarded |= (own + 1) << (4 * slot);
    if (!(varies ? varies(operand) : mayVary(scope, operand, step))) refute(slot, 'varying');
  };

  const use = scope.body.step(step);
  // `Order::total` is called on each element; `this::total` is not.
  const isOnElements = use.op === 'reference' && scope.valueOf(use.on, step).kind === 'class';
  if (use.op !== 'new' && use.op !== 'apply' && use.op !== 'function' && !isOnElements)
    describe(RECEIVER, use.on ?? 'this');
  if (handedTo || use.details?.labels?.includes('...')) return facts;

  const { file, declaration, index } = scope.resolver.program.function(target);
  const shift = Number(call.isExtension ?? false);
  const { parameters = [] } = declaration;
  keywordFlagsOf(file, index).forEach(({ keyword }, position) => {
    const slot = parameters.length + position;
    const operand = scope.body.argument(use, -1, keyword) ?? false;
    if (slot >= RECEIVER) return;
    if (operand === false || operand === NULL_LITERAL) refute(slot, 'truthy');
    else describe(slot, operand);
  });
  parameters.forEach((variable, slot) => {
    if (slot >= RECEIVER) return;
    const { name, traits } = file.variable(variable);
    const given = slot < shift ? use.on : scope.body.argument(use, slot - shift, name.replace('$', ''));
    const operand = given === undefined && traits?.includes('optional') && isOnByDefault(file, variable) ? true : given;
    if (operand === undefined || operand === false || operand === NULL_LITERAL) refute(slot, 'truthy', 'varying');
    else if (operand === true) refute(slot, 'falsy', 'absent', 'varying');
    else {
      describe(slot, operand);
      if (slotOf(scope, operand, step) < 0) refute(slot, 'absent');
    }
  });
  return facts;
}

function isOnByDefault({ body }: SourceFile, parameter: number): boolean {
  const first = body.producer(body.assignmentsOf(parameter)[0]);
  return first?.name === 'default' && first.args[0] === true;
}

/** The slot of the enclosing function that an operand is, or -1. */
function slotOf({ file, body }: Scope, operand: Operand, step: number): number {
  const variable = variableOf(operand);
  if (variable < 0) return operand === 'this' ? RECEIVER : -1;
  if (file.variable(variable).kind === 'receiver') return RECEIVER;
  const { parameters = [] } = file.function(body.functionOf(step));
  const flag = keywordFlagsOf(file, body.functionOf(step)).findIndex((taken) => taken.variable === variable);
  const slot = flag < 0 ? parameters.indexOf(variable) : parameters.length + flag;
  return slot < RECEIVER ? slot : -1;
}

function isLocal({ file, body }: Scope, operand: Operand, step: number): boolean {
  const variable = file.variables[variableOf(operand)];
  return (
    variable?.function === body.functionOf(step) &&
    variable.kind !== 'receiver' &&
    !variable.traits?.includes('reference')
  );
}

/** A service that the object holds is the same on each call. */
function mayVary(scope: Scope, operand: Operand, step: number): boolean {
  return (
    operand === 'this' ||
    rootsOf(scope, operand, step).some((root) => root !== RECEIVER) ||
    slotOf(scope, operand, step) === RECEIVER
  );
}

const DEEPEST_ROOT = 5;

/** The slots that an expression is computed from. -1 stands for any other source that can change. */
function rootsOf(scope: Scope, operand: Operand | undefined, step: number): number[] {
  const roots: number[] = [];
  addRoots(roots, scope, operand, step, 0);
  return roots;
}

function addRoots(roots: number[], scope: Scope, operand: Operand | undefined, step: number, depth: number): void {
  if (typeof operand !== 'number') {
    if (operand === 'this') roots.push(RECEIVER);
    return;
  }
  const { file, body } = scope;
  const slot = slotOf(scope, operand, step);
  const variable = operand < 0 ? file.variable(variableOf(operand)) : undefined;
  if (slot >= 0 || depth > DEEPEST_ROOT) roots.push(slot);
  else if (variable) {
    if (variable.function === 0 && body.functionOf(step) !== 0) return;
    if (variable.traits?.includes('reference') && variable.kind === 'local') return;
    const assignments = body.assignmentsOf(variableOf(operand));
    if (assignments.length === 1) addRoots(roots, scope, body.step(assignments[0] ?? 0).args[0], step, depth + 1);
    else roots.push(-1);
  } else {
    const { op, on, args } = body.step(operand);
    if (op === 'element') roots.push(-1);
    else for (const part of [on, args[0], args[1], args[2], args[3]]) addRoots(roots, scope, part, step, depth + 1);
  }
}
