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
  const [{ step, next, end, length }] = call.effects;
  const { framework, isAroundUnit, unit } = found.loop;
  const method = isAroundUnit ? unit : ((call.site.via && call.site.targets[0]) ?? next?.function ?? unit);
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
  if (byFramework) return withPreamble(shape, byFramework);
  const subject = subjectOf(scope, call.effects[0], shape.differs);
  const { standIn } = found.loop;
  const callee = standIn === undefined ? subject.callee : `${shape.element}->${scope.body.step(subject.step).name}`;
  const result = withPreamble(shape, fixFor({ ...subject, callee }, shape, found, call));
  const writes = found.calls.some(({ effects }) => effects.some((effect) => kindOf(effect) === 'write'));
  const stale =
    writes && kindOf(subject.effect) === 'read'
      ? [subject.style.comment('If a pass changes what a later one reads, update the rows in memory too')]
      : [];
  return {
    ...result,
    improvedCode: [result.improvedCode, ...otherWork(subject, found), ...stale].join('\n'),
  };
}

function withPreamble({ preamble, source }: LoopShape, fix: Advice): Advice {
  return fix.improvedCode.includes(source) ? { ...fix, improvedCode: [...preamble, fix.improvedCode].join('\n') } : fix;
}

function fixFor(
  subject: Subject,
  shape: LoopShape,
  found: IoLoop,
  { site, effects, isInvariant }: RepeatedCall,
): Advice {
  const { scope, effect } = subject;
  const { loop } = found;
  const onlyReads = effects.every(({ end }) => end.io.access === 'read');
  if (isInvariant && onlyReads) return hoist(subject, shape);
  if (kindOf(effect) === 'remote')
    return isBounded(scope, site, loop) ? askOnce(subject, shape) : askConcurrently(subject, shape, found);
  if (kindOf(effect) === 'write') return writeFix(subject, shape, loop);
  const walk = onlyReads ? walkOf(scope, loop) : undefined;
  return walk ? readAhead(subject, walk) : readFix(subject, shape, effects.length > 1);
}

/** Each kind needs a fix of its own. */
function otherWork({ scope, style, effect, callee }: Subject, { calls }: IoLoop): string[] {
  const others = calls.flatMap(({ effects }) => (effects[0] === effect ? effects.slice(1) : effects[0]));
  const nameOf = (other: Effect): string =>
    other.step === effect.step || !other.next ? queryText(scope, other) : calledText(scope.file, other);
  return Object.entries(OTHER_WORK).flatMap(([kind, words]) => {
    const names = [...new Set(others.filter((other) => kindOf(other) === kind).map(nameOf))].filter(
      (name) => name !== callee && name !== '…',
    );
    return names.length === 0 ? [] : style.comment(`${words}: ${names.slice(0, MOST_NAMED).join(', ')}`);
  });
}
