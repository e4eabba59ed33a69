// One defect is one finding, however many loops lead to it.
import { groupBy } from '../../../common/collections.js';
import type { PlannedLoop } from '../../cost/plan.js';
import type { IoLoop, RepeatedCall } from '../../cost/repeats.js';
import { SEVERITIES } from '../../model/report.js';
import type { Repeated, Worth } from '../../requests/worth.js';

export interface JudgedLoop extends IoLoop {
  worth: Worth<RepeatedCall & Repeated>;
}

/** The loops of one defect. The first is the one to mend. */
export type Defect = [JudgedLoop, ...JudgedLoop[]];

const rankOf = ({ worth }: JudgedLoop): number => SEVERITIES.indexOf(worth.severity);

/** In the order of the loops that they are named after. */
export function defectsAmong(loops: readonly JudgedLoop[]): Defect[] {
  const leaders = new Map<JudgedLoop, JudgedLoop>();
  const leaderOf = (loop: JudgedLoop): JudgedLoop => {
    let leader = loop;
    for (let next; (next = leaders.get(leader));) leader = next;
    return leader;
  };
  const join = (follower: JudgedLoop, leader: JudgedLoop): void => {
    if (leaderOf(follower) !== leaderOf(leader)) leaders.set(leaderOf(follower), leaderOf(leader));
  };

  for (const alike of groupBy(loops, (found) => `${found.loop.unit} ${rankOf(found)}`).values()) {
    const bestFirst = alike.toSorted((a, b) => b.worth.score - a.worth.score);
    bestFirst.forEach((found, position) => {
      const better = bestFirst.slice(0, position).find((other) => sharesFix(found, other));
      if (better) join(found, better);
    });
  }
  const byLoop = new Map(loops.map((found) => [found.loop, found]));
  for (const found of loops) {
    const inner = innerLoopsOf(found)?.map((loop) => byLoop.get(loop));
    const [first] = inner ?? [];
    const isCovered = inner?.every((other) => other && rankOf(other) <= rankOf(found));
    if (first && isCovered && rankOf(first) === rankOf(found) && leaderOf(found) === found) join(found, first);
  }
  const followers = groupBy(leaders.keys(), leaderOf);
  return loops.filter((found) => !leaders.has(found)).map((found) => [found, ...(followers.get(found) ?? [])]);
}

/** Loops of one function that lie inside each other, or repeat the same call of the project's own code. */
function sharesFix(first: JudgedLoop, second: JudgedLoop): boolean {
  const isInside = (inner: JudgedLoop, outer: JudgedLoop): boolean =>
    inner.calls[0].site.passes.some(({ loop }) => loop === outer.loop);
  const [own, other] = [first.worth.lead.site.targets[0], second.worth.lead.site.targets[0]];
  const isSameCall =
    own !== undefined && own === other && first.worth.lead.isInvariant === second.worth.lead.isInvariant;
  return isInside(first, second) || isInside(second, first) || isSameCall;
}

/** Where a loop only multiplies the round trips that loops in its callees repeat, those loops. */
function innerLoopsOf({ calls }: JudgedLoop): PlannedLoop[] | undefined {
  const inner = calls.map(({ repeatedWithin }) => repeatedWithin);
  return inner.every((loops) => loops !== undefined) ? [...new Set(inner.flat())] : undefined;
}
