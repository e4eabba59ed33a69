// One finding for the lazy loads of one loop.
import { groupBy } from '../../../common/collections.js';
import type { CallGraph } from '../../io/call-graph.js';
import { entryPointsAt, isStartUpCode } from '../../io/evidence.js';
import type { FindingDraft } from '../../model/finding.js';
import { pathText, type Orm, type RelationPath } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { describeLoop, locationOfLoop } from '../../resolve/loops.js';
import type { LazyLoad } from './lazy-loads.js';

const MOST_PATHS = 12;
const MOST_NAMED = 3;

export function lazyFinding(
  scope: Scope,
  graph: CallGraph,
  orm: Orm,
  loads: readonly [LazyLoad, ...LazyLoad[]],
): FindingDraft {
  const [first] = loads;
  const { loop, model, isSeen } = first;
  const description = describeLoop(scope, loop);
  const entryPoints = entryPointsAt(scope, graph, loop.step);
  const isStartUp = isStartUpCode(scope, loop.step, entryPoints);
  // A relation is loaded once per row, however often it is read.
  const distinct = firstOfEach(loads, ({ path }) => pathText(path));
  const paths = longest(distinct.filter((load) => load.model === model).map(({ path }) => path));
  const notes = [
    isStartUp && 'It ranks lower because it runs at start-up or seeds data.',
    !isSeen && 'The query behind these rows is out of sight, but no query in the project loads this relation.',
  ].filter((note) => note !== false);

  return {
    message: describe(distinct, first, description),
    severity: isStartUp ? 'MEDIUM' : 'HIGH',
    confidence: first.confidence,
    identity: `loop ${description}`,
    locations: firstOfEach(loads, ({ step }) => scope.body.step(step).line).map(({ step }) =>
      scope.file.locationOfStep(step),
    ),
    evidence: {
      loop: {
        ...locationOfLoop(scope, loop),
        description,
        depth: Math.max(...loads.map(({ loopDepth }) => loopDepth)),
      },
      paths: distinct
        .slice(0, MOST_PATHS)
        .map(({ hops }) => ({ backend: 'database', stack: orm.name, access: 'read', hops })),
      entryPoints,
      notes: notes.length > 0 ? notes : undefined,
    },
    recommendation: {
      fix: 'eager-load',
      summary: `Load ${listed(paths.map((path) => pathText(path)))} together with the ${model} rows, before the loop.`,
      improvedCode: orm.eagerLoad({ ...first, paths }),
    },
    cost: { backend: 'database', calls: distinct.map(({ key, loopDepth }) => ({ key, loopDepth })) },
  };
}

function describe(distinct: readonly LazyLoad[], { hops, path }: LazyLoad, loop: string): string {
  const relationOf = (relations: RelationPath): string =>
    `${relations.at(-1)?.owner ?? ''}.${relations.at(-1)?.name ?? ''}`;
  const others = [...new Set(distinct.map((load) => relationOf(load.path)))].slice(1);
  const more = others.length === 0 ? '' : ` The loop also loads ${listed(others)}.`;
  const when = loop.startsWith('for each') ? loop : `on each pass, ${loop}`;
  return `\`${hops[0]?.call ?? ''}\` loads \`${relationOf(path)}\` with a query of its own ${when}.${more}`;
}

function listed(names: readonly string[]): string {
  const parts = names.slice(0, MOST_NAMED).map((name) => `\`${name}\``);
  if (names.length > MOST_NAMED) parts.push(`${names.length - MOST_NAMED} more`);
  return [parts.slice(0, -1).join(', '), ...parts.slice(-1)].filter(Boolean).join(' and ');
}

function firstOfEach<T>(items: readonly T[], keyOf: (item: T) => string | number): T[] {
  return [...groupBy(items, keyOf).values()].flatMap((group) => group.slice(0, 1));
}

/** Loading `lines.product` loads `lines` too. */
function longest(paths: readonly RelationPath[]): RelationPath[] {
  return paths.filter((path) => !paths.some((other) => pathText(other).startsWith(`${pathText(path)}.`)));
}
