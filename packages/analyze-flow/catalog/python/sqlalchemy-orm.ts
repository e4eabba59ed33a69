import type { Operand } from '../../../records/flow.js';
import { ACCESS, type EagerLoad, type Orm, type Relation, type RelationPath } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { identityMap } from '../identity-maps.js';
import { columnRelation } from './columns.js';
import { expiredAt, stopsExpiry } from './sqlalchemy-expiry.js';
import { optionsAt, sqlAlchemyColumns } from './sqlalchemy-options.js';
import { DEFERRED_COLUMNS, SQLALCHEMY_RELATIONS } from './sqlalchemy-relations.js';

export const sqlAlchemyOrm: Orm = {
  name: 'SQLAlchemy',
  language: 'python',
  modules: /^((flask_)?sqlalchemy|sqlmodel)\b/,
  relation: (model, name, resolver) => SQLALCHEMY_RELATIONS.of(model, name, resolver),
  column(model, name, resolver) {
    const isColumn = name === 'id' || sqlAlchemyColumns(model, resolver).includes(name);
    return DEFERRED_COLUMNS.of(model, name, resolver) ?? (isColumn ? columnRelation(model, name, resolver) : undefined);
  },
  namesRelation: (name, resolver) =>
    [SQLALCHEMY_RELATIONS, DEFERRED_COLUMNS].some((index) => index.named(name, resolver).length > 0),
  loadedBy: (scope, call) => optionsAt(scope, call).flatMap(({ loaded }) => loaded),
  leavesOut: { calls: /^options$/, by: (scope, call) => optionsAt(scope, call).flatMap(({ leftOut }) => leftOut) },
  impliedAt: expiredAt,
  stopsExpiry,
  identityMap: identityMap({ isWeak: true, emptiedBy: /^(commit|rollback|expire_all|expunge_all)$/ }),
  sharedBy,
  loadsOn: (use) => use === ACCESS,
  eagerLoad,
};

/** `filter_by(team=team)` and `where(Player.team_id == team_id)`. */
function sharedBy(scope: Scope, call: number): Relation[] {
  const { body, resolver } = scope;
  const { name, on, args, details } = body.step(call);
  if (!/^(filter_by|filter|where)$/.test(name)) return [];
  const receiver = scope.valueOf(on, call);
  const model = receiver.kind === 'class' ? receiver.type : receiver.kind === 'handle' ? receiver.model : undefined;
  if (model === undefined) return [];
  const classOf = (operand: Operand | undefined): number | undefined => {
    const holder = scope.valueOf(body.producer(operand)?.on, call);
    return holder.kind === 'class' ? holder.type : undefined;
  };
  const compared = args.map((condition) => {
    const { name: operator, args: [column, value] = [] } = body.producer(condition) ?? {};
    // Two columns that are compared make a join.
    return operator === '==' && classOf(column) === model && classOf(value) === undefined
      ? body.producer(column)?.name
      : undefined;
  });
  return [...(details?.labels ?? []), ...compared]
    .flatMap((column) => SQLALCHEMY_RELATIONS.of(model, column?.replace(/_id$/, '') ?? '', resolver) ?? [])
    .filter(({ isMany }) => !isMany);
}

function eagerLoad({ paths: wanted, model, rows, query, isOpen }: EagerLoad): string {
  const paths = wanted.filter((path) => !path.some(({ cause }) => cause === 'expired'));
  const loader = ({ owner, name, isMany, isColumn }: Relation): string =>
    `${isColumn ? 'undefer' : isMany ? 'selectinload' : 'joinedload'}(${owner}.${name})`;
  const option = (path: RelationPath): string => path.map(loader).join('.');
  const start = isOpen
    ? rows
    : (/^(.+)\.all\(\)$/.exec(/\bquery\b/.test(query) ? query : '')?.[1] ?? `select(${model}).where(…)`);
  return [
    paths.length < wanted.length &&
      `# The commit expires ${rows}. Read from the rows before it, or run one query for all of them after it.`,
    paths.some((path) => path.at(-1)?.isColumn) &&
      '# Where the query has load_only(…) or defer(…), change that option instead of adding undefer(…).',
    paths.length > 0 && `${start}.options(${paths.map(option).join(', ')})`,
  ]
    .filter((line) => line !== false)
    .join('\n');
}
