// Where a unit reads what may be a relation, and what it goes on to do with that.
import { groupBy } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { nameOf, stepOf, variableOf, variableOperand } from '../../records/operands.js';
import { isAssignedTo } from '../dataflow/operands.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import { ACCESS, ITERATION, type ImpliedLoad } from '../model/orm.js';
import type { Scope } from '../model/scope.js';
import { loopsAt } from '../resolve/loops.js';
import type { Orms } from './orms.js';
import { causeMark } from './rows.js';
import type { TermReader } from './term-reader.js';
import { elementTerm, loadedTerm, memberTerm, type Term } from './terms.js';
import { argumentsAt, slotsOf } from './units.js';

export interface Touch {
  /** Where the relation is read. */
  step: number;
  relation: Term;
  /** Per step that uses it, how. */
  uses: Map<number, string[]>;
  text?: string;
  /** Present where the step itself goes through the rows. */
  loop?: Loop;
}

const DEEPEST_USE = 4;

/** Whether a step is worth asking for its touches. */
export function mayTouchAt(scope: Scope, step: number, orms: Orms): boolean {
  return (
    relationAt(scope, step, orms) !== undefined ||
    bareRelationsAt(scope, step, orms).length > 0 ||
    orms.impliedAt(scope, step).length > 0
  );
}

/** The name of the relation that a step may read by itself: as a member, with a getter, or as a method reference. */
function relationAt({ body, file }: Scope, index: number, orms: Orms): string | undefined {
  const { op, name, args } = body.step(index);
  if (op !== 'member' && op !== 'reference' && (op !== 'call' || args.length > 0)) return undefined;
  return isAssignedTo(body, index) ? undefined : orms.relationRead(file, name, op !== 'member');
}

/** The relations that a step reads as its object's bare fields. */
function bareRelationsAt({ body, file }: Scope, index: number, orms: Orms): string[] {
  if (!file.dialect.semantics.hasImplicitThis) return [];
  const { op, on, args } = body.step(index);
  return (op === 'assign' ? args : [on, ...args]).flatMap(
    (operand) => orms.relationRead(file, nameOf(operand) ?? '', false) ?? [],
  );
}

/** `returnsRelation` tells the functions that are worth asking whether they do. */
export function touchesAt(
  reader: TermReader,
  step: number,
  orms: Orms,
  returnsRelation: (id: number) => boolean,
): Touch[] {
  const implied = orms.impliedAt(reader.scope, step).flatMap((load) => impliedTouches(reader, step, load));
  return [...implied, ...writtenTouches(reader, step, orms, returnsRelation)];
}

function impliedTouches(reader: TermReader, step: number, { rows, isMany, path, cause }: ImpliedLoad): Touch[] {
  const loop: Loop | undefined = isMany ? { kind: 'callback', step, block: step, source: rows } : undefined;
  let holder = loadedTerm(loop ? reader.elementIn(loop) : reader.termOf(rows, step), cause ? [causeMark(cause)] : []);
  return path.map((name) => {
    const relation = memberTerm(holder, name);
    holder = elementTerm(relation, undefined);
    return { step, relation, loop, uses: new Map([[step, [ACCESS, ITERATION]]]) };
  });
}

function writtenTouches(
  reader: TermReader,
  step: number,
  orms: Orms,
  returnsRelation: (id: number) => boolean,
): Touch[] {
  const { scope } = reader;
  const { op, name } = scope.body.step(step);
  const touch = (relation: Term, uses: [number, string][], text?: string): Touch[] =>
    uses.length > 0 && reader.endsInRelation(relation)
      ? [
          {
            step,
            relation,
            text,
            uses: new Map([...groupBy(uses, ([at]) => at)].map(([at, all]) => [at, all.map(([, use]) => use)])),
          },
        ]
      : [];
  const bare = bareRelationsAt(scope, step, orms).flatMap((field) =>
    touch(reader.termOf(field, step), usesBy(scope, field, step, 0), field),
  );

  if (relationAt(scope, step, orms) === undefined) {
    const isReturned = (op === 'call' || op === 'member') && scope.callAt(step).targets.some(returnsRelation);
    return isReturned ? [...bare, ...touch(reader.termOf(step, step), usesOf(scope, step, 0))] : bare;
  }
  if (op !== 'reference')
    return [...bare, ...touch(reader.termOf(step, step), [[step, ACCESS], ...usesOf(scope, step, 0)])];
  const stage = scope.body.userOf(step);
  const [loop] =
    stage < 0
      ? []
      : loopsAt(scope, { step, handedTo: { step: stage, position: scope.body.step(stage).args.indexOf(step) } });
  const related = loop?.step === stage ? reader.relationOf(reader.elementIn(loop), name, true) : undefined;
  return related
    ? touch(
        related,
        usesInNextStage(scope, stage).map((use) => [step, use]),
      )
    : [];
}

/** What is done with a step's result, and where. */
function usesOf(scope: Scope, step: number, depth: number): [number, string][] {
  const user = scope.body.userOf(step);
  return user < 0 ? [] : usesBy(scope, step, user, depth);
}

function usesBy(scope: Scope, operand: Operand, user: number, depth: number): [number, string][] {
  const { body } = scope;
  const { op, name, on, args } = body.step(user);
  if (depth > DEEPEST_USE) return [];
  if (op === 'cast' || op === 'await' || op === 'either' || name === '??' || name === '||')
    return usesOf(scope, user, depth + 1);
  if (op === 'operator' && name === 'slice' && args[0] === operand) return [[user, ITERATION]];
  if (op === 'loop' || op === 'index')
    return on === operand && (op === 'loop' || args.length > 0) ? [[user, ITERATION]] : [];
  if (op === 'assign') {
    const reads = body.usesOf(variableOf(on)).filter((use) => body.definitionsAt(variableOf(on), use).includes(user));
    return reads.flatMap((use) => usesBy(scope, on, use, depth + 1));
  }
  if (op !== 'call' && op !== 'member' && op !== 'new') return [];
  if (on === operand) return useByCall(scope, user);
  if (means(name, 'readsAll')) return [[user, ITERATION]];
  const target = calleeOf(scope, user);
  if (target === undefined) return means(name, 'keeps') ? usesOf(scope, user, depth + 1) : [];
  return usesInCallee(scope, target, argumentsAt(scope, user, target).indexOf(operand, 1), depth).map((use) => [
    user,
    use,
  ]);
}

function calleeOf(scope: Scope, call: number): number | undefined {
  const { targets, overrides, confidence } = scope.callAt(call);
  return confidence === 'low' ? undefined : [...targets, ...overrides][0];
}

function usesInCallee({ resolver }: Scope, target: number, slot: number, depth: number): string[] {
  const { file, index } = resolver.program.function(target);
  const { variable = -1 } = slotsOf(file, index)[slot - 1] ?? {};
  return file.body
    .usesOf(variable)
    .flatMap((use) => usesBy(resolver.in(file), variableOperand(variable), use, depth + 2))
    .map(([, use]) => use);
}

/** In `lines.all().delete()` the last call says what is run, and in `filter(id__in=lines.all())` it becomes a subquery. */
function useByCall(scope: Scope, call: number): [number, string][] {
  const { name } = scope.body.step(call);
  const next = name === 'all' ? scope.body.steps[scope.body.userOf(call)] : undefined;
  if (next?.details?.labels?.[next.args.indexOf(call)]?.endsWith('__in')) return [];
  const goesOn = next?.op === 'call' && next.on === call && scope.callAt(call).library !== undefined;
  return [[call, goesOn ? next.name : name]];
}

/** For `map(Order::getLines).flatMap(List::stream)`, what the second reference does with the lines. */
function usesInNextStage(scope: Scope, stage: number): string[] {
  const { body } = scope;
  if (!means(body.steps[stage]?.name, 'maps')) return [];
  for (
    let link = stage, next = body.userOf(link);
    body.steps[next]?.on === link;
    link = next, next = body.userOf(link)
  ) {
    const { name, args } = body.step(next);
    const handed = body.producer(args[0]);
    if (handed?.op !== 'reference') {
      if (handed?.op === 'function' || !(means(name, 'keeps') || means(name, 'cuts'))) return [];
    } else if (!means(handed.name, 'isPresent')) {
      const target = calleeOf(scope, stepOf(args[0]));
      const takesIt = target !== undefined && scope.resolver.program.function(target).declaration.parameters?.length;
      if (takesIt) return usesInCallee(scope, target, 1, 0);
      return target !== undefined || /^((get|is)[A-Z]|stream$|size$)/.test(handed.name) ? [handed.name] : [];
    }
  }
  return [];
}
