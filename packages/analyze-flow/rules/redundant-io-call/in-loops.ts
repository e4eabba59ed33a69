// The trigger `loop`.
import { counted } from '../../../common/terminal.js';
import { calledText, costOf, describePlanned, passText, pathOf } from '../../cost/evidence.js';
import { ioLoopsIn, type RepeatedCall } from '../../cost/repeats.js';
import { isBounded } from '../../fixes/bounded-calls.js';
import { loopFix } from '../../fixes/loop-fixes.js';
import { calleeText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import type { Loop } from '../../model/loop.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { worthOf } from '../../requests/worth.js';
import { locationOfLoop } from '../../resolve/loops.js';
import type { RuleContext } from '../rule.js';
import type { Defect, JudgedLoop } from './defects.js';

export function judgedLoopsIn(scope: Scope, context: RuleContext): JudgedLoop[] {
  return ioLoopsIn(scope, context.costs).map((found) => {
    const calls = found.calls.map((call) => ({
      ...call,
      effect: call.effects[0],
      eased: easingOf(scope, call, found.loop),
    }));
    return { ...found, worth: worthOf(scope, found.loop, calls, context) };
  });
}

function easingOf(scope: Scope, { site, effects }: RepeatedCall, loop: Loop): string | undefined {
  const { batched } = effects[0].end.io;
  if (batched) return `the library may batch these calls: ${batched}`;
  const isPooled = effects.every(({ end }) => end.io.stack.backend === 'remote') && isBounded(scope, site, loop);
  return isPooled ? 'the calls run side by side already, under a limit' : undefined;
}

export function loopFinding(resolver: Resolver, defect: Defect): FindingDraft {
  const { program } = resolver;
  const [found, ...others] = defect;
  const { loop, worth } = found;
  const scope = resolver.in(program.function(loop.unit).file);
  const description = describePlanned(scope, loop);
  const calls = defect.flatMap((each) => each.calls);
  const leadFirst = calls.toSorted((a, b) => Number(b.site === worth.lead.site) - Number(a.site === worth.lead.site));
  const depth = Math.max(...found.calls.map(({ counts }) => counts.length));

  return {
    message: [describe(scope, found), ...remarks(found.calls.length - 1, others.length)].join(' '),
    severity: worth.severity,
    worth: worth.score,
    confidence: worth.lead.effect.confidence,
    loops: defect.map((each) => each.loop.id),
    identity: `loop ${description}`,
    // A caller's loop only leads to the defect, so it shows among the paths.
    locations: leadFirst.flatMap(({ site }) =>
      site.function === loop.unit ? scope.file.locationOfStep(site.step) : [],
    ),
    evidence: {
      trigger: 'loop',
      loop: { ...locationOfLoop(scope, loop), description, depth },
      paths: leadFirst.map(({ effects }) => pathOf(program, effects[0])),
      entryPoints: [...new Set(defect.flatMap((each) => each.worth.entryPoints))],
      notes: worth.notes,
    },
    reasons: [...worth.count.reasons],
    recommendation: loopFix(scope, found, worth.lead),
    cost: costOf(found.calls.map(({ effects, counts }) => ({ effect: effects[0], counts }))),
  };
}

function describe(scope: Scope, { loop, worth: { lead, count } }: JudgedLoop): string {
  const { effect } = lead;
  const { stack, access } = effect.end.io;
  const onDatabase = access === 'read' ? 'queries the database' : 'writes to the database';
  const action = stack.backend === 'remote' ? 'makes a remote call' : onDatabase;
  const { file: home } = scope.resolver.program.function(effect.end.function);
  const through = effect.next ? `, through \`${calleeText(home, effect.end.step)}\`` : '';
  const unless = lead.count.times === 'per-key' && access === 'read' ? ', unless a cache has the answer' : '';
  return `\`${calledText(scope.file, effect)}\` ${action} ${passText(scope, loop, count)}${through}${unless}.`;
}

function remarks(otherCalls: number, otherLoops: number): string[] {
  return [
    otherCalls === 1 && 'One more call in the loop does I/O too.',
    otherCalls > 1 && `${otherCalls} more calls in the loop do I/O too.`,
    otherLoops > 0 && `The same defect shows in ${counted(otherLoops, 'more loop')}.`,
  ].filter((remark) => remark !== false);
}
