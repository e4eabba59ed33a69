// The trigger `loop`.
import type { CallGraph } from '../../cost/call-graph.js';
import { calledText, costOf, describePlanned, entryPointsAt, isStartUpCode, pathOf } from '../../cost/evidence.js';
import type { IoLoop, RepeatedCall } from '../../cost/repeats.js';
import { isBounded } from '../../fixes/bounded-calls.js';
import { loopFix } from '../../fixes/loop-fixes.js';
import { calleeText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import type { Scope } from '../../model/scope.js';
import { CONFIDENCES } from '../../model/values.js';
import { locationOfLoop } from '../../resolve/loops.js';

const MOST_PATHS = 12;

const isCached = ({ count }: RepeatedCall): boolean => count.times === 'per-key';

export function loopFinding(scope: Scope, graph: CallGraph, found: IoLoop): FindingDraft {
  const { file, resolver } = scope;
  const { loop, calls } = found;
  const rank = (call: RepeatedCall): number =>
    CONFIDENCES.indexOf(call.effects[0].confidence) + (isCached(call) ? CONFIDENCES.length : 0);
  const surest = calls.reduce((best, call) => (rank(call) < rank(best) ? call : best));
  const description = describePlanned(scope, loop);
  const entryPoints = entryPointsAt(scope, graph, loop.step);

  const batched = calls.map(({ effects }) => effects[0].end.io.batched);
  const mitigations = [
    isStartUpCode(scope, loop.step, entryPoints) && 'It ranks lower because it runs at start-up or seeds data.',
    batched.every(Boolean) && `It ranks lower because the library may batch these calls: ${batched[0] ?? ''}`,
    calls.every(
      ({ site, effects }) =>
        effects.every(({ end }) => end.io.stack.backend === 'remote') && isBounded(scope, site, loop),
    ) && 'It ranks lower because the calls run side by side already, under a limit.',
    calls.every(isCached) && 'It ranks lower because a cache makes it run once for each distinct key.',
  ].filter((note) => note !== false);

  return {
    message: describe(scope, surest, description, calls.length - 1),
    severity: mitigations.length > 0 ? 'MEDIUM' : 'HIGH',
    confidence: surest.effects[0].confidence,
    loops: [loop.id],
    identity: `loop ${description}`,
    locations: calls.map(({ site }) => file.locationOfStep(site.step)),
    evidence: {
      trigger: 'loop',
      loop: { ...locationOfLoop(scope, loop), description, depth: Math.max(...calls.map(({ depth }) => depth)) },
      paths: calls.slice(0, MOST_PATHS).map(({ effects }) => pathOf(resolver.program, effects[0])),
      entryPoints,
      notes: mitigations.length > 0 ? mitigations : undefined,
    },
    reasons: [...surest.count.reasons],
    recommendation: loopFix(scope, found, surest),
    cost: costOf(calls.map(({ effects, depth }) => ({ effect: effects[0], loopDepth: depth }))),
  };
}

function describe(
  { file, resolver }: Scope,
  { effects: [effect], count }: RepeatedCall,
  loop: string,
  others: number,
): string {
  const { stack, access } = effect.end.io;
  const action =
    stack.backend === 'remote'
      ? 'makes a remote call'
      : access === 'read'
        ? 'queries the database'
        : 'writes to the database';
  const through = effect.next
    ? `, through \`${calleeText(resolver.program.function(effect.end.function).file, effect.end.step)}\``
    : '';
  const more =
    others === 0
      ? ''
      : others === 1
        ? ' One more call in the loop does I/O too.'
        : ` ${others} more calls in the loop do I/O too.`;
  return `\`${calledText(file, effect)}\` ${action} ${loop.startsWith('for each') ? loop : `on each pass, ${loop}`}${through}${count.times === 'per-key' && access === 'read' ? ', unless a cache has the answer' : ''}.${more}`;
}
