import { getOrCreate } from '../../common/collections.js';
import { FixWriter } from '../fixes/fix-writer.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { FunctionEntry } from '../model/program.js';
import type { Scope } from '../model/scope.js';
import { capitalized, uncapitalized } from '../model/wording.js';
import { describeLoop } from '../resolve/loops.js';
import { sitesIn } from '../resolve/sites.js';
import { Purity } from './memoization-candidate/purity.js';
import {
  argumentsKey,
  costsMoreThanLookUp,
  hasRecurringKeys,
  loopThatRepeats,
  overlappingCalls,
} from './memoization-candidate/repetition.js';
import { describeWork, Work } from './memoization-candidate/work.js';
import type { Rule, RuleContext } from './rule.js';

/** How the project calls one pure function. */
interface Calls {
  /** Bits of `Work`. */
  work: number;
  /** From outside the function itself. */
  count: number;
  /** The arguments seen so far, until two calls have the same. */
  seen: Set<string>;
  /** A call whose arguments another has too. */
  twice?: string;
  /** The first call whose arguments stay the same throughout a loop. */
  invariant?: { call: string; loop: string; place: string };
}

/** Each caller of these wants an object of its own. */
const MAKES_FRESH_OBJECT = /copy|clone|^_?(new|create|make|init|empty)/i;

export const memoizationCandidate: Rule = {
  id: 'memoization-candidate',
  title: 'Pure function computes the same result again',
  category: 'Performance',
  severity: 'LOW',
  slow: true,
  explanation: {
    reports:
      'A function that is pure with all that it calls, does real work (a loop, recursion, parsing or hashing), and gets the same arguments again: through overlapping recursion, on every pass of a loop, or as simple values from many places.',
    why: 'Its result depends only on its arguments, so each repeat is wasted. With overlapping recursion, the waste grows exponentially.',
    fix: 'Call it once before the loop, or keep its results in a bounded cache that is keyed by its arguments.',
    staysQuiet:
      'Cheap functions, a scan of a constant table, one pass over a text unless the same text is seen to come twice, those that touch the clock, random numbers, I/O or state that can change, those that call anything unknown, those that are cached already, and arguments that are secrets or free text.',
  },
  start(context) {
    const { resolver, spool } = context;
    const purity = new Purity();
    const tickets = new Map<number, number>();
    return {
      withProgram(file): void {
        if (file.head.role === 'test' && !file.head.isReported) return;
        const scope = resolver.in(file);
        purity.add(scope);
        const calls = file.head.isReported ? callsForResults(scope) : [];
        if (calls.length > 0) tickets.set(file.id, spool.put(new Uint8Array(Int32Array.from(calls).buffer)));
      },
      finish(): void {
        const callsByFunction = callsOfPureFunctions(context, purity, tickets);
        for (const [id, calls] of [...callsByFunction].sort(([first], [second]) => first - second)) {
          const finding = judge(context, context.program.function(id), calls);
          if (finding) context.report(finding);
        }
      },
    };
  },
};

/** Pairs of a step and the one function that it calls, for the calls whose result is used. */
function callsForResults(scope: Scope): number[] {
  const { body } = scope;
  return sitesIn(scope).flatMap(({ step, call: { targets, overrides, confidence }, handedTo }) => {
    const isPlainCall = !handedTo && /^(call|apply)$/.test(body.step(step).op) && body.userOf(step) >= 0;
    return isPlainCall && targets.length === 1 && overrides.length === 0 && confidence === 'high'
      ? [step, ...targets]
      : [];
  });
}

function callsOfPureFunctions(
  { program, resolver, spool }: RuleContext,
  purity: Purity,
  tickets: ReadonlyMap<number, number>,
): Map<number, Calls> {
  const callsByFunction = new Map<number, Calls>();
  for (const [fileId, ticket] of tickets) {
    const pairs = new Int32Array(spool.bytes(ticket).buffer);
    for (let position = 0; position < pairs.length; position += 2) {
      const [step = 0, target = 0] = pairs.subarray(position, position + 2);
      const work = callsByFunction.get(target)?.work ?? purity.workOf(target);
      if (!work || !program.summary(program.fileOfFunction(target)).isReported) continue;
      const calls = getOrCreate(callsByFunction, target, (): Calls => ({ work, count: 0, seen: new Set() }));
      const scope = resolver.in(program.file(fileId));
      if (scope.file.head.firstFunction + scope.file.outermostNamed(scope.body.functionOf(step)) === target) continue;
      noteCall(calls, scope, step);
    }
  }
  return callsByFunction;
}

function noteCall(calls: Calls, scope: Scope, step: number): void {
  calls.invariant ??= invariantCall(scope, step);
  // The top level runs once.
  if (scope.body.functionOf(step) === 0) return;
  calls.count++;
  const key = calls.twice === undefined ? argumentsKey(scope, step) : undefined;
  if (key === undefined) return;
  if (calls.seen.has(key)) calls.twice = expressionText(scope.file, step);
  else calls.seen.add(key);
}

function invariantCall(scope: Scope, step: number): Calls['invariant'] {
  const { file, body } = scope;
  const loop = loopThatRepeats(scope, step);
  return (
    loop && {
      call: expressionText(file, step),
      loop: describeLoop(scope, loop),
      place: `${file.path}:${body.step(step).line}`,
    }
  );
}

function judge({ resolver, settings }: RuleContext, entry: FunctionEntry, calls: Calls): FindingDraft | undefined {
  const { file, index, declaration } = entry;
  const name = file.qualifiedName(index) ?? '';
  const finding = (fault: string, recommendation: FindingDraft['recommendation']): FindingDraft => ({
    message: `\`${name}\` is pure, and ${fault}.`,
    locations: [file.locationOfFunction(index)],
    identity: name,
    evidence: { measures: { callSites: calls.count } },
    recommendation,
  });
  const memoize = (summary: string): FindingDraft['recommendation'] => ({
    fix: 'memoize',
    summary,
    improvedCode: cacheSketch(entry),
  });

  const overlapping = calls.work & Work.counts ? overlappingCalls(resolver.in(file), entry) : [];
  if (overlapping.length > 0) {
    const shown = overlapping.slice(0, 3).map((step) => `\`${expressionText(file, step)}\``);
    return finding(
      `solves the same cases again and again through ${shown.join(' and ')}`,
      memoize('Keep each result under the arguments that change, so that every case is solved once.'),
    );
  }
  if (calls.invariant && !MAKES_FRESH_OBJECT.test(declaration.name ?? '')) {
    const { call, loop, place } = calls.invariant;
    return finding(`\`${call}\` gets the same arguments on every pass of \`${loop}\` at ${place}`, {
      fix: 'hoist',
      summary: `Call \`${declaration.name ?? ''}\` once, before the loop.`,
      improvedCode: hoisted(entry, call, loop),
    });
  }
  if (calls.count < settings.memoizationCallThreshold || !declaration.parameters || !hasRecurringKeys(resolver, entry))
    return undefined;
  if (calls.twice === undefined && !costsMoreThanLookUp(resolver.in(file), entry, calls.work)) return undefined;
  const repeat = calls.twice === undefined ? 'with simple values as arguments' : `more than once as \`${calls.twice}\``;
  return {
    ...finding(
      `${describeWork(calls.work)} on every call. It is called from ${calls.count} places, ${repeat}`,
      memoize('If the same arguments come often, keep the results in a bounded cache.'),
    ),
    confidence: 'medium',
  };
}

function hoisted({ file, declaration }: FunctionEntry, call: string, loop: string): string {
  const own = (declaration.name ?? '').replace(/^[_#]+/, '');
  const noun = /^(?:get|calc|calculate|compute|build|find)(?:_|(?=[A-Z]))(\w+)/.exec(uncapitalized(own))?.[1];
  const code = new FixWriter(file.dialect);
  const variable = code.variable(uncapitalized(noun ?? `${own}Result`));
  return `${code.declare(variable, call)}\n${code.comment(`then use it inside: ${loop}`)}`;
}

function cacheSketch({ file, declaration }: FunctionEntry): string {
  const { name = '', returns = 'Result' } = declaration;
  const { spelling, upkeep } = file.dialect;
  const parameters = file.parametersOf(declaration);
  const list = parameters.map((parameter) => parameter.name).join(', ');
  const types = parameters.map(({ type = 'object' }) => type).join(', ');
  return upkeep.standardLibrary.cached({
    name,
    list,
    key: parameters.length === 1 ? list : spelling.compoundKey(list),
    computed: `compute${capitalized(name)}(${list})`,
    keyType: parameters.length === 1 ? types : `(${types})`,
    resultType: returns,
  });
}
