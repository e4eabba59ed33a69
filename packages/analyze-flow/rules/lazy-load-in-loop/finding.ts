// One finding for the lazy loads of one loop.
import { firstOfEach } from '../../../common/collections.js';
import { costOf, describePlanned, passText, pathOf } from '../../cost/evidence.js';
import { notLoadedReason, type Source } from '../../cost/rows.js';
import type { Count } from '../../model/count.js';
import { expressionText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import { queryLinks } from '../../model/library-uses.js';
import { pathText, type EagerLoad, type RelationPath } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, UNKNOWN, weaker } from '../../model/values.js';
import { ELIDED } from '../../model/wording.js';
import { worthOf } from '../../requests/worth.js';
import { locationOfLoop } from '../../resolve/loops.js';
import type { RuleContext } from '../rule.js';
import type { LazyLoad } from './lazy-loads.js';

const MOST_PATHS = 12;
const MOST_NAMED = 3;

export function lazyFinding(
  scope: Scope,
  context: RuleContext,
  loads: readonly [LazyLoad, ...LazyLoad[]],
): FindingDraft {
  const { program } = scope.resolver;
  const seen = loads.filter(({ rows }) => rows.source.isSeen);
  const worth = worthOf(scope, loads[0].loop, seen.length > 0 ? seen : loads, context);
  const first = worth.lead;
  const { loop, rows } = first;
  const { source, behind } = rows;
  const model = program.type(source.model).declaration.name;
  const description = describePlanned(scope, loop);
  // A relation is loaded once per row, however often it is read.
  const distinct = firstOfEach([first, ...loads], (load) => pathText(load.rows.path));
  const paths = longest(
    distinct.filter((load) => load.rows.source.model === source.model).map((load) => load.rows.path),
  );
  const callPaths = distinct
    .slice(0, MOST_PATHS)
    .map((load) => ({ ...pathOf(program, load.effect), stack: load.rows.behind.orm.name }));
  const inCode = outsideTemplates(scope.resolver, source);
  const where = !scope.file.head.template
    ? loop.framework
      ? 'where they are read'
      : 'before the loop'
    : inCode
      ? `at their query in ${inCode.place.file}:${inCode.place.line}`
      : 'in the view';
  const byFramework = loop.loadFix?.(paths);
  const notes = [
    ...worth.notes,
    !source.isSeen && 'The query behind these rows is out of sight, but no query in the project loads this relation.',
  ].filter((note) => note !== false);

  return {
    message: describe(distinct, callPaths[0]?.hops[0]?.call ?? '', passText(scope, loop, worth.count)),
    severity: worth.severity,
    worth: worth.score,
    confidence: weaker(first.effect.confidence, weaker(source.confidence, source.isSeen ? 'high' : 'medium')),
    loops: [...new Set(loads.map((load) => load.loop.id))],
    identity: `loop ${description}`,
    locations: firstOfEach([first, ...loads], ({ site }) => scope.body.step(site.step).line).map(({ site }) =>
      scope.file.locationOfStep(site.step),
    ),
    evidence: {
      loop: { ...locationOfLoop(scope, loop), description, depth: Math.max(...loads.map(({ depth }) => depth)) },
      paths: callPaths,
      entryPoints: worth.entryPoints,
      notes,
    },
    reasons: [...worth.count.reasons, notLoadedReason({ ...rows, source: inCode ?? source })],
    recommendation: {
      fix: 'eager-load',
      summary: `Load ${listed(paths.map((path) => pathText(path)))} together with the ${model} rows, ${byFramework?.where ?? where}.`,
      improvedCode: byFramework?.code ?? behind.orm.eagerLoad({ paths, model, ...sourceTexts(scope.resolver, inCode) }),
    },
    cost: costOf(distinct.map(({ effect, count, depth }) => ({ effect, counts: Array<Count>(depth).fill(count) }))),
  };
}

/** A template cannot load anything, so the fix goes to the last step of the query that is in code. */
function outsideTemplates(resolver: Resolver, source: Source): Source | undefined {
  const { program } = resolver;
  if (!program.summary(source.file).template) return source;
  for (const { file: id, step } of queryLinks(source.query)) {
    const file = program.file(id);
    const rows = file.head.template ? UNKNOWN : elementOf(resolver.in(file).valueOf(step, step));
    if (rows.kind === 'instance' && rows.type === source.model)
      return {
        ...source,
        file: id,
        operand: step,
        origin: step,
        step,
        place: { file: file.path, line: file.body.step(step).line },
      };
  }
  return undefined;
}

/** The source's rows as the user wrote them, and the expression that gave them. */
function sourceTexts(resolver: Resolver, source: Source | undefined): Omit<EagerLoad, 'paths' | 'model'> {
  if (!source) return { rows: ELIDED, query: ELIDED, isOpen: false };
  const { file: id, operand, origin, step } = source;
  const file = resolver.program.file(id);
  const isOpen = resolver.in(file).valueOf(operand, step).kind === 'handle';
  return { rows: expressionText(file, operand), query: expressionText(file, origin), isOpen };
}

function describe(distinct: readonly LazyLoad[], access: string, when: string): string {
  const [relation = '', ...others] = new Set(
    distinct.map(({ rows: { behind } }) => `${behind.relation.owner}.${behind.relation.name}`),
  );
  const more = others.length === 0 ? '' : ` The loop also loads ${listed(others)}.`;
  if (distinct[0]?.rows.behind.relation.cause === 'eager')
    return `\`${access}\` loads the eager \`${relation}\` with a query of its own for each row that it returns.${more.replace('The loop', 'It')}`;
  return `\`${access}\` loads \`${relation}\` with a query of its own ${when}.${more}`;
}

function listed(names: readonly string[]): string {
  const parts = names.slice(0, MOST_NAMED).map((name) => `\`${name}\``);
  if (names.length > MOST_NAMED) parts.push(`${names.length - MOST_NAMED} more`);
  return [parts.slice(0, -1).join(', '), ...parts.slice(-1)].filter(Boolean).join(' and ');
}

/** Loading `lines.product` loads `lines` too. */
function longest(paths: readonly RelationPath[]): RelationPath[] {
  return paths.filter((path) => !paths.some((other) => pathText(other).startsWith(`${pathText(path)}.`)));
}
