// Libraries that the catalog lacks: a call that is named like running a statement, and is given one, goes to a database.
import type { Conventions } from '../model/conventions.js';
import { passesStatementOn, statementGivenTo } from '../model/sql-text.js';
import type { FixNames, Role, Stack, Use } from '../model/stack.js';
import { lastSegment } from '../model/type-text.js';
import type { Handle } from '../model/values.js';

/** Not `prepare`, `createQuery`, `raw` or `sql`, which only make a statement ready. */
export const RUNS_STATEMENT =
  /^((db|pg|mysqli?|sqlsrv|run|do|raw)_?)?(query|exec|fetch|select)(?!.*(builder|raw|sub|expr|log|plan))|^(get|all|run|one|many|any|none|scalar|insert|update|delete|oneOrNone|manyOrNone|get_?(results|row|var|col|one|all|value|records?_sql|field_sql)|read_sql(_query)?)(_?async)?$/i;

/** Receivers that log, build, inspect or queue a statement. */
const ONLY_HOLDS_TEXT =
  /(^|_)(log|console|qb|sb|re|mock)$|logger|builder|buffer|batch|cache|parser|regexp?$|pattern$|span$|tracer$/i;

export function onlyHoldsText({ scope, step, index }: Use): boolean {
  const receiver = scope.receiverOf(step.on, index);
  if (receiver.kind === 'plain' || receiver.kind === 'collection') return true;
  const names = [scope.nameOf(step.on), receiver.kind === 'external' ? lastSegment(receiver.name) : undefined];
  return names.some((text) => ONLY_HOLDS_TEXT.test(text ?? ''));
}

function runsStatement(use: Use): boolean {
  const { scope, index, name } = use;
  // Where a capital starts no function's name, `Query("…")` constructs an object.
  if (!scope.file.dialect.semantics.capitalizesFunctions && /^(Query|Select|Insert|Update|Delete)/.test(name))
    return false;
  const isPassedOn = /query|exec|select/i.test(name) && passesStatementOn(scope, index);
  return (isPassedOn || statementGivenTo(scope, index) !== undefined) && !onlyHoldsText(use);
}

const SQL_CLIENT: Role = { methods: [{ name: RUNS_STATEMENT, when: runsStatement, io: 'sql' }] };

function callWith({ receiver, method }: FixNames, statement: string, batch: string): string {
  const access = batch.startsWith('$') ? (receiver.startsWith('$') ? '->' : '::') : '.';
  return `${receiver && receiver !== method ? receiver + access : ''}${method}("${statement}", ${batch})`;
}

const plainSql: Stack = {
  name: 'SQL',
  languages: [],
  backend: 'database',
  roles: { client: SQL_CLIENT },
  rowShape: () => 'tuples',
  batchRead(names) {
    // The method that fetches one value or one row cannot fetch them all.
    const method = /(query|select|all|many|any|results|execute)(_?async)?$/i.test(names.method) ? names.method : '…';
    return callWith(
      { ...names, method },
      `SELECT * FROM ${names.table ?? '…'} WHERE ${names.keyName} IN (…)`,
      names.batch,
    );
  },
  bulkWrite(names) {
    const { table = '…', keyName, statement = '', batch } = names;
    const verb = /\b(insert|update|delete)\b/i.exec(statement)?.[1]?.toLowerCase();
    if (verb === 'insert') return callWith(names, `INSERT INTO ${table} (…) VALUES (…), (…)`, batch);
    const change = verb === 'delete' ? `DELETE FROM ${table}` : verb ? `UPDATE ${table} SET …` : '…';
    return callWith(names, `${change} WHERE ${keyName} IN (…)`, batch);
  },
};

const CLIENT: Handle = { kind: 'handle', stack: plainSql, role: SQL_CLIENT, confidence: 'medium' };

export const sqlStatements: Conventions = {
  unknownReceiver: ({ scope, index }) => (scope.body.step(index).args.length > 0 ? CLIENT : undefined),
};
