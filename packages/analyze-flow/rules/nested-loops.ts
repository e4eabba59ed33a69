import { groupBy } from '../../common/collections.js';
import { variableOf } from '../../records/operands.js';
import { runsPerElement } from '../cost/loop-counts.js';
import { limitInPass } from '../cost/pass-limits.js';
import { listed } from '../fixes/code-writer.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import { describeLoop, locationOfLoop, sourceText } from '../resolve/loops.js';
import { isBounded } from './nested-loops/collections.js';
import { comesFrom, underlying } from './nested-loops/elements.js';
import { indexSketch } from './nested-loops/index-sketch.js';
import { isInMemory, mayCompare, searchAt, type Search } from './nested-loops/searches.js';
import { isPageCode } from './page-code.js';
import type { Rule } from './rule.js';

interface RepeatedSearch extends Search {
  /** The loop for whose elements it searches. */
  loop: Loop;
}

/** Such a function compares the few roles that a user has with the few that are asked for. */
const CHECKS_ACCESS = /authori[sz]e|has\w*(permission|role|authority)/i;

/** What a person has ticked or folded on a page, one click for each. */
const PICKED_BY_HAND = /^(selected|checked|hidden|expanded|collapsed|pinned)([A-Z]|$)/;

export const nestedLoops: Rule = {
  id: 'nested-loops',
  title: 'Linear search inside a loop',
  category: 'Performance',
  severity: 'LOW',
  slow: true,
  explanation: {
    reports:
      'A loop that, for each element, walks another collection to find a match: an inner loop with a test for equality, `find`, `filter`, `any`, or `contains` on a list.',
    why: 'The work grows with the product of the two sizes. What is instant on test data takes a million comparisons on two lists of a thousand.',
    fix: 'Build a map or a set once before the loop, and look each element up in it.',
    staysQuiet:
      "Walking an element's own children, constant bounds, literal lists and enums, lists of allowed options, the few roles in an access check, what a person has picked on a page, sets and maps, inner loops that need every pair, and searches that run at most once.",
  },
  start: ({ resolver, report }) => ({
    withProgram(file): void {
      if (!file.head.isReported) return;
      const scope = resolver.in(file);
      const searches = file.body
        .find(0, (step) => mayCompare(file.dialect.upkeep.searches, step))
        .flatMap((step) => repeatedSearchAt(scope, step) ?? []);
      for (const [first, ...others] of groupBy(searches, ({ loop }) => loop.step).values()) {
        if (first) report(diagnose(scope, first, others));
      }
    },
  }),
};

function repeatedSearchAt(scope: Scope, step: number): RepeatedSearch | undefined {
  const search = searchAt(scope, step);
  const loop = search?.around.find((outer) => comesFrom(scope, outer, search.wanted));
  if (!search || !loop) return undefined;
  if (belongsToPass(scope, search, loop) || isBounded(scope, search.collection, step)) return undefined;
  if (!runsPerElement(scope, loop) || !isInMemory(scope, loop) || limitInPass(scope, search.step, loop))
    return undefined;
  if (isBounded(scope, underlying(scope, loop.source), loop.step) || isInQuery(scope, step, loop)) return undefined;
  const { file, body } = scope;
  if (!search.key && isPageCode(file) && PICKED_BY_HAND.test(scope.nameOf(search.collection) ?? '')) return undefined;
  const checksAccess = CHECKS_ACCESS.test(file.functions[file.outermostNamed(body.functionOf(step))]?.name ?? '');
  return checksAccess && search.result === 'presence' ? undefined : { ...search, loop };
}

/** The element's own children, or a collection that each pass makes anew: no index could be shared. */
function belongsToPass(scope: Scope, { collection, around }: Search, loop: Loop): boolean {
  const { body } = scope;
  // What a call fetches for an element further out may be large. That element's own members are not.
  const source = body.producer(body.origin(collection, loop.step));
  const isFetched = source?.op === 'call' && source.args.length > 0;
  if (around.some((outer) => (outer.block >= loop.block || !isFetched) && comesFrom(scope, outer, collection)))
    return true;
  const [declared = -1] = body.assignmentsOf(variableOf(collection));
  return (
    body.contains(loop.block, declared) && /^(new|list)$/.test(body.producer(body.step(declared).args[0])?.op ?? '')
  );
}

/** A lambda that is handed to a database library describes a query, and does not run here. */
function isInQuery(scope: Scope, step: number, loop: Loop): boolean {
  const { body, file } = scope;
  const lambda = file.function(body.functionOf(step)).step;
  return lambda > loop.block && scope.useOfFunction(lambda) !== 'each';
}

function diagnose(scope: Scope, search: RepeatedSearch, others: RepeatedSearch[]): FindingDraft {
  const { file } = scope;
  const { loop } = search;
  const collection = expressionText(file, search.collection);
  const description = describeLoop(scope, loop);
  const steps = [...new Set([search, ...others].map(({ step }) => step))];
  const locations = steps.map((step) => file.locationOfStep(step));
  const parts = [search, ...others].filter(({ step }) => step === search.step);
  const wanted = listed(parts.map((part) => expressionText(file, part.wanted)));
  // Where the key is only a part of the test, the index narrows the search and does not end it.
  const isNarrowed = search.tests > parts.length;
  const result = isNarrowed ? 'all' : search.result;
  const when =
    loop.kind === 'each' || loop.kind === 'callback'
      ? `For each element of \`${sourceText(scope, loop)}\``
      : `On every pass of \`${description}\``;
  const more = steps.length > 1 ? ` The loop has ${steps.length} such searches.` : '';
  return {
    message: `${when}, \`${collection}\` is searched from its start for ${wanted}.${more}`,
    locations,
    identity: `${description} ${collection}`,
    evidence: { loop: { ...locationOfLoop(scope, loop), description, depth: search.around.length + 1 } },
    recommendation: {
      fix: 'index',
      summary: `Build a ${result === 'presence' ? 'set' : 'map'} from \`${collection}\` once, before the loop. Keep it in step with any change to that collection.`,
      improvedCode: indexSketch(scope, { ...search, result }, parts),
    },
  };
}
