// Chooses the fix for I/O that runs once per element.
import type { Effect } from '../cost/effects.js';
import { calledText } from '../cost/evidence.js';
import type { IoLoop, RepeatedCall } from '../cost/repeats.js';
import { walkOf } from '../dataflow/walks.js';
import type { Advice } from '../model/finding.js';
import type { Scope } from '../model/scope.js';
import { isBounded } from './bounded-calls.js';
import { queryText, subjectOf, type Subject } from './io-subject.js';
import { shapeOf, type LoopShape } from './loop-shape.js';
import { hoist, readAhead, readFix } from './read-fixes.js';
import { askConcurrently, askOnce } from './remote-fixes.js';
import { writeFix } from './write-fixes.js';

const MOST_NAMED = 3;
const OTHER_WORK = {
  read: 'Also read for each element, and to be batched',
  write: 'Also written for each element, and to be gathered in the same order',
  remote: 'Also remote, for each element',
};

const kindOf = ({ end: { io } }: Effect): keyof typeof OTHER_WORK =>
  io.stack.backend === 'remote' ? 'remote' : io.access;

/** The fix for the I/O that a finding's message names, with a word on the loop's other I/O. */
export function loopFix(scope: Scope, found: IoLoop, call: RepeatedCall): Advice {
  const shape = shapeOf(scope, found);
  const [{ step, next, end, length }] = call.routes;
  const { framework, lister, unit } = found.loop;
  const method = lister === undefined ? (next?.function ?? unit) : unit;
  const byFramework = framework?.rowFix?.({
    scope,
    step,
    method,
    rows: shape.source,
    row: shape.element,
    isInvariant: call.isInvariant,
    end,
    length,
  });
  if (byFramework) return byFramework;
  const subject = subjectOf(scope, call.routes[0], shape.differs);
  const { standIn } = found.loop;
  const callee = standIn === undefined ? subject.callee : `${shape.element}->${scope.body.step(subject.step).name}`;
  const result = fixFor({ ...subject, callee }, shape, found, call);
  const preamble = shape.preamble.length > 0 && result.improvedCode.includes(shape.source) ? shape.preamble : [];
  const writes = found.calls.some(({ routes }) => routes.some((route) => kindOf(route) === 'write'));
  const stale =
    writes && kindOf(subject.route) === 'read'
      ? [subject.style.comment('If a pass changes what a later one reads, update the rows in memory too')]
      : [];
  return {
    ...result,
    improvedCode: [...preamble, result.improvedCode, ...otherWork(subject, found), ...stale].join('\n'),
  };
}

function fixFor(
  subject: Subject,
  shape: LoopShape,
  found: IoLoop,
  { site, routes, isInvariant }: RepeatedCall,
): Advice {
  const { scope, step, route } = subject;
  const { loop } = found;
  const onlyReads = routes.every(({ end }) => end.io.access === 'read');
  if (isInvariant && onlyReads) return hoist(subject, shape);
  if (kindOf(route) === 'remote')
    return isBounded(scope, site, loop) ? askOnce(subject, shape) : askConcurrently(subject, shape, found);
  if (kindOf(route) === 'write') return writeFix(subject, shape, loop);
  const walk = onlyReads ? walkOf(scope, loop) : undefined;
  return walk ? readAhead(subject, walk) : readFix(subject, shape, routes.length > 1);
}

/** Each kind needs a fix of its own. */
function otherWork({ scope, style, route, callee }: Subject, { calls }: IoLoop): string[] {
  const others = calls.flatMap(({ routes }) => (routes[0] === route ? routes.slice(1) : routes[0]));
  const nameOf = (other: Effect): string =>
    other.step === route.step || !other.next ? queryText(scope, other) : calledText(scope.file, other);
  return Object.entries(OTHER_WORK).flatMap(([kind, words]) => {
    const names = [...new Set(others.filter((other) => kindOf(other) === kind).map(nameOf))].filter(
      (name) => name !== callee && name !== '…',
    );
    return names.length === 0 ? [] : style.comment(`${words}: ${names.slice(0, MOST_NAMED).join(', ')}`);
  });
}
