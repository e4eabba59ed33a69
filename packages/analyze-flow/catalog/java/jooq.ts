import type { FixNames, MethodRule, Stack } from '../../model/stack.js';
import { capitalized, snakeCase } from '../../model/wording.js';
import { inPackage } from './declarations.js';

const FETCHES: MethodRule[] = [
  {
    name: /^(fetch|fetchLazy|fetchStream|stream|fetchInto|fetchStreamInto)$/,
    io: 'read',
    gives: 'rows',
    callback: 'each',
  },
  { name: /^fetchOptional(Into)?$/, io: 'read', gives: 'optional-row' },
  { name: /^fetch(?!Size)/, io: 'read' },
];

/** jOOQ has an interface for each step of a statement, and a variable can be declared as any of them. */
const STEPS = `Query ResultQuery Select SelectQuery SelectSelectStep SelectFromStep SelectJoinStep SelectWhereStep
  SelectConditionStep SelectOnConditionStep SelectHavingStep SelectOrderByStep SelectSeekStep1 SelectSeekStepN
  SelectLimitStep SelectForUpdateStep InsertQuery InsertSetMoreStep UpdateQuery UpdateSetMoreStep UpdateConditionStep
  DeleteQuery DeleteConditionStep Batch BatchBindStep`;

export const jooq: Stack = {
  name: 'jOOQ',
  languages: ['java'],
  backend: 'database',
  roles: {
    dsl: { values: ['org.jooq.impl.DSL'], methods: [{ name: /^using$/, gives: 'context' }] },
    configuration: { types: ['org.jooq.Configuration'], methods: [{ name: /^dsl$/, gives: 'context' }] },
    context: {
      types: ['org.jooq.DSLContext', 'org.jooq.impl.DefaultDSLContext'],
      names: /^dsl(Context)?$/,
      methods: [
        ...FETCHES,
        { name: /^execute$/, io: 'sql' },
        { name: /^execute(Insert|Update|Delete)$/, io: 'write' },
        { name: /^transaction/, callbackGets: 'configuration' },
        // Statements inside are buffered and sent together.
        { name: /^batched/, callback: 'stored' },
        { name: /^newRecord$/, gives: 'record' },
        { name: /^(select|insert|update|delete|merge|with|batch|truncate|query|resultQuery)/, gives: 'query' },
      ],
    },
    query: {
      types: inPackage('org.jooq', STEPS),
      methods: [
        ...FETCHES,
        { name: /^collect$/, io: 'read' },
        { name: /^execute/, io: 'write' },
        { name: /^(get[A-Z]|as(Table|Field)|field|toString)/ },
        { name: /./, gives: 'query' },
      ],
    },
    record: {
      types: ['org.jooq.UpdatableRecord', 'org.jooq.impl.UpdatableRecordImpl'],
      methods: [
        { name: /^(store|insert|update|delete|merge)$/, io: 'write' },
        { name: /^(refresh|fetch(Parent|Child|Children))$/, io: 'read' },
      ],
    },
    dao: {
      types: ['org.jooq.DAO', 'org.jooq.impl.DAOImpl'],
      methods: [
        { name: /^(fetch|find|exists|count)/, io: 'read' },
        { name: /^(insert|update|delete|merge)/, io: 'write' },
      ],
    },
  },
  batchRead(names) {
    const [table, condition] = filterOf(names);
    return `${contextOf(names)}.selectFrom(${table}).where(${condition}).fetch()`;
  },
  bulkWrite(names) {
    const { chain, method, batch } = names;
    const [table, condition] = filterOf(names);
    if (/\.delete(From)?\(/.test(chain))
      return `${contextOf(names)}.deleteFrom(${table}).where(${condition}).execute()`;
    const [, verb] = /(store|insert|update|delete|merge)$/i.exec(method) ?? [];
    const call = verb ? `batch${capitalized(verb)}(${batch})` : `batch(${batch}.stream().map(row -> …).toList())`;
    return `${contextOf(names)}.${call}.execute()`;
  },
};

/** The statement's table, and its condition for all keys. */
function filterOf({ chain, keyName, batch }: FixNames): [table: string, condition: string] {
  const [, table = '…'] = /(?:[fF]rom|delete)\(([\w.]+)\)/.exec(chain) ?? [];
  const [, column = `${table}.${snakeCase(keyName).toUpperCase()}`] = /where\(([\w.]+)\.eq\(/.exec(chain) ?? [];
  return [table, `${column}.in(${batch})`];
}

/** With no chain, the receiver is a query or a record that a variable holds. */
function contextOf({ receiver, chain }: FixNames): string {
  return receiver === chain && !/dsl|context|ctx/i.test(receiver) ? 'dsl' : receiver;
}
