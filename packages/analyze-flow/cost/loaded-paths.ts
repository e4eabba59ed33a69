// Which relations a query has loaded.
import { variableOf } from '../../records/operands.js';
import { queryLinks } from '../model/library-uses.js';
import { ANYTHING, type Orm, type Relation } from '../model/orm.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { Query } from '../model/values.js';

const DEEPEST_HELPER = 2;
/** Before a path, it says that the query has taken the last name out. */
const LEFT_OUT = '-';

export function isLoaded(paths: readonly string[], name: string): boolean {
  return paths.some((path) => path === ANYTHING || path === `${ANYTHING}.${name}` || path.split('.', 1)[0] === name);
}

export function isLeftOut(paths: readonly string[], { name, isColumn }: Relation): boolean {
  return paths.includes(LEFT_OUT + name) || (!isColumn && paths.includes(LEFT_OUT + ANYTHING));
}

/** A query's paths, with those that its model always loads unless they are taken out. */
export function withDefaults(paths: readonly string[], defaults: readonly string[]): string[] {
  const removed = paths.flatMap((path) => (path.startsWith(LEFT_OUT) ? path.slice(LEFT_OUT.length) : []));
  return [...paths, ...without(defaults, removed)];
}

function without(paths: readonly string[], removed: readonly string[]): string[] {
  return paths.filter((path) => !removed.some((gone) => gone === ANYTHING || `${path}.`.startsWith(`${gone}.`)));
}

/** The loaded paths as the rows behind a relation see them. The way back to their parent is one of them. */
export function loadedBelow(paths: readonly string[], { name, inverse }: Relation): string[] {
  const below = paths.flatMap((path) => {
    if (path.startsWith(ANYTHING)) return [path];
    if (path.startsWith(`${LEFT_OUT}${name}.`)) return [path.replace(`${name}.`, '')];
    return path.startsWith(`${name}.`) ? [path.slice(name.length + 1)] : [];
  });
  return inverse === undefined ? below : [...below, `${inverse}.${ANYTHING}`];
}

/** What a query loads, and whether it can be seen from its start. */
export function readQuery(
  orms: readonly Orm[],
  query: Query | undefined,
  resolver: Resolver,
): { loaded: string[]; isSeen: boolean } {
  let loaded: string[] = [];
  let isSeen = query !== undefined;
  for (const { file, step, previous } of [...queryLinks(query)].reverse()) {
    const scope = resolver.in(resolver.program.file(file));
    const { op, name, on } = scope.body.step(step);
    const receiver = scope.valueOf(on, step);
    const model = op === 'member' && receiver.kind === 'instance' ? receiver.type : undefined;
    const relation =
      model === undefined ? undefined : orms.map((orm) => orm.relation(model, name, resolver)).find(Boolean);
    if (relation && model !== undefined)
      loaded = loadedBelow(
        withDefaults(
          loaded,
          orms.flatMap((orm) => orm.alwaysLoaded?.(model, resolver) ?? []),
        ),
        relation,
      );
    if (!previous) isSeen = !relation && !continuesUnknownQuery(scope, step);
    const afresh = orms.map((orm) => orm.queriesAfresh?.(scope, step)).find(Boolean);
    if (afresh) {
      isSeen = true;
      if (!relation) loaded.push(...afresh);
    }
    const removed = orms.flatMap(({ leavesOut }) => (leavesOut?.calls.test(name) ? leavesOut.by(scope, step) : []));
    loaded = [...without(loaded, removed), ...removed.map((path) => LEFT_OUT + path)];
    loaded.push(...callsOn(scope, step).flatMap((call) => loadedThrough(orms, scope, call)));
  }
  return { loaded: [...new Set(loaded)], isSeen };
}

/** What a call loads, itself or in the project's functions that it runs. */
export function loadedThrough(orms: readonly Orm[], scope: Scope, call: number, depth = 0): string[] {
  const { resolver } = scope;
  const targets = depth < DEEPEST_HELPER ? scope.callAt(call).targets : [];
  const inTargets = targets.flatMap((target) => {
    const { file, declaration } = resolver.program.function(target);
    const calls = file.body.find(declaration.step, ({ op }) => op === 'call');
    return calls.flatMap((inner) => loadedThrough(orms, resolver.in(file), inner, depth + 1));
  });
  // A row that all results share loads once, with all that is behind it.
  const shared = orms.flatMap((orm) => orm.sharedBy?.(scope, call) ?? []).map(({ name }) => `${name}.${ANYTHING}`);
  return [...orms.flatMap((orm) => orm.loadedBy(scope, call)), ...shared, ...inTargets];
}

/** `queryset.filter(…)` on a parameter: what came before is out of sight. */
function continuesUnknownQuery(scope: Scope, step: number): boolean {
  const { op, on } = scope.body.step(step);
  if (op === 'member') return scope.valueOf(on, step).kind === 'unknown';
  const library = scope.callAt(step).library;
  const result = scope.valueOf(step, step);
  if (!library) return false;
  const { role } = library.handle;
  return role.isQuery === true || role.runsWhen !== undefined || (result.kind === 'handle' && result.role === role);
}

/** A query's step, the calls chained to it, and those on or with the variable that it ends up in, on any branch. */
function callsOn({ body }: Scope, step: number): number[] {
  const chainFrom = (start: number): number[] => {
    const chain = [start];
    for (let last = start, user = body.userOf(last); user >= 0 && body.step(user).on === last; user = body.userOf(last))
      chain.push((last = user));
    return chain;
  };
  const chain = chainFrom(step);
  const user = body.userOf(chain.at(-1) ?? step);
  const holder = user >= 0 && body.step(user).op === 'assign' ? variableOf(body.step(user).on) : -1;
  const later = holder < 0 ? [] : body.usesOf(holder).filter((use) => use > user);
  // `when($flag, fn ($query) => $query->with(…))`
  const inCallbacks = (call: number): number[] =>
    body
      .step(call)
      .args.flatMap((operand) =>
        typeof operand === 'number' && body.producer(operand)?.op === 'function' ? body.find(operand, () => true) : [],
      );
  return [...chain, ...later.flatMap(chainFrom)]
    .flatMap((call) => [call, ...inCallbacks(call)])
    .filter((call) => body.step(call).op === 'call');
}
