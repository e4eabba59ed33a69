// What goes into an I/O call: the values that differ from pass to pass, and the rest of the query.
import type { Operand } from '../../records/flow.js';
import { isLiteral, numberOf, stepOf, textOf, variableOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import type { Stack } from '../model/stack.js';
import { columnBefore, columnNamedBy, columnOfArgument, columnOfParameter } from './compared-column.js';
import { CLAUSE, linksOf, statementOf } from './query-links.js';

export type Differs = (operand: Operand | undefined) => boolean;

/** A value that differs from pass to pass. */
export interface Key {
  operand: Operand;
  /** The column that the source sets equal to it. */
  column?: string;
}

export interface QueryInputs {
  keys: Key[];
  /** The columns and clauses that are the same on every pass, and that a batch form has to keep. */
  rest: string[];
}

const DEEPEST = 8;
/** What a call needs in order to run, and does not look up by. */
const CARRIES_CALL = /^(ctx|context|ct|cancellation\w*|class|cls|db|db_?session|tx|trx|transaction)$/i;
/** Labels that hold columns, and are none. */
const GROUPS_COLUMNS = /^(where|data|filter|replacements|bind|params|values|\.\.\.)$/;
/** Labels that compare by something other than equality. */
const COMPARES_OTHERWISE = /__(i\w+|contains|\w+swith|regex|[gl]te?|range|date|year|month|day)$|\W/;
const SQL_CLAUSE = /\b(join|group by|order by|limit|having|on conflict|on duplicate key)\b/gi;
const BINDS_PARAMETER = /^(set(?!Max|First|Hint|Lock)[A-Z]|bind|param$|AddWithValue)/;

export function carriesCall(scope: Scope, operand: Operand): boolean {
  return CARRIES_CALL.test(scope.nameOf(operand) ?? '');
}

export function queryInputs(scope: Scope, step: number, stack: Stack, differs: Differs): QueryInputs {
  const { body, file } = scope;
  const keys = new Map<string, Key>();
  const rest = new Set<string>();
  const statement = statementOf(scope, step);
  const { links, root } = linksOf(scope, step);

  const take = (operand: Operand, column: string | undefined): void => {
    if (carriesCall(scope, operand)) return;
    const text = expressionText(file, operand);
    if (differs(operand)) keys.set(`${text} ${column}`, { operand, column });
    else if (column !== undefined) rest.add(column);
  };

  const visit = (operand: Operand, column: string | undefined, depth: number): void => {
    const origin = body.origin(operand, step);
    const isSpelledOut =
      /^(object|function)$/.test(body.producer(origin)?.op ?? '') ||
      (column === undefined && scope.valueOf(operand, step).kind === 'handle');
    const part = isSpelledOut && !isFilledLater(scope, operand) ? origin : operand;
    const producer = body.producer(part);
    if (!producer || depth > DEEPEST) take(operand, column);
    else if (producer.op === 'cast') visit(producer.on, column, depth + 1);
    // `{ total: { gt: limit } }` and `{ owner: { id } }` do not say that a column equals a value.
    else if (column !== undefined) take(operand, producer.op === 'object' && differs(part) ? undefined : column);
    else if (producer.op === 'function') visitFilter(stepOf(part));
    else if (producer.op === 'operator' && producer.name === '==')
      visit(producer.args[1] ?? null, columnNamedBy(scope, producer.args[0]), depth + 1);
    else if (/^(template|operator)$/.test(producer.op))
      producer.args.forEach((piece, position) => {
        visit(piece, columnBefore(producer.args[position - 1]), depth + 1);
      });
    else if (/^(object|list|new)$/.test(producer.op) || (producer.op === 'call' && producer.args.length > 0)) {
      visitArguments(producer, depth + 1);
      if (producer.op === 'call') visit(producer.on, undefined, depth + 1);
    } else take(operand, undefined);
  };

  const visitArguments = (call: Step, depth: number): void => {
    const textAt = call.args.findIndex((operand) => /[?$%:@]/.test(textOf(body.origin(operand, step)) ?? ''));
    const text = (textAt >= 0 ? textOf(body.origin(call.args[textAt], step)) : undefined) ?? statement;
    call.args.forEach((argument, position) => {
      if (file.dialect.spelling.outParameters?.isDestination(call, position, links.length === 1)) return;
      const label = call.details?.labels?.[position]?.replace(/__(exact|in)$/, '');
      if (label && !GROUPS_COLUMNS.test(label)) {
        const column =
          (text && columnOfParameter(text, label)) ?? (statement || COMPARES_OTHERWISE.test(label) ? '' : label);
        if (column) visit(argument, column, depth);
        else take(argument, differs(argument) || statement ? undefined : label);
      } else if (text === undefined || isLiteral(argument) || isGroup(scope, argument))
        visit(argument, call.op === 'call' ? columnOfArgument(scope, call, position, step) : undefined, depth);
      else visit(argument, columnOfParameter(text, parameterAt(call, position, textAt)), depth);
    });
  };

  /** A function such as `row => row.Id == id`, or one that adds clauses to the query that it is given. */
  const visitFilter = (lambda: number): void => {
    const row = variableOperand(file.function(body.functionOf(lambda)).parameters?.[0] ?? file.variables.length);
    const isOfRow = (side: Operand | undefined): boolean => body.producer(side)?.on === row;
    const isOuter = (part: Operand): boolean =>
      variableOf(part) >= 0 && file.function(file.variable(variableOf(part)).function).step < lambda;
    const hasAlternatives = body.find(lambda, ({ name }) => name === '||').length > 0;
    const columnSideOf = (index: number): number =>
      body.producer(index)?.name === '==' && !hasAlternatives ? body.step(index).args.findIndex(isOfRow) : -1;
    for (let index = lambda + 1; index <= body.lastIn(lambda); index++) {
      const { op, name, on, args } = body.step(index);
      const side = columnSideOf(index);
      if (side >= 0) take(args[1 - side] ?? null, body.producer(args[side])?.name);
      else if (columnSideOf(body.userOf(index)) < 0) {
        if (on === row) rest.add(name);
        for (const part of [on, ...args].filter(isOuter)) take(op === 'member' ? index : part, undefined);
      }
    }
  };

  // A method that is only named, as in `codes.map(orders::findByCode)`, is given the element.
  if (body.step(step).op === 'reference' && differs(step)) {
    const column = columnOfArgument(scope, { ...body.step(step), args: [null] }, 0, step);
    return { keys: [{ operand: step, column }], rest: [] };
  }
  if (differs(root)) take(root, ownerColumn(scope, stack, root, links.at(-1) ?? step));
  for (const link of links.toReversed()) {
    const call = body.step(link);
    const known = keys.size + rest.size;
    visitArguments(call, 0);
    if (keys.size + rest.size === known && call.args.length > 0 && CLAUSE.test(call.name) && !statement)
      rest.add((/where/i.test(call.name) ? columnNamedBy(scope, call.args[0]) : undefined) ?? call.name);
  }
  for (const word of restOfStatement(statement ?? '')) rest.add(word);
  for (const { column = '' } of keys.values()) rest.delete(column);
  return { keys: [...keys.values()], rest: [...rest] };
}

/** Which of a statement's parameters an argument is: `setLong(2, id)`, `bind("id", id)`, or by its place after the text. */
function parameterAt({ op, name, args }: Step, position: number, textAt: number): number | string {
  if (op === 'list') return position;
  if (BINDS_PARAMETER.test(name) && args.length === 2) return textOf(args[0]) ?? (numberOf(args[0]) ?? 0) - 1;
  if (/^(param|bind)$/.test(name)) return 0;
  return textAt < 0 ? -1 : position - textAt - 1;
}

/** A list or an object of parameters, or a statement that is put together from pieces. */
function isGroup({ body }: Scope, operand: Operand): boolean {
  const { op = '', args = [] } = body.producer(operand) ?? {};
  return /^(list|object|new|template|operator)$/.test(op) || (args.length > 1 && textOf(args[0]) !== undefined);
}

/** A variable whose first value is not all that it holds. */
function isFilledLater({ body }: Scope, operand: Operand): boolean {
  const isTarget = (use: number): boolean =>
    body.producer(body.userOf(use))?.op === 'assign' && body.step(body.userOf(use)).on === use;
  return body.assignmentsOf(variableOf(operand)).length > 1 || body.usesOf(variableOf(operand)).some(isTarget);
}

/** The column by which a relation's rows point to the row that they are reached from. */
function ownerColumn(scope: Scope, stack: Stack, owner: Operand, link: number): string | undefined {
  const value = scope.valueOf(owner, link);
  return value.kind === 'instance'
    ? stack.inverseOf?.(value.type, scope.body.step(link).name, scope.resolver)
    : undefined;
}

function restOfStatement(statement: string): string[] {
  const conditions = /\bwhere\b(.*)/is.exec(statement)?.[1] ?? '';
  const columns = conditions.matchAll(/(\w+)["`\]]?\s*(?:[=<>!]|\s(?:is|in|not|like|between)\b)/gi);
  return [
    ...[...columns].map(([, column = '']) => column).filter((column) => !/^(is|not|and|or|\d+)$/i.test(column)),
    ...(statement.match(SQL_CLAUSE) ?? []).map((clause) => clause.toUpperCase()),
  ];
}
