import { stepOf } from '../../../records/operands.js';
import { ancestry, hasFieldMadeBy } from '../../model/declarations.js';
import { queryAt, queryLinks } from '../../model/library-uses.js';
import type { Relation } from '../../model/orm.js';
import type { MethodRule, Role, Stack, Use } from '../../model/stack.js';
import type { Handle, Value } from '../../model/values.js';
import { handleOn, hasNoArguments, relatedRows } from '../uses.js';
import { sqlAlchemyOrm } from './sqlalchemy-orm.js';
import { SQLALCHEMY_RELATIONS } from './sqlalchemy-relations.js';
import { constructedRow } from './wording.js';

const ASYNC = 'sqlalchemy.ext.asyncio';
const inModules = (modules: string[], names: string[]): string[] =>
  modules.flatMap((module) => names.map((name) => `${module}.${name}`));

/** The declarative base is made at run time, so the columns tell more than the bases. */
const isMapped: Role['recognizes'] = ({ id, file }, resolver) =>
  file.language === 'python' &&
  (hasFieldMadeBy(id, /^(Column|mapped_column|relationship|Relationship)$/, resolver) ||
    ancestry(id, resolver).some(
      ({ declaration: { bases = [], fields = [] } }) =>
        bases.some((base) => /^(db\.Model|SQLModel|DeclarativeBase)$/.test(base)) ||
        fields.some(({ name }) => name === '__tablename__'),
    ));

const STATEMENTS: MethodRule = {
  name: /^(select|insert|update|delete)$/,
  gives: (use) => handleOn(use, 'statement', onlyEntity(use)),
};
const WRITING_STATEMENT = /^(insert|update|delete)$/;
const COLUMNS = /^(with_entities|add_columns?|add_entity|with_only_columns|values)$/;
const EXECUTION: readonly MethodRule[] = [
  { name: /^execute$/, when: isGivenSelect, io: 'read', gives: (use) => resultOf(use, 'result') },
  { name: /^exec$/, when: isGivenSelect, io: 'read', gives: (use) => resultOf(use, 'scalars') },
  { name: /^(execute|exec_driver_sql|stream)$/, io: 'sql', gives: (use) => resultOf(use, 'result') },
  { name: /^(scalars|stream_scalars|exec)$/, io: 'sql', gives: (use) => resultOf(use, 'scalars') },
  { name: /^scalar$/, io: 'sql' },
  { name: /^commit$/, io: 'write' },
];

export const sqlAlchemy: Stack = {
  name: 'SQLAlchemy',
  languages: ['python'],
  backend: 'database',
  identityMap: sqlAlchemyOrm.identityMap,
  roles: {
    model: {
      recognizes: isMapped,
      isModel: true,
      members: [
        { name: /^query$/, gives: 'query' },
        {
          name: /./,
          when: (use) => relationAt(use) !== undefined,
          gives(use) {
            const relation = relationAt(use);
            return (
              relation &&
              (relation.fetch === 'query' ? handleOn(use, 'query', relation.target) : relatedRows(use, relation))
            );
          },
        },
      ],
    },
    modelClass: { recognizesClass: isMapped, isModel: true, members: [{ name: /^query$/, gives: 'query' }] },
    module: {
      values: [
        'sqlalchemy',
        'sqlalchemy.sql',
        'sqlalchemy.sql.expression',
        'sqlalchemy.future',
        'sqlalchemy.orm',
        ASYNC,
        'sqlmodel',
      ],
      methods: [
        STATEMENTS,
        { name: /^create(_async)?_engine$/, gives: 'engine' },
        { name: /^((async_)?sessionmaker|(async_)?scoped_session)$/, gives: 'session' },
      ],
    },
    extension: {
      types: ['flask_sqlalchemy.SQLAlchemy'],
      names: /^db$/,
      members: [
        { name: /^session$/, gives: 'session' },
        { name: /^engine$/, gives: 'engine' },
      ],
      methods: [
        { ...STATEMENTS, when: (use) => onlyEntity(use) !== undefined || use.handle.confidence === 'high' },
        { name: /^get_or_404$/, io: 'read', gives: 'row', remembersRows: true },
        { name: /^(first_or_404|one_or_404)$/, io: 'read' },
        { name: /^paginate$/, io: 'read', gives: pageOfStatement },
      ],
    },
    engine: {
      types: inModules(['sqlalchemy', 'sqlalchemy.engine'], ['Engine']).concat(`${ASYNC}.AsyncEngine`),
      isClient: true,
      methods: [{ name: /^(connect|begin)$/, gives: 'session' }, ...EXECUTION],
    },
    // A connection, and a factory of sessions, are used in the same way.
    session: {
      types: [
        ...inModules(['sqlalchemy.orm', 'sqlalchemy.orm.session', 'sqlmodel'], ['Session', 'scoped_session']),
        ...inModules([ASYNC, `${ASYNC}.session`, 'sqlmodel.ext.asyncio.session'], ['AsyncSession', 'AsyncConnection']),
        ...inModules(['sqlalchemy', 'sqlalchemy.engine'], ['Connection']),
      ],
      names: /^((\w+_)?session|db|dbsession|DBSession|Session)$/,
      methods: [
        { name: /^(\(\)|begin)$/, when: ({ handle }) => handle.confidence === 'high', gives: 'session' },
        {
          name: /^query$/,
          when: ({ scope, step, index }) => scope.valueOf(step.args[0], index).kind !== 'plain',
          gives: (use) => handleOn(use, 'query', onlyEntity(use)),
        },
        {
          name: /^get(_one)?$/,
          when: ({ scope, step, index, handle }) =>
            handle.confidence === 'high' || scope.valueOf(step.args[0], index).kind === 'class',
          io: 'read',
          gives: 'row',
          remembersRows: true,
        },
        ...EXECUTION,
        { name: /^refresh$/, when: (use) => !hasNoArguments(use), io: 'read' },
        { name: /^merge$/, when: (use) => !hasNoArguments(use), io: 'read', remembersRows: true },
        // Django's `request.session.flush()` is another thing.
        {
          name: /^flush$/,
          onlyOrders: true,
          when: ({ scope, step }) => scope.nameOf(scope.body.producer(step.on)?.on) !== 'request',
          io: 'write',
        },
        { name: /^bulk_\w+_(objects|mappings)$/, io: 'write' },
      ],
    },
    query: {
      types: [
        'sqlalchemy.orm.Query',
        'sqlalchemy.orm.query.Query',
        'flask_sqlalchemy.BaseQuery',
        'flask_sqlalchemy.query.Query',
      ],
      madeBy: /^filter_by$/,
      runsWhen: 'iterated',
      methods: [
        { name: /^all$/, io: 'read', gives: 'rows' },
        { name: /^get(_or_404)?$/, io: 'read', gives: 'row', remembersRows: true },
        { name: /^(first|one|one_or_none|(first|one)_or_404)$/, io: 'read', gives: 'row' },
        { name: /^paginate$/, io: 'read', gives: 'page' },
        { name: /^(count|scalar|value)$/, io: 'read' },
        { name: /^(update|delete)$/, io: 'write' },
        { name: /^(subquery|scalar_subquery|as_scalar|cte|exists|label|append|remove|extend|add|add_all)$/ },
        { name: COLUMNS, gives: (use) => handleOn(use, 'query', undefined) },
        { name: /./, gives: 'query' },
      ],
    },
    untypedQuery: {
      names: /^(\w+_)?query$/,
      methods: [
        {
          name: /^(filter|options|join|outerjoin)$/,
          when: ({ scope, step }) => scope.body.producer(step.args[0]) !== undefined && !step.details?.labels,
          gives: 'query',
        },
        { name: /^(all|first|one|one_or_none|scalar|count)$/, when: hasNoArguments, io: 'read' },
      ],
    },
    page: { members: [{ name: /^items$/, gives: 'rows' }] },
    statement: {
      types: inModules(['sqlalchemy', 'sqlalchemy.sql'], ['Select']),
      methods: [
        { name: COLUMNS, when: ({ name }) => name !== 'values', gives: (use) => handleOn(use, 'statement', undefined) },
        { name: /./, gives: 'statement' },
      ],
    },
    // The rows have arrived: reading them is no I/O.
    result: {
      methods: [
        { name: /^scalars$/, gives: 'scalars' },
        { name: /^unique$/, gives: 'result' },
        { name: /^scalar(_one|_one_or_none)?$/, gives: 'row' },
        { name: /./ },
      ],
    },
    scalars: {
      methods: [
        { name: /^(all|fetchall|fetchmany|unique)$/, gives: 'rows' },
        { name: /^(first|one|one_or_none)$/, gives: 'row' },
      ],
    },
  },
  insertedRow: constructedRow,
  batchRead({ receiver, model = '…', keyName, batch }) {
    const condition = `${model}.${keyName}.in_(${batch})`;
    const [, start] = /^(.*?\bquery(\([^)]*\))?)/.exec(receiver) ?? [];
    return start
      ? `${start}.filter(${condition}).all()`
      : `${sessionIn(receiver)}.scalars(select(${model}).where(${condition})).all()`;
  },
  bulkWrite({ receiver, method, args, model = '…', keyName, batch, statement }) {
    // Given a list of parameters, the same statement runs for all of them in one go.
    if (statement !== undefined && args.length === 2) return `${receiver}.${method}(${args[0] ?? '…'}, ${batch})`;
    const session = sessionIn(receiver);
    const verb = /\b(delete|update)\b/.exec(`${method} ${args.join()}`)?.[1];
    if (/^(commit|flush)$/.test(method)) return `${session}.add_all(${batch}); ${session}.${method}()`;
    if (verb === 'delete') return `${session}.execute(delete(${model}).where(${model}.${keyName}.in_(${batch})))`;
    return `${session}.execute(${verb ?? 'insert'}(${model}), ${batch})`;
  },
};

function sessionIn(receiver: string): string {
  return /^[\w.]*?(session|db(?!\.session)|conn\w*)\b/i.exec(receiver)?.[0] ?? 'db.session';
}

function relationAt({ handle, name, scope }: Use): Relation | undefined {
  return handle.model === undefined ? undefined : SQLALCHEMY_RELATIONS.of(handle.model, name, scope.resolver);
}

/** A query of columns, or of several entities, gives tuples. */
function onlyEntity({ scope, step, index }: Use): number | undefined {
  const entity = step.args.length === 1 ? scope.valueOf(step.args[0], index) : undefined;
  return entity?.kind === 'class' ? entity.type : undefined;
}

/** Whether the statement is declared as a `Select`, or its chain starts with `select`, here or in a helper. */
function isGivenSelect({ scope, step, index }: Use): boolean {
  const { body, resolver, file } = scope;
  let operand = body.origin(step.args[0], index);
  for (let link = body.producer(operand); link?.op === 'call'; link = body.producer(operand)) {
    if (link.name === 'select') return true;
    if (WRITING_STATEMENT.test(link.name)) return false;
    const earlier = body.origin(link.on, stepOf(operand));
    if (stepOf(earlier) >= stepOf(operand)) break;
    operand = earlier;
  }
  const statement = resolver.library.handleFor(scope.valueOf(step.args[0], index), file);
  if (!statement || statement.role !== sqlAlchemy.roles.statement) return false;
  const links = [...queryLinks(statement.query)];
  return !links.some((link) => WRITING_STATEMENT.test(resolver.program.file(link.file).body.step(link.step).name));
}

/** The result of running the statement that a call is given. */
function resultOf(use: Use, role: string): Handle {
  const statement = use.scope.valueOf(use.step.args[0], use.index);
  if (statement.kind !== 'handle') return handleOn(use, role, undefined);
  return { ...handleOn(use, role, statement.model), query: queryAt({ ...use, handle: statement }) };
}

/** `db.paginate(select(Order))` pages the statement's rows. */
function pageOfStatement(use: Use): Value | undefined {
  const statement = use.scope.valueOf(use.step.args[0], use.index);
  return statement.kind === 'handle' ? handleOn({ ...use, handle: statement }, 'page', statement.model) : undefined;
}
