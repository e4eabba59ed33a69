// Turns what the tracer meets into plain records, unless it happens only on a rare path.
import { guardOf, guardThrough, NEVER, UNGUARDED } from '../../io/guards.js';
import { skipsMostPasses } from '../../io/pass-excuses.js';
import { raritiesOf } from '../../io/rare-paths.js';
import { UNRESOLVED } from '../../model/call.js';
import { calleeText } from '../../model/expression-text.js';
import { pathText, type EagerLoad, type RelationPath } from '../../model/orm.js';
import type { Confidence, Hop } from '../../model/report.js';
import { weaker } from '../../model/values.js';
import { loopsAround, type Loop } from '../../resolve/loops.js';
import { sourceTexts, type Place, type Repetition, type Rows } from './rows.js';

/** One access that loads a relation on each pass of a loop. It holds no file, so it can be spooled. */
export interface LazyLoad extends Omit<EagerLoad, 'paths'> {
  orm: string;
  file: number;
  loop: Loop;
  /** The access in the loop's body, or the call there that leads to it. */
  step: number;
  hops: Hop[];
  /** Names the access itself, as the key of any other I/O call does. */
  key: string;
  loopDepth: number;
  path: RelationPath;
  isSeen: boolean;
  confidence: Confidence;
}

export function lazyLoadOf({ pending, repeatedBy, source, path }: Rows, usedAt: Place): LazyLoad | undefined {
  if (!pending || !repeatedBy) return undefined;
  const trail = trailTo(pending.place, repeatedBy);
  const useTrail = trailTo(usedAt, repeatedBy);
  const [first] = trail;
  if (!first || useTrail.length === 0 || isRare(useTrail, repeatedBy)) return undefined;
  if (path.length === 1 && !pending.relation.isMany && leavesIfSet(pending.place, repeatedBy)) return undefined;
  const earlier = source.loadedBy.get(pathText(path)) ?? repeatedBy;
  if (earlier.loop.step !== repeatedBy.loop.step || earlier.frame !== repeatedBy.frame) return undefined;
  if (runsOnEveryPass(useTrail, repeatedBy)) source.loadedBy.set(pathText(path), repeatedBy);

  const { file, resolver } = first.frame.scope;
  const { scope, function: accessedIn } = pending.place.frame;
  const hops = trail.map((place) => hopAt(place, place === pending.place ? pending.relation.name : undefined));
  return {
    orm: pending.orm.name,
    file: file.id,
    loop: repeatedBy.loop,
    step: first.step,
    hops,
    key: `${scope.file.head.firstFunction + accessedIn}:${pending.place.step}`,
    loopDepth: 1 + Math.min(innerLoops(trail, repeatedBy), path.slice(0, -1).filter(({ isMany }) => isMany).length),
    path,
    model: resolver.program.type(source.model).declaration.name,
    ...sourceTexts(source),
    isSeen: source.isSeen,
    confidence: hops.reduce(
      (weakest, hop) => weaker(weakest, hop.confidence),
      weaker(source.confidence, source.isSeen ? 'high' : 'medium'),
    ),
  };
}

/** The calls from the loop's body down to a place. Empty if the place is not inside the loop. */
function trailTo(end: Place, { frame, loop }: Repetition): Place[] {
  const trail = [end];
  let place: Place | undefined = end;
  while (place && place.frame !== frame) {
    place = place.frame.calledAt;
    if (place) trail.unshift(place);
  }
  const isInside = place && (place.step === loop.block || frame.scope.body.contains(loop.block, place.step));
  return isInside ? trail : [];
}

function isRare(trail: readonly Place[], { frame: loopFrame, loop }: Repetition): boolean {
  let guard = UNGUARDED;
  for (const { frame, step } of trail.toReversed()) {
    const { scope, calledAt } = frame;
    const isInLoop = frame === loopFrame;
    const rarities = raritiesOf(
      scope,
      { step, call: UNRESOLVED },
      isInLoop ? loop.block : scope.file.function(frame.function).step,
    );
    if (rarities.some(({ kind }) => kind === 'error' || kind === 'fallback')) return true;
    if (isInLoop) return skipsMostPasses(scope, step, loop);
    const own = guardOf(scope, rarities, step);
    if (own === NEVER) return true;
    if (calledAt) guard = guardThrough(own === UNGUARDED ? guard : own, calledAt.facts);
    if (guard === NEVER) return true;
  }
  return false;
}

/** `if row.owner: return …` loads once, as a null key needs no query. */
function leavesIfSet({ frame, step }: Place, repetition: Repetition): boolean {
  const { body } = frame.scope;
  if (frame !== repetition.frame) return false;
  return body
    .find(repetition.loop.block, ({ op, on }) => op === 'arm' && on === step)
    .some((arm) => body.lastIn(arm) > arm && skipsMostPasses(frame.scope, arm + 1, repetition.loop));
}

function runsOnEveryPass([first]: readonly Place[], { frame, loop }: Repetition): boolean {
  const { body } = frame.scope;
  const functionStep = frame.scope.file.function(frame.function).step;
  return (
    first !== undefined && body.step(first.step).parent === loop.block && body.step(loop.step).parent === functionStep
  );
}

/** How many loops lie between the reported one and the access. */
function innerLoops(trail: readonly Place[], { frame, loop }: Repetition): number {
  return trail.flatMap((place) =>
    loopsAround(place.frame.scope, place.step).filter(({ block }) => place.frame !== frame || block > loop.block),
  ).length;
}

function hopAt({ frame: { scope }, step }: Place, relation: string | undefined): Hop {
  const { file, body } = scope;
  const { line, name } = body.step(step);
  // Java reads a field by its bare name, which is no step of its own.
  const isBare = relation !== undefined && !name.toLowerCase().endsWith(relation.toLowerCase());
  return {
    file: file.path,
    line,
    method: file.qualifiedName(body.functionOf(step)),
    call: isBare ? relation : calleeText(file, step),
    confidence: relation === undefined ? scope.callAt(step).confidence : 'high',
  };
}
