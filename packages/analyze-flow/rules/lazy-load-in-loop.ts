import { append, groupBy } from '../../common/collections.js';
import { ORMS } from '../catalog/index.js';
import { springFilesHave } from '../config/spring-files.js';
import type { Orm, Relation, RelationPath } from '../model/orm.js';
import type { Scope } from '../model/scope.js';
import { lazyFinding } from './lazy-load-in-loop/finding.js';
import { lazyLoadOf, type LazyLoad } from './lazy-load-in-loop/lazy-loads.js';
import { Tracer } from './lazy-load-in-loop/tracer.js';
import type { Rule, RuleContext, RulePasses } from './rule.js';

export const lazyLoadInLoop: Rule = {
  id: 'lazy-load-in-loop',
  title: 'Relation loaded lazily inside loop',
  category: 'Performance',
  severity: 'HIGH',
  explanation: {
    reports:
      'A loop over the rows of a JPA, Django, SQLAlchemy, Eloquent or Doctrine query that touches a relation which the query did not load, directly or through getters, properties, helper functions, serializers and API resources.',
    why: 'It looks like reading a field, but the ORM runs one more query for each row.',
    fix: 'Load the relation with the rows: a fetch join or an entity graph, `select_related` or `prefetch_related`, `joinedload` or `selectinload`, `with`, or a join whose alias is selected.',
    staysQuiet:
      "Relations that the query or the model loads eagerly or in batches, reading only a proxy's id, a parent that all rows share, and rare paths. All of JPA, where a Spring application file sets `default_batch_fetch_size`. Where the query is out of sight, a relation that any query in the project loads.",
  },
  start,
};

function start({ root, program, resolver, graph, spool, report }: RuleContext): RulePasses {
  const inUse = new Set<Orm>();
  const batching = new Set<Orm>();
  /** The names of the relations that some query loads. */
  const loadedSomewhere = new Set<string>();
  /** The relations, with their models, that some query fixes to one row. */
  const sharedSomewhere = new Set<string>();
  /** Per file with a loop, its spooled loads. They are met from any file that passes rows to it. */
  const tickets = new Map<number, number[]>();

  const noteEagerLoads = (scope: Scope, orms: readonly Orm[]): void => {
    for (const call of scope.body.find(0, ({ op }) => op === 'call')) {
      for (const orm of orms) {
        if (orm.batchesEverything?.(scope, call)) batching.add(orm);
        for (const name of orm.loadedBy(scope, call).flatMap((path) => path.split('.'))) loadedSomewhere.add(name);
        for (const { owner, name } of orm.sharedBy?.(scope, call) ?? []) sharedSomewhere.add(`${owner}.${name}`);
      }
    }
  };

  /** A list of parts nearly always belongs to one whole. */
  const mayBeShared = ({ owner, name, leadsToWhole }: Relation): boolean =>
    leadsToWhole === true || sharedSomewhere.has(`${owner}.${name}`);

  /** For rows whose query is out of sight. */
  const isLikelyLoaded = (path: RelationPath): boolean =>
    loadedSomewhere.has(path.at(-1)?.name ?? '') ||
    (path.slice(0, 1).some(mayBeShared) && !path.slice(0, -1).some(({ isMany }) => isMany));

  const reportLoop = (scope: Scope, loads: readonly LazyLoad[]): void => {
    const [first, ...others] = loads.toSorted((a, b) => Number(b.isSeen) - Number(a.isSeen) || a.step - b.step);
    const orm = ORMS.find(({ name }) => name === first?.orm);
    if (first && orm && !batching.has(orm)) report(lazyFinding(scope, graph, orm, [first, ...others]));
  };

  return {
    asRead({ language, imports }) {
      for (const orm of ORMS)
        if (orm.language === language && imports.some(({ module }) => orm.modules.test(module))) inUse.add(orm);
    },
    withProgram(file) {
      const orms = [...inUse].filter(({ language }) => language === file.language);
      if (orms.length === 0 || !file.head.isReported) return;
      const scope = resolver.in(file);
      noteEagerLoads(scope, orms);
      const tracer = new Tracer(orms, (rows, place) => {
        const load = lazyLoadOf(rows, place);
        if (load) append(tickets, load.file, spool.put(JSON.stringify(load)));
      });
      file.functions.forEach(({ kind }, index) => kind === 'lambda' || tracer.trace(scope, index));
    },
    finish() {
      for (const orm of inUse)
        if (orm.batchingSetting && springFilesHave(root, program.manifests, orm.batchingSetting)) batching.add(orm);
      for (const [file, spooled] of tickets) {
        const loads = spooled
          .map((ticket) => JSON.parse(spool.text(ticket)) as LazyLoad)
          .filter(({ isSeen, path }) => isSeen || !isLikelyLoaded(path));
        const scope = resolver.in(program.file(file));
        for (const inLoop of groupBy(loads, ({ loop }) => loop.step).values()) reportLoop(scope, inLoop);
      }
    },
  };
}
